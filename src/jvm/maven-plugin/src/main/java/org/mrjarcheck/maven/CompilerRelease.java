package org.mrjarcheck.maven;

import java.util.Properties;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Finds the Java that the compiler plugin builds the base classes for. */
final class CompilerRelease {
    private CompilerRelease() {}

    /** Null when the build does not say. */
    static String of(MavenProject project, MavenSession session) {
        Properties properties = new Properties();
        properties.putAll(project.getProperties());
        properties.putAll(session.getUserProperties());
        Xpp3Dom configuration = baseConfiguration(project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin"));
        for (String name : new String[] {"release", "target"}) {
            String value = valueOf(configuration, name);
            if (value.isEmpty())
                value = properties.getProperty("maven.compiler." + name, "").trim();
            if (value.matches("(1\\.)?\\d+")) return value;
        }
        return null;
    }

    /**
     * The last execution that compiles all main sources decides: a common way to add a module descriptor compiles
     * everything for Java 9, and then again, without the descriptor, for Java 8.
     */
    private static Xpp3Dom baseConfiguration(Plugin compiler) {
        Xpp3Dom base = new Xpp3Dom("configuration");
        if (compiler == null) return base;
        if (compiler.getConfiguration() != null) base = (Xpp3Dom) compiler.getConfiguration();
        for (PluginExecution execution : compiler.getExecutions()) {
            Xpp3Dom configuration = (Xpp3Dom) execution.getConfiguration();
            if (configuration != null && compilesBase(execution, configuration)) base = configuration;
        }
        return base;
    }

    private static boolean compilesBase(PluginExecution execution, Xpp3Dom configuration) {
        boolean runs = execution.getGoals().contains("compile") && !"none".equals(execution.getPhase());
        boolean isForAPart = Boolean.parseBoolean(valueOf(configuration, "multiReleaseOutput"))
                || configuration.getChild("outputDirectory") != null
                || configuration.getChild("compileSourceRoots") != null
                || configuration.getChild("includes") != null;
        return runs && (!isForAPart || "default-compile".equals(execution.getId()));
    }

    private static String valueOf(Xpp3Dom configuration, String name) {
        Xpp3Dom child = configuration.getChild(name);
        return child == null || child.getValue() == null ? "" : child.getValue().trim();
    }
}
