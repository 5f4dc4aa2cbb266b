package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.base.Progress;
import afterglow.project.ModelSize;
import afterglow.project.Preset;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The settings that follow from the model's size: presets, and texels per metre. */
public final class Sizing {
    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private final Derived<ModelSize> size;
    private final Derived<Double> density;
    private final Job fitting;

    Sizing(Hub hub, Document document, SceneState scene) {
        this.hub = hub;
        this.document = document;
        this.scene = scene;
        size = new Derived<>(hub, "model's size");
        density = new Derived<>(hub, "texel density");
        fitting = new Job(hub, "resolution");
    }

    /** Cutting a large model into charts takes seconds, so this is called only while the results are shown. */
    void update() {
        scene.currentAsset()
                .ifPresent(asset -> size.follow(
                        List.of(asset, document.recipe().scenario().inside().map(Region.Inside::metre)),
                        measure(asset)));
        int resolution = settings().whole(Setting.RESOLUTION);
        size.current()
                .ifPresent(model -> density.follow(
                        List.of(model, resolution), progress -> model.texelsPerMetre(resolution, progress)));
    }

    void reset() {
        size.clear();
        density.clear();
        fitting.cancel();
    }

    /** The preset that the settings are those of, if any. */
    public Optional<Preset> preset() {
        return Arrays.stream(Preset.values())
                .filter(preset -> fitted(preset).equals(settings()))
                .findFirst();
    }

    /** Takes effect at once, and is corrected in the background if the model had not been measured as it is now. */
    public void choose(Preset preset) {
        Settings first = fitted(preset);
        document.editRecipe("Change preset", recipe -> recipe.withSettings(first));
        fitting.cancel();
        if (size.current().isEmpty()) {
            scene.asset()
                    .ifPresent(asset -> fitting.start(
                            measure(asset),
                            measured -> {
                                if (settings().equals(first)) {
                                    document.editRecipe(
                                            "Change preset",
                                            recipe -> recipe.withSettings(
                                                    preset.applyTo(first).fittedTo(measured)));
                                }
                            },
                            failure -> hub.fail("Cannot fit the preset to the model", failure)));
        }
    }

    /** Whether a preset or a density is still on its way into the settings. */
    boolean isFitting() {
        return fitting.isBusy();
    }

    /** Why the lightmap is larger than the preset's usual one, if it is. */
    public Optional<String> growth() {
        return preset().flatMap(preset -> size.latest().flatMap(model -> model.growthOf(preset.applyTo(settings()))));
    }

    /** 0 until it is known, and if the charts do not fit. */
    public double texelsPerMetre() {
        return density.problem().isPresent() ? 0 : density.latest().orElse(0.0);
    }

    public void setTexelsPerMetre(double wanted) {
        Optional<ModelSize> known = size.current();
        fitting.cancel();
        scene.asset()
                .map(this::measure)
                .ifPresent(measure -> fitting.start(
                        progress ->
                                known.orElseGet(() -> measure.apply(progress)).resolutionFor(wanted, progress),
                        resolution -> document.set(Setting.RESOLUTION, resolution),
                        failure -> hub.fail("Cannot set the texels per metre", failure)));
    }

    private Function<Progress, ModelSize> measure(Asset asset) {
        Scenario scenario = document.recipe().scenario();
        return progress -> ModelSize.of(asset.scene(), scenario, progress);
    }

    private Settings fitted(Preset preset) {
        Settings usual = preset.applyTo(settings());
        return size.latest().map(usual::fittedTo).orElse(usual);
    }

    private Settings settings() {
        return document.recipe().settings();
    }
}
