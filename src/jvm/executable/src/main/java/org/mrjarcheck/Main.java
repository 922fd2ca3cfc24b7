package org.mrjarcheck;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.mrjarcheck.launcher.EmbeddedNode;
import org.mrjarcheck.launcher.InstalledNode;
import org.mrjarcheck.launcher.Javet;
import org.mrjarcheck.launcher.LaunchException;
import org.mrjarcheck.launcher.Scripts;

/** Runs {@code mrjar-check}, or {@code mrjar} when that is the first argument. */
public final class Main {
    private static final int FAILED = 2;

    private Main() {}

    public static void main(String[] arguments) throws InterruptedException {
        boolean isMrjar = arguments.length > 0 && "mrjar".equals(arguments[0]);
        String command = isMrjar ? "mrjar" : "mrjar-check";
        try {
            run(command, Arrays.asList(arguments).subList(isMrjar ? 1 : 0, arguments.length));
        } catch (LaunchException e) {
            System.err.println(command + ": " + e.getMessage());
            System.exit(FAILED);
        }
    }

    private static void run(String name, List<String> arguments) throws LaunchException, InterruptedException {
        EmbeddedNode embedded = InstalledNode.isChosen() ? null : new EmbeddedNode();
        Path script = Scripts.find(name);
        LaunchException ofEmbedded = null;
        try {
            if (embedded != null) {
                embedded.load(Javet.unpack(Scripts.jar()).toFile());
                embedded.run(script.toFile(), arguments);
                return;
            }
        } catch (LaunchException e) {
            ofEmbedded = e;
        }
        List<String> command = InstalledNode.command(script);
        command.addAll(arguments);
        try {
            Process node = new ProcessBuilder(command).inheritIO().start();
            Runtime.getRuntime().addShutdownHook(new Thread(node::destroy));
            System.exit(node.waitFor());
        } catch (IOException e) {
            throw InstalledNode.noNode(ofEmbedded, e);
        }
    }
}
