package afterglow.scene;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Indexed triangles with one material, in world space: right-handed, Y up, counter-clockwise seen from the side that
 * the normals face. Texture coordinates have v = 0 at the top, as in glTF.
 *
 * @param name unique within a model
 * @param positions three a vertex
 * @param normals three a vertex, of unit length
 * @param uvs two a vertex, zero if the mesh has none
 * @param colors linear RGB, three a vertex
 * @param lightmapUvs two a vertex: as authored before unwrapping, the atlas after it
 * @param receivesLightmap false if the mesh only blocks and bounces light
 * @param texelScale how many times as many texels per metre it gets as other meshes
 */
public record Mesh(
        String name,
        float[] positions,
        float[] normals,
        float[] uvs,
        float @Nullable [] colors,
        float @Nullable [] lightmapUvs,
        int[] indices,
        Material material,
        boolean receivesLightmap,
        double texelScale,
        @Nullable Skin skin)
        implements Serializable {
    public static final double MIN_TEXEL_SCALE = 0.01;
    public static final double MAX_TEXEL_SCALE = 100;

    /** A mesh that never moves. */
    public Mesh(
            String name,
            float[] positions,
            float[] normals,
            float[] uvs,
            float @Nullable [] colors,
            float @Nullable [] lightmapUvs,
            int[] indices,
            Material material,
            boolean receivesLightmap) {
        this(name, positions, normals, uvs, colors, lightmapUvs, indices, material, receivesLightmap, 1, null);
    }

    public int vertexCount() {
        return positions.length / 3;
    }

    public int triangleCount() {
        return indices.length / 3;
    }

    public Vec3 corner(int triangle, int corner) {
        return Vec3.at(positions, indices[3 * triangle + corner]);
    }

    /** The triangle's normal, as long as the triangle's area. */
    public Vec3 areaVector(int triangle) {
        Vec3 first = corner(triangle, 0);
        return corner(triangle, 1)
                .minus(first)
                .cross(corner(triangle, 2).minus(first))
                .times(0.5);
    }

    /** A mesh whose vertex i is this mesh's vertex {@code sources[i]}. */
    public Mesh reindexed(int[] sources, int[] newIndices) {
        return new Mesh(
                name,
                gather(positions, 3, sources),
                gather(normals, 3, sources),
                gather(uvs, 2, sources),
                colors == null ? null : gather(colors, 3, sources),
                lightmapUvs == null ? null : gather(lightmapUvs, 2, sources),
                newIndices,
                material,
                receivesLightmap,
                texelScale,
                skin == null ? null : skin.reindexed(sources));
    }

    static float[] gather(float[] values, int size, int[] sources) {
        float[] result = new float[size * sources.length];
        for (int i = 0; i < sources.length; i++) {
            System.arraycopy(values, size * sources[i], result, size * i, size);
        }
        return result;
    }

    public Mesh withMaterial(Material other) {
        return new Mesh(
                name, positions, normals, uvs, colors, lightmapUvs, indices, other, receivesLightmap, texelScale, skin);
    }

    public Mesh withLightmapUvs(float @Nullable [] other) {
        return new Mesh(
                name, positions, normals, uvs, colors, other, indices, material, receivesLightmap, texelScale, skin);
    }

    public Mesh withReceivesLightmap(boolean receives) {
        return new Mesh(
                name, positions, normals, uvs, colors, lightmapUvs, indices, material, receives, texelScale, skin);
    }

    public Mesh withTexelScale(double other) {
        return new Mesh(
                name, positions, normals, uvs, colors, lightmapUvs, indices, material, receivesLightmap, other, skin);
    }

    public Mesh withSkin(@Nullable Skin other) {
        return new Mesh(
                name,
                positions,
                normals,
                uvs,
                colors,
                lightmapUvs,
                indices,
                material,
                receivesLightmap,
                texelScale,
                other);
    }

    Mesh posed(float[] pose, int firstWeight) {
        return skin == null
                ? this
                : new Mesh(
                        name,
                        skin.deform(positions, pose, firstWeight, false),
                        skin.deform(normals, pose, firstWeight, true),
                        uvs,
                        colors,
                        lightmapUvs,
                        indices,
                        material,
                        receivesLightmap,
                        texelScale,
                        null);
    }

    /** The next corner of the same triangle, with corners counted three a triangle. */
    public static int following(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }
}
