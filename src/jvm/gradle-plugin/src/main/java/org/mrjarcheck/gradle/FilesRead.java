package org.mrjarcheck.gradle;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.gradle.api.Task;
import org.gradle.api.file.RegularFile;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;

/**
 * Holds a task to be up to date only while the files that its last run read are unchanged. They cannot be declared as
 * inputs, because it takes the scripts to find the configuration, and the baseline and previous jar that it names.
 */
final class FilesRead implements Spec<Task> {
    /** Each of its lines has a checksum, a space and a path. */
    private final Provider<RegularFile> record;

    FilesRead(Provider<RegularFile> record) {
        this.record = record;
    }

    void save(List<File> files) {
        Path path = record.get().getAsFile().toPath();
        try {
            List<String> lines = new ArrayList<>();
            for (File file : files) lines.add(lineOf(file));
            Files.createDirectories(path.getParent());
            Files.write(path, lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean isSatisfiedBy(Task task) {
        try {
            for (String line : Files.readAllLines(record.get().getAsFile().toPath())) {
                File file = new File(line.substring(line.indexOf(' ') + 1));
                // A class path that the user has named can hold directories and wildcards, which are not followed.
                if (file.isDirectory() || "*".equals(file.getName()) || !line.equals(lineOf(file))) return false;
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static String lineOf(File file) throws IOException {
        if (!file.isFile()) return "absent " + file;
        CRC32 crc = new CRC32();
        crc.update(Files.readAllBytes(file.toPath()));
        return crc.getValue() + " " + file;
    }
}
