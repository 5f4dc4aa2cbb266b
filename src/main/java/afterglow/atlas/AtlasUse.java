package afterglow.atlas;

import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an atlas spends its texels on. Its owners are the model's meshes, followed by its sets of strands. */
public final class AtlasUse {
    private final Coverage coverage;
    private final List<String> names;
    private final int[] owners;
    private final float[] densities;
    private final Map<String, Integer> counts = new HashMap<>();
    private final double usualDensity;

    public AtlasUse(Model model, Texels texels) {
        coverage = texels.coverage();
        names = Stream.concat(
                        model.meshes().stream().map(Mesh::name),
                        model.strands().stream().map(Strands::name))
                .toList();
        owners = new int[texels.count()];
        densities = new float[texels.count()];
        int[] meshOf = IntStream.range(0, model.meshes().size())
                .flatMap(mesh -> IntStream.generate(() -> mesh)
                        .limit(model.meshes().get(mesh).triangleCount()))
                .toArray();
        int[] firsts = new int[model.meshes().size() + 1];
        for (int mesh = 0; mesh < model.meshes().size(); mesh++) {
            firsts[mesh + 1] = firsts[mesh] + model.meshes().get(mesh).triangleCount();
        }
        int texel = 0;
        for (; texel < texels.firstHairTexel(); texel++) {
            int triangle = texels.triangles()[Texels.SITES * texel];
            owners[texel] = meshOf[triangle];
            densities[texel] = (float) density(model.meshes().get(owners[texel]), triangle - firsts[owners[texel]]);
        }
        for (int set = 0; set < model.strands().size(); set++) {
            int end = texel
                    + HairRows.TEXELS_PER_STRAND * model.strands().get(set).count();
            Arrays.fill(owners, texel, end, model.meshes().size() + set);
            texel = end;
        }
        Arrays.stream(owners).forEach(owner -> counts.merge(names.get(owner), 1, Integer::sum));
        float[] sorted = Arrays.copyOf(densities, texels.firstHairTexel());
        Arrays.sort(sorted);
        usualDensity = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    /** The root of a triangle's area in the lightmap over its area on the model. */
    private double density(Mesh mesh, int triangle) {
        float[] uvs = Objects.requireNonNull(mesh.lightmapUvs());
        IntFunction<Vec3> uv = corner -> {
            int vertex = mesh.indices()[3 * triangle + corner];
            return new Vec3(uvs[2 * vertex], uvs[2 * vertex + 1], 0);
        };
        double inAtlas = uv.apply(1)
                        .minus(uv.apply(0))
                        .cross(uv.apply(2).minus(uv.apply(0)))
                        .length()
                / 2;
        return coverage.resolution()
                * Math.sqrt(inAtlas / (mesh.areaVector(triangle).length() + Double.MIN_NORMAL));
    }

    public Coverage coverage() {
        return coverage;
    }

    public List<String> names() {
        return names;
    }

    /** The index of a texel's owner in {@link #names}. */
    public int ownerOf(int texel) {
        return owners[texel];
    }

    /** Of the texels in use. */
    public double shareOf(String name) {
        return counts.getOrDefault(name, 0) / (double) owners.length;
    }

    /** In texels to the model's unit; 0 on strands. */
    public double densityAt(int texel) {
        return densities[texel];
    }

    /** The median over the meshes' texels. */
    public double usualDensity() {
        return usualDensity;
    }
}
