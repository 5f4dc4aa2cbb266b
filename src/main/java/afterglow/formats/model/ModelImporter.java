package afterglow.formats.model;

import afterglow.base.InputException;
import afterglow.formats.CompanionFiles;
import afterglow.formats.DamagedModelException;
import afterglow.formats.FileAccess;
import afterglow.formats.FileStamp;
import afterglow.formats.HairFile;
import afterglow.formats.InputLimits;
import afterglow.formats.ReaderProcess;
import afterglow.formats.UpAxis;
import afterglow.formats.assimp.AssimpReader;
import afterglow.formats.assimp.Draco;
import afterglow.formats.gltf.Document;
import afterglow.formats.gltf.Gltf;
import afterglow.formats.gltf.GltfParser;
import afterglow.formats.gltf.SceneEdits;
import afterglow.formats.gltf.SceneReader;
import afterglow.scene.Blueprint;
import afterglow.scene.Finding;
import afterglow.scene.Light;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads model files. Each becomes a glTF document first, and every instance of a mesh in that a mesh of its own, in world space. */
public final class ModelImporter {
    public static final List<String> EXTENSIONS =
            List.of("glb", "gltf", "obj", "fbx", "ply", "stl", "dae", "3ds", HairFile.EXTENSION);

    private ModelImporter() {}

    public static boolean isModel(Path file) {
        return EXTENSIONS.contains(FileAccess.extension(file));
    }

    /**
     * What a file holds, what is wrong with it, and the files that this was read from.
     *
     * @param model with every mesh, and the role that is guessed for it
     */
    public record Contents(
            Model model,
            ModelLines lines,
            List<Light> lights,
            List<String> clips,
            List<Finding> findings,
            List<FileStamp> sources)
            implements Serializable {
        /** With the lines of the given names as hair, even if they look like edges. */
        public Contents insistingOnHair(Predicate<String> isHair) {
            ModelLines chosen = lines.insistingOn(isHair);
            if (chosen.edges().equals(lines.edges())) {
                return this;
            }
            Model whole = model.withParts(model.meshes(), chosen.hair());
            InputLimits.requireStrands(whole.strandCount());
            return new Contents(whole, chosen, lights, clips, findings, sources);
        }

        /** With those that depend on which lines are hair. */
        public List<Finding> allFindings() {
            List<Finding> all = new ArrayList<>(findings);
            lines.finding().ifPresent(all::add);
            if (model.clip() != null && !model.strands().isEmpty()) {
                all.add(Finding.leftOut(
                        "Strands do not follow the animation: they stay in the rest pose.",
                        "Bake the rest pose if they should stay in place on the model."));
            }
            return all;
        }
    }

    public static Model read(Path file, UpAxis up, Consumer<String> warnings) {
        Contents contents = readAll(file, up, 1, "");
        contents.allFindings().stream()
                .filter(finding -> finding.kind() != Finding.Kind.NO_MATERIAL)
                .map(Finding::message)
                .forEach(warnings);
        return contents.model;
    }

    /** With the named clip, or with an empty name none. */
    public static Contents readAll(Path file, UpAxis up, double scale, String clip) {
        return readAll(file, up, scale, clip.isEmpty() ? List.of() : List.of(clip));
    }

    /** The model has the named clips. Its coordinates are multiplied by {@code scale}. */
    public static Contents readAll(Path file, UpAxis up, double scale, List<String> clips) {
        String name = file.toString();
        return requireClips(ReaderProcess.read(file, () -> readHere(Path.of(name), up, scale, clips)), clips, file);
    }

    /** Synchronized because Assimp keeps its last error in a global. */
    private static synchronized Contents readHere(Path file, UpAxis up, double scale, List<String> clips) {
        var companions = new CompanionFiles(file);
        byte[] bytes = InputLimits.read(file);
        if (!isModel(file)) {
            throw new InputException(
                    file + " is not a model that Afterglow reads. Use one of: " + String.join(", ", EXTENSIONS) + ".");
        }
        try {
            if (FileAccess.extension(file).equals(HairFile.EXTENSION)) {
                List<Strands> hair = List.of(HairFile.decode(bytes, up).scaled(scale));
                return new Contents(
                        Model.of(List.of(), hair),
                        new ModelLines(hair, Set.of()),
                        List.of(),
                        List.of(),
                        List.of(),
                        companions.stamps());
            }
            List<Finding> findings = new ArrayList<>();
            AssimpReader.Converted source = Gltf.isNamed(file)
                    ? new AssimpReader.Converted(readGltf(bytes, companions, findings::add), Map.of())
                    : AssimpReader.read(file, bytes, companions, findings::add);
            SceneEdits.place(source.document(), up, scale);
            var repair = new MeshRepair();
            SceneReader.Scene scene = new SceneReader(
                            source.document(), companions, source.lostMaterials(), repair::repair, findings::add)
                    .read(clips);
            findings.addAll(repair.findings());
            return contentsOf(
                    scene,
                    source.document(),
                    Gltf.isNamed(file),
                    findings.stream().distinct().toList(),
                    companions);
        } catch (DamagedModelException e) {
            String cause = String.valueOf(e.getMessage())
                    .replaceAll("[\\p{Cntrl}\\s]+", " ")
                    .replaceFirst("[. ]+$", "");
            throw new InputException("Cannot read the model " + file + ": " + cause + ". " + e.remedy(), e);
        }
    }

    private static Document readGltf(byte[] bytes, CompanionFiles companions, Consumer<Finding> findings) {
        Document document = GltfParser.parse(bytes, companions);
        Draco.unpack(document, companions);
        SceneEdits.expandInstances(document, findings);
        return document;
    }

    /** Only glTF gives its lights a physical unit. */
    private static Contents contentsOf(
            SceneReader.Scene scene,
            Document document,
            boolean gltf,
            List<Finding> findings,
            CompanionFiles companions) {
        DamagedModelException.require(
                !scene.meshes().isEmpty() || !scene.lines().isEmpty(), "it has no faces");
        var lines = new ModelLines(scene.lines(), EdgeLines.among(scene.lines(), scene.meshes()));
        List<String> losses = findings.stream()
                .filter(finding -> finding.kind() == Finding.Kind.NOT_EXPORTED)
                .map(Finding::text)
                .toList();
        Model model = Model.of(RoleGuesses.applyTo(scene.meshes(), scene.unlit(), scene.motion() != null), lines.hair())
                .withBlueprint(Blueprint.of(document.toGlb(), scene.places(), losses));
        InputLimits.requireStrands(model.strandCount());
        return new Contents(
                scene.motion() == null ? model : model.animated(scene.motion()),
                lines,
                gltf ? scene.lights() : List.of(),
                scene.clips(),
                findings,
                companions.stamps());
    }

    private static Contents requireClips(Contents contents, List<String> clips, Path file) {
        for (String clip : clips) {
            if (!contents.clips.contains(clip)) {
                throw new InputException(file + " has no clip \"" + clip + "\". "
                        + (contents.clips.isEmpty()
                                ? "It is not animated."
                                : "Its clips are: " + String.join(", ", contents.clips) + "."));
            }
        }
        return contents;
    }
}
