package afterglow.samples;

import afterglow.bake.file.BakeFolder;
import afterglow.base.Resources;
import afterglow.formats.FileAccess;
import afterglow.project.ProjectFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** The reading room with a small finished bake, so that the first thing seen is bounce light. */
public final class Welcome {
    public static final String NAME = "welcome";
    private static final String RESOURCES = "sample-scenes/" + NAME;

    private Welcome() {}

    /** A copy that can be edited. One that is already in the folder stays, with whatever bake it has by now. */
    public static Path install(Path folder) {
        Sample.READING_ROOM.install(folder);
        Path project = folder.resolve(NAME + "." + ProjectFile.EXTENSION);
        if (!Files.exists(project)) {
            FileAccess.write(BakeFolder.beside(project).bakeFile(), Resources.read(RESOURCES + "-bake.zip"));
            FileAccess.write(project, Resources.read(RESOURCES + "." + ProjectFile.EXTENSION));
        }
        return project;
    }
}
