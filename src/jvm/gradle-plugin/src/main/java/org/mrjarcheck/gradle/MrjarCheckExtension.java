package org.mrjarcheck.gradle;

import javax.inject.Inject;
import org.gradle.api.Project;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.bundling.AbstractArchiveTask;

/** The block {@code mrjarCheck { }}. A subproject has its parent's settings until it changes them. */
public abstract class MrjarCheckExtension {
    private final Project project;

    @Inject
    public MrjarCheckExtension(Project project) {
        this.project = project;
    }

    /** Whether to do nothing. */
    public abstract Property<Boolean> getSkip();

    /** The release to compare with: a version, "latest" for the last one before this, or "none". */
    public abstract Property<String> getPrevious();

    /** The oldest Java that the jars must run on. By default, that of the configuration or else the compiler's. */
    public abstract Property<Integer> getMinJava();

    /** The newest Java that the jars must run on. */
    public abstract Property<Integer> getMaxJava();

    /** Whether the jars are applications. By default, wars and Spring Boot jars are. */
    public abstract Property<Boolean> getApp();

    /** Whether warnings fail too. By default, the configuration decides. */
    public abstract Property<Boolean> getStrict();

    /** The configuration file. By default, the nearest mrjar-check.json from the project upward. */
    public abstract RegularFileProperty getConfig();

    /** The formats of the reports, as the command's --format names them. */
    public abstract ListProperty<String> getFormats();

    /** More options of the command. */
    public abstract ListProperty<String> getArguments();

    /**
     * Makes the task with this name, such as "shadowJar", mend its jar as its last step. A task of its own would change
     * another's output, which would then never be up to date.
     */
    public void repair(String taskName) {
        project.getTasks().named(taskName, AbstractArchiveTask.class).configure(task -> RepairAction.addTo(task, this));
    }

    void inherit(MrjarCheckExtension parent) {
        getSkip().convention(parent.getSkip());
        getPrevious().convention(parent.getPrevious());
        getMinJava().convention(parent.getMinJava());
        getMaxJava().convention(parent.getMaxJava());
        getApp().convention(parent.getApp());
        getStrict().convention(parent.getStrict());
        getConfig().convention(parent.getConfig());
        getFormats().convention(parent.getFormats());
        getArguments().convention(parent.getArguments());
    }
}
