package org.mrjarcheck.gradle;

import org.gradle.api.Project;
import org.gradle.api.provider.Provider;
import org.gradle.api.services.BuildService;
import org.gradle.api.services.BuildServiceParameters;
import org.mrjarcheck.launcher.Engine;

/** Shares one engine among the tasks of a build, and ends its process with the build. */
public abstract class EngineService implements BuildService<BuildServiceParameters.None>, AutoCloseable {
    private final Engine engine = new Engine();

    static Provider<EngineService> of(Project project) {
        // Sibling projects that each apply the plugin can each have their own copy of this class.
        String name = "mrjarCheck" + System.identityHashCode(EngineService.class);
        return project.getGradle()
                .getSharedServices()
                .registerIfAbsent(name, EngineService.class, spec -> spec.getMaxParallelUsages()
                        .set(1));
    }

    Engine engine() {
        return engine;
    }

    @Override
    public void close() {
        engine.close();
    }
}
