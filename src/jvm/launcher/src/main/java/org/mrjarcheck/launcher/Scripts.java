package org.mrjarcheck.launcher;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;

/** The bundles of the TypeScript source, which this jar carries. */
public final class Scripts {
    private Scripts() {}

    /** Unpacks the scripts, and gives the path of the one with this name. */
    public static Path find(String name) throws LaunchException {
        return FileCache.unpack(jar(), "org/mrjarcheck/scripts/", "").resolve(name + ".cjs");
    }

    /** The jar that this class was loaded from. */
    public static File jar() throws LaunchException {
        try {
            return new File(Scripts.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw new LaunchException("cannot find the jar of mrjar-check: " + e.getMessage(), e);
        }
    }
}
