package afterglow.studio.model;

import afterglow.bake.file.BakeFolder;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A folder that one running studio owns: an autosaved copy of the project, and the bake of a project that has no file
 * yet. A studio that ends properly deletes it, so one whose owner is gone was left by a crash.
 */
public record Recovery(Path folder) {
    /** An autosaved project, and the file that it was an edit of. */
    record Saved(Project project, @Nullable Path origin) {}

    static Recovery create(Home home) {
        return new Recovery(home.recovery().resolve(ownerName(ProcessHandle.current()) + "-" + UUID.randomUUID()));
    }

    /** With the start time, since process numbers are reused. */
    private static String ownerName(ProcessHandle process) {
        return process.pid() + "-"
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    /** The newest crashed session with unsaved work. Those without any are cleaned away. */
    static Optional<Recovery> findAbandoned(Home home) {
        List<Recovery> abandoned = Arrays.stream(
                        Objects.requireNonNullElse(home.recovery().toFile().listFiles(), new File[0]))
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .map(folder -> new Recovery(folder.toPath()))
                .filter(Recovery::isAbandoned)
                .toList();
        abandoned.stream()
                .filter(recovery -> !Files.exists(recovery.projectFile()))
                .forEach(Recovery::delete);
        return abandoned.stream()
                .filter(recovery -> Files.exists(recovery.projectFile()))
                .findFirst();
    }

    private boolean isAbandoned() {
        String name = FileAccess.name(folder);
        return name.matches("\\d{1,18}-\\d+-.+")
                && ProcessHandle.of(Long.parseLong(name.substring(0, name.indexOf('-'))))
                        .filter(process -> name.startsWith(ownerName(process) + "-"))
                        .isEmpty();
    }

    /** What was being edited, and when. */
    String describe() {
        Saved saved = read();
        return FileAccess.stem(Objects.requireNonNullElse(
                        saved.origin, saved.project.model().file())) + " from "
                + DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm")
                        .format(Instant.ofEpochMilli(projectFile().toFile().lastModified())
                                .atZone(ZoneId.systemDefault()));
    }

    BakeFolder bakeFolder() {
        return BakeFolder.beside(projectFile());
    }

    BakeFolder draftFolder() {
        return new BakeFolder(folder.resolve("draft.bake"));
    }

    void write(Saved saved) {
        FileAccess.write(
                originFile(),
                Json.bytes(Json.object()
                        .put(
                                "file",
                                saved.origin == null
                                        ? null
                                        : saved.origin.toAbsolutePath().toString())));
        ProjectFile.write(projectFile(), saved.project);
    }

    Saved read() {
        return new Saved(
                ProjectFile.read(projectFile()),
                Json.read(originFile())
                        .get("file")
                        .optional()
                        .map(path -> Path.of(path.text()))
                        .orElse(null));
    }

    void forgetProject() {
        FileAccess.deleteIfPossible(projectFile());
    }

    void delete() {
        deleteTree(folder.toFile());
    }

    private static void deleteTree(File file) {
        if (!Files.isSymbolicLink(file.toPath())) {
            Arrays.stream(Objects.requireNonNullElse(file.listFiles(), new File[0]))
                    .forEach(Recovery::deleteTree);
        }
        FileAccess.deleteIfPossible(file.toPath());
    }

    private Path projectFile() {
        return folder.resolve("unsaved." + ProjectFile.EXTENSION);
    }

    private Path originFile() {
        return folder.resolve("origin.json");
    }
}
