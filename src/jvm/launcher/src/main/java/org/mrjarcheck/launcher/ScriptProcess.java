package org.mrjarcheck.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A process that runs scripts/plugin.ts, which describes what the two sides say to each other. */
final class ScriptProcess implements AutoCloseable {
    private static final String READ = "\0read ";
    private static final String DONE = "\0done ";

    private final Process process;
    private final BufferedReader output;
    /** A JVM that ends while it has a child waits 300 ms for the thread that watches the child. */
    private final Thread atExit;

    /** Returns when the script is ready for a request. */
    ScriptProcess(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // The agents, debugger ports and collectors in these are meant for the build's own JVMs.
        builder.environment()
                .keySet()
                .removeAll(Arrays.asList("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().put("NO_COLOR", "1");
        process = builder.start();
        atExit = new Thread(process::destroy);
        Runtime.getRuntime().addShutdownHook(atExit);
        output = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
        readAnswer();
    }

    Answer ask(Request request) throws IOException {
        OutputStream input = process.getOutputStream();
        input.write((request.toJson() + "\n").getBytes(UTF_8));
        input.flush();
        return readAnswer();
    }

    private Answer readAnswer() throws IOException {
        List<String> lines = new ArrayList<>();
        List<File> read = new ArrayList<>();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith(DONE)) return new Answer(line.substring(DONE.length()), lines, read);
            if (line.startsWith(READ)) read.add(new File(line.substring(READ.length())));
            else lines.add(line);
        }
        close();
        String said = String.join("\n", lines).trim();
        throw new IOException(said.isEmpty() ? "the process stopped without a message" : said);
    }

    @Override
    public void close() {
        process.destroy();
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
        } catch (IllegalStateException ignored) {
            // The JVM is ending already.
        }
    }
}
