package afterglow.studio.panels;

import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.base.Words;
import afterglow.project.Preset;
import afterglow.project.Setting;
import afterglow.scene.Scattering;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.NumberControls;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Document;
import afterglow.studio.model.Workspace;
import afterglow.transfer.TexelFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** The bake's settings. */
final class QualityPage {
    private static final int USUAL_KEYFRAMES = 16;

    private QualityPage() {}

    static void fill(Form form, Workspace workspace) {
        Document document = workspace.document;
        form.heading("Bake")
                .choice(
                        List.of(
                                Option.of(Optional.of(Preset.DRAFT), "Draft", "A first look, in seconds."),
                                Option.of(Optional.of(Preset.PAPER), "Paper", "The method as it was published."),
                                Option.of(
                                        Optional.of(Preset.PRODUCTION),
                                        "Production",
                                        "The least error for the same memory.")),
                        workspace.sizing::preset,
                        chosen -> chosen.ifPresent(workspace.sizing::choose));
        form.when(() -> workspace.sizing.growth().isPresent())
                .note(() -> workspace.sizing.growth().orElse(""));
        form.check(
                "Automatic draft",
                "Show a quick draft of any model that has no bake yet. It is never saved.",
                workspace.drafting::isAutomatic,
                workspace.drafting::setAutomatic);
        form.heading("Needs a new bake");

        density(
                form.when(() -> workspace.scene.has(Scattering.Kind.SURFACE)
                        || workspace.scene.has(Scattering.Kind.SUBSURFACE)),
                workspace);
        Stream.of(Setting.RESOLUTION, Setting.SAMPLES, Setting.LIGHTS)
                .forEach(setting -> setting(form, document, setting));
        setting(form.when(() -> workspace.scene.clip().isPresent()), document, Setting.POSES);
        keyframes(form.when(() -> workspace.scene.clip().isPresent()), document);
        form.heading("Follows without tracing");
        Stream.of(Setting.BASIS, Setting.REGIONS).forEach(setting -> setting(form, document, setting));
        lambda(form, workspace);
        form.choice(
                "Storage",
                Setting.STORAGE.help(),
                List.of(
                        Option.of(TexelFormat.BYTE, "8-bit", "One byte a value, with a scale and a bias."),
                        Option.of(TexelFormat.HALF, "Half", "Half floats."),
                        Option.of(TexelFormat.FLOAT, "Float", "Full floats.")),
                () -> document.recipe().settings().storage(),
                format -> document.editRecipe(
                        "Change storage",
                        recipe -> recipe.withSettings(recipe.settings().withStorage(format))));
        setting(form.when(() -> workspace.scene.has(Scattering.Kind.SUBSURFACE)), document, Setting.SUBSURFACE_GAMMA);
        Form more = form.folded("More");
        Stream.of(
                        Setting.LINKS,
                        Setting.DENOISE,
                        Setting.STITCH_SEAMS,
                        Setting.REPAIR_TEXELS,
                        Setting.DIRECTIONAL,
                        Setting.MULTI_CHANNEL,
                        Setting.SHADOWED_POINTS,
                        Setting.GAMMA,
                        Setting.SEED,
                        Setting.PACKAGE_VERSION)
                .forEach(setting -> setting(more, document, setting));
        more.buttons(Action.of(
                        "Clear cache",
                        "broom",
                        "Frees the disk of traced light. The bake stays; the next edit needs a new one.",
                        workspace.baking::clearCache)
                .when(() -> !workspace.baking.isBusy()));
        form.when(() -> workspace.baking.bake().isPresent())
                .heading("Last bake")
                .note(() -> workspace.baking.bake().map(QualityPage::summary).orElse(""))
                .note(
                        () -> workspace
                                .baking
                                .bake()
                                .map(bake -> bake.fit().skippedLightings())
                                .filter(skipped -> skipped > 0)
                                .map(
                                        skipped -> "Left out: " + Words.count(skipped, "lighting")
                                                + " that barely reached the points. If that is many, keep the lights in front of the model's faces, or add points where they land.")
                                .orElse(""),
                        "warning-note");
    }

    /** It has no slider, since each value takes a packing of the atlas to find. */
    private static void density(Form form, Workspace workspace) {
        Quantity density = Quantity.of(
                "Density",
                "texels/m",
                "Texels per metre, on meshes whose texel scale is 1. Type a number to get the resolution that gives it.",
                0.01,
                1e6);
        form.row(
                density.name(),
                density.help(),
                Controls.grown(NumberControls.field(
                        form.live(), density, workspace.sizing::texelsPerMetre, workspace.sizing::setTexelsPerMetre)));
    }

    private static void keyframes(Form form, Document document) {
        BooleanSupplier automatic = () -> document.recipe().settings().get(Setting.KEYFRAMES) == Setting.AUTO;
        form.check(
                "Automatic keyframes",
                "Gives each clip more keyframes the more it bends the model.",
                automatic::getAsBoolean,
                on -> document.set(Setting.KEYFRAMES, on ? Setting.AUTO : USUAL_KEYFRAMES));
        setting(form.when(() -> !automatic.getAsBoolean()), document, Setting.KEYFRAMES);
    }

    /** While it is automatic, the slider shows what the last bake chose. */
    private static void lambda(Form form, Workspace workspace) {
        Document document = workspace.document;
        BooleanSupplier automatic = () -> document.recipe().settings().get(Setting.LAMBDA) == Setting.AUTO;
        DoubleSupplier shown = () -> automatic.getAsBoolean()
                ? workspace.baking.bake().map(bake -> bake.fit().lambda()).orElse(0.01)
                : document.recipe().settings().get(Setting.LAMBDA);
        form.number(Quantity.of(Setting.LAMBDA), shown, value -> document.set(Setting.LAMBDA, value));
        form.when(() -> document.recipe().settings().isLocal())
                .check(
                        "Automatic lambda",
                        "Finds the damping that suits unseen lightings best, by cross-validation.",
                        automatic::getAsBoolean,
                        on -> document.set(Setting.LAMBDA, on ? Setting.AUTO : shown.getAsDouble()));
        form.when(() -> !workspace.baking.isImported()
                        && workspace
                                .scene
                                .asset()
                                .filter(asset -> Baker.tracesLinks(asset, document.recipe()))
                                .isPresent())
                .note(() -> "This model's links are traced, so lambda does not change them.");
    }

    static Form setting(Form form, Document document, Setting setting) {
        if (setting.isSwitch()) {
            return form.check(
                    setting.label(),
                    setting.help(),
                    () -> document.recipe().settings().isOn(setting),
                    on -> document.set(setting, on ? 1 : 0));
        }
        return form.number(
                Quantity.of(setting),
                () -> document.recipe().settings().get(setting),
                value -> document.set(setting, value));
    }

    private static String summary(Bake bake) {
        int size = bake.coverage().resolution();
        return Words.format(
                "%d × %d texels, %.0f %% of them used.%n%s from %s.",
                size,
                size,
                100 * bake.coverage().usedFraction(),
                Words.count(bake.basisSize(), "element"),
                Words.count(bake.recipe().settings().whole(Setting.LIGHTS), "lighting"));
    }
}
