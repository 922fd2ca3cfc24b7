package org.mrjarcheck.launcher;

import java.io.File;
import java.util.Locale;

/** A file that a build publishes, and what it is for. */
public final class Archive {
    final File file;
    final boolean isOfTests;
    /** Whether it is for a container, as a war and an ear are. */
    final boolean isDeployed;
    /** Whether it is a zip with start scripts and libraries. */
    final boolean isDistribution;

    public Archive(File file, String classifier) {
        this.file = file;
        isOfTests = holdsTests(classifier);
        String name = file.getName().toLowerCase(Locale.ROOT);
        isDistribution = name.endsWith(".zip");
        isDeployed = !isDistribution && !name.endsWith(".jar");
    }

    /** Whether a file of this name holds classes. The classifier is empty for the main artifact. */
    public static boolean isChecked(String name, String classifier) {
        return name.toLowerCase(Locale.ROOT).matches(".*\\.[jwe]ar")
                && !classifier.matches("(.*-)?(sources|javadoc|groovydoc|scaladoc)");
    }

    public static boolean holdsTests(String classifier) {
        return classifier.matches("tests?|test-fixtures");
    }

    /** Whether others may compile against it. Only the scripts can tell whether a jar is an application instead. */
    public boolean mayBeLibrary() {
        return !isOfTests && !isDeployed && !isDistribution;
    }
}
