package org.mrjarcheck.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A Node on this machine, which runs the scripts where the embedded one cannot. */
public final class InstalledNode {
    private static final String VARIABLE = "MRJAR_NODE";

    private InstalledNode() {}

    /** Whether the user has named a Node, which is then the only one to be tried. */
    public static boolean isChosen() {
        String chosen = System.getenv(VARIABLE);
        return chosen != null && !chosen.isEmpty();
    }

    public static List<String> command(Path script) {
        return new ArrayList<>(Arrays.asList(isChosen() ? System.getenv(VARIABLE) : "node", script.toString()));
    }

    /** The error for when no Node could be started. The embedded Node's failure is null if it was not tried. */
    public static LaunchException noNode(LaunchException ofEmbedded, Exception ofInstalled) {
        String tried = ofEmbedded == null
                ? "cannot start the Node that " + VARIABLE + " names: "
                : "cannot use the embedded Node: " + ofEmbedded.getMessage() + ". An installed one failed too: ";
        return new LaunchException(
                tried + ofInstalled.getMessage()
                        + ". Install Node 20.15 or later, and put it on the PATH or name it in " + VARIABLE + ".",
                ofInstalled);
    }
}
