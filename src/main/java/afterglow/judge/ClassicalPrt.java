package afterglow.judge;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.base.InputException;
import afterglow.base.IntList;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.receiver.Receiver;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.store.Store;
import afterglow.trace.ManyLightTracer;
import afterglow.trace.Origins;
import afterglow.trace.TraceScene;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The baseline that the paper compares with: interreflection at each vertex, in spherical harmonics of distant light
 * (Sloan, Kautz and Snyder 2002). The transfer is projected from suns spread evenly over the sphere.
 */
public final class ClassicalPrt {
    /** The suns resolve no more bands than this. */
    public static final int MAX_ORDER = 12;

    private static final int SUNS = 512;
    private static final int SAMPLES = 256;
    private static final int HALF_BYTES = 2;
    /** A vertex is traced from just inside each of its triangles. */
    private static final float INSET = 0.01f;

    private final Model model;
    /** The model's vertex for each corner of each triangle. */
    private final int[] corners;
    /** For each vertex, {@code [harmonic][channel]}. */
    private final float[][] transfer;

    public ClassicalPrt(TraceScene scene, int order, Workers workers, Progress progress) {
        model = scene.model();
        if (model.clip() != null || !model.strands().isEmpty()) {
            throw new InputException(
                    "Classical PRT needs a still model without strands, since it stores its light at vertices.");
        }
        corners = corners(model);
        Texels sites = vertexSites();
        List<Vec3> towards = IntStream.range(0, SUNS)
                .mapToObj(ClassicalPrt::onFibonacciSphere)
                .toList();
        double[][] harmonics = towards.stream()
                .map(direction -> SphericalHarmonics.at(direction, order))
                .toArray(double[][]::new);
        var tracer = new ManyLightTracer(
                scene,
                Origins.of(sites),
                towards.stream()
                        .map(sun -> Lighting.of(Light.directional(sun.times(-1), 4 * Math.PI / SUNS)))
                        .toList(),
                SAMPLES,
                new Store(workers),
                "",
                progress.part(0, 0.5));
        transfer = new float[sites.count()][3 * order * order];
        workers.forRanges(sites.count(), 32, progress.part(0.5, 1), (from, to) -> {
            float[] light = tracer.trace(from, to, 1);
            for (int i = 0; i < light.length; i++) {
                double[] ofSun = harmonics[i / 3 % SUNS];
                for (int k = 0; light[i] > 0 && k < ofSun.length; k++) {
                    transfer[from + i / 3 / SUNS][3 * k + i % 3] += (float) (light[i] * ofSun[k]);
                }
            }
        });
    }

    /** In half floats, like the basis that it is compared with. */
    public static long bytes(Model model, int order) {
        return 3L
                * HALF_BYTES
                * order
                * order
                * model.meshes().stream().mapToInt(Mesh::vertexCount).sum();
    }

    /** The highest order within some bytes, and at least 1. */
    public static int orderWithin(Model model, long bytes) {
        return Math.clamp((long) Math.sqrt(bytes / (double) bytes(model, 1)), 1, MAX_ORDER);
    }

    /** Interpolated to the texels, with at most the order that was traced. A lamp counts as a sun from where it stands. */
    public Lightmap relight(Lighting lighting, int order, Texels texels) {
        double[] projected = new double[3 * order * order];
        for (Light lamp : lighting.punctual()) {
            Light sun = lamp.convertedTo(Light.Type.DIRECTIONAL, model.bounds());
            double[] harmonics = SphericalHarmonics.at(sun.direction().times(-1), order);
            Arrays.setAll(
                    projected,
                    i -> projected[i]
                            + harmonics[i / 3] * sun.intensity() * sun.color().get(i % 3));
        }
        float[] atVertices = new float[3 * transfer.length];
        for (int vertex = 0; vertex < transfer.length; vertex++) {
            for (int i = 0; i < projected.length; i++) {
                atVertices[3 * vertex + i % 3] += (float) (transfer[vertex][i] * projected[i]);
            }
        }
        Lightmap lightmap = Lightmap.black(texels.coverage());
        for (int site = 0; site < texels.triangles().length; site++) {
            int first = 3 * texels.triangles()[site];
            float u = texels.barycentrics()[2 * site];
            float v = texels.barycentrics()[2 * site + 1];
            for (int channel = 0; channel < 3; channel++) {
                float value = (1 - u - v) * atVertices[3 * corners[first] + channel]
                        + u * atVertices[3 * corners[first + 1] + channel]
                        + v * atVertices[3 * corners[first + 2] + channel];
                lightmap.rgb()[3 * (site / Texels.SITES) + channel] += Math.max(0, value) / Texels.SITES;
            }
        }
        return lightmap;
    }

    private static int[] corners(Model model) {
        var all = new IntList();
        int first = 0;
        for (Mesh mesh : model.meshes()) {
            for (int index : mesh.indices()) {
                all.add(first + index);
            }
            first += mesh.vertexCount();
        }
        return all.toArray();
    }

    /** A texel for each vertex, with its sites in the triangles around it. */
    private Texels vertexSites() {
        int vertices = model.meshes().stream().mapToInt(Mesh::vertexCount).sum();
        int[] triangles = new int[Texels.SITES * vertices];
        float[] barycentrics = new float[2 * triangles.length];
        int[] seen = new int[vertices];
        for (int corner = 0; corner < corners.length; corner++) {
            for (int site = Texels.SITES * corners[corner] + seen[corners[corner]]++;
                    site < Texels.SITES * (corners[corner] + 1);
                    site++) {
                triangles[site] = corner / 3;
                barycentrics[2 * site] = corner % 3 == 1 ? 1 - 2 * INSET : INSET;
                barycentrics[2 * site + 1] = corner % 3 == 2 ? 1 - 2 * INSET : INSET;
            }
        }
        return new Texels(
                new Coverage(1, new int[vertices]), triangles, barycentrics, List.of(new Receiver.Opaque(0, vertices)));
    }

    private static Vec3 onFibonacciSphere(int index) {
        double height = 1 - (2 * index + 1.0) / SUNS;
        return new Vec3(Math.sqrt(1 - height * height), height, 0).turned(Vec3.Y, Math.PI * (3 - Math.sqrt(5)) * index);
    }
}
