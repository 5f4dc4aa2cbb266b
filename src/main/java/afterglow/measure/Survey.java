package afterglow.measure;

import afterglow.algebra.Cloud;
import afterglow.base.Draws;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.scene.Lighting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.store.Store;
import afterglow.trace.CellShader;
import afterglow.trace.Cells;
import afterglow.trace.Plots;
import afterglow.trace.Spaces;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import afterglow.trace.Traffic;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is known of each of the {@link Plots} before any point is placed: how much its light matters, and a <em>signature</em>
 * that is alike for plots that are lit alike.
 *
 * <p>The signature is the root of the plot's irradiance under each lighting, projected on a few random axes, which keeps
 * distances (Johnson and Lindenstrauss 1984). A little of its position and normal stands in for lights that no lighting has.
 *
 * @param traffic RGB for each plot: that of the paths, with a sum of about one and a little everywhere
 * @param signatures weighted by the {@linkplain Traffic#importance importance}
 */
public record Survey(Traffic paths, Plots plots, float[] traffic, Spaces spaces, Cloud signatures) {
    public static final int DIMENSIONS = 48;
    private static final int PLACE_DIMENSIONS = 6;

    /** What the root of a usual irradiance differs by over 100 cells' distance, and over opposite normals. */
    private static final double POSITION_WEIGHT = 1;

    private static final double NORMAL_WEIGHT = 0.1;

    /** Of the mean traffic: what a front and a back count for even if no path landed there. */
    private static final float[] MIN_TRAFFIC = {0.02f, 0.001f};

    private static final int FLUX_SAMPLES = 2048;
    private static final int PLOTS_PER_TASK = 512;

    /** Without any light, and with all fronts counting alike: patches then are spread evenly. */
    public static Survey even(Traffic paths, Spaces spaces, Workers workers) {
        Survey survey = unlit(paths, Plots.single(paths.cells()), spaces);
        Cells cells = paths.cells();
        double cell = 1.0 / cells.sideCount();
        for (int side = 0; side < cells.sideCount(); side++) {
            survey.signatures.weights()[side] = (float) (cell * (side % 2 == 0 ? 1 : MIN_TRAFFIC[1]));
        }
        survey.addPlaces(workers);
        return survey;
    }

    /** {@code scene} casts the shadows. The store keeps a still model's signatures under the prefix. */
    public static Survey of(
            Traffic paths,
            Spaces spaces,
            TraceScene scene,
            List<Lighting> lightings,
            Store store,
            String prefix,
            Progress progress) {
        Survey survey = unlit(paths, Plots.of(paths, spaces, store.workers(), progress.still()), spaces);
        List<List<Lighting>> poses = Lighting.byPose(lightings, scene.model());
        for (int pose = 0; pose < poses.size(); pose++) {
            survey.addLight(
                    scene,
                    poses.get(pose),
                    new Rng(pose),
                    lightings.size(),
                    poses.size() == 1 ? store : store.inMemory(),
                    prefix,
                    progress.slice(pose, poses.size()));
        }
        survey.addPlaces(store.workers());
        return survey;
    }

    public Cells cells() {
        return paths.cells();
    }

    public SurfacePoint centreOf(int plot) {
        return paths.centreOf(plots.sides()[plot]);
    }

    private static Survey unlit(Traffic paths, Plots plots, Spaces spaces) {
        float[] landed = paths.rgb();
        double allLanded = Rows.sum(landed) + Double.MIN_NORMAL;
        double allImportance = Rows.sum(paths.importance()) + Double.MIN_NORMAL;
        float[] traffic = new float[3 * plots.count()];
        float[] weights = new float[plots.count()];
        for (int side = 0; side < plots.plotOf().length; side++) {
            int plot = plots.plotOf()[side];
            float least = MIN_TRAFFIC[side % 2] / landed.length;
            for (int channel = 0; channel < 3; channel++) {
                traffic[3 * plot + channel] += (float) (landed[3 * side + channel] / allLanded) + least;
            }
            weights[plot] += (float) (paths.importance()[side] / allImportance) + 3 * least;
        }
        return new Survey(
                paths,
                plots,
                traffic,
                spaces,
                new Cloud(new float[Math.multiplyExact(plots.count(), DIMENSIONS)], DIMENSIONS, weights));
    }

    private void addLight(
            TraceScene scene,
            List<Lighting> lightings,
            Rng rng,
            int allLightings,
            Store store,
            String prefix,
            Progress progress) {
        var time = lightings.getFirst().time();
        TraceScene posed = scene.at(time);
        TraceScene surface = cells().scene().at(time);
        double[] weights =
                LightingWeights.of(lightings, fluxes(lightings, surface, posed, store.workers(), progress.still()));
        int used = DIMENSIONS - PLACE_DIMENSIONS;
        float[] axes = new float[lightings.size() * DIMENSIONS];
        for (int i = 0; i < axes.length; i++) {
            float length = (float) Math.sqrt(weights[i / DIMENSIONS] / used / allLightings);
            axes[i] = i % DIMENSIONS >= used ? 0 : rng.nextLong() < 0 ? -length : length;
        }
        float[] all = signatures.coordinates();
        store.keepInPieces(prefix, MemorySegment.ofArray(all), plots.count(), PLOTS_PER_TASK, progress, (from, to) -> {
            var shader = new CellShader(paths, Arrays.copyOfRange(plots.sides(), from, to), surface, posed);
            float[] light = new float[to - from];
            for (int lighting = 0; lighting < lightings.size(); lighting++) {
                shader.shade(lightings.get(lighting), Rng.derive(0, lighting), light);
                for (int i = 0; i < light.length; i++) {
                    if (light[i] > 0) {
                        Rows.add(
                                all,
                                (from + i) * DIMENSIONS,
                                (float) Math.sqrt(light[i]),
                                axes,
                                lighting * DIMENSIONS,
                                DIMENSIONS);
                    }
                }
            }
        });
    }

    /** Each lighting's mean irradiance, over plots that are drawn by their importance. */
    private double[] fluxes(
            List<Lighting> lightings, TraceScene surface, TraceScene posed, Workers workers, Progress progress) {
        double[] chances = new double[plots.count()];
        Arrays.setAll(chances, plot -> signatures.weights()[plot]);
        int[] sides = Arrays.stream(Draws.systematic(chances, FLUX_SAMPLES, new Rng(0)))
                .map(plot -> plots.sides()[plot])
                .toArray();
        double[] fluxes = new double[lightings.size()];
        workers.forRanges(fluxes.length, 32, progress, (from, to) -> {
            var shader = new CellShader(paths, sides, surface, posed);
            float[] light = new float[sides.length];
            for (int lighting = from; lighting < to; lighting++) {
                shader.shade(lightings.get(lighting), Rng.derive(0, lighting), light);
                fluxes[lighting] = IntStream.range(0, sides.length)
                        .mapToDouble(i -> light[i])
                        .average()
                        .orElseThrow();
            }
        });
        return fluxes;
    }

    private void addPlaces(Workers workers) {
        Cells cells = cells();
        Vec3 center = cells.scene().model().bounds().center();
        double cell = Math.sqrt(2 * new SurfaceSampler(cells.scene()).area() / cells.sideCount());
        workers.forRanges(plots.count(), PLOTS_PER_TASK, Progress.NONE, (from, to) -> {
            for (int plot = from; plot < to; plot++) {
                SurfacePoint point = centreOf(plot);
                int place = ((plot + 1) * DIMENSIONS - PLACE_DIMENSIONS) / 3;
                point.position()
                        .minus(center)
                        .times(POSITION_WEIGHT / (100 * cell))
                        .plus(Spaces.offset(spaces.ofSide()[plots.sides()[plot]]))
                        .store(signatures.coordinates(), place);
                point.normal().times(NORMAL_WEIGHT / 2).store(signatures.coordinates(), place + 1);
            }
        });
    }
}
