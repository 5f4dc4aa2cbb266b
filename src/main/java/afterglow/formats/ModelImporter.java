package afterglow.formats;

import afterglow.base.InputException;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** Reads model files through Assimp. Every instance of a mesh becomes a mesh of its own, in world space. */
public final class ModelImporter {
    public static final List<String> EXTENSIONS =
            List.of("glb", "gltf", "obj", "fbx", "ply", "stl", "dae", "3ds", HairFile.EXTENSION);

    /** Beside faces, fewer polylines than this are stray edges rather than hair. */
    private static final int MIN_STRANDS = 32;

    /** Where a file has no normals, sharper edges than this stay sharp. */
    private static final float CREASE_DEGREES = 50;

    private final AIScene scene;
    private final boolean gltf;
    private final List<String> missingFiles;
    private final Consumer<String> warnings;
    private final AssimpMaterials materials;
    private final MeshRepair repair = new MeshRepair();
    private final List<Mesh> meshes = new ArrayList<>();
    private final List<Strands> strands = new ArrayList<>();
    private final List<Light> lights = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private @Nullable AssimpRig rig;

    private ModelImporter(AIScene scene, Path file, List<String> missingFiles, Consumer<String> warnings) {
        this.scene = scene;
        this.missingFiles = missingFiles;
        this.warnings = warnings;
        gltf = isGltf(file);
        materials = new AssimpMaterials(scene, FileAccess.folderOf(file), gltf, !missingFiles.isEmpty(), warnings);
    }

    public static boolean isModel(Path file) {
        return EXTENSIONS.contains(FileAccess.extension(file));
    }

    /** Whether a warning of {@link #read} is one that giving the meshes a texture settles. */
    public static boolean isAboutMissingLook(String warning) {
        return warning.endsWith(AssimpMaterials.GREY_STANDS_IN);
    }

    /** What a file holds. */
    public record Contents(Model model, List<Light> lights, List<String> clips) {}

    public static Model read(Path file, UpAxis up, Consumer<String> warnings) {
        return readAll(file, up, "", warnings).model;
    }

    /** The model has the named clip, or with an empty name none. Synchronized because Assimp keeps its last error in a global. */
    public static synchronized Contents readAll(Path file, UpAxis up, String clip, Consumer<String> warnings) {
        if (FileAccess.extension(file).equals(HairFile.EXTENSION)) {
            return requireClip(
                    new Contents(Model.of(List.of(), List.of(HairFile.read(file, up))), List.of(), List.of()),
                    clip,
                    file);
        }
        try (var files = new AssimpFiles(file)) {
            if (!isModel(file)) {
                throw new InputException(file + " is not a model that Afterglow reads. Use one of: "
                        + String.join(", ", EXTENSIONS) + ".");
            }
            AIScene scene = load(file, files);
            Contents contents;
            try {
                contents = new ModelImporter(scene, file, files.missing(), warnings).convert(up, clip);
            } catch (InputException e) {
                throw unreadable(file, String.valueOf(e.getMessage()));
            } finally {
                Assimp.aiReleaseImport(scene);
            }
            return requireClip(contents, clip, file);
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

    private static AIScene load(Path file, AssimpFiles files) {
        AIPropertyStore properties = Objects.requireNonNull(Assimp.aiCreatePropertyStore());
        Assimp.aiSetImportPropertyFloat(properties, Assimp.AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, CREASE_DEGREES);
        Assimp.aiSetImportPropertyInteger(properties, Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
        // Assimp's helper nodes for FBX pivots lose some of their animation.
        Assimp.aiSetImportPropertyInteger(properties, Assimp.AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, 0);
        AIScene raw = Assimp.aiImportFileExWithProperties(FileAccess.name(file), 0, files.callbacks(), properties);
        Assimp.aiReleasePropertyStore(properties);
        if (raw != null && !hasSoundFaces(raw)) {
            Assimp.aiReleaseImport(raw);
            throw unreadable(file, "it is damaged: faces are missing or use vertices that do not exist");
        }
        // glTF prescribes flat shading where normals are absent.
        int steps = Assimp.aiProcess_Triangulate
                | Assimp.aiProcess_SortByPType
                | Assimp.aiProcess_JoinIdenticalVertices
                | Assimp.aiProcess_GlobalScale
                | (isGltf(file) ? Assimp.aiProcess_GenNormals : Assimp.aiProcess_GenSmoothNormals);
        AIScene scene = raw == null ? null : Assimp.aiApplyPostProcessing(raw, steps);
        if (scene == null
                && isGltf(file)
                && new String(FileAccess.read(file), StandardCharsets.ISO_8859_1).contains("_meshopt_compression")) {
            throw new InputException("Cannot read the model " + file
                    + ": it is compressed with meshopt. Export it without compression, or with Draco.");
        }
        if (scene == null) {
            throw unreadable(file, Objects.requireNonNullElse(Assimp.aiGetErrorString(), "it has no faces"));
        }
        return scene;
    }

    /** Assimp's later steps trust the faces, and crash on bad ones. Its own validation refuses too many usable files. */
    private static boolean hasSoundFaces(AIScene scene) {
        for (int m = 0; m < scene.mNumMeshes(); m++) {
            AIMesh mesh = AIMesh.create(Objects.requireNonNull(scene.mMeshes()).get(m));
            if (mesh.mNumFaces() == 0 || MemoryUtil.memGetAddress(mesh.address() + AIMesh.MFACES) == MemoryUtil.NULL) {
                return false;
            }
            for (AIFace face : mesh.mFaces()) {
                if (face.mNumIndices() <= 0
                        || IntStream.range(0, face.mNumIndices())
                                .map(face.mIndices()::get)
                                .anyMatch(index -> index < 0 || index >= mesh.mNumVertices())) {
                    return false;
                }
            }
        }
        return true;
    }

    static InputException unreadable(Path file, String cause) {
        String plain = cause.replaceAll("[\\p{Cntrl}\\s]+", " ").replaceFirst("[. ]+$", "");
        return new InputException(
                "Cannot read the model " + file + ": " + plain + ". Export it again from the program that made it.");
    }

    private static boolean isGltf(Path file) {
        return FileAccess.extension(file).startsWith("gl");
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
        if (!meshes.isEmpty() && strands.stream().mapToInt(Strands::count).sum() < MIN_STRANDS) {
            strands.forEach(set -> warnings.accept(
                    "The few lines of \"" + set.name() + "\" were left out, as stray edges rather than hair."));
            strands.clear();
        }
        if (meshes.isEmpty() && strands.isEmpty()) {
            throw new InputException("it has no faces");
        }
        // After a miss Assimp guesses other names, which would only confuse.
        missingFiles.stream()
                .findFirst()
                .ifPresent(name -> warnings.accept("The file " + name + ", which the model names, was not found."
                        + AssimpMaterials.GREY_STANDS_IN));
        repair.summary().ifPresent(warnings);
        Model model = Model.of(meshes, strands);
        if (rig != null && !strands.isEmpty()) {
            warnings.accept("Strands do not follow the animation: they stay in the rest pose.");
        }
        return new Contents(
                rig == null
                        ? model
                        : model.animated(rig.clip(clip, animations.get(clips.indexOf(clip)), root(), upright)),
                List.copyOf(lights),
                clips);
    }

    private AINode root() {
        return Optional.ofNullable(scene.mRootNode()).orElseThrow(() -> new InputException("it has no faces"));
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
                    .ifPresent(meshes::add);
        } else if ((source.mPrimitiveTypes() & Assimp.aiPrimitiveType_LINE) != 0) {
            Optional.of(AssimpMeshes.strands(unique(name), source, toWorld, look.material()))
                    .filter(set -> set.count() > 0)
                    .ifPresent(strands::add);
        } else {
            warnings.accept("The points of \"" + name + "\" were left out: only faces and lines are baked.");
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
