package afterglow.cli;

import afterglow.atlas.Lightmap;
import afterglow.base.InputException;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.LightingFile;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the commands that turn lightings into lightmaps share. */
abstract class LightmapCommand extends ProjectCommand {
    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "LIGHTING",
            description = "JSON files; A.json gives DIR/A.exr.")
    List<Path> files;

    @Mixin
    OutputFolderOption output = new OutputFolderOption();

    /** Reads every file before any work is done. */
    List<Lighting> lightings() {
        Map<String, Path> byName = new HashMap<>();
        for (Path file : files) {
            Path other = byName.put(FileAccess.stem(file), file);
            if (other != null && !other.equals(file)) {
                throw new InputException(
                        other + " and " + file + " would be written to the same lightmap. Rename one.");
            }
        }
        return files.stream().map(LightingFile::read).toList();
    }

    void requireClips(List<Lighting> lightings, Model model) {
        for (int i = 0; i < files.size(); i++) {
            model.requireClipsOf(lightings.get(i).time(), files.get(i));
        }
    }

    void write(Lightmap lightmap, int index) {
        int size = lightmap.coverage().resolution();
        FileAccess.write(
                output.folder.resolve(FileAccess.stem(files.get(index)) + ".exr"),
                new Exr(size, size, lightmap.toRgba()).encode(Exr.Precision.FLOAT));
    }
}
