package afterglow.bake;

import afterglow.atlas.HairRows;
import afterglow.fit.Method;
import afterglow.project.Setting;
import afterglow.trace.ManyLightTracer;
import afterglow.trace.Pilot;

/**
 * Predicts the time of a bake's steps from counts. The costs are nanoseconds on one core, fitted to bakes of props, rooms and
 * levels. Only their ratios matter, since {@link TimeLeft} measures the pace.
 */
record Workload(Plan plan, int texels, Pilot pilot) {
    private static final double USUAL_COVERAGE = 0.6;

    static Workload guessed(Plan plan) {
        return new Workload(plan, (int) (USUAL_COVERAGE * Math.pow(plan.atlas().resolution(), 2)), Pilot.USUAL);
    }

    /** By Amdahl's law. */
    double seconds(Step step, int threads) {
        return nanos(step) / 1e9 * (step.serialShare() + (1 - step.serialShare()) / threads);
    }

    private double nanos(Step step) {
        int resolution = plan.atlas().resolution();
        return switch (step) {
            case KEYFRAME_PATHS ->
                plan.timeline().keyframes() * 1e3 * texels
                        + (double) texels * KeyframePipeline.pathsInAll(plan) * path();
            case KEYFRAME_LINKS -> 80.0 * texels * KeyframePipeline.pathsInAll(plan);
            case UNWRAP -> 2e8 + 9e3 * triangles();
            case TRAFFIC -> 12 * PointTasks.cellBudget(resolution) * pathPastStrands() + 1e3 * cells();
            case SURVEY ->
                cells()
                        * (3e3
                                + 20
                                        * PointTasks.patches(plan)
                                                .survey()
                                                .lightings()
                                                .size());
            case PATCHES -> PointTasks.hasPatches(plan) ? patches(points()) : 0;
            case TRAINING -> 100 * pointSamples() * lights();
            case ORIGINS -> 4e3 * texels;
            case SHADE -> shade();
            case PATHS -> plan.method() instanceof Method.Traced ? paths() * pathWithTail() : dataset();
            case GRAPH -> 1.7e3 * texels + 2e3 * triangles();
            case FINE_PATCHES -> TracedPipeline.basisPatches(plan) * (2e4 + 60.0 * lights());
            case BASIS -> texels * basisPerTexel();
            case PATCH_LIGHT -> 4 * pointSamples() * lights();
            case LINKS ->
                plan.method() instanceof Method.Traced ? 5e3 * texels : (2e6 + 3e3 * lightings()) * lightings();
            case PROBE_PLACES ->
                5e5 * (plan.method() instanceof Method.Traced traced ? ProbeTasks.usualCount(traced) : 0);
            case PROBE_PATHS -> ProbeTasks.pathsOf(plan) * pathWithTail();
            case PROBE_LINKS ->
                ProbeTasks.pathsOf(plan) * (200 + (plan.asset().model().glows() ? path() : 0));
            case GLOW -> paths() * path();
        };
    }

    /** A ray's cost grows with the depth of the BVH. */
    private double ray() {
        return 26 * Math.max(6, log2(triangles()));
    }

    /** Traffic takes strands for their hull. */
    private double pathPastStrands() {
        return (pilot.rays() - pilot.strandHits()) * ray();
    }

    private double path() {
        return pathPastStrands() + 1200 * pilot.strandHits();
    }

    /** About a third of the later bounces still need a ray. */
    private double pathWithTail() {
        return ray() * (1 + (pilot.rays() - 1) / 3);
    }

    private double paths() {
        return (double) texels * plan.samples();
    }

    private double patches(int count) {
        return 160 * cells() * log2(count);
    }

    /** Of one pose. */
    private double shade() {
        double cells = ManyLightTracer.cellBudget(texels, plan.samples(), lightsPerPose()) + triangles();
        double strandPieces =
                (double) HairRows.TEXELS_PER_STRAND * plan.asset().model().strandCount();
        return lightsPerPose() * (0.5 * pilot.facing() * ray() * cells + 400 * strandPieces);
    }

    /** Every pose has all the paths, and a hit adds to each light of its pose. */
    private double dataset() {
        double gathering = 2 * lightsPerPose() * (pilot.hits() + pilot.strandHits());
        return plan.poses() * paths() * (path() + gathering) + (plan.poses() - 1) * shade();
    }

    private double basisPerTexel() {

        return switch (plan.method()) {
            case Method.Paper _ -> 70 * lightings();
            case Method.Learned _ -> 25e3 + 30 * lightings();
            case Method.Traced traced -> 700 * traced.basis().elements() + 80 * plan.samples();
        };
    }

    /** Every triangle is a cell at least. */
    private double cells() {
        return PointTasks.cellBudget(plan.atlas().resolution()) + triangles();
    }

    private int triangles() {
        return plan.asset().model().triangleCount();
    }

    private int points() {
        return plan.settings().whole(Setting.POINTS);
    }

    private double pointSamples() {
        return (double) points() * plan.settings().whole(Setting.SUPERSAMPLING);
    }

    private int lightings() {
        return plan.lightings().size();
    }

    private int lights() {
        return plan.lightings().stream()
                .mapToInt(lighting -> lighting.lights().size())
                .sum();
    }

    private int lightsPerPose() {
        return Math.ceilDiv(lights(), plan.poses());
    }

    private static double log2(int count) {
        return Math.log(Math.max(2, count)) / Math.log(2);
    }
}
