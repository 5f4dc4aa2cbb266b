package afterglow.formats;

import afterglow.scene.Bounds;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Scattering;
import afterglow.scene.Srgb;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.nio.IntBuffer;
import org.joml.Matrix3d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.system.MemoryUtil;

/** Converts one instance of an Assimp triangle mesh to world space. */
final class AssimpMeshes {
    /** Of the radius of all strands together. */
    private static final double STRAND_RADIUS = 0.001;

    private static final double[] UNCHANGED = {1, 0, 0, 0, 1, 0};

    private AssimpMeshes() {}

    /** glTF stores vertex colours as linear values; the other formats store them as sRGB. */
    static Mesh convert(
            String name, AIMesh source, Matrix4dc toWorld, AssimpMaterials.Converted look, boolean linearColors) {
        int count = source.mNumVertices();
        float[] positions = positions(source, toWorld);
        float[] normals = triples(source.mNormals(), count);
        Matrix3d normalMatrix = toWorld.normal(new Matrix3d());
        var vector = new Vector3d();
        for (int i = 0; i < count; i++) {
            normalMatrix.transform(vector.set(normals[3 * i], normals[3 * i + 1], normals[3 * i + 2]));
            new Vec3(vector.x, vector.y, vector.z).normalized().store(normals, i);
        }
        float[] uvs = uvs(source, look.uvSet(), look.uvTransform());
        float[] colors = colors(source, linearColors);
        Material material =
                look.placeholder() && colors != null ? look.material().withBaseColor(Vec3.ONE) : look.material();
        return new Mesh(
                name,
                positions,
                normals,
                uvs == null ? new float[2 * count] : uvs,
                colors,
                uvs(source, 1, UNCHANGED),
                indices(source, toWorld.determinant() < 0),
                material,
                true);
    }

    /** Lines that follow on from each other make a strand. Files give them no thickness, so they get one that suits their size. */
    static Strands strands(String name, AIMesh source, Matrix4dc toWorld, Material material) {
        float[] positions = positions(source, toWorld);
        double radius = STRAND_RADIUS * Bounds.of(positions).radius();
        if (!Double.isFinite(radius)) {
            throw new DamagedModelException("a point of \"" + name + "\" is not a number");
        }
        var builder = new Strands.Builder();
        Vec3 end = null;
        for (int face = 0; face < source.mNumFaces(); face++) {
            IntBuffer ends = source.mFaces().get(face).mIndices();
            if (!Vec3.at(positions, ends.get(0)).equals(end)) {
                builder.endStrand();
                builder.add(Vec3.at(positions, ends.get(0)), radius);
            }
            end = Vec3.at(positions, ends.get(ends.limit() - 1));
            builder.add(end, radius);
        }
        return builder.build(
                name, Material.plain(material.name(), material.baseColor()).withScattering(Scattering.Hair.COLORED));
    }

    /** How far a morph target moves each vector, in world space; nothing if it has none. */
    static float[] offsets(
            AIVector3D.@Nullable Buffer target, AIVector3D.@Nullable Buffer base, int count, Matrix3d toWorld) {
        float[] from = triples(base, count);
        float[] offsets = triples(target == null ? base : target, count);
        for (int i = 0; i < count; i++) {
            Vec3 local = Vec3.at(offsets, i).minus(Vec3.at(from, i));
            Vector3d world = toWorld.transform(new Vector3d(local.x(), local.y(), local.z()));
            new Vec3(world.x, world.y, world.z).store(offsets, i);
        }
        return offsets;
    }

    private static float[] positions(AIMesh source, Matrix4dc toWorld) {
        float[] positions = triples(source.mVertices(), source.mNumVertices());
        var vector = new Vector3d();
        for (int i = 0; i < source.mNumVertices(); i++) {
            toWorld.transformPosition(vector.set(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]));
            new Vec3(vector.x, vector.y, vector.z).store(positions, i);
        }
        return positions;
    }

    private static float[] triples(AIVector3D.@Nullable Buffer source, int count) {
        float[] values = new float[3 * count];
        if (source != null) {
            MemoryUtil.memFloatBuffer(source.address(), values.length).get(values);
        }
        return values;
    }

    private static float @Nullable [] uvs(AIMesh source, int set, double[] transform) {
        if (set < 0 || set >= source.mTextureCoords().limit() || source.mTextureCoords(set) == null) {
            return null;
        }
        float[] triples = triples(source.mTextureCoords(set), source.mNumVertices());
        float[] uvs = new float[2 * source.mNumVertices()];
        for (int i = 0; i < uvs.length; i++) {
            int row = 3 * (i % 2);
            float value = (float) (transform[row] * triples[i / 2 * 3]
                    + transform[row + 1] * (1.0 - triples[i / 2 * 3 + 1])
                    + transform[row + 2]);
            uvs[i] = Float.isFinite(value) ? value : 0;
        }
        return uvs;
    }

    private static float @Nullable [] colors(AIMesh source, boolean linear) {
        AIColor4D.Buffer given = source.mColors(0);
        if (given == null) {
            return null;
        }
        float[] colors = new float[3 * source.mNumVertices()];
        for (int i = 0; i < source.mNumVertices(); i++) {
            AIColor4D color = given.get(i);
            Vec3 value = new Vec3(color.r(), color.g(), color.b()).saturated();
            (linear ? value : Srgb.toLinear(value)).store(colors, i);
        }
        return colors;
    }

    /** A mirroring transform turns the winding round, so it is turned back. */
    private static int[] indices(AIMesh source, boolean mirrored) {
        int[] indices = new int[3 * source.mNumFaces()];
        for (int face = 0; face < source.mNumFaces(); face++) {
            IntBuffer corners = source.mFaces().get(face).mIndices();
            for (int corner = 0; corner < 3 && corners.limit() == 3; corner++) {
                indices[3 * face + corner] = corners.get(mirrored ? (3 - corner) % 3 : corner);
            }
        }
        return indices;
    }
}
