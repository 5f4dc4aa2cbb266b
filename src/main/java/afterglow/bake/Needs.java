package afterglow.bake;

import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.fit.Method;
import afterglow.fit.regional.RegionalBasis;
import afterglow.fit.regional.Tiles;
import afterglow.measure.Survey;
import afterglow.probes.ProbePlacer;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.receiver.Harmonics;
import afterglow.scene.Light;
import afterglow.trace.AirStarts;
import afterglow.trace.Cells;
import afterglow.trace.ManyLightTracer;
import afterglow.trace.Operator;
import afterglow.trace.OperatorTracer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * What a bake will take, estimated before anything is allocated. The figures in bytes were measured on the live heap.
 *
 * @param memory in bytes, by what lowers that share most
 */
record Needs(Map<Remedy, Long> memory, long disk) {
    private static final double ATLAS_FILL = 0.8;

    /** Java's collector needs room to work in. */
    private static final double HEADROOM = 1.2;

    /** Java, its libraries and the buffers of the threads. */
    private static final long FIXED_BYTES = 64_000_000;

    /** The model as it was read, its tree for rays, its copy with an atlas, and what unwrapping holds meanwhile. */
    private static final long BYTES_PER_TRIANGLE = 580;

    /** Sites and the gutters' index. */
    private static final long BYTES_PER_TEXEL = 64;

    private static final long BYTES_PER_REPAIRED_TEXEL = 140;

    /** Frames, seams, tiles and region mixes. */
    private static final long BYTES_PER_REGIONAL_TEXEL = 160;

    /** Both sides' traffic, spaces, plots and patches. */
    private static final long BYTES_PER_CELL = 140;

    /** What only so many cells have as are worth knowing: their walks, and the signatures of about a plot and a half. */
    private static final long BYTES_PER_SURVEYED_CELL = 600 + 3 * Float.BYTES * Survey.DIMENSIONS / 2;

    /** With its stratum, which is kept for the next edit. */
    private static final long BYTES_PER_SAMPLE = 700;

    /** Two nodes of the tree of patches, with their means and planes. */
    private static final long BYTES_PER_POINT = 1000;

    /** Charts cut tiles, so there are about so many times more than squares of the atlas. */
    private static final int TILES_PER_SQUARE = 3;

    /** What the artist can do about a share of the memory. */
    enum Remedy {
        RESOLUTION("Lower resolution or basis"),
        SAMPLES("Lower samples or resolution"),
        LIGHTS("Lower lights"),
        POINTS("Lower points"),
        LINKS("Lower links or regions"),
        PROBES("Raise probe-spacing"),
        TRIANGLES("Lower the model's number of triangles");

        private final String advice;

        Remedy(String advice) {
            this.advice = advice;
        }
    }

    /** Also refuses a bake that no amount of memory would hold. */
    static Needs of(Plan plan) {
        var estimate = new Estimate(plan);
        long disk = switch (plan.method()) {
            case Method.Paper paper -> estimate.ofPaper(paper);
            case Method.Traced traced -> estimate.ofTraced(traced);
            case Method.Learned learned -> estimate.ofLearned(learned);
        };
        return new Needs(estimate.memory, disk);
    }

    /** Each method adds its memory, and returns its disk. */
    private static final class Estimate {
        private final Map<Remedy, Long> memory = new EnumMap<>(Remedy.class);
        private final Plan plan;
        private final long texels;
        private final long triangles;
        private final long lightings;
        private final long points;

        Estimate(Plan plan) {
            this.plan = plan;
            Settings settings = plan.settings();
            texels = (long) (ATLAS_FILL * Math.pow(settings.get(Setting.RESOLUTION), 2));
            triangles = plan.asset().model().triangleCount();
            lightings = plan.lightings().size();
            points = settings.whole(Setting.POINTS);
            add(Remedy.TRIANGLES, triangles * BYTES_PER_TRIANGLE * (plan.poses() > 1 ? 2 : 1));
            add(
                    Remedy.RESOLUTION,
                    texels * (BYTES_PER_TEXEL + (settings.isOn(Setting.REPAIR_TEXELS) ? BYTES_PER_REPAIRED_TEXEL : 0)));
            add(Remedy.POINTS, points * (BYTES_PER_POINT + settings.whole(Setting.SUPERSAMPLING) * BYTES_PER_SAMPLE));
        }

        long ofPaper(Method.Paper method) {
            long columns = 3 * lightings;
            long planes = Math.min(columns, (long) method.elements() * method.channels());
            // The denoiser holds two bands of the light and of its noise, and one more while it blurs.
            add(
                    Remedy.RESOLUTION,
                    Float.BYTES * texels * planes * (method.polish().denoise() ? 7 : 1));
            add(Remedy.LIGHTS, 4 * Double.BYTES * columns * columns);
            add(
                    Remedy.POINTS,
                    3 * points * (Float.BYTES * planes * keyframes() + Double.BYTES * (2 * columns + planes)));
            return ofDataset()
                    + (plan.settings().isOn(Setting.GUIDED_POINTS) ? ofSurvey() : 0)
                    + Float.BYTES * texels * planes;
        }

        long ofTraced(Method.Traced method) {
            long operator = Integer.BYTES
                    * texels
                    * OperatorTracer.rowEntries(plan.samples())
                    * Operator.stride(method.basis().withSlopes());
            add(Remedy.SAMPLES, operator);
            long fine = TracedPipeline.basisPatches(plan);
            int columns = RegionalBasis.sketchColumns(method.basis().elements());
            add(Remedy.LIGHTS, Float.BYTES * lightings * (fine + points));
            add(Remedy.RESOLUTION, fine * (BYTES_PER_SAMPLE + (long) Short.BYTES * columns));
            long links = method.basis().regions() * Math.min(method.links(), 3 * points);
            if (plan.tracesKeyframes()) {
                // One keyframe's operator is in memory at a time, beside the sketch of all. Disk holds them all.
                add(Remedy.RESOLUTION, Float.BYTES * texels * columns);
                return KeyframePipeline.pathsInAll(plan) * operator / plan.samples()
                        + ofSurvey()
                        + ofBasis(method.basis(), columns)
                        + ofLinks(keyframes() * links, method.basis());
            }
            return operator
                    + ofProbes(method)
                    + ofSurvey()
                    + ofBasis(method.basis(), columns)
                    + ofLinks(links, method.basis());
        }

        /** Also refuses a spacing that is too fine. */
        private long ofProbes(Method.Traced method) {
            if (!plan.settings().isOn(Setting.PROBES)) {
                return 0;
            }
            double spacing = plan.settings().get(Setting.PROBE_SPACING);
            long count = spacing == Setting.AUTO
                    ? ProbeTasks.usualCount(method)
                    : ProbePlacer.countAt(plan.recipe().airOf(plan.asset().scene()), spacing);
            long rows = Math.max(ProbeTasks.pathsOf(plan) / AirStarts.PATHS_PER_ROW, ProbeTasks.FEWEST_ROWS * count);
            long operator =
                    Integer.BYTES * rows * OperatorTracer.rowEntries(AirStarts.PATHS_PER_ROW) * Operator.stride(true);
            long links = Float.BYTES
                    * (4 + Harmonics.COUNT)
                    * Math.max(ProbeTasks.linksOf(method), ProbeTasks.FEWEST_LINKS * count);
            add(spacing == Setting.AUTO ? Remedy.SAMPLES : Remedy.PROBES, operator + 2 * links);
            return operator + links;
        }

        long ofLearned(Method.Learned method) {
            Method.Regional basis = method.basis();
            long rows = (long) basis.regions() * basis.elements();
            add(Remedy.LIGHTS, 3 * lightings * (Float.BYTES * (tiles(basis) + points) + 2 * Double.BYTES * rows));
            long links = 3 * keyframes() * basis.regions() * Math.min(points, Method.Learned.MAX_SOURCES);
            return ofDataset()
                    + ofSurvey()
                    + ofBasis(basis, 2 * RegionalBasis.sketchColumns(basis.elements()))
                    + ofLinks(links, basis);
        }

        private long ofDataset() {
            boolean tinted = plan.asset().model().hasGlass();
            int channels = plan.lightingsOf(plan.poses() - 1).stream()
                    .flatMap(lighting -> lighting.lights().stream())
                    .mapToInt(light -> light.type() == Light.Type.ENVIRONMENT || tinted ? 3 : 1)
                    .sum();
            long cells = ManyLightTracer.cellBudget(texels, plan.samples(), channels) + triangles;
            long shaded = requireArray(ManyLightTracer.intsPerCell(channels) * cells, Remedy.LIGHTS) * Integer.BYTES;
            add(Remedy.LIGHTS, shaded);
            return Short.BYTES * texels * 3 * lightings + shaded * plan.poses();
        }

        /** Every triangle has a cell, however small it is. */
        private long ofSurvey() {
            long budget = PointTasks.cellBudget(plan.atlas().resolution());
            long cells = budget + triangles;
            long surveyed = Math.min(cells, Cells.DENSEST * budget);
            add(Remedy.RESOLUTION, budget * BYTES_PER_CELL + surveyed * BYTES_PER_SURVEYED_CELL);
            add(Remedy.TRIANGLES, triangles * BYTES_PER_CELL);
            requireArray(2 * cells * Survey.DIMENSIONS, triangles > budget ? Remedy.TRIANGLES : Remedy.RESOLUTION);
            return 2 * Float.BYTES * surveyed * Survey.DIMENSIONS;
        }

        /** The planes, each texel's dot products with its regions, and the tiles' sketches. */
        private long ofBasis(Method.Regional basis, int columns) {
            long planes = Float.BYTES * texels * basis.elements() * (basis.withSlopes() ? 4 : 1);
            add(
                    Remedy.RESOLUTION,
                    planes
                            + texels * (BYTES_PER_REGIONAL_TEXEL + 2L * Float.BYTES * basis.elements())
                            + Float.BYTES * tiles(basis) * columns);
            return planes;
        }

        private long ofLinks(long count, Method.Regional basis) {
            long bytes = Float.BYTES * (requireArray(count * basis.elements(), Remedy.LINKS) + 4 * count);
            add(Remedy.LINKS, 2 * bytes);
            return bytes;
        }

        private long tiles(Method.Regional basis) {
            int side = Tiles.side(texels, basis.regions());
            return Math.min(texels, TILES_PER_SQUARE * texels / side / side);
        }

        private long keyframes() {
            return plan.timeline().keyframes();
        }

        private void add(Remedy remedy, long bytes) {
            memory.merge(remedy, bytes, Long::sum);
        }

        private static long requireArray(long length, Remedy remedy) {
            if (length > 0.95 * Integer.MAX_VALUE) {
                throw new InputException(
                        "This bake needs a larger table than Afterglow can hold in any memory. " + remedy.advice + ".");
            }
            return length;
        }
    }

    long totalMemory() {
        return FIXED_BYTES
                + (long) (HEADROOM
                        * memory.values().stream().mapToLong(bytes -> bytes).sum());
    }

    void requireMemory(long available) {
        long total = totalMemory();
        if (total > available) {
            throw new InputException("This bake needs about " + Words.bytes(total)
                    + " of memory, and Afterglow may use " + Words.bytes(available) + ". "
                    + Collections.max(memory.entrySet(), Map.Entry.comparingByValue())
                            .getKey()
                            .advice
                    + ", or allow more with AFTERGLOW_JAVA_OPTIONS=-Xmx" + Math.ceilDiv(total * 11 / 10, 1 << 30)
                    + "g.");
        }
    }

    void requireDisk(Path folder, long available) {
        if (disk > available) {
            String setting = memory.containsKey(Remedy.SAMPLES) ? "samples" : "lights";
            throw new InputException(
                    "This bake needs about " + Words.bytes(disk) + " in " + folder + ", and its disk has "
                            + Words.bytes(available) + " free. Make room, or lower resolution or " + setting + ".");
        }
    }
}
