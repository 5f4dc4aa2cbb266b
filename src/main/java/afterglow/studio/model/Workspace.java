package afterglow.studio.model;

import afterglow.asset.AssetLoader;
import afterglow.bake.Baker;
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
    public final Checking checking;
    public final PreviewLights preview;
    public final ScenarioEditor scenario;
    public final Sizing sizing;
    public final PointEditor points;
    public final Baking baking;
    public final Advice advice;
    public final Analysis analysis;
    public final Comparison comparison;
    public final Exporter exporter;

    private Page page = Page.START;
    private boolean running;

    /** Reads files, so it belongs on another thread than the view models' own. Nothing is loaded until a project is opened. */
    public Workspace(Executor thread, Home home) {
        var loader = new AssetLoader();
        var baker = new Baker(Workers.allCores());

        hub = new Hub(thread);
        preferences = new Preferences(home);
        document = new Document(hub, placeholder(home));
        storage = new Storage(hub, home, preferences, document, loader, this::show);
        scene = new SceneState(hub, document, loader);
        checking = new Checking(hub, document, scene);
        preview = new PreviewLights(hub, document, scene);
        scenario = new ScenarioEditor(hub, document, scene, preview);
        sizing = new Sizing(hub, document, scene);
        points = new PointEditor(hub, document, scene, baker);
        baking = new Baking(hub, document, scene, storage, loader, baker);
        advice = new Advice(hub, document, scene, baking, baker);
        analysis = new Analysis(hub);
        comparison = new Comparison(hub, baker, advice::heat);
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

    private void show(Opener.Opened opened) {
        scene.reset();
        preview.reset();
        scenario.reset();
        sizing.reset();
        points.reset();
        exporter.reset();
        advice.reset();
        baking.reset(opened.bake());
        running = true;
        page = opened.file() == null ? Page.SCENE : page;
        comparison.reset(opened.firstLook());
    }

    private void update() {
        if (!running) {
            return;
        }
        preview.setAtRest(page == Page.POINTS || page == Page.CHECK);
        scene.update();
        scenario.update();
        if (page == Page.BAKE) {
            sizing.update();
        }
        points.update(preview.shown());
        baking.update();
        advice.update(comparison.sides().stream().anyMatch(side -> side.view() == View.UNDER_MEASURED));
        analysis.update(baking.bake().filter(_ -> !baking.isRunning()));
        scene.currentAsset()
                .ifPresent(asset -> comparison.update(
                        asset,
                        baking.bake().orElse(null),
                        document.recipe().settings().whole(Setting.RESOLUTION),
                        preview.shown(),
                        baking.isBusy()));
        storage.autosave(hasUnsavedWork());
    }

    /** Whether closing would lose edits, or the bake of a project that has no file. */
    public boolean hasUnsavedWork() {
        return document.isModified()
                || (document.file().isEmpty() && baking.bake().isPresent());
    }

    /** Calls {@code then} only if the project was saved. */
    public void save(Path file, Runnable then) {
        storage.save(file, baking.bake().orElse(null), then);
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
                .orElse("Next: press Bake. Until then the left side has direct light only.");
    }

    /** Stops all work and finishes writing, then calls {@code then} on another thread. */
    public void close(Runnable then) {
        running = false;
        baking.reset(null);
        advice.reset();
        analysis.update(Optional.empty());
        comparison.reset(new Comparison.FirstLook(comparison.camera(), 0));
        storage.close(then);
    }
}
