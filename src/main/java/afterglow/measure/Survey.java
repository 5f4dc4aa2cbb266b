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
import afterglow.trace.Spaces;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import afterglow.trace.Traffic;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is known of each side of each cell before any point is placed: how much its light matters, and a <em>signature</em>
 * that is alike for sides that are lit alike.
 *
 * <p>The signature is the root of the side's irradiance under each lighting, projected on a few random axes, which keeps
 * distances (Johnson and Lindenstrauss 1984). A little of its position and normal stands in for lights that no lighting has.
 *
 * @param traffic RGB for each side: that of the paths, with a sum of about one and a little everywhere
 * @param signatures weighted by the traffic
 */
public record Survey(Traffic paths, float[] traffic, Spaces spaces, Cloud signatures) {
    public static final int DIMENSIONS = 48;
    private static final int PLACE_DIMENSIONS = 6;

    /** What the root of a usual irradiance differs by over 100 cells' distance, and over opposite normals. */
    private static final double POSITION_WEIGHT = 1;

    private static final double NORMAL_WEIGHT = 0.1;

    /** Of the mean traffic: what a front and a back count for even if no path landed there. */
    private static final float[] MIN_TRAFFIC = {0.02f, 0.001f};

    /** Finding the spaces takes as long as shading about so many lightings. */
    private static final int UNLIT_LIGHTINGS = 24;

    private static final int FLUX_SAMPLES = 2048;
    private static final int SIDES_PER_TASK = 512;

    /** Without any light, and with all fronts counting alike: patches then are spread evenly. */
    public static Survey even(Traffic paths, Workers workers, Progress progress) {
        Survey survey = unlit(paths, workers, progress);
        Cells cells = paths.cells();
        double cell = 1.0 / cells.sideCount();
        for (int side = 0; side < cells.sideCount(); side++) {
            survey.signatures.weights()[side] = (float) (cell * (side % 2 == 0 ? 1 : MIN_TRAFFIC[1]));
        }
        survey.addPlaces();
        return survey;
    }

    /** {@code scene} casts the shadows. The store keeps a still model's signatures under the prefix. */
    public static Survey of(
            Traffic paths, TraceScene scene, List<Lighting> lightings, Store store, String prefix, Progress progress) {
        Iterator<Progress> steps = progress.steps(UNLIT_LIGHTINGS, lightings.size());
        Survey survey = unlit(paths, store.workers(), steps.next());
        Progress shading = steps.next();
        List<List<Lighting>> poses = Lighting.byPose(lightings, scene.model());
        for (int pose = 0; pose < poses.size(); pose++) {
            survey.addLight(
                    scene,
                    poses.get(pose),
                    new Rng(pose),
                    lightings.size(),
                    poses.size() == 1 ? store : store.inMemory(),
                    prefix,
                    shading.slice(pose, poses.size()));
        }
        survey.addPlaces();
        return survey;
    }

    public Cells cells() {
        return paths.cells();
    }

    private static Survey unlit(Traffic paths, Workers workers, Progress progress) {
        float[] landed = paths.rgb();
        int sides = paths.cells().sideCount();
        double sum =
                IntStream.range(0, landed.length).mapToDouble(i -> landed[i]).sum();
        float[] traffic = new float[landed.length];
        float[] weights = new float[sides];
        for (int i = 0; i < traffic.length; i++) {
            traffic[i] = (float) (sum > 0 ? landed[i] / sum : 0) + MIN_TRAFFIC[i / 3 % 2] / landed.length;
            weights[i / 3] += traffic[i];
        }
        return new Survey(
                paths,
                traffic,
                Spaces.of(paths.cells(), landed, workers, progress),
                new Cloud(new float[Math.multiplyExact(sides, DIMENSIONS)], DIMENSIONS, weights));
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
        store.keepInPieces(
                prefix, MemorySegment.ofArray(all), cells().sideCount(), SIDES_PER_TASK, progress, (from, to) -> {
                    var shader = new CellShader(paths, IntStream.range(from, to).toArray(), surface, posed);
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

    /** Each lighting's mean irradiance, over sides that are drawn by their traffic. */
    private double[] fluxes(
            List<Lighting> lightings, TraceScene surface, TraceScene posed, Workers workers, Progress progress) {
        double[] chances = new double[cells().sideCount()];
        Arrays.setAll(chances, side -> signatures.weights()[side]);
        int[] sides = Draws.systematic(chances, FLUX_SAMPLES, new Rng(0));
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

    private void addPlaces() {
        Cells cells = cells();
        Vec3 center = cells.scene().model().bounds().center();
        double cell = Math.sqrt(2 * new SurfaceSampler(cells.scene()).area() / cells.sideCount());
        float[] place = new float[PLACE_DIMENSIONS];
        for (int side = 0; side < cells.sideCount(); side++) {
            SurfacePoint point = paths.centreOf(side);
            point.position()
                    .minus(center)
                    .times(POSITION_WEIGHT / (100 * cell))
                    .plus(Spaces.offset(spaces.ofSide()[side]))
                    .store(place, 0);
            point.normal().times(NORMAL_WEIGHT / 2).store(place, 1);
            System.arraycopy(place, 0, signatures.coordinates(), (side + 1) * DIMENSIONS - place.length, place.length);
        }
    }
}
