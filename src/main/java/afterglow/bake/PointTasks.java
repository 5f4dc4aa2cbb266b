package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.base.Digest;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.fit.Method;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.PatchDrawer;
import afterglow.measure.Patches;
import afterglow.measure.PointLayout;
import afterglow.measure.PointPlacer;
import afterglow.measure.Survey;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.ConvexHull;
import afterglow.scene.Lighting;
import afterglow.store.Store;
import afterglow.store.Task;
import afterglow.trace.Cells;
import afterglow.trace.PosedTraffic;
import afterglow.trace.Spaces;
import afterglow.trace.Tails;
import afterglow.trace.TraceScene;
import afterglow.trace.Traffic;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The tasks that lead to the measurement points. None of them traces a texel's paths. */
final class PointTasks {
    /** The names of a survey's pieces start with this. */
    static final String SURVEY = "survey-";

    /** Raise this whenever the same inputs would give other signatures, so that cached ones are not used. */
    private static final int SURVEY_VERSION = 4;

    private static final long POINT_STREAM = 101;

    private static final int MIN_CELLS = 1 << 15;
    private static final int MAX_CELLS = 1 << 23;

    /** More change the patches little, and each is shaded at every cell. */
    private static final int MAX_SURVEYED_LIGHTINGS = 384;

    private PointTasks() {}

    /** One for each pixel of the lightmap. */
    static int cellBudget(int resolution) {
        return Math.clamp((long) resolution * resolution, MIN_CELLS, MAX_CELLS);
    }

    static CutCells cells(Plan plan) {
        return new CutCells(
                new FindSurface(plan.asset(), plan.recipe().points().placement()),
                cellBudget(plan.atlas().resolution()));
    }

    static CountTraffic traffic(Plan plan) {
        return new CountTraffic(cells(plan), seed(plan));
    }

    static SurveyCells survey(Plan plan, boolean guided) {
        List<Lighting> all = plan.lightings();
        int count = guided ? Math.min(all.size(), MAX_SURVEYED_LIGHTINGS) : 0;
        return new SurveyCells(
                traffic(plan),
                IntStream.range(0, count)
                        .mapToObj(i -> all.get(i * all.size() / count))
                        .toList());
    }

    static DrawPatches patches(Plan plan) {
        Settings settings = plan.settings();
        return new DrawPatches(
                survey(plan, settings.isOn(Setting.GUIDED_POINTS)),
                plan.recipe().points(),
                settings.whole(Setting.POINTS),
                settings.whole(Setting.SUPERSAMPLING));
    }

    /** Only the paper's even points stand for no patches. */
    static boolean hasPatches(Plan plan) {
        return !(plan.method() instanceof Method.Paper) || plan.settings().isOn(Setting.GUIDED_POINTS);
    }

    /** The plan's points, with the layout's kept ones first. */
    static MeasurementPoints inLayoutOrder(Plan plan, Store store, Progress progress) {
        DrawPatches patches = patches(plan);
        MeasurementPoints points = !hasPatches(plan)
                ? store.get(
                        new ScatterPoints(
                                cells(plan).surface, patches.layout, patches.count, patches.supersampling, seed(plan)),
                        progress)
                : store.get(patches, progress).inLayoutOrder();
        return points.withShadows(plan.settings().isOn(Setting.SHADOWED_POINTS));
    }

    /** The steps of {@link #draw}. All but the first belong to {@code stage}. */
    static List<Step.Planned> steps(Plan plan, Store store, Stage stage) {
        DrawPatches draw = patches(plan);
        return List.of(
                Step.TRAFFIC.in(Stage.POINTS, store.has(draw.survey.traffic)),
                Step.SURVEY.in(stage, draw.survey.keptIn(store)),
                Step.PATCHES.in(stage, store.has(draw)));
    }

    /** The plan's patches, for a bake. */
    static Patches draw(Plan plan, Store store, Schedule schedule) {
        DrawPatches draw = patches(plan);
        store.get(draw.survey.traffic, schedule.start(Step.TRAFFIC));
        store.pieces().retain(SURVEY, draw.survey.key());
        store.get(draw.survey, schedule.start(Step.SURVEY));
        return store.get(draw, schedule.start(Step.PATCHES));
    }

    private static long seed(Plan plan) {
        return Rng.derive(plan.settings().whole(Setting.SEED), POINT_STREAM);
    }

    /** What the points lie on. */
    record FindSurface(Asset asset, PointLayout.Placement placement) implements Task<TraceScene> {
        @Override
        public TraceScene compute(Store store, Progress progress) {
            return switch (placement) {
                case SURFACE -> asset.scene().outline();
                case HULL -> new TraceScene(ConvexHull.of(asset.model()), progress);
            };
        }

        /** The first of its meshes that is a hull. */
        int firstHull() {
            return placement == PointLayout.Placement.HULL
                    ? 0
                    : asset.model().meshes().size();
        }
    }

    record ScatterPoints(FindSurface surface, PointLayout layout, int count, int supersampling, long seed)
            implements Task<MeasurementPoints> {
        @Override
        public MeasurementPoints compute(Store store, Progress progress) {
            return new PointPlacer(store.get(surface, progress), layout, seed).place(count, supersampling);
        }
    }

    record CutCells(FindSurface surface, int budget) implements Task<Cells> {
        @Override
        public Cells compute(Store store, Progress progress) {
            return new Cells(store.get(surface, progress.still()), budget, store.workers(), progress);
        }
    }

    record CountTraffic(CutCells cells, long seed) implements Task<Traffic> {
        @Override
        public Traffic compute(Store store, Progress progress) {
            Iterator<Progress> steps = progress.steps(1, 12);
            return PosedTraffic.of(
                    store.get(cells, steps.next()), cells.surface.firstHull(), seed, store.workers(), steps.next());
        }
    }

    record FindSpaces(CountTraffic traffic) implements Task<Spaces> {
        @Override
        public Spaces compute(Store store, Progress progress) {
            Traffic paths = store.get(traffic, progress.still());
            return Spaces.of(paths.cells(), paths.rgb(), store.workers(), progress);
        }
    }

    record IndexTails(CountTraffic traffic) implements Task<Tails> {
        @Override
        public Tails compute(Store store, Progress progress) {
            return Tails.of(store.get(traffic, progress), store.get(new FindSpaces(traffic), progress));
        }
    }

    /** With no lightings, an even survey. */
    record SurveyCells(CountTraffic traffic, List<Lighting> lightings) implements Task<Survey> {
        @Override
        public Survey compute(Store store, Progress progress) {
            Iterator<Progress> steps = progress.steps(store.has(traffic) ? 0 : 2, 1, 3);
            Traffic paths = store.get(traffic, steps.next());
            Spaces spaces = store.get(new FindSpaces(traffic), steps.next());
            return lightings.isEmpty()
                    ? Survey.even(paths, spaces, store.workers())
                    : Survey.of(
                            paths,
                            spaces,
                            traffic.cells.surface.asset.scene(),
                            lightings,
                            store,
                            SURVEY + key(),
                            steps.next());
        }

        double keptIn(Store store) {
            return store.has(this) ? 1 : store.keptShare(SURVEY + key(), Store.PIECES);
        }

        /** What tells its pieces from those of another survey of the same model. */
        String key() {
            return new Digest()
                            .addValues(
                                    SURVEY_VERSION,
                                    traffic.cells.surface.placement,
                                    traffic.cells.budget,
                                    traffic.seed,
                                    lightings)
                            .finish()
                    + "-";
        }
    }

    record StartDrawing(SurveyCells survey) implements Task<PatchDrawer> {
        @Override
        public PatchDrawer compute(Store store, Progress progress) {
            return new PatchDrawer(store.get(survey, progress));
        }
    }

    record DrawPatches(SurveyCells survey, PointLayout layout, int count, int supersampling) implements Task<Patches> {
        @Override
        public Patches compute(Store store, Progress progress) {
            Iterator<Progress> steps = progress.steps(store.has(survey) ? 0 : 3, 1);
            return store.get(new StartDrawing(survey), steps.next())
                    .draw(layout, count, supersampling, store.workers(), steps.next());
        }
    }
}
