package afterglow.scene;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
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
 * @param sources for each vertex its number in the {@link Blueprint}'s primitive, or the complement of that if it faces the other way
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
        Usage usage,
        @Nullable Skin skin,
        int @Nullable [] sources)
        implements Serializable {
    public static final double MIN_TEXEL_SCALE = 0.01;
    public static final double MAX_TEXEL_SCALE = 100;

    /**
     * Its part in a bake.
     *
     * @param receivesLightmap false if the mesh only blocks and bounces light
     * @param texelScale how many times as many texels per metre it gets as other meshes
     */
    public record Usage(Role role, boolean receivesLightmap, double texelScale) implements Serializable {
        public static final Usage USUAL = new Usage(Role.SURFACE, true, 1);
    }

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
        this(
                name,
                positions,
                normals,
                uvs,
                colors,
                lightmapUvs,
                indices,
                material,
                new Usage(Role.SURFACE, receivesLightmap, 1),
                null,
                null);
    }

    public Role role() {
        return usage.role;
    }

    public boolean receivesLightmap() {
        return usage.receivesLightmap;
    }

    public double texelScale() {
        return usage.texelScale;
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

    /** Whether it does on the whole, as open ground does and a room does not. */
    public boolean facesUp() {
        return IntStream.range(0, triangleCount() - BackFaces.count(this))
                        .mapToObj(this::areaVector)
                        .mapToDouble(face -> face.y() - 0.5 * face.length())
                        .sum()
                > 0;
    }

    /** A mesh whose vertex i is this mesh's vertex {@code chosen[i]}. */
    public Mesh reindexed(int[] chosen, int[] newIndices) {
        int[] own = sources;
        return new Mesh(
                name,
                gather(positions, 3, chosen),
                gather(normals, 3, chosen),
                gather(uvs, 2, chosen),
                colors == null ? null : gather(colors, 3, chosen),
                lightmapUvs == null ? null : gather(lightmapUvs, 2, chosen),
                newIndices,
                material,
                usage,
                skin == null ? null : skin.reindexed(chosen),
                own == null
                        ? null
                        : Arrays.stream(chosen).map(vertex -> own[vertex]).toArray());
    }

    static float[] gather(float[] values, int size, int[] chosen) {
        float[] result = new float[size * chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            System.arraycopy(values, size * chosen[i], result, size * i, size);
        }
        return result;
    }

    public Mesh withMaterial(Material other) {
        return new Mesh(name, positions, normals, uvs, colors, lightmapUvs, indices, other, usage, skin, sources);
    }

    /** With vertices that no longer are its primitive's. */
    public Mesh withoutSources() {
        return new Mesh(name, positions, normals, uvs, colors, lightmapUvs, indices, material, usage, skin, null);
    }

    public Mesh withoutColors() {
        return new Mesh(name, positions, normals, uvs, null, lightmapUvs, indices, material, usage, skin, sources);
    }

    public Mesh withLightmapUvs(float @Nullable [] other) {
        return new Mesh(name, positions, normals, uvs, colors, other, indices, material, usage, skin, sources);
    }

    public Mesh withUsage(Usage other) {
        return new Mesh(name, positions, normals, uvs, colors, lightmapUvs, indices, material, other, skin, sources);
    }

    public Mesh withReceivesLightmap(boolean receives) {
        return withUsage(new Usage(usage.role, receives, usage.texelScale));
    }

    public Mesh withTexelScale(double other) {
        return withUsage(new Usage(usage.role, usage.receivesLightmap, other));
    }

    public Mesh withSkin(@Nullable Skin other) {
        return new Mesh(name, positions, normals, uvs, colors, lightmapUvs, indices, material, usage, other, sources);
    }

    /** Still, in one of a {@link Clip}'s poses. */
    public Mesh posed(float[] pose, int firstWeight) {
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
                        usage,
                        null,
                        sources);
    }

    /** The next corner of the same triangle, with corners counted three a triangle. */
    public static int following(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }
}
