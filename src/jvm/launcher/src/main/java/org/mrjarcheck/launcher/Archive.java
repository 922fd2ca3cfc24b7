package org.mrjarcheck.launcher;

import java.io.File;
import java.io.IOException;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** A file that a build publishes, and what it is for. */
public final class Archive {
    final File file;
    final boolean isApplication;
    final boolean isOfTests;
    /** Whether it holds its dependencies, as a war, an ear and a Spring Boot jar do. */
    final boolean holdsLibraries;

    public Archive(File file, String classifier) {
        String name = file.getName().toLowerCase(Locale.ROOT);
        this.file = file;
        isOfTests = holdsTests(classifier);
        isApplication = name.endsWith(".war") || hasStartClass(file);
        holdsLibraries = isApplication || name.endsWith(".ear");
    }

    /** Whether a file of this name holds classes. The classifier is empty for the main artifact. */
    public static boolean isChecked(String name, String classifier) {
        return name.toLowerCase(Locale.ROOT).matches(".*\\.[jwe]ar")
                && !classifier.matches("(.*-)?(sources|javadoc|groovydoc|scaladoc)");
    }

    public static boolean holdsTests(String classifier) {
        return classifier.matches("tests?|test-fixtures");
    }

    /** Whether others compile against it, so that it should keep what its last release had. */
    public boolean isLibrary() {
        return !isOfTests && !holdsLibraries;
    }

    private static boolean hasStartClass(File file) {
        try (JarFile jar = new JarFile(file, false)) {
            Manifest manifest = jar.getManifest();
            return manifest != null && manifest.getMainAttributes().getValue("Start-Class") != null;
        } catch (IOException e) {
            // The check says what is wrong with it.
            return false;
        }
    }
}
