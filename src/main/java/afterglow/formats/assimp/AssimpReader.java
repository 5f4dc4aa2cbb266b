package afterglow.formats.assimp;

import afterglow.formats.CompanionFiles;
import afterglow.formats.DamagedModelException;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.gltf.Document;
import afterglow.scene.Finding;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimMesh;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AICamera;
import org.lwjgl.assimp.AILight;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.Assimp;

/** Converts a model that Assimp parses to a glTF document, with all of it that glTF can hold. */
public final class AssimpReader {
    private final AIScene scene;
    private final Document document = Document.empty();
    private final AssimpMaterials materials;
    private final @Nullable FbxMorphs morphs;
    private final Map<String, String> originalNames;
    private final boolean joinsVertices;
    private final Map<String, Integer> nodeNumbers = new HashMap<>();
    private final Map<List<Object>, Integer> sharedMeshes = new HashMap<>();
    private final List<AIMesh> meshes;

    /** {@code lostMaterials} says for some of the document's materials why grey stands in. */
    public record Converted(Document document, Map<Integer, String> lostMaterials) {}

    private AssimpReader(
            AIScene scene,
            CompanionFiles companions,
            AssimpFiles files,
            @Nullable FbxNames fbx,
            Consumer<Finding> findings) {
        this.scene = scene;
        morphs = fbx == null ? null : new FbxMorphs(fbx.file());
        originalNames = fbx == null ? Map.of() : fbx.originals();
        joinsVertices = JoinedVertices.areNeeded(scene);
        materials = new AssimpMaterials(scene, document, companions, files, findings);
        meshes = AssimpValues.list(scene.mMeshes(), AIMesh::create);
    }

    /** Not thread-safe: Assimp keeps its last error in a global. */
    public static Converted read(Path file, byte[] bytes, CompanionFiles companions, Consumer<Finding> findings) {
        FbxNames fbx = FileAccess.extension(file).equals("fbx") ? new FbxNames(bytes) : null;
        try (var files = new AssimpFiles(file, fbx == null ? bytes : fbx.file(), companions, findings)) {
            AIScene scene = AssimpScenes.load(files);
            try {
                return new AssimpReader(scene, companions, files, fbx, findings).convert(findings);
            } finally {
                Assimp.aiReleaseImport(scene);
            }
        }
    }

    private Converted convert(Consumer<Finding> findings) {
        AINode root =
                Optional.ofNullable(scene.mRootNode()).orElseThrow(() -> new DamagedModelException("it has no faces"));
        // Assimp makes up a root. It stays if it does something, or if a skin's joints need one in common.
        boolean needed = root.mNumMeshes() > 0
                || !AssimpValues.matrix(root.mTransformation()).equals(new Matrix4d(), 0)
                || meshes.stream().anyMatch(mesh -> mesh.mNumBones() > 0);
        List<ArtistNode> nodes = ArtistNode.allFrom(needed ? List.of(root) : AssimpValues.children(root));
        nodes.forEach(this::addNode);
        for (int index = 0; index < nodes.size(); index++) {
            addMesh(index, nodes.get(index));
        }
        AssimpValues.list(scene.mAnimations(), AIAnimation::create)
                .forEach(animation -> AssimpClip.add(animation, nodes, document));
        AssimpValues.list(scene.mCameras(), AICamera::create)
                .forEach(camera -> nodeNamed(camera.mName())
                        .ifPresent(node ->
                                AssimpProps.addCamera(camera, AssimpProps.metresPerUnit(scene), node, document)));
        AssimpValues.list(scene.mLights(), AILight::create)
                .forEach(light -> nodeNamed(light.mName())
                        .ifPresent(node -> AssimpProps.addLight(light, node, document, findings)));
        return new Converted(document, materials.lost());
    }

    private Optional<ObjectNode> nodeNamed(AIString name) {
        return Optional.ofNullable(nodeNumbers.get(name.dataString())).map(index -> document.item("nodes", index));
    }

    private void addNode(ArtistNode node) {
        ObjectNode json = Json.object();
        if (!node.name().isBlank()
                && !node.name().startsWith("<")
                && !node.name().equals("defaultobject")) {
            json.put("name", originalNames.getOrDefault(node.name(), node.name()));
        }
        Matrix4d local = node.local(_ -> Optional.empty());
        if (!local.equals(new Matrix4d(), 0)) {
            json.set("matrix", Json.numbers(local.get(new double[16])));
        }
        AssimpProps.addProperties(node.source(), json, document);
        int index = document.append("nodes", json);
        nodeNumbers.putIfAbsent(node.name(), index);
        (node.parent() < 0
                        ? document.roots()
                        : document.item("nodes", node.parent()).withArrayProperty("children"))
                .add(index);
    }

    private void addMesh(int index, ArtistNode node) {
        IntBuffer numbers = node.source().mMeshes();
        if (numbers == null || numbers.limit() == 0) {
            return;
        }
        List<Integer> own =
                IntStream.range(0, numbers.limit()).mapToObj(numbers::get).toList();
        ObjectNode json = document.item("nodes", index);
        if (own.stream().anyMatch(mesh -> meshes.get(mesh).mNumBones() > 0)) {
            var skin = new AssimpSkin(document, nodeNumbers, index, node.geometric());
            json.put("mesh", convertMesh(own, node, skin)).put("skin", skin.finish());
        } else {
            json.put(
                    "mesh",
                    sharedMeshes.computeIfAbsent(List.of(own, node.geometric()), _ -> convertMesh(own, node, null)));
        }
    }

    private int convertMesh(List<Integer> numbers, ArtistNode node, @Nullable AssimpSkin skin) {
        List<AIMesh> own = numbers.stream().map(meshes::get).toList();
        List<AIAnimMesh> shapes = AssimpValues.list(
                Collections.max(own, Comparator.comparingInt(AIMesh::mNumAnimMeshes))
                        .mAnimMeshes(),
                AIAnimMesh::create);
        String name = own.getFirst().mName().dataString();
        ObjectNode json = Json.object().put("name", originalNames.getOrDefault(name, name));
        for (AIMesh mesh : own) {
            JoinedVertices vertices = joinsVertices ? JoinedVertices.of(mesh) : JoinedVertices.unchanged(mesh);
            json.withArrayProperty("primitives")
                    .addAll(new AssimpMeshes(document, materials, node.geometric(), vertices)
                            .primitives(mesh, shapes.size(), skin));
        }
        for (AIAnimMesh shape : shapes) {
            json.withArrayProperty("weights")
                    .add(
                            morphs == null
                                    ? shape.mWeight()
                                    : morphs.weight(node.name(), shape.mName().dataString()));
            json.withObjectProperty("extras")
                    .withArrayProperty("targetNames")
                    .add(shape.mName().dataString());
        }
        return document.append("meshes", json);
    }
}
