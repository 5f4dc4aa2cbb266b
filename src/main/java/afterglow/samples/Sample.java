package afterglow.samples;

import afterglow.base.Resources;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.HairFile;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.ProjectFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** The scenes that ship with the studio. */
public enum Sample {
    READING_ROOM("Reading room"),
    EVENING_ROOM("Evening room"),
    COURTYARD_HOUSE("Courtyard house"),
    CORNELL_BOX("Cornell box"),
    CONNECTED_ROOMS("Connected rooms"),
    JADE_RABBIT("Jade rabbit"),
    HAIRBALL("Hairball"),
    MAGE("Mage"),
    DANCING_CACTUS("Dancing cactus");

    private final String title;

    Sample(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public String thumbnailUrl() {
        return Resources.url(resource(".png")).toString();
    }

    /** A copy of the project that can be edited and baked. Files that are already in the folder stay. */
    public Path install(Path folder) {
        if (this == HAIRBALL) {
            write(folder, "." + HairFile.EXTENSION, _ -> HairFile.encode(Hairball.grow(Hairball.STRANDS, 1)));
        } else if (this == COURTYARD_HOUSE) {
            write(folder, ".glb", _ -> GlbWriter.encode(CourtyardHouse.build(1)));
        } else {
            write(folder, ".glb", Resources::read);
        }
        return write(folder, "." + ProjectFile.EXTENSION, Resources::read);
    }

    private Path write(Path folder, String extension, Function<String, byte[]> content) {
        Path target = folder.resolve(Words.key(this) + extension);
        if (!Files.exists(target)) {
            FileAccess.write(target, content.apply(resource(extension)));
        }
        return target;
    }

    private String resource(String extension) {
        return "sample-scenes/" + Words.key(this) + extension;
    }
}
