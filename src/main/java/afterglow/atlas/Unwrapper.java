package afterglow.atlas;

import afterglow.base.InputException;
import afterglow.base.IntList;
import afterglow.base.Progress;
import afterglow.scene.Finding;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Gives a model its lightmap atlas. */
public final class Unwrapper {
    private Unwrapper() {}

    /** The model with lightmap UVs on the meshes that receive one: the authored ones if they are sound, else new ones. */
    public static Model unwrap(Model model, int resolution, Consumer<String> warnings, Progress progress) {
        List<Mesh> receivers =
                model.meshes().stream().filter(Mesh::receivesLightmap).toList();
        int rows = HairRows.of(model, resolution).firstRow();
        if (receivers.isEmpty() && model.strands().isEmpty()) {
            throw new InputException("There is nothing to bake: no mesh receives a lightmap.");
        }
        Optional<Finding> fault = receivers.isEmpty()
                ? Optional.empty()
                : rows < resolution
                        ? Optional.of(AuthoredUvs.replaced("leave no room for the hair"))
                        : AuthoredUvs.fault(receivers);
        if (fault.isPresent() && receivers.stream().anyMatch(mesh -> mesh.lightmapUvs() != null)) {
            warnings.accept(fault.get().text());
        }
        Iterator<Mesh> mapped =
                (fault.isEmpty() ? receivers : withNewAtlas(receivers, resolution, rows, progress)).iterator();
        return model.withMeshes(model.meshes().stream()
                .map(mesh -> mesh.receivesLightmap() ? mapped.next() : mesh.withLightmapUvs(null))
                .toList());
    }

    private static List<Mesh> withNewAtlas(List<Mesh> meshes, int resolution, int rows, Progress progress) {
        List<List<Chart>> charts =
                meshes.stream().map(mesh -> Chart.of(mesh, progress.part(0, 0))).toList();
        List<Chart> all = charts.stream().flatMap(List::stream).toList();
        Iterator<float[]> placed = Arrays.asList(new ChartPacker(all, resolution, rows, progress).pack())
                .iterator();
        List<Mesh> result = new ArrayList<>();
        for (int i = 0; i < meshes.size(); i++) {
            result.add(splitAtSeams(meshes.get(i), charts.get(i), placed, resolution));
        }
        return result;
    }

    /** Gives each chart its own copy of the vertices that it uses. Triangles keep their order. */
    private static Mesh splitAtSeams(Mesh mesh, List<Chart> charts, Iterator<float[]> placed, int resolution) {
        int[] indices = new int[mesh.indices().length];
        float[] uvs = new float[2 * indices.length];
        var sources = new IntList();
        int[] latestCopy = new int[mesh.vertexCount()];
        Arrays.fill(latestCopy, -1);
        for (Chart chart : charts) {
            float[] pixels = placed.next();
            int firstOfChart = sources.size();
            for (int i = 0; i < pixels.length / 2; i++) {
                int corner = 3 * chart.triangles()[i / 3] + i % 3;
                int vertex = mesh.indices()[corner];
                if (latestCopy[vertex] < firstOfChart) {
                    latestCopy[vertex] = sources.size();
                    uvs[2 * sources.size()] = pixels[2 * i] / resolution;
                    uvs[2 * sources.size() + 1] = pixels[2 * i + 1] / resolution;
                    sources.add(vertex);
                }
                indices[corner] = latestCopy[vertex];
            }
        }
        return mesh.reindexed(sources.toArray(), indices).withLightmapUvs(Arrays.copyOf(uvs, 2 * sources.size()));
    }
}
