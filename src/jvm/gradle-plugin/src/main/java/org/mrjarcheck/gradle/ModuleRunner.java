package org.mrjarcheck.gradle;

import java.io.File;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.logging.Logger;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskInputs;
import org.gradle.api.tasks.compile.JavaCompile;
import org.mrjarcheck.launcher.Answer;
import org.mrjarcheck.launcher.LaunchException;
import org.mrjarcheck.launcher.Request;

/** What checking and repairing share. It keeps no project, so that the configuration cache can store it. */
final class ModuleRunner {
    final File directory;
    final File root;
    private final Provider<Boolean> skip;
    private final Provider<Boolean> app;
    private final Provider<Integer> minJava;
    private final Provider<Integer> maxJava;
    private final Provider<String> config;
    private final Provider<List<String>> arguments;
    private final Provider<String> compiledFor;
    private final Provider<EngineService> service;
    private final Provider<EngineJars> engineJars;
    private final FilesRead filesRead;

    /** Declares to Gradle all that the task's result then depends on. Without work, nothing is downloaded. */
    ModuleRunner(Task task, MrjarCheckExtension settings, BooleanSupplier hasWork) {
        Project project = task.getProject();
        directory = project.getProjectDir();
        root = project.getRootDir();
        skip = settings.getSkip();
        app = settings.getApp();
        minJava = settings.getMinJava();
        maxJava = settings.getMaxJava();
        config = settings.getConfig().map(file -> file.getAsFile().getPath());
        arguments = settings.getArguments();
        compiledFor = project.provider(() -> compilerRelease(project));
        service = EngineService.of(project);
        engineJars = project.provider(() -> hasWork.getAsBoolean() && !isSkipped() ? new EngineJars(project) : null);
        filesRead = new FilesRead(project.getLayout().getBuildDirectory().file("tmp/mrjar-check/" + task.getName()));

        task.usesService(service);
        task.getOutputs().upToDateWhen(filesRead);
        TaskInputs inputs = task.getInputs();
        inputs.property("mrjar.skip", skip);
        inputs.property("mrjar.app", app).optional(true);
        inputs.property("mrjar.minJava", minJava).optional(true);
        inputs.property("mrjar.maxJava", maxJava).optional(true);
        inputs.property("mrjar.config", config).optional(true);
        inputs.property("mrjar.arguments", arguments);
        inputs.property("mrjar.compiledFor", compiledFor).optional(true);
    }

    boolean isSkipped() {
        return skip.get();
    }

    void run(Request request, Logger logger) {
        request.compiledFor(compiledFor.getOrNull())
                .option("min-java", minJava.getOrNull())
                .option("max-java", maxJava.getOrNull())
                .option("config", config.getOrNull())
                .toggle("app", app.getOrNull())
                .arguments(arguments.get());
        Answer answer;
        try {
            answer = service.get().engine().run(request, engineJars.get());
        } catch (LaunchException e) {
            logger.debug("mrjar-check could not start", e);
            // Gradle would add the message of each cause, which this one already holds.
            throw new GradleException("mrjar-check: " + e.getMessage());
        }
        if (answer.fails()) throw new GradleException(answer.failure());
        String text = String.join("\n", answer.lines());
        if (answer.warns()) logger.warn(text);
        else logger.lifecycle(text);
        filesRead.save(answer.filesRead());
    }

    private static String compilerRelease(Project project) {
        Task task = project.getTasks().findByName("compileJava");
        if (!(task instanceof JavaCompile)) return null;
        JavaCompile compile = (JavaCompile) task;
        List<String> flags = compile.getOptions().getCompilerArgs();
        int flag = flags.indexOf("--release");
        if (flag >= 0 && flag + 1 < flags.size()) return flags.get(flag + 1);
        return compile.getOptions().getRelease().map(String::valueOf).getOrElse(compile.getTargetCompatibility());
    }
}
