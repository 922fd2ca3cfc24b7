package org.mrjarcheck.launcher;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** What a build asks of the scripts for one module. The keys are those of scripts/request.ts. */
public final class Request {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final List<String> arguments = new ArrayList<>();
    private final List<Object> archives = new ArrayList<>();

    private Request(String goal, File module, File root) {
        fields.put("goal", goal);
        fields.put("module", module);
        fields.put("root", root);
        fields.put("arguments", arguments);
        fields.put("archives", archives);
    }

    /** The directories are those of the module and of the whole build. */
    public static Request check(File module, File root, File reports, List<String> formats, boolean writeBaseline) {
        Request request = new Request("check", module, root);
        request.fields.put("reports", reports);
        request.fields.put("formats", formats);
        request.fields.put("writeBaseline", writeBaseline);
        return request;
    }

    public static Request repair(File module, File root) {
        return new Request("repair", module, root);
    }

    /** Asks whether the archives count as applications. */
    public static Request recognise(File module, File root) {
        return new Request("recognise", module, root);
    }

    /** The compiler's release, or null. It is the oldest Java unless an option or the configuration names one. */
    public Request compiledFor(String release) {
        fields.put("compiledFor", release);
        return this;
    }

    /** Maven's local repository. The poms in it tell which version of a library another was built against. */
    public Request mavenRepository(File directory) {
        fields.put("mavenRepository", directory);
        return this;
    }

    /** Gradle's user home, whose cache has those poms. */
    public Request gradleHome(File directory) {
        fields.put("gradleHome", directory);
        return this;
    }

    /** Adds options of the command. */
    public Request arguments(List<String> more) {
        arguments.addAll(more);
        return this;
    }

    public Request archive(Archive archive, Collection<File> classPath) {
        return archive(archive, classPath, Collections.emptyList(), null);
    }

    /**
     * A library is checked against the class path, and a war or an ear against what its container provides. The last
     * release is null when there is none to compare with.
     */
    public Request archive(Archive archive, Collection<File> classPath, Collection<File> provided, File lastRelease) {
        Map<String, Object> described = new LinkedHashMap<>();
        described.put("path", archive.file);
        described.put("isOfTests", archive.isOfTests);
        described.put("isDeployed", archive.isDeployed);
        described.put("isDistribution", archive.isDistribution);
        described.put("classPath", archive.isDeployed ? provided : classPath);
        described.put("lastRelease", lastRelease);
        archives.add(described);
        return this;
    }

    String toJson() {
        return json(fields);
    }

    private static String json(Object value) {
        if (value instanceof Boolean) return value.toString();
        if (value instanceof Collection) {
            StringJoiner items = new StringJoiner(",", "[", "]");
            for (Object item : (Collection<?>) value) {
                if (item != null) items.add(json(item));
            }
            return items.toString();
        }
        if (value instanceof Map) {
            StringJoiner members = new StringJoiner(",", "{", "}");
            for (Map.Entry<?, ?> member : ((Map<?, ?>) value).entrySet()) {
                if (member.getValue() != null) members.add(json(member.getKey()) + ":" + json(member.getValue()));
            }
            return members.toString();
        }
        StringBuilder text = new StringBuilder("\"");
        for (char c : value.toString().toCharArray()) {
            if (c < ' ' || c == '"' || c == '\\') text.append(String.format("\\u%04x", (int) c));
            else text.append(c);
        }
        return text.append('"').toString();
    }
}
