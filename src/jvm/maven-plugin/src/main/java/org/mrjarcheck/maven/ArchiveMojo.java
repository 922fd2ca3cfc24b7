package org.mrjarcheck.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.SessionData;
import org.mrjarcheck.launcher.Answer;
import org.mrjarcheck.launcher.Archive;
import org.mrjarcheck.launcher.Engine;
import org.mrjarcheck.launcher.LaunchException;
import org.mrjarcheck.launcher.Options;
import org.mrjarcheck.launcher.Request;

/** What both goals share: the module's archives, the settings, and the way to the scripts. */
public abstract class ArchiveMojo extends AbstractMojo {
    private static final List<String> PACKAGED = Arrays.asList(
            "package",
            "pre-integration-test",
            "integration-test",
            "post-integration-test",
            "verify",
            "install",
            "deploy");

    /** Does nothing. */
    @Parameter(property = "mrjar.skip")
    private boolean skip;

    /** The oldest Java that the jars must run on. By default, that of the configuration or else the compiler's. */
    @Parameter(property = "mrjar.minJava")
    private String minJava;

    /** The newest Java that the jars must run on. */
    @Parameter(property = "mrjar.maxJava")
    private String maxJava;

    /** Whether the jars are applications. By default, the checker decides, as it does for the command. */
    @Parameter(property = "mrjar.app")
    private Boolean app;

    /** The class that is started, where the manifest names none or another. */
    @Parameter(property = "mrjar.mainClass")
    private String mainClass;

    /** The JDK or jlink image that the application runs on. */
    @Parameter(property = "mrjar.runtime")
    private File runtime;

    /** The configuration file. By default, the nearest mrjar-check.json from the module upward. */
    @Parameter(property = "mrjar.config")
    private File config;

    /** More options of the command, each as an element of its own. */
    @Parameter(property = "mrjar.arguments")
    private List<String> arguments = new ArrayList<>();

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    protected MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    protected MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    @Inject
    private RepositorySystem repositorySystem;

    /** Describes the work on these artifacts, of which there is at least one. */
    abstract Request request(List<Artifact> artifacts, Repositories repositories) throws LaunchException;

    @Override
    public final void execute() throws MojoFailureException {
        if (skip) {
            getLog().info("Skipped");
            return;
        }
        List<Artifact> artifacts = artifacts();
        Repositories repositories = new Repositories(repositorySystem, session, project);
        if (artifacts.isEmpty()) {
            // A parent comes before its modules, so the engine can start while the first of them compiles.
            if (!project.getModules().isEmpty() && session.getProjects().size() > 1) engine().startEarly(repositories);
            getLog().info("This module has no jar, war or ear");
            return;
        }
        Answer answer;
        try {
            answer = ask(request(artifacts, repositories), repositories);
        } catch (LaunchException e) {
            getLog().debug(e);
            // Maven would add the message of each cause, which this one already holds.
            throw new MojoFailureException("mrjar-check: " + e.getMessage());
        }
        if (answer.fails()) throw new MojoFailureException(answer.failure());
        for (String line : answer.lines()) {
            if (answer.warns()) getLog().warn(line);
            else getLog().info(line);
        }
    }

    /** Sends a request with the settings that both goals have. */
    Answer ask(Request request, Repositories repositories) throws LaunchException {
        Options options = new Options()
                .value("min-java", minJava)
                .value("max-java", maxJava)
                .value("config", config)
                .toggle("app", app)
                .value("main-class", mainClass)
                .value("runtime", runtime)
                .add(arguments);
        request.compiledFor(CompilerRelease.of(project, session)).arguments(options.list());
        request.mavenRepository(
                session.getRepositorySession().getLocalRepository().getBasedir());
        return engine().run(request, repositories);
    }

    private List<Artifact> artifacts() throws MojoFailureException {
        Artifact main = project.getArtifact();
        List<Artifact> artifacts = new ArrayList<>(project.getAttachedArtifacts());
        if (main.getFile() != null && main.getFile().isFile()) artifacts.add(0, main);
        artifacts.removeIf(
                one -> one.getFile() == null || !Archive.isChecked(one.getFile().getName(), classifierOf(one)));
        boolean makesArchive = Archive.isChecked("." + main.getArtifactHandler().getExtension(), "");
        // A module that has been through that phase without making a jar has chosen so.
        if (artifacts.isEmpty() && makesArchive && !hasPackaged())
            throw new MojoFailureException("mrjar-check: this run has not packaged " + project.getArtifactId()
                    + "; run `mvn verify`, or name the phase `package` before the goal");
        return artifacts;
    }

    private boolean hasPackaged() {
        return PACKAGED.contains(execution.getLifecyclePhase()) || !Collections.disjoint(PACKAGED, session.getGoals());
    }

    static String classifierOf(Artifact artifact) {
        return artifact.hasClassifier() ? artifact.getClassifier() : "";
    }

    static Archive archiveOf(Artifact artifact) {
        return new Archive(artifact.getFile(), classifierOf(artifact));
    }

    /** The directory of the outermost parent that holds this module, wherever Maven was started. */
    File root() {
        File root = project.getBasedir();
        for (MavenProject parent = project.getParent(); parent != null; parent = parent.getParent()) {
            File directory = parent.getBasedir();
            if (directory != null && root.toPath().startsWith(directory.toPath())) root = directory;
        }
        return root;
    }

    private Engine engine() {
        SessionData data = session.getRepositorySession().getData();
        data.set(Engine.class, null, new Engine());
        return (Engine) data.get(Engine.class);
    }
}
