package afterglow.atlas;

import afterglow.base.Progress;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Relates a lightmap's resolution to the room and the density of texels that a model gets in it. A density is in texels
 * to the model's unit of length, on a mesh whose texel scale is 1.
 */
public final class AtlasSizer {
    /** A chart takes nine pixels however small it is. With fewer than this many for each, even large faces get one texel. */
    public static final int FEWEST_PIXELS_PER_CHART = 16;

    private static final int ROUND_STEP = 64;

    /** Textures are compressed in blocks, and some engines want whole ones in the first mip levels too. */
    private static final int FINE_STEP = 16;

    private static final int CORRECTIONS = 2;

    private final Model model;
    private final List<Mesh> receivers;
    /** None where the model's own layout is kept. */
    private final List<Chart> charts;

    private final double area;

    public AtlasSizer(Model model, Progress progress) {
        this.model = model;
        receivers = model.meshes().stream().filter(Mesh::receivesLightmap).toList();
        boolean authored =
                model.strands().isEmpty() && AuthoredUvs.fault(receivers).isEmpty();
        charts = authored
                ? List.of()
                : receivers.stream()
                        .flatMap(mesh -> Chart.of(mesh, progress).stream())
                        .toList();
        area = receivers.stream()
                .mapToDouble(mesh -> mesh.texelScale()
                        * mesh.texelScale()
                        * IntStream.range(0, mesh.triangleCount())
                                .mapToDouble(
                                        triangle -> mesh.areaVector(triangle).length())
                                .sum())
                .sum();
    }

    public int chartCount() {
        return charts.size();
    }

    /** Of the faces that receive a lightmap, each multiplied by the square of its texel scale. */
    public double area() {
        return area;
    }

    /** The smallest round resolution that leaves the meshes so many pixels beside the rows of any hair. */
    public int resolutionLeaving(double pixels) {
        int resolution = HairRows.resolutionFor(model);
        while ((double) resolution * meshRows(resolution) < pixels) {
            resolution += ROUND_STEP;
        }
        return resolution;
    }

    /** The density at a resolution. It packs the charts, since gutters and gaps take anything from a tenth to nearly all. */
    public double density(int resolution, Progress progress) {
        if (charts.isEmpty()) {
            return area > 0 ? resolution * Math.sqrt(authoredShare() / area) : 0;
        }
        double pixels = Arrays.stream(new ChartPacker(
                                charts,
                                resolution,
                                HairRows.of(model, resolution).firstRow(),
                                progress)
                        .pack())
                .mapToDouble(AtlasSizer::areaOf)
                .sum();
        return Math.sqrt(pixels / area);
    }

    /** About the smallest resolution that has at least a density, unless that is above {@code largest}. */
    public OptionalInt resolutionFor(double density, int largest, Progress progress) {
        int smallest = Math.min(largest, resolutionLeaving((double) FEWEST_PIXELS_PER_CHART * charts.size()));
        int resolution = smallest;
        for (int round = 0; ; round++) {
            double found = density(resolution, progress);
            if (found >= density && round >= CORRECTIONS) {
                return OptionalInt.of(resolution);
            }
            if (found < density && resolution == largest) {
                return OptionalInt.empty();
            }
            // The gutters are paid for once, so a further texel to the unit costs about the root of the area in
            // resolution.
            double wanted = resolution
                    + (density - found)
                            * Math.sqrt(area / (charts.isEmpty() ? authoredShare() : ChartPacker.EXPECTED_FILL));
            resolution = (int) Math.clamp(FINE_STEP * Math.ceil(wanted / FINE_STEP), smallest, largest);
        }
    }

    private int meshRows(int resolution) {
        return new HairRows(model.strandCount(), resolution).firstRow();
    }

    /** How much of the unit square the model's own layout covers. */
    private double authoredShare() {
        return receivers.stream()
                .mapToDouble(mesh -> {
                    float[] uvs = Objects.requireNonNull(mesh.lightmapUvs());
                    float[] corners = new float[2 * mesh.indices().length];
                    for (int i = 0; i < corners.length; i++) {
                        corners[i] = uvs[2 * mesh.indices()[i / 2] + i % 2];
                    }
                    return areaOf(corners);
                })
                .sum();
    }

    private static double areaOf(float[] corners) {
        return IntStream.range(0, corners.length / 6)
                .mapToDouble(triangle -> Planar.triangleArea(corners, triangle))
                .sum();
    }
}
