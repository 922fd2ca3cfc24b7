package org.mrjarcheck.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.DistributionManagement;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.eclipse.aether.resolution.VersionRangeResult;
import org.mrjarcheck.launcher.Engine;
import org.mrjarcheck.launcher.LaunchException;

/** The repositories of one module, with the build's mirrors, proxies, credentials and offline mode. */
final class Repositories implements Engine.Repositories {
    private final RepositorySystem system;
    private final RepositorySystemSession session;
    private final MavenProject project;

    Repositories(RepositorySystem system, MavenSession session, MavenProject project) {
        this.system = system;
        this.session = session.getRepositorySession();
        this.project = project;
    }

    @Override
    public File resolve(String coordinates) throws LaunchException {
        List<RemoteRepository> all = new ArrayList<>(project.getRemotePluginRepositories());
        all.addAll(project.getRemoteProjectRepositories());
        try {
            return fetch(new DefaultArtifact(coordinates), all);
        } catch (ArtifactResolutionException e) {
            throw new LaunchException(e.getMessage(), e);
        }
    }

    /** A published file of this module. */
    File release(Artifact artifact) throws ArtifactResolutionException {
        return fetch(artifact, ofReleases());
    }

    /** The published versions of this module, where the artifact's version is a range. */
    VersionRangeResult versions(Artifact artifact) throws VersionRangeResolutionException {
        return system.resolveVersionRange(session, new VersionRangeRequest(artifact, ofReleases(), null));
    }

    boolean isOffline() {
        return session.isOffline();
    }

    private File fetch(Artifact artifact, List<RemoteRepository> from) throws ArtifactResolutionException {
        return system.resolveArtifact(session, new ArtifactRequest(artifact, from, null))
                .getArtifact()
                .getFile();
    }

    /** Where the module's dependencies come from, and where its releases go. */
    private List<RemoteRepository> ofReleases() {
        List<RemoteRepository> targets = new ArrayList<>();
        DistributionManagement distribution = project.getDistributionManagement();
        if (distribution != null && distribution.getRepository() != null)
            targets.add(target(
                    distribution.getRepository().getId(),
                    distribution.getRepository().getUrl()));
        for (String name : new String[] {"altReleaseDeploymentRepository", "altDeploymentRepository"}) {
            String value = session.getUserProperties()
                    .getOrDefault(name, project.getProperties().getProperty(name, ""));
            // The deploy plugin takes id::url, and before version 3 id::layout::url.
            String[] parts = value.replace("::default::", "::").split("::", 2);
            if (parts.length == 2) targets.add(target(parts[0], parts[1]));
        }
        List<RemoteRepository> all = new ArrayList<>(project.getRemoteProjectRepositories());
        all.addAll(system.newResolutionRepositories(session, targets));
        return all;
    }

    private static RemoteRepository target(String id, String url) {
        RepositoryPolicy always = new RepositoryPolicy(
                true, RepositoryPolicy.UPDATE_POLICY_ALWAYS, RepositoryPolicy.CHECKSUM_POLICY_WARN);
        return new RemoteRepository.Builder(id, "default", url)
                .setPolicy(always)
                .build();
    }
}
