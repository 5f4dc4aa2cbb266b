package afterglow.asset;

import afterglow.base.Digest;
import afterglow.scene.Clip;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Moment;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether two models are the same to light, but for rounding and for how their vertices are shared. The key of a bake that an
 * earlier version made depends on both.
 */
final class Likeness {
    private static final int POSES = 4;

    private Likeness() {}

    /** {@code withLightmapUvs} compares those too. */
    static boolean areAlike(Model a, Model b, boolean withLightmapUvs) {
        double tolerance = 1e-5 * (a.bounds().radius() + a.bounds().center().length());
        Clip clip = a.clip();
        return a.meshes().size() == b.meshes().size()
                && a.clips().size() == b.clips().size()
                && AssetLoader.key(a.withMeshes(List.of()).posed(Moment.REST))
                        .equals(AssetLoader.key(b.withMeshes(List.of()).posed(Moment.REST)))
                && IntStream.rangeClosed(0, clip == null ? 0 : POSES).allMatch(pose -> {
                    double time = clip == null ? 0 : clip.duration() * pose / POSES;
                    List<Mesh> first = a.posed(time).meshes();
                    List<Mesh> second = b.posed(time).meshes();
                    return IntStream.range(0, first.size())
                            .allMatch(m -> areAlike(first.get(m), second.get(m), tolerance, withLightmapUvs));
                });
    }

    private static boolean areAlike(Mesh a, Mesh b, double tolerance, boolean withLightmapUvs) {
        return a.triangleCount() == b.triangleCount()
                && a.usage().equals(b.usage())
                && areAlike(a.material(), b.material())
                && agree(a, b, Mesh::positions, tolerance)
                && agree(a, b, Mesh::normals, 1e-3)
                && agree(a, b, Mesh::uvs, 1e-4)
                && agree(a, b, Mesh::colors, 1e-4)
                && (!withLightmapUvs
                        || a.lightmapUvs() == null
                        || !a.receivesLightmap()
                        || agree(a, b, Mesh::lightmapUvs, 1e-4));
    }

    private static boolean areAlike(Material a, Material b) {
        Function<Material, String> images = material -> {
            var digest = new Digest();
            material.textures()
                    .forEach(texture -> digest.add(texture.encoded()).addValues(texture.wrapU(), texture.wrapV()));
            return digest.finish();
        };
        return a.baseColor().distance(b.baseColor())
                                + a.emission().color().distance(b.emission().color())
                                + Math.abs(a.alphaCutoff() - b.alphaCutoff())
                        < 1e-5
                && a.isClear() == b.isClear()
                && a.scattering().equals(b.scattering())
                && images.apply(a).equals(images.apply(b));
    }

    private static boolean agree(Mesh a, Mesh b, Function<Mesh, float @Nullable []> attribute, double tolerance) {
        float[] first = attribute.apply(a);
        float[] second = attribute.apply(b);
        if (first == null || second == null) {
            return first == null && second == null;
        }
        int size = first.length / a.vertexCount();
        return IntStream.range(0, size * a.indices().length)
                .allMatch(i -> Math.abs(first[size * a.indices()[i / size] + i % size]
                                - second[size * b.indices()[i / size] + i % size])
                        <= tolerance);
    }
}
