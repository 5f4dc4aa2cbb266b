package afterglow.studio.model;

import afterglow.asset.AssetLoader;
import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.base.Workers;
import afterglow.measure.PointLayout;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scenario.Aim;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.viewport.View;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;

/** All of the studio's view models, wired together. */
public final class Workspace {
    public final Hub hub;
    public final Preferences preferences;
    public final Document document;
    public final Storage storage;
    public final SceneState scene;
    public final Selection selection;
    public final Outliner outliner;
    public final UvView uvView;
    public final Viewing viewing;
    public final Flight flight;
    public final Checking checking;
    public final PreviewLights preview;
    public final ScenarioEditor scenario;
    public final Sizing sizing;
    public final PointEditor points;
    public final ProbeEditor probes;
    public final MovingObject movingObject;
    public final Baking baking;
    public final Drafting drafting;
    public final PointEffect pointEffect;
    public final Advice advice;
    public final Analysis analysis;
    public final Comparison comparison;
    public final Exporter exporter;
    public final Recording recording;

    private Page page = Page.START;
    private boolean running;
    private boolean welcoming;

    /** Reads files, so it belongs on another thread than the view models' own. Nothing is loaded until a project is opened. */
    public Workspace(Executor thread, Home home) {
        var loader = new AssetLoader();
        var baker = new Baker(Workers.allCores());

        hub = new Hub(thread);
        preferences = new Preferences(home);
        document = new Document(hub, placeholder(home));
        storage = new Storage(hub, home, preferences, document, loader, this::show);
        scene = new SceneState(hub, document, loader);
        selection = new Selection(hub, document, scene);
        outliner = new Outliner(hub, scene, selection);
        uvView = new UvView(hub, selection);
        viewing = new Viewing(hub, document, scene);
        flight = new Flight(hub, scene, viewing);
        checking = new Checking(hub, document, scene);
        preview = new PreviewLights(hub, document, scene, viewing);
        scenario = new ScenarioEditor(hub, document, scene, preview, viewing);
        sizing = new Sizing(hub, document, scene);
        points = new PointEditor(hub, document, scene, baker);
        probes = new ProbeEditor(hub, document, viewing);
        movingObject = new MovingObject(hub, viewing);
        baking = new Baking(hub, document, scene, sizing, storage, loader, baker);
        drafting = new Drafting(hub, document, scene, storage, preferences);
        pointEffect = new PointEffect(hub, document, scene, baker);
        advice = new Advice(hub, document, scene, baking, baker);
        analysis = new Analysis(hub);
        comparison = new Comparison(hub, baker, viewing, advice::heat, movingObject);
        recording = new Recording(hub, scene, preview, comparison);
        exporter = new Exporter(hub);
        hub.onChange(this::update);
    }

    /** What the panels show until the first project has been opened. */
    private static Project placeholder(Home home) {
        LightGroup lights = LightGroup.of("Lights", Light.Type.SPOT, new Region.Box(Vec3.ZERO, Vec3.ONE), Aim.SURFACE);
        return new Project(
                ModelSource.of(home.folder().resolve("Untitled")),
                new Recipe(Preset.PRODUCTION.settings(), new Scenario(List.of(lights)), PointLayout.AUTOMATIC),
                Lighting.of());
    }

    /** Opens the baked sample, and sways its light for a while. */
    public void welcome() {
        welcoming = true;
        storage.openWelcome();
    }

    private void show(Opener.Opened opened) {
        hub.together(() -> reset(opened));
    }

    private void reset(Opener.Opened opened) {
        scene.reset();
        selection.reset();
        outliner.reset();
        flight.reset();
        preview.reset();
        scenario.reset();
        sizing.reset();
        points.reset();
        probes.reset();
        movingObject.reset();
        exporter.reset();
        advice.reset();
        drafting.reset();
        baking.reset(opened.bake());
        running = true;
        page = opened.file() == null ? Page.SCENE : page;
        viewing.reset(opened.firstLook());
        comparison.reset();
        recording.finishTake();
        if (welcoming && opened.bake() != null) {
            // A reference under a moving light would be all grain.
            comparison.setLayout(Comparison.Layout.SINGLE);
            preview.greet();
        }
        welcoming = false;
    }

    private void update() {
        if (!running) {
            return;
        }
        preview.setAtRest(page == Page.POINTS || page == Page.CHECK);
        scene.update();
        viewing.update();
        scenario.update(page == Page.SCENARIO);
        if (page == Page.QUALITY) {
            sizing.update();
        }
        outliner.update();
        Lighting lighting = preview.shown();
        points.update(lighting, page == Page.POINTS);
        baking.update();
        drafting.update(baking);
        preview.judge(baking.bake().map(Bake::recipe).orElse(document.recipe()).scenario());
        advice.update(comparison.sides().stream().anyMatch(side -> side.view() == View.UNDER_MEASURED));
        // An error that is still being measured would be out of date, and slow the refit down.
        boolean overtaken = baking.isRefitting() && analysis.quality().isEmpty();
        analysis.update(baking.bake().filter(_ -> !baking.isRunning() && !overtaken));
        pointEffect.update(page == Page.POINTS, baking, analysis);
        scene.currentAsset()
                .ifPresent(asset -> comparison.update(
                        asset,
                        baking.bake().or(drafting::draft).orElse(null),
                        document.recipe().settings().whole(Setting.RESOLUTION),
                        lighting,
                        baking.isBusy()
                                || drafting.isBusy()
                                || flight.isMoving()
                                || recording.progress().isPresent(),
                        page == Page.SCENE || uvView.isOpen()));
        updateProbes(lighting);
        uvView.update(comparison.atlasUse());
        storage.autosave(hasUnsavedWork());
    }

    private void updateProbes(Lighting lighting) {
        boolean wanted = page == Page.PROBES || movingObject.isKept();
        Optional<TraceScene> traced = comparison.scene().filter(_ -> wanted);
        probes.update(baking.bake().or(drafting::draft).orElse(null), traced, lighting);
        movingObject.update(probes.shown().map(ProbeEditor.Shown::lit), traced, lighting);
    }

    /** Whether {@link #advance} has anything to do. */
    public boolean isMoving() {
        return preview.isMoving()
                || flight.isMoving()
                || recording.takeSeconds().isPresent();
    }

    /** Lets time pass for the lights, the clip, the camera and a recording. */
    public void advance(double seconds) {
        hub.together(() -> {
            preview.advance(seconds);
            flight.advance(seconds);
            recording.advance(seconds);
        });
    }

    /** Whether closing would lose edits, or the bake of a project that has no file. */
    public boolean hasUnsavedWork() {
        return document.isModified()
                || (document.file().isEmpty() && baking.bake().isPresent());
    }

    /** Calls {@code then} only if the project was saved. */
    public void save(Path file, Runnable then) {
        storage.save(file, viewing.shot(), baking.bake().orElse(null), then);
    }

    public Page page() {
        return page;
    }

    public void setPage(Page other) {
        page = other;
        hub.changed();
    }

    /** The one thing that a newcomer should do now. */
    public String nextStep() {
        if (storage.isOpening() || scene.asset().isEmpty()) {
            return storage.isOpening() || running ? "Opening…" : "Open a model or a sample.";
        }
        if (baking.isRunning()) {
            return "Baking. You can go on working; Esc cancels.";
        }
        if (baking.isRefitting()) {
            return "Fitting the bake to your edit…";
        }
        if (exporter.isExporting()) {
            return "Exporting…";
        }
        return baking.bake()
                .map(
                        bake -> baking.isStale()
                                ? "Next: press Bake to bring the bake up to date."
                                : exporter.folderOf(bake)
                                        .map(folder -> "Exported to " + folder + ".")
                                        .orElse(
                                                "Next: check the bake against the reference. When it is good enough, press Export."))
                .orElse(
                        drafting.draft().isPresent()
                                ? "This is a draft. Move the light and look around; when the scenario suits the game, press Bake."
                                : drafting.isRunning()
                                        ? "Making a draft. You can look around meanwhile."
                                        : "Next: press Bake. Until then the left side has direct light only.");
    }

    /** Stops all work and finishes writing, then calls {@code then} on another thread. */
    public void close(Runnable then) {
        running = false;
        baking.reset(null);
        advice.reset();
        analysis.update(Optional.empty());
        drafting.reset();
        recording.cancel();
        comparison.reset();
        storage.close(then);
    }
}
