package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.base.Digest;
import afterglow.base.Rng;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.Scenario;
import afterglow.scene.Clip;
import afterglow.scene.Lighting;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * What a bake traces.
 *
 * @param firsts each pose's first lighting, and then their number
 */
record Plan(Asset asset, Settings settings, List<Lighting> lightings, int[] firsts, Provenance provenance) {
    static final Set<Setting> TRACED_SETTINGS = Set.of(
            Setting.RESOLUTION, Setting.SAMPLES, Setting.LIGHTS, Setting.POSES, Setting.SEED, Setting.REPAIR_TEXELS);

    /** Raise this whenever the same inputs would give another dataset, so that cached ones are not used. */
    private static final int DATASET_VERSION = 2;

    private static final long PATH_STREAM = 102;

    static Plan of(Asset asset, Recipe recipe) {
        Settings settings = recipe.settings();
        int count = settings.whole(Setting.LIGHTS);
        List<Lighting> drawn =
                recipe.scenario().draw(asset.scene(), count, settings.whole(Setting.SEED), Scenario.Purpose.TRAINING);
        Clip clip = asset.model().clip();
        int poses = clip == null ? 1 : Math.min(count, settings.whole(Setting.POSES));
        int[] firsts = IntStream.rangeClosed(0, poses)
                .map(pose -> pose * count / poses)
                .toArray();
        // Lightings share paths only within a pose, so each pose gets a run of them: at a random time in its own
        // stretch of the clip.
        List<Lighting> lightings = clip == null
                ? drawn
                : IntStream.range(0, poses)
                        .boxed()
                        .flatMap(pose -> drawn.subList(firsts[pose], firsts[pose + 1]).stream()
                                .map(lighting -> lighting.at((pose * clip.duration()
                                                + drawn.get(firsts[pose]).time())
                                        / poses)))
                        .toList();
        var digest = new Digest().addValues(DATASET_VERSION, asset.key(), lightings);
        new TreeSet<>(TRACED_SETTINGS).forEach(setting -> digest.addValues(settings.get(setting)));
        return new Plan(asset, settings, lightings, firsts, new Provenance(digest.finish(), ""));
    }

    /** The same plan with its light from another renderer's images, or traced if the key is empty. */
    Plan importing(String importKey) {
        return new Plan(asset, settings, lightings, firsts, new Provenance(provenance.planKey(), importKey));
    }

    /** A hash of everything that the dataset depends on. */
    String key() {
        return provenance.datasetKey();
    }

    int poses() {
        return firsts.length - 1;
    }

    List<Lighting> lightingsOf(int pose) {
        return lightings.subList(firsts[pose], firsts[pose + 1]);
    }

    long pathSeed() {
        return Rng.derive(settings.whole(Setting.SEED), PATH_STREAM);
    }
}
