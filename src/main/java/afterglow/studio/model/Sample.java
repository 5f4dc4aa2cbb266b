package afterglow.studio.model;

import afterglow.base.Resources;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.project.ProjectFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** The scenes that ship with the studio. */
public enum Sample {
    READING_ROOM("Reading room"),
    CORNELL_BOX("Cornell box"),
    JADE_RABBIT("Jade rabbit");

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

    /** The user's own copy of the project, which can be edited and baked. It is made on first use. */
    public Path install(Home home) {
        copy(".glb", home);
        return copy("." + ProjectFile.EXTENSION, home);
    }

    private Path copy(String extension, Home home) {
        Path target = home.samples().resolve(Words.key(this) + extension);
        if (!Files.exists(target)) {
            FileAccess.write(target, Resources.read(resource(extension)));
        }
        return target;
    }

    private String resource(String extension) {
        return "sample-scenes/" + Words.key(this) + extension;
    }
}
