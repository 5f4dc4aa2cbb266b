package afterglow.formats.assimp;

import afterglow.base.IntList;
import afterglow.formats.Json;
import afterglow.formats.gltf.Accessor;
import afterglow.formats.gltf.Document;
import afterglow.formats.gltf.Gltf;
import afterglow.scene.Srgb;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimMesh;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.system.MemoryUtil;

/** Converts an Assimp mesh to glTF primitives. */
final class AssimpMeshes {
    private static final int FIRST_TILE = 1001;
    private static final int TILES_PER_ROW = 10;

    private final Document document;
    private final AssimpMaterials materials;
    private final Matrix4dc geometric;
    private final JoinedVertices vertices;

    AssimpMeshes(Document document, AssimpMaterials materials, Matrix4dc geometric, JoinedVertices vertices) {
        this.document = document;
        this.materials = materials;
        this.geometric = geometric;
        this.vertices = vertices;
    }

    /** One, or one for each UDIM tile. */
    List<ObjectNode> primitives(AIMesh mesh, int targets, @Nullable AssimpSkin skin) {
        ObjectNode shared = Json.object();
        shared.set("attributes", attributes(mesh));
        if (skin != null) {
            skin.addInfluences(mesh, vertices, shared.withObjectProperty("attributes"));
        }
        addTargets(mesh, targets, shared);
        int corners = mesh.mFaces().get(0).mNumIndices();
        if (corners < 3) {
            shared.put("mode", corners == 2 ? Gltf.LINES : Gltf.POINTS);
        }
        int[] indices = new int[corners * mesh.mNumFaces()];
        for (int face = 0; face < mesh.mNumFaces(); face++) {
            IntBuffer own = mesh.mFaces().get(face).mIndices();
            own.get(indices, corners * face, Math.min(corners, own.limit()));
        }
        Supplier<Map<Integer, IntList>> tiles = () -> tiles(mesh, indices);
        Map<Integer, int[]> parts = new TreeMap<>();
        if (corners == 3
                && materials.isTiled(mesh.mMaterialIndex(), () -> tiles.get().keySet())) {
            tiles.get().forEach((tile, own) -> parts.put(tile, own.toArray()));
        } else {
            parts.put(AssimpMaterials.NO_TILE, indices);
        }
        List<ObjectNode> primitives = new ArrayList<>();
        parts.forEach((tile, own) -> {
            ObjectNode primitive = shared.deepCopy()
                    .put(
                            "indices",
                            document.addIndices(Arrays.stream(own)
                                    .map(vertex -> vertices.numbers()[vertex])
                                    .toArray()));
            materials.get(mesh.mMaterialIndex(), tile).ifPresent(material -> primitive.put("material", material));
            primitives.add(primitive);
        });
        return primitives;
    }

    /** The corners of the faces whose middle lies in each tile. */
    private static Map<Integer, IntList> tiles(AIMesh mesh, int[] indices) {
        float[] uvs = AssimpValues.triples(mesh.mTextureCoords(0), mesh.mNumVertices());
        Map<Integer, IntList> tiles = new TreeMap<>();
        for (int at = 0; at < indices.length; at += 3) {
            Vec3 middle = Vec3.at(uvs, indices[at])
                    .plus(Vec3.at(uvs, indices[at + 1]))
                    .plus(Vec3.at(uvs, indices[at + 2]))
                    .times(1.0 / 3);
            int tile = FIRST_TILE
                    + Math.clamp((long) middle.x(), 0, TILES_PER_ROW - 1)
                    + TILES_PER_ROW * Math.clamp((long) middle.y(), 0, 99);
            Arrays.stream(indices, at, at + 3).forEach(tiles.computeIfAbsent(tile, _ -> new IntList())::add);
        }
        return tiles;
    }

    private ObjectNode attributes(AIMesh mesh) {
        int count = mesh.mNumVertices();
        ObjectNode json = Json.object().put("POSITION", document.bounded(add(points(mesh.mVertices(), count), 3)));
        if (mesh.mNormals() != null) {
            json.put("NORMAL", add(normals(mesh.mNormals(), count), 3));
        }
        if (mesh.mNormals() != null && mesh.mTangents() != null && mesh.mBitangents() != null) {
            json.put("TANGENT", add(tangents(mesh), 4));
        }
        for (int set = 0; set < mesh.mTextureCoords().limit() && mesh.mTextureCoords(set) != null; set++) {
            float[] triples = AssimpValues.triples(mesh.mTextureCoords(set), count);
            float[] uvs = new float[2 * count];
            for (int i = 0; i < uvs.length; i++) {
                float value = i % 2 == 0 ? triples[i / 2 * 3] : 1 - triples[i / 2 * 3 + 1];
                uvs[i] = Float.isFinite(value) ? value : 0;
            }
            json.put("TEXCOORD_" + set, add(uvs, 2));
        }
        for (int set = 0; set < mesh.mColors().limit() && mesh.mColors(set) != null; set++) {
            json.put("COLOR_" + set, add(colors(Objects.requireNonNull(mesh.mColors(set))), 4));
        }
        return json;
    }

    private void addTargets(AIMesh mesh, int targets, ObjectNode primitive) {
        List<AIAnimMesh> shapes = AssimpValues.list(mesh.mAnimMeshes(), AIAnimMesh::create);
        int count = mesh.mNumVertices();
        for (int target = 0; target < targets; target++) {
            boolean fits = target < shapes.size() && shapes.get(target).mNumVertices() == count;
            AIVector3D.Buffer moved = fits ? shapes.get(target).mVertices() : null;
            AIVector3D.Buffer turned = fits ? shapes.get(target).mNormals() : null;
            ObjectNode json = primitive.withArrayProperty("targets").addObject();
            json.put(
                    "POSITION",
                    document.bounded(add(
                            less(
                                    points(moved == null ? mesh.mVertices() : moved, count),
                                    points(mesh.mVertices(), count)),
                            3)));
            if (turned != null && mesh.mNormals() != null) {
                json.put("NORMAL", add(less(normals(turned, count), normals(mesh.mNormals(), count)), 3));
            }
        }
    }

    private static float[] less(float[] values, float[] others) {
        IntStream.range(0, values.length).forEach(i -> values[i] -= others[i]);
        return values;
    }

    private int add(float[] values, int components) {
        return document.addAttribute(Accessor.of(vertices.gather(values, components), components));
    }

    private float[] points(AIVector3D.Buffer source, int count) {
        return moved(AssimpValues.triples(source, count), geometric::transformPosition);
    }

    private float[] normals(AIVector3D.@Nullable Buffer source, int count) {
        Matrix3d matrix = geometric.normal(new Matrix3d());
        return moved(
                AssimpValues.triples(source, count),
                normal -> matrix.transform(normal).normalize());
    }

    private float[] moved(float[] triples, Consumer<Vector3d> move) {
        if (geometric.equals(new Matrix4d(), 0)) {
            return triples;
        }
        var vector = new Vector3d();
        for (int i = 0; 3 * i < triples.length; i++) {
            move.accept(vector.set(triples[3 * i], triples[3 * i + 1], triples[3 * i + 2]));
            new Vec3(vector.x, vector.y, vector.z).store(triples, i);
        }
        return triples;
    }

    private float[] tangents(AIMesh mesh) {
        int count = mesh.mNumVertices();
        float[] normals = normals(mesh.mNormals(), count);
        float[] along = moved(AssimpValues.triples(mesh.mTangents(), count), geometric::transformDirection);
        float[] across = moved(AssimpValues.triples(mesh.mBitangents(), count), geometric::transformDirection);
        float[] tangents = new float[4 * count];
        for (int i = 0; i < count; i++) {
            System.arraycopy(along, 3 * i, tangents, 4 * i, 3);
            tangents[4 * i + 3] = Vec3.at(normals, i).cross(Vec3.at(along, i)).dot(Vec3.at(across, i)) < 0 ? -1 : 1;
        }
        return tangents;
    }

    /** glTF stores vertex colours as linear values; the other formats store them as sRGB. */
    private static float[] colors(AIColor4D.Buffer given) {
        float[] colors = new float[4 * given.limit()];
        MemoryUtil.memFloatBuffer(given.address(), colors.length).get(colors);
        for (int i = 0; i < colors.length; i++) {
            double value = colors[i] > 0 ? Math.min(1, colors[i]) : 0;
            colors[i] = (float) (i % 4 == 3 ? value : Srgb.toLinear(value));
        }
        return colors;
    }
}
