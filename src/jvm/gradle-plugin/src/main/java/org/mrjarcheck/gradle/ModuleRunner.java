package org.mrjarcheck.gradle;

import java.io.File;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    private static final Pattern RELEASE_FLAG = Pattern.compile("(?:^| )--release[ =](\\d+)");

    final File directory;
    final File root;
    private final File gradleHome;
    private final Provider<Boolean> skip;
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
        gradleHome = project.getGradle().getGradleUserHomeDir();
        skip = settings.getSkip();
        arguments = project.provider(settings::options);
        compiledFor = project.provider(() -> compilerRelease(project));
        service = EngineService.of(project);
        engineJars = project.provider(() -> hasWork.getAsBoolean() && !isSkipped() ? new EngineJars(project) : null);
        filesRead = new FilesRead(project.getLayout().getBuildDirectory().file("tmp/mrjar-check/" + task.getName()));

        task.usesService(service);
        task.getOutputs().upToDateWhen(filesRead);
        TaskInputs inputs = task.getInputs();
        inputs.property("mrjar.skip", skip);
        inputs.property("mrjar.arguments", arguments);
        inputs.property("mrjar.compiledFor", compiledFor).optional(true);
    }

    boolean isSkipped() {
        return skip.get();
    }

    void run(Request request, Logger logger) {
        request.compiledFor(compiledFor.getOrNull()).gradleHome(gradleHome).arguments(arguments.get());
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
        // Despite the list's type, a Groovy script can put a GString or a number into it.
        List<?> flags = compile.getOptions().getCompilerArgs();
        Matcher flag = RELEASE_FLAG.matcher(flags.stream().map(String::valueOf).collect(Collectors.joining(" ")));
        if (flag.find()) return flag.group(1);
        return compile.getOptions().getRelease().map(String::valueOf).getOrElse(compile.getTargetCompatibility());
    }
}
