package afterglow.bake;

import afterglow.base.InputException;
import afterglow.fit.Method;
import afterglow.measure.PointLayout;
import afterglow.polish.Polisher;
import afterglow.project.Preset;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.Model;
import afterglow.transfer.Timeline;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The one place where a recipe's settings become a {@link Method}. */
final class Methods {
    /** The most rows that a dense matrix can have as a texture. */
    private static final int MAX_DENSE_ROWS = 16_384;

    private Methods() {}

    /** {@code imported} says whether the light comes as another renderer's lightmaps. */
    static Method of(Recipe recipe, Model model, boolean imported) {
        Settings settings = recipe.settings();
        var polish = new Polisher.Options(settings.isOn(Setting.DENOISE), settings.isOn(Setting.STITCH_SEAMS));
        var gammas = new Method.Gammas(settings.get(Setting.GAMMA), settings.get(Setting.SUBSURFACE_GAMMA));
        OptionalDouble lambda = settings.get(Setting.LAMBDA) == Setting.AUTO
                ? OptionalDouble.empty()
                : OptionalDouble.of(settings.get(Setting.LAMBDA));
        int elements = settings.whole(Setting.BASIS);
        if (!settings.isLocal()) {
            return new Method.Paper(
                    elements,
                    settings.isOn(Setting.MULTI_CHANNEL) ? 3 : 1,
                    gammas,
                    lambda.orElse(Preset.PAPER.settings().get(Setting.LAMBDA)),
                    polish);
        }
        int regions = settings.whole(Setting.REGIONS);
        boolean withSlopes = settings.isOn(Setting.DIRECTIONAL);
        if (settings.isOn(Setting.LINKS)
                && !imported
                && whyNotTraced(recipe, model).isEmpty()) {
            return new Method.Traced(
                    new Method.Regional(regions, elements, withSlopes, polish), settings.whole(Setting.LINKS));
        }
        int learned = Math.min(elements, 3 * settings.whole(Setting.LIGHTS));
        return new Method.Learned(
                new Method.Regional(
                        Math.min(regions, Math.min(Method.Learned.MAX_REGIONS, MAX_DENSE_ROWS / learned)),
                        learned,
                        withSlopes,
                        polish),
                gammas,
                lambda,
                settings.whole(Setting.PACKAGE_VERSION) >= 3);
    }

    /** Traced links need the light to be a plain sum over patches of surface, each as its point measures it. */
    static Optional<String> whyNotTraced(Recipe recipe, Model model) {
        Settings settings = recipe.settings();
        boolean linear = model.meshes().stream()
                .allMatch(mesh -> settings.gammaOf(mesh.material().kind()) == 1);
        return Stream.of(
                        Map.entry(!model.strands().isEmpty(), "the model has strands"),
                        Map.entry(
                                model.clip() != null && settings.get(Setting.KEYFRAMES) == 1,
                                "the model moves and has one keyframe"),
                        Map.entry(!linear, "a gamma is above 1"),
                        Map.entry(!settings.isOn(Setting.SHADOWED_POINTS), "the points see no shadows"),
                        Map.entry(
                                recipe.points().placement() == PointLayout.Placement.HULL,
                                "the points lie on the hull"))
                .filter(Map.Entry::getKey)
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Refuses settings that do not go together, and warns of those that will not do what they say. */
    static void check(Plan plan, Consumer<String> warnings) {
        Settings settings = plan.settings();
        Model model = plan.asset().model();
        if (settings.isOn(Setting.REGIONS) && plan.method() instanceof Method.Paper) {
            warnings.accept(
                    "A multi-channel basis has no regions, so it is fitted as in the paper. Turn multi-channel off for less error.");
        }
        if (settings.isOn(Setting.DIRECTIONAL)
                && (plan.method() instanceof Method.Paper
                        || settings.get(Setting.GAMMA) != 1
                        || model.clip() != null)) {
            throw new InputException(
                    "A directional bake needs a still model, regions above 0, gamma 1 and no multi-channel basis. Change those, or turn directional off.");
        }
        if (model.clips().size() > Timeline.MAX_CLIPS) {
            throw new InputException("One bake serves at most " + Timeline.MAX_CLIPS + " clips. Choose fewer.");
        }
        if (model.clips().size() > 1
                && (plan.method() instanceof Method.Paper || settings.whole(Setting.PACKAGE_VERSION) < 3)) {
            throw new InputException(
                    "A bake of several clips needs regions above 0, no multi-channel basis and package version 3. Change those, or bake one clip.");
        }
        if (plan.tracesKeyframes()) {
            KeyframeCounts.warning(model, settings).ifPresent(warnings);
        }
        boolean isLevel =
                settings.whole(Setting.REGIONS) > Preset.PRODUCTION.settings().whole(Setting.REGIONS);
        if (plan.method() instanceof Method.Learned && settings.isOn(Setting.LINKS) && isLevel) {
            warnings.accept("The links are learned from the lightings, since "
                    + whyNotTraced(plan.recipe(), model).orElse("the light is imported") + ". That takes at most "
                    + Method.Learned.MAX_REGIONS + " regions, which is few for a level.");
        }
    }
}
