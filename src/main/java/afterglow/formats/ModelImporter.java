package afterglow.formats;

import afterglow.base.InputException;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import java.nio.IntBuffer;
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
import org.lwjgl.PointerBuffer;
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
    public record Contents(Model model, List<Light> lights) {}

    public static Model read(Path file, UpAxis up, Consumer<String> warnings) {
        return readAll(file, up, warnings).model;
    }

    /** Synchronized because Assimp keeps its last error in a global. */
    public static synchronized Contents readAll(Path file, UpAxis up, Consumer<String> warnings) {
        if (FileAccess.extension(file).equals(HairFile.EXTENSION)) {
            return new Contents(Model.of(List.of(), List.of(HairFile.read(file, up))), List.of());
        }
        try (var files = new AssimpFiles(file)) {
            if (!isModel(file)) {
                throw new InputException(file + " is not a model that Afterglow reads. Use one of: "
                        + String.join(", ", EXTENSIONS) + ".");
            }
            AIScene scene = load(file, files);
            try {
                return new ModelImporter(scene, file, files.missing(), warnings).convert(up);
            } catch (InputException e) {
                throw unreadable(file, String.valueOf(e.getMessage()));
            } finally {
                Assimp.aiReleaseImport(scene);
            }
        }
    }

    private static AIScene load(Path file, AssimpFiles files) {
        AIPropertyStore properties = Objects.requireNonNull(Assimp.aiCreatePropertyStore());
        Assimp.aiSetImportPropertyFloat(properties, Assimp.AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, CREASE_DEGREES);
        Assimp.aiSetImportPropertyInteger(properties, Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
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

    private Contents convert(UpAxis up) {
        AINode root = scene.mRootNode();
        if (root != null) {
            addNode(
                    root,
                    up == UpAxis.Z ? new Matrix4d(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1) : new Matrix4d());
        }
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
        return new Contents(Model.of(meshes, strands), List.copyOf(lights));
    }

    private void addNode(AINode node, Matrix4d parentToWorld) {
        var local = new Matrix4d()
                .set(MemoryUtil.memFloatBuffer(node.mTransformation().address(), 16))
                .transpose();
        Matrix4d toWorld = parentToWorld.mul(local, new Matrix4d());
        // Other formats give their lights no physical unit.
        lights.addAll(gltf ? AssimpLights.at(node.mName().dataString(), toWorld, scene) : List.of());
        IntBuffer instances = node.mMeshes();
        for (int i = 0; instances != null && i < instances.limit(); i++) {
            AIMesh source =
                    AIMesh.create(Objects.requireNonNull(scene.mMeshes()).get(instances.get(i)));
            addMesh(node, source, toWorld, instances.limit() > 1);
        }
        PointerBuffer children = node.mChildren();
        for (int i = 0; children != null && i < children.limit(); i++) {
            addNode(AINode.create(children.get(i)), toWorld);
        }
    }

    private void addMesh(AINode node, AIMesh source, Matrix4d toWorld, boolean oneOfSeveral) {
        String nodeName = node.mName().dataString();

        AssimpMaterials.Converted look = materials.get(source.mMaterialIndex());
        boolean unnamed =
                nodeName.isBlank() || nodeName.startsWith("<") || nodeName.matches("nodes\\[\\d+]|defaultobject");
        String name = (unnamed ? "Mesh" : nodeName)
                + (oneOfSeveral ? " (" + look.material().name() + ")" : "");
        if ((source.mPrimitiveTypes() & Assimp.aiPrimitiveType_TRIANGLE) != 0) {
            repair.repair(AssimpMeshes.convert(unique(name), source, toWorld, look, gltf))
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
