package afterglow.formats.assimp;

import afterglow.formats.DamagedModelException;
import afterglow.formats.InputLimits;
import java.nio.IntBuffer;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** Has Assimp parse a model, and lets it go on to triangles and normals only if the faces are sound and not too many. */
final class AssimpScenes {
    /** Where a file has no normals, sharper edges than this stay sharp. */
    private static final float CREASE_DEGREES = 50;

    private static final String BAD_FACES = "it is damaged: faces are missing or use vertices that do not exist";

    private AssimpScenes() {}

    /** As the file has it. The caller releases the scene. */
    static AIScene parse(AssimpFiles files) {
        AIPropertyStore properties = Objects.requireNonNull(Assimp.aiCreatePropertyStore());
        Assimp.aiSetImportPropertyFloat(properties, Assimp.AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, CREASE_DEGREES);
        Assimp.aiSetImportPropertyInteger(properties, Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
        AIScene parsed = Assimp.aiImportFileExWithProperties(files.mainName(), 0, files.callbacks(), properties);
        Assimp.aiReleasePropertyStore(properties);
        return requireScene(parsed);
    }

    /** With triangles and normals, in metres. The caller releases the scene. */
    static AIScene load(AssimpFiles files) {
        AIScene raw = parse(files);
        try {
            long[] triangles = IntStream.range(0, raw.mNumMeshes())
                    .mapToLong(m -> countTriangles(
                            AIMesh.create(Objects.requireNonNull(raw.mMeshes()).get(m))))
                    .toArray();
            AINode root = raw.mRootNode();
            InputLimits.requireTriangles(root == null ? 0 : countInstanced(root, triangles, 0));
        } catch (DamagedModelException e) {
            Assimp.aiReleaseImport(raw);
            throw e;
        }
        return requireScene(Assimp.aiApplyPostProcessing(
                raw,
                Assimp.aiProcess_Triangulate
                        | Assimp.aiProcess_SortByPType
                        | (JoinedVertices.areNeeded(raw) ? 0 : Assimp.aiProcess_JoinIdenticalVertices)
                        | Assimp.aiProcess_GlobalScale
                        | Assimp.aiProcess_GenSmoothNormals));
    }

    private static AIScene requireScene(@Nullable AIScene scene) {
        if (scene == null) {
            throw new DamagedModelException(Objects.requireNonNullElse(Assimp.aiGetErrorString(), "it has no faces"));
        }
        return scene;
    }

    /** Assimp's later steps trust the faces, and crash on bad ones. Its own validation refuses too many usable files. */
    private static long countTriangles(AIMesh mesh) {
        DamagedModelException.require(
                mesh.mNumFaces() > 0 && MemoryUtil.memGetAddress(mesh.address() + AIMesh.MFACES) != MemoryUtil.NULL,
                BAD_FACES);
        long triangles = 0;
        for (AIFace face : mesh.mFaces()) {
            DamagedModelException.require(face.mNumIndices() > 0, BAD_FACES);
            IntBuffer corners = face.mIndices();
            for (int i = 0; i < corners.limit(); i++) {
                DamagedModelException.require(corners.get(i) >= 0 && corners.get(i) < mesh.mNumVertices(), BAD_FACES);
            }
            triangles += Math.max(0, corners.limit() - 2);
        }
        return triangles;
    }

    private static long countInstanced(AINode node, long[] triangles, int depth) {
        InputLimits.requireDepth(depth);
        long count = 0;
        IntBuffer instances = node.mMeshes();
        for (int i = 0; instances != null && i < instances.limit(); i++) {
            DamagedModelException.require(instances.get(i) >= 0 && instances.get(i) < triangles.length, BAD_FACES);
            count += triangles[instances.get(i)];
        }
        for (AINode child : AssimpValues.children(node)) {
            count += countInstanced(child, triangles, depth + 1);
        }
        return count;
    }
}
