package afterglow.studio.model;

import afterglow.base.InputException;
import afterglow.formats.FileAccess;
import afterglow.formats.HairFile;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ModelSource;
import afterglow.project.ProjectFile;
import afterglow.scene.Bounds;
import afterglow.scene.Material;
import afterglow.scene.Model;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an artist most likely means by a file that leaves things unsaid. Each guess can be changed in the Scene panel. */
final class ModelGuesses {
    private static final Set<String> WITHOUT_UP_AXIS = Set.of("obj", "ply", "stl", HairFile.EXTENSION);

    private ModelGuesses() {}

    /** The file itself, or for a folder the project or else the model in it. */
    static Path fileIn(Path given) {
        if (!Files.isDirectory(given)) {
            return given;
        }
        List<Path> files = Arrays.stream(
                        Objects.requireNonNullElse(given.toFile().listFiles(), new File[0]))
                .map(File::toPath)
                .sorted()
                .toList();
        return Stream.concat(Stream.of(ProjectFile.EXTENSION), ModelImporter.EXTENSIONS.stream())
                .flatMap(extension ->
                        files.stream().filter(file -> FileAccess.extension(file).equals(extension)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        given + " holds no project or model. Open one of its files or another folder."));
    }

    static ModelSource refine(ModelSource source, Model model) {
        // Models are usually centred sideways and stand on the origin.
        Bounds bounds = model.bounds();
        boolean standsOnZ = WITHOUT_UP_AXIS.contains(FileAccess.extension(source.file()))
                && Math.abs(bounds.center().y()) < 0.1 * bounds.size().y()
                && Math.abs(bounds.min().z()) < 0.15 * bounds.size().z();
        Optional<Path> namesake = Stream.of(".png", ".jpg", ".jpeg", ".tga")
                .map(extension -> source.file().resolveSibling(FileAccess.stem(source.file()) + extension))
                .filter(Files::exists)
                .filter(_ -> needsTexture(model))
                .findFirst();
        return source.withUp(standsOnZ ? UpAxis.Z : UpAxis.Y).withTexture(namesake.orElse(null));
    }

    /** Whether it has texture coordinates but only the stand-in material. */
    private static boolean needsTexture(Model model) {
        return !model.meshes().isEmpty()
                && model.meshes().stream()
                        .allMatch(mesh -> mesh.material().texture() == null
                                && mesh.material().baseColor().equals(Material.NEUTRAL.baseColor())
                                && IntStream.range(0, mesh.uvs().length).anyMatch(i -> mesh.uvs()[i] != 0));
    }
}
