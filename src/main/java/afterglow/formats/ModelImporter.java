package afterglow.formats;

import afterglow.base.InputException;
import afterglow.scene.Finding;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import java.io.Serializable;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;

/** Reads model files through Assimp. Every instance of a mesh becomes a mesh of its own, in world space. */
public final class ModelImporter {
    public static final List<String> EXTENSIONS =
            List.of("glb", "gltf", "obj", "fbx", "ply", "stl", "dae", "3ds", HairFile.EXTENSION);

    private final AIScene scene;
    private final boolean gltf;
    private final CompanionFiles companions;
    private final List<Finding> findings;
    private final AssimpMaterials materials;
    private final MeshRepair repair = new MeshRepair();
    private final List<Mesh> meshes = new ArrayList<>();
    private final List<Strands> strands = new ArrayList<>();
    private final List<Light> lights = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    /** By why their look is lost. */
    private final Map<String, List<String>> greyMeshes = new LinkedHashMap<>();

    private @Nullable AssimpRig rig;

    private ModelImporter(
            AIScene scene, boolean gltf, CompanionFiles companions, AssimpFiles files, List<Finding> findings) {
        this.scene = scene;
        this.gltf = gltf;
        this.companions = companions;
        this.findings = findings;

        materials = new AssimpMaterials(scene, companions, gltf, files, findings::add);
    }

    public static boolean isModel(Path file) {
        return EXTENSIONS.contains(FileAccess.extension(file));
    }

    /** What a file holds, what is wrong with it, and the files that this was read from. */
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
            Model still = Model.of(model.meshes(), chosen.hair());
            InputLimits.requireStrands(still.strandCount());
            return new Contents(
                    model.clip() == null ? still : still.animated(model.clip()),
                    chosen,
                    lights,
                    clips,
                    findings,
                    sources);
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
        Contents contents = readAll(file, up, "");
        contents.allFindings().stream().map(Finding::message).forEach(warnings);
        return contents.model;
    }

    /** The model has the named clip, or with an empty name none. */
    public static Contents readAll(Path file, UpAxis up, String clip) {
        String name = file.toString();
        return requireClip(ReaderProcess.read(file, () -> readHere(Path.of(name), up, clip)), clip, file);
    }

    /** Synchronized because Assimp keeps its last error in a global. */
    private static synchronized Contents readHere(Path file, UpAxis up, String clip) {
        var companions = new CompanionFiles(file);
        byte[] bytes = InputLimits.read(file);
        if (!isModel(file)) {
            throw new InputException(
                    file + " is not a model that Afterglow reads. Use one of: " + String.join(", ", EXTENSIONS) + ".");
        }
        try {
            if (FileAccess.extension(file).equals(HairFile.EXTENSION)) {
                List<Strands> hair = List.of(HairFile.decode(bytes, up));
                return new Contents(
                        Model.of(List.of(), hair),
                        new ModelLines(hair, Set.of()),
                        List.of(),
                        List.of(),
                        List.of(),
                        companions.stamps());
            }
            List<Finding> findings = new ArrayList<>();
            try (var files = new AssimpFiles(file, bytes, companions, findings::add)) {
                AIScene scene = AssimpScenes.load(files, Gltf.isNamed(file));
                try {
                    return new ModelImporter(scene, Gltf.isNamed(file), companions, files, findings).convert(up, clip);
                } finally {
                    Assimp.aiReleaseImport(scene);
                }
            }
        } catch (DamagedModelException e) {
            String cause = String.valueOf(e.getMessage())
                    .replaceAll("[\\p{Cntrl}\\s]+", " ")
                    .replaceFirst("[. ]+$", "");
            throw new InputException("Cannot read the model " + file + ": " + cause + ". " + e.remedy(), e);
        }
    }

    private static Contents requireClip(Contents contents, String clip, Path file) {
        if (!clip.isEmpty() && contents.model.clip() == null) {
            throw new InputException(file + " has no clip \"" + clip + "\". "
                    + (contents.clips.isEmpty()
                            ? "It is not animated."
                            : "Its clips are: " + String.join(", ", contents.clips) + "."));
        }
        return contents;
    }

    private Contents convert(UpAxis up, String clip) {
        List<AIAnimation> animations = IntStream.range(0, scene.mNumAnimations())
                .mapToObj(i -> AIAnimation.create(
                        Objects.requireNonNull(scene.mAnimations()).get(i)))
                .toList();
        List<String> clips = IntStream.range(0, animations.size())
                .mapToObj(i -> Optional.of(animations.get(i).mName().dataString())
                        .filter(name -> !name.isBlank() && !name.startsWith("animations["))
                        .orElse("Clip " + (i + 1)))
                .toList();
        Matrix4d upright =
                up == UpAxis.Z ? new Matrix4d(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1) : new Matrix4d();
        rig = clips.contains(clip) ? new AssimpRig() : null;
        addNode(root(), upright);
        if (meshes.isEmpty() && strands.isEmpty()) {
            throw new DamagedModelException("it has no faces");
        }
        greyMeshes.forEach((cause, names) -> findings.add(new Finding(
                Finding.Kind.MISSING_TEXTURE,
                cause,
                "Grey stands in until you put the file beside the model or choose a texture.",
                List.copyOf(names),
                List.of())));
        findings.addAll(repair.findings());
        var lines = new ModelLines(List.copyOf(strands), EdgeLines.among(strands, meshes));
        Model model = Model.of(meshes, lines.hair());
        InputLimits.requireStrands(model.strandCount());
        return new Contents(
                rig == null
                        ? model
                        : model.animated(rig.clip(clip, animations.get(clips.indexOf(clip)), root(), upright)),
                lines,
                List.copyOf(lights),
                clips,
                findings.stream().distinct().toList(),
                companions.stamps());
    }

    private AINode root() {
        return Optional.ofNullable(scene.mRootNode()).orElseThrow(() -> new DamagedModelException("it has no faces"));
    }

    private void addNode(AINode node, Matrix4d parentToWorld) {
        Matrix4d toWorld = parentToWorld.mul(AssimpRig.matrix(node.mTransformation()), new Matrix4d());
        // Other formats give their lights no physical unit.
        lights.addAll(gltf ? AssimpLights.at(node.mName().dataString(), toWorld, scene) : List.of());
        IntBuffer instances = node.mMeshes();
        for (int i = 0; instances != null && i < instances.limit(); i++) {
            AIMesh source =
                    AIMesh.create(Objects.requireNonNull(scene.mMeshes()).get(instances.get(i)));
            addMesh(node, source, toWorld, instances.limit() > 1);
        }
        AssimpRig.children(node).forEach(child -> addNode(child, toWorld));
    }

    private void addMesh(AINode node, AIMesh source, Matrix4d toWorld, boolean oneOfSeveral) {
        String nodeName = node.mName().dataString();

        AssimpMaterials.Converted look = materials.get(source.mMaterialIndex());
        boolean unnamed =
                nodeName.isBlank() || nodeName.startsWith("<") || nodeName.matches("nodes\\[\\d+]|defaultobject");
        String name = (unnamed ? "Mesh" : nodeName)
                + (oneOfSeveral ? " (" + look.material().name() + ")" : "");
        if ((source.mPrimitiveTypes() & Assimp.aiPrimitiveType_TRIANGLE) != 0) {
            repair.repair(AssimpMeshes.convert(unique(name), source, toWorld, look, gltf)
                            .withSkin(rig == null ? null : rig.skin(node, source, toWorld, root())))
                    .ifPresent(mesh -> {
                        meshes.add(mesh);
                        if (!look.loss().isEmpty()) {
                            greyMeshes
                                    .computeIfAbsent(look.loss(), _ -> new ArrayList<>())
                                    .add(mesh.name());
                        }
                    });
        } else if ((source.mPrimitiveTypes() & Assimp.aiPrimitiveType_LINE) != 0) {
            Optional.of(AssimpMeshes.strands(unique(name), source, toWorld, look.material()))
                    .filter(set -> set.count() > 0)
                    .ifPresent(strands::add);
        } else {
            findings.add(Finding.leftOut(
                    "The points of \"" + name + "\" were left out: only faces and lines are baked.",
                    "Delete loose vertices before exporting."));
        }
    }

    private String unique(String name) {
        String candidate = name;
        for (int number = meshes.size() + 1; !names.add(candidate); number++) {
            candidate = name + " " + number;
        }
        return candidate;
    }
}
