package afterglow.formats.gltf;

import static afterglow.formats.DamagedModelException.require;

import afterglow.formats.InputLimits;
import afterglow.scene.Bounds;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix4dc;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** One primitive of one node, in world space and with its morph targets at their rest weights. */
final class PrimitiveReader {
    private static final String BAD_FACES = "it is damaged: faces are missing or use vertices that do not exist";

    /** Of the radius of all strands together. */
    private static final double STRAND_RADIUS = 0.001;

    private final Document document;
    private final JsonNode primitive;
    private final JsonNode attributes;
    private final Matrix4dc toWorld;
    private final double[] weights;
    private final int count;

    PrimitiveReader(Document document, JsonNode primitive, Matrix4dc toWorld, double[] weights) {
        this.document = document;
        this.primitive = primitive;
        this.toWorld = toWorld;
        this.weights = weights;
        attributes = primitive.path("attributes");
        count = Gltf.size(document.item("accessors", attributes.path("POSITION")), "count");
        InputLimits.requireBytes(2L * 3 * Float.BYTES * count * weights.length);
    }

    static int modeOf(JsonNode primitive) {
        return primitive.path("mode").asInt(Gltf.TRIANGLES);
    }

    /** By the header alone. */
    static long triangleCount(Document document, JsonNode primitive) {
        JsonNode accessor = primitive.has("indices")
                ? primitive.path("indices")
                : primitive.path("attributes").path("POSITION");
        int corners = accessor.isMissingNode() ? 0 : Gltf.size(document.item("accessors", accessor), "count");
        return modeOf(primitive) < Gltf.TRIANGLES ? 0 : modeOf(primitive) == Gltf.TRIANGLES ? corners / 3 : corners;
    }

    int vertexCount() {
        return count;
    }

    boolean hasNormals() {
        return attributes.has("NORMAL");
    }

    /** Its normals are zero if the file has none. */
    Mesh mesh(String name, MaterialReader.Look look) {
        float[] normals = hasNormals() ? morphed("NORMAL") : new float[3 * count];
        transform(normals, toWorld.normal(new Matrix3d()));
        for (int vertex = 0; vertex < count; vertex++) {
            Vec3.at(normals, vertex).normalized().store(normals, vertex);
        }
        float[] uvs = uvs(look.mapping());
        return new Mesh(
                name,
                positions(),
                normals,
                uvs == null ? new float[2 * count] : uvs,
                colors(),
                uvs(MaterialReader.Mapping.plain(1)),
                triangles(),
                look.material(),
                Mesh.Usage.USUAL,
                null,
                IntStream.range(0, count).toArray());
    }

    /** With vertices of its own for each face, which glTF prescribes where normals are absent. */
    static Mesh flatShaded(Mesh mesh) {
        Mesh flat = mesh.reindexed(
                mesh.indices(), IntStream.range(0, mesh.indices().length).toArray());
        for (int corner = 0; corner < flat.vertexCount(); corner++) {
            flat.areaVector(corner / 3).normalized().store(flat.normals(), corner);
        }
        return flat;
    }

    /** Lines that follow on from each other make a strand. Files give them no thickness, so they get one that suits their size. */
    Strands strands(String name, Material material) {
        float[] positions = positions();
        double radius = STRAND_RADIUS * Bounds.of(positions).radius();
        require(Double.isFinite(radius), "a point of \"" + name + "\" is not a number");
        int[] corners = corners();
        int mode = modeOf(primitive);
        var builder = new Strands.Builder();
        Vec3 end = null;
        for (int i = 0; i < corners.length - (mode == Gltf.LINE_LOOP ? 0 : 1); i += mode == Gltf.LINES ? 2 : 1) {
            if (!Vec3.at(positions, corners[i]).equals(end)) {
                builder.endStrand();
                builder.add(Vec3.at(positions, corners[i]), radius);
            }
            end = Vec3.at(positions, corners[(i + 1) % corners.length]);
            builder.add(end, radius);
        }
        return builder.build(
                name, Material.plain(material.name(), material.baseColor()).withScattering(Scattering.Hair.COLORED));
    }

    /** As {@link Skin#morphs} has them. */
    List<float[]> morphOffsets() {
        Matrix3d normalMatrix = toWorld.normal(new Matrix3d());
        normalMatrix.scale(1 / Math.cbrt(Math.abs(normalMatrix.determinant())));
        List<float[]> offsets = new ArrayList<>();
        for (JsonNode target : primitive.path("targets")) {
            offsets.add(transform(vectors(target, "POSITION"), toWorld.get3x3(new Matrix3d())));
            offsets.add(transform(vectors(target, "NORMAL"), normalMatrix));
        }
        return offsets;
    }

    private float[] vectors(JsonNode owner, String attribute) {
        return owner.has(attribute) ? Accessor.floats(document, owner.path(attribute), count, 3) : new float[3 * count];
    }

    private float[] morphed(String attribute) {
        float[] values = vectors(attributes, attribute);
        for (int target = 0; target < weights.length; target++) {
            float[] offsets = weights[target] == 0
                    ? new float[0]
                    : vectors(primitive.path("targets").path(target), attribute);
            for (int i = 0; i < offsets.length; i++) {
                values[i] += (float) (weights[target] * offsets[i]);
            }
        }
        return values;
    }

    private float[] positions() {
        float[] positions = morphed("POSITION");
        var vector = new Vector3d();
        for (int i = 0; i < count; i++) {
            toWorld.transformPosition(vector.set(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]));
            new Vec3(vector.x, vector.y, vector.z).store(positions, i);
        }
        return positions;
    }

    private static float[] transform(float[] vectors, Matrix3d matrix) {
        var vector = new Vector3d();
        for (int i = 0; 3 * i < vectors.length; i++) {
            matrix.transform(vector.set(vectors[3 * i], vectors[3 * i + 1], vectors[3 * i + 2]));
            new Vec3(vector.x, vector.y, vector.z).store(vectors, i);
        }
        return vectors;
    }

    private float @Nullable [] uvs(MaterialReader.Mapping mapping) {
        JsonNode set = attributes.path("TEXCOORD_" + mapping.set());
        if (set.isMissingNode()) {
            return null;
        }
        float[] uvs = Accessor.floats(document, set, count, 2);
        var uv = new Vector2d();
        for (int i = 0; i < uvs.length; i += 2) {
            mapping.transform().transformPosition(uv.set(uvs[i], uvs[i + 1]));
            uvs[i] = Float.isFinite((float) uv.x) ? (float) uv.x : 0;
            uvs[i + 1] = Float.isFinite((float) uv.y) ? (float) uv.y : 0;
        }
        return uvs;
    }

    private float @Nullable [] colors() {
        JsonNode given = attributes.path("COLOR_0");
        if (given.isMissingNode()) {
            return null;
        }
        int size = Accessor.componentsOf(document.item("accessors", given)) == 4 ? 4 : 3;
        float[] values = Accessor.floats(document, given, count, size);
        float[] colors = new float[3 * count];
        for (int i = 0; i < count; i++) {
            new Vec3(values[size * i], values[size * i + 1], values[size * i + 2])
                    .saturated()
                    .store(colors, i);
        }
        return colors;
    }

    private int[] corners() {
        return primitive.has("indices")
                ? Accessor.read(document, primitive.path("indices")).indices(count, BAD_FACES)
                : IntStream.range(0, count).toArray();
    }

    /** A mirroring transform turns the winding round, so it is turned back. */
    private int[] triangles() {
        int[] corners = corners();
        int mode = modeOf(primitive);
        require(mode <= Gltf.TRIANGLE_FAN, BAD_FACES);
        boolean mirrored = toWorld.determinant() < 0;
        int[] indices = new int[mode == Gltf.TRIANGLES ? corners.length / 3 * 3 : 3 * Math.max(0, corners.length - 2)];
        Arrays.setAll(indices, i -> {
            int face = i / 3;
            int corner = mirrored ? (3 - i % 3) % 3 : i % 3;
            return corners[
                    switch (mode) {
                        case Gltf.TRIANGLE_STRIP -> face + (face % 2 == 0 ? corner : (3 - corner) % 3);
                        case Gltf.TRIANGLE_FAN -> corner == 2 ? 0 : face + 1 + corner;
                        default -> 3 * face + corner;
                    }];
        });
        return indices;
    }
}
