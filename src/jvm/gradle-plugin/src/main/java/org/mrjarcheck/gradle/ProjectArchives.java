package org.mrjarcheck.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.plugins.JavaApplication;
import org.gradle.api.publish.Publication;
import org.gradle.api.publish.PublishingExtension;
import org.gradle.api.publish.ivy.IvyArtifact;
import org.gradle.api.publish.ivy.IvyPublication;
import org.gradle.api.publish.maven.MavenArtifact;
import org.gradle.api.publish.maven.MavenPublication;
import org.gradle.api.tasks.bundling.AbstractArchiveTask;
import org.mrjarcheck.launcher.Archive;

/** The archives that a project publishes, those of its usual tasks, and its distribution. Each call looks afresh. */
final class ProjectArchives {
    private static final String[] USUAL_TASKS = {"jar", "war", "ear", "bootJar", "bootWar", "shadowJar"};

    private final Project project;

    private interface Visitor {
        void visit(File file, String classifier, Object producer);
    }

    ProjectArchives(Project project) {
        this.project = project;
    }

    /** Each file with its classifier, which is empty for the main one. */
    Map<File, String> classifiers() {
        Map<File, String> classifiers = new LinkedHashMap<>();
        forEach((file, classifier, producer) -> classifiers.put(file, classifier));
        return classifiers;
    }

    /** What Gradle must run to make the files. */
    List<Object> producers() {
        List<Object> producers = new ArrayList<>();
        forEach((file, classifier, producer) -> producers.add(producer));
        return producers;
    }

    /** The classifiers of the jars that may be libraries, as far as that is known before they are built. */
    Set<String> libraryClassifiers() {
        Set<String> classifiers = new TreeSet<>();
        if (enabledTask("bootJar") != null) return classifiers;
        forEach((file, classifier, producer) -> {
            if (file.getName().endsWith(".jar") && !Archive.holdsTests(classifier)) classifiers.add(classifier);
        });
        return classifiers;
    }

    /** The group, name and version under which the project's jar is published. */
    String[] coordinates() {
        for (Publication publication : publications()) {
            if (publication instanceof MavenPublication) {
                MavenPublication maven = (MavenPublication) publication;
                if (maven.getArtifacts().stream().anyMatch(artifact -> "jar".equals(artifact.getExtension())))
                    return new String[] {maven.getGroupId(), maven.getArtifactId(), maven.getVersion()};
            }
        }
        return new String[] {
            project.getGroup().toString(),
            project.getName(),
            project.getVersion().toString()
        };
    }

    private void forEach(Visitor visitor) {
        Visitor ofChecked = (file, classifier, producer) -> {
            String word = classifier == null ? "" : classifier;
            if (Archive.isChecked(file.getName(), word)) visitor.visit(file, word, producer);
        };
        for (String name : USUAL_TASKS) {
            AbstractArchiveTask maker = enabledTask(name);
            if (maker != null) {
                ofChecked.visit(
                        maker.getArchiveFile().get().getAsFile(),
                        maker.getArchiveClassifier().getOrNull(),
                        maker);
            }
        }
        AbstractArchiveTask distribution = distribution();
        if (distribution != null)
            visitor.visit(distribution.getArchiveFile().get().getAsFile(), "", distribution);
        for (Publication publication : publications()) {
            if (publication instanceof MavenPublication) {
                for (MavenArtifact artifact : ((MavenPublication) publication).getArtifacts())
                    ofChecked.visit(artifact.getFile(), artifact.getClassifier(), artifact);
            } else if (publication instanceof IvyPublication) {
                for (IvyArtifact artifact : ((IvyPublication) publication).getArtifacts())
                    ofChecked.visit(artifact.getFile(), artifact.getClassifier(), artifact);
            }
        }
    }

    /** The zip of the plugin "application", whose script has the real class path and options. Spring Boot's jar replaces it. */
    private AbstractArchiveTask distribution() {
        JavaApplication application = project.getExtensions().findByType(JavaApplication.class);
        boolean isStarted = application != null && application.getMainClass().isPresent();
        return isStarted && enabledTask("bootJar") == null ? enabledTask("distZip") : null;
    }

    private AbstractArchiveTask enabledTask(String name) {
        Task task = project.getTasks().findByName(name);
        return task instanceof AbstractArchiveTask && task.getEnabled() ? (AbstractArchiveTask) task : null;
    }

    private Collection<Publication> publications() {
        PublishingExtension publishing = project.getExtensions().findByType(PublishingExtension.class);
        return publishing == null ? Collections.emptyList() : publishing.getPublications();
    }
}
