package org.mrjarcheck.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.mrjarcheck.launcher.Archive;
import org.mrjarcheck.launcher.LaunchException;
import org.mrjarcheck.launcher.Request;

/** Checks the module's main and attached jars, and stops the build when one breaks on some Java. */
@Mojo(
        name = "check",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class CheckMojo extends ArchiveMojo {
    /** The release to compare with: a version, "latest" for the last one before this, or "none". */
    @Parameter(property = "mrjar.previous", defaultValue = "latest")
    private String previous;

    /** Whether warnings fail too. By default, the configuration decides. */
    @Parameter(property = "mrjar.strict")
    private Boolean strict;

    /** Accepts today's findings, by writing them to the baseline. */
    @Parameter(property = "mrjar.writeBaseline")
    private boolean writeBaseline;

    /** The formats of the reports, as the command's --format names them. */
    @Parameter(property = "mrjar.formats", defaultValue = "json,html")
    private List<String> formats;

    /** Where the reports go. */
    @Parameter(defaultValue = "${project.build.directory}/mrjar-check")
    private File reportDirectory;

    @Override
    Request request(List<Artifact> artifacts, Repositories repositories) throws LaunchException {
        Request request = Request.check(project.getBasedir(), root(), reportDirectory, formats, writeBaseline)
                .toggle("strict", strict);
        PreviousRelease release = new PreviousRelease(previous, project.getArtifact(), repositories, getLog());
        for (Artifact artifact : artifacts) {
            Archive archive = archiveOf(artifact);
            boolean isCompared = archive.isLibrary() && !Boolean.TRUE.equals(app);
            request.archive(archive, classPath(), isCompared ? release.jar(classifierOf(artifact)) : null);
        }
        return request;
    }

    /** What the module is compiled against, and what it runs with. */
    private List<File> classPath() {
        List<File> files = new ArrayList<>();
        for (Artifact dependency : project.getArtifacts()) {
            boolean counts = !Artifact.SCOPE_TEST.equals(dependency.getScope())
                    && dependency.getArtifactHandler().isAddedToClasspath();
            if (counts && dependency.getFile() != null && dependency.getFile().exists())
                files.add(dependency.getFile());
        }
        return files;
    }
}
