package afterglow.pinned;

import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.HairFile;
import afterglow.samples.Hairball;
import afterglow.testing.CommandRun;
import java.nio.file.Path;

/** The projects whose results are pinned. Each comes about as a user's would: from {@code sample}, {@code new} or disk. */
enum PinnedProject {
    CORNELL_BOX,
    CONNECTED_ROOMS,
    JADE_RABBIT,
    DANCING_CACTUS,
    /** The cactus at rest under point lights, from {@code new}. */
    NEW_CACTUS,
    /** A hairball of few strands, from {@code new}. */
    NEW_HAIRBALL,
    /** The Cornell box as a project of version 1 holds it, with that version's production settings. */
    STORED_BOX;

    static final Path RESOURCES = Path.of("src", "test", "resources", "pinned");

    private static final Path SAMPLES = Path.of("sample-scenes");
    private static final int STRANDS = 1000;

    Path writeInto(Path folder) {
        Path project = folder.resolve(Words.key(this) + ".afterglow");
        switch (this) {
            case CORNELL_BOX, CONNECTED_ROOMS, JADE_RABBIT, DANCING_CACTUS ->
                CommandRun.succeed("sample", Words.key(this), "-o", folder);
            case NEW_CACTUS ->
                CommandRun.succeed("new", SAMPLES.resolve("dancing-cactus.glb"), "--scenario point -o", project);
            case NEW_HAIRBALL -> {
                Path hair = folder.resolve("hairball.hair");
                FileAccess.write(hair, HairFile.encode(Hairball.grow(STRANDS, 1)));
                CommandRun.succeed("new", hair, "--scenario spot -o", project);
            }
            case STORED_BOX -> {
                FileAccess.write(
                        folder.resolve("cornell-box.glb"), FileAccess.read(SAMPLES.resolve("cornell-box.glb")));
                FileAccess.write(project, FileAccess.read(RESOURCES.resolve("stored-box.afterglow")));
            }
        }
        return project;
    }
}
