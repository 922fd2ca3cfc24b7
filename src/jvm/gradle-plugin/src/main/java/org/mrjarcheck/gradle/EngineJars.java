package org.mrjarcheck.gradle;

import java.io.File;
import java.util.HashMap;
import java.util.Map;
import org.gradle.api.Project;
import org.gradle.api.initialization.dsl.ScriptHandler;
import org.mrjarcheck.launcher.Engine;
import org.mrjarcheck.launcher.LaunchException;

/** The jars of the embedded Node. They are fetched beforehand, because a running task may not resolve anything. */
final class EngineJars implements Engine.Repositories {
    private final Map<String, Fetched> jars = new HashMap<>();

    /** Looks where the plugin came from, and then in the project's repositories. */
    EngineJars(Project project) {
        // A project may resolve only in its own context. Its plugins are loaded by now, so this cannot affect them.
        ScriptHandler script = project.getBuildscript();
        for (Project above = project.getParent(); above != null; above = above.getParent())
            script.getRepositories().addAll(above.getBuildscript().getRepositories());
        for (String coordinates : Engine.dependencies()) {
            Fetched jar = new Fetched(
                    script.getConfigurations(), script.getDependencies().create(coordinates + "@jar"));
            if (jar.file == null)
                jar = new Fetched(
                        project.getConfigurations(), project.getDependencies().create(coordinates + "@jar"));
            jars.put(coordinates, jar);
        }
    }

    @Override
    public File resolve(String coordinates) throws LaunchException {
        Fetched jar = jars.get(coordinates);
        if (jar.file == null) throw new LaunchException(jar.failure);
        return jar.file;
    }
}
