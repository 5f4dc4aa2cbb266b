package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.bake.file.Provenance;
import afterglow.base.Digest;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.fit.Method;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.Scenario;
import afterglow.scene.Clip;
import afterglow.scene.Lighting;
import afterglow.scene.Moment;
import afterglow.scene.Motion;
import afterglow.store.Store;
import afterglow.store.Task;
import afterglow.trace.OperatorTracer;
import afterglow.transfer.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * What a bake traces, and how it fits that.
 *
 * @param firsts each pose's first lighting, and then their number
 */
record Plan(Asset asset, Recipe recipe, Method method, List<Lighting> lightings, int[] firsts, Provenance provenance) {

    /** Raise this whenever the same inputs would give another dataset, so that cached ones are not used. */
    private static final int DATASET_VERSION = 2;

    /** The same for the repair of texels alone, which leaves other datasets in use. */
    private static final int REPAIR_VERSION = 2;

    /** The same for strands alone. */
    private static final int HAIR_VERSION = 2;

    private static final long PATH_STREAM = 102;

    private record DrawLightings(Asset asset, Scenario scenario, int count, int seed) implements Task<List<Lighting>> {
        @Override
        public List<Lighting> compute(Store store, Progress progress) {
            return scenario.draw(asset.scene(), count, seed, Scenario.Purpose.TRAINING);
        }
    }

    static Plan of(Asset asset, Recipe recipe) {
        return of(asset, recipe, new Store(new Workers(1)));
    }

    /** The store remembers the lightings, which take many rays to place in a level. */
    static Plan of(Asset asset, Recipe recipe, Store store) {
        Settings settings = recipe.settings();
        int count = settings.whole(Setting.LIGHTS);
        List<Lighting> drawn = store.get(
                new DrawLightings(asset, recipe.scenario(), count, settings.whole(Setting.SEED)), Progress.NONE);
        Motion motion = asset.model().motion();
        int poses = motion == null ? 1 : Math.min(count, motion.clips().size() * settings.whole(Setting.POSES));
        int[] firsts = IntStream.rangeClosed(0, poses)
                .map(pose -> pose * count / poses)
                .toArray();
        List<Lighting> lightings = motion == null ? drawn : inPoses(drawn, firsts, motion);
        var digest = new Digest().addValues(DATASET_VERSION, asset.key(), lightings);
        new TreeSet<>(Provenance.TRACED_SETTINGS).forEach(setting -> digest.addValues(settings.get(setting)));
        return new Plan(
                asset,
                recipe,
                Methods.of(recipe, asset.model(), false),
                lightings,
                firsts,
                new Provenance(digest.finish(), ""));
    }

    /** Lightings share paths only within a pose, so each pose gets a run of them: at a random time in its own stretch of a clip. */
    private static List<Lighting> inPoses(List<Lighting> drawn, int[] firsts, Motion motion) {
        int poses = firsts.length - 1;
        int clips = motion.clips().size();
        List<Lighting> lightings = new ArrayList<>();
        for (int pose = 0; pose < poses; pose++) {
            // The poses go round the clips, so a clip's n-th is in its n-th stretch.
            int clip = pose % clips;
            int stretch = pose / clips;
            Moment.Play random = drawn.get(firsts[pose]).time().plays().getFirst();
            Clip drawnIn = motion.clips().get(motion.indexOf(random));
            double duration = motion.clips().get(clip).duration();
            double offset = clips == 1 ? random.seconds() : duration * drawnIn.share(random.seconds());
            Moment time = motion.at(clip, (stretch * duration + offset) / Math.ceilDiv(poses - clip, clips));
            drawn.subList(firsts[pose], firsts[pose + 1]).forEach(lighting -> lightings.add(lighting.at(time)));
        }
        return List.copyOf(lightings);
    }

    /** The same plan with its light from another renderer's images, or traced if the key is empty. */
    Plan importing(String importKey) {
        return new Plan(
                asset,
                recipe,
                Methods.of(recipe, asset.model(), !importKey.isEmpty()),
                lightings,
                firsts,
                new Provenance(provenance.planKey(), importKey));
    }

    Settings settings() {
        return recipe.settings();
    }

    /** A hash of everything that the traced light depends on. An operator does not depend on the lightings. */
    String key() {
        return switch (method) {
            case Method.Paper _, Method.Learned _ -> datasetKey();
            case Method.Traced traced ->
                new Digest()
                        .addValues(
                                DATASET_VERSION,
                                REPAIR_VERSION,
                                OperatorTracer.VERSION,
                                asset.key(),
                                atlas().resolution(),
                                PointTasks.cellBudget(atlas().resolution()),
                                samples(),
                                pathSeed(),
                                origins().repaired(),
                                traced.basis().withSlopes())
                        .addValues(tracesKeyframes() ? timeline().counts().toArray() : new Object[0])
                        .finish();
        };
    }

    private String datasetKey() {
        String key = provenance.datasetKey();
        if (provenance.isImported()) {
            return key;
        }
        if (origins().repaired()) {
            key = new Digest().addValues(key, REPAIR_VERSION).finish();
        }
        return asset.model().strands().isEmpty()
                ? key
                : new Digest().addValues(key, HAIR_VERSION).finish();
    }

    AtlasTasks.Unwrap atlas() {
        return new AtlasTasks.Unwrap(asset, settings().whole(Setting.RESOLUTION));
    }

    AtlasTasks.PlaceOrigins origins() {
        return new AtlasTasks.PlaceOrigins(atlas(), settings().isOn(Setting.REPAIR_TEXELS));
    }

    AtlasTasks.JoinTexels graph() {
        return new AtlasTasks.JoinTexels(origins());
    }

    AtlasTasks.TraceGlow glow() {
        return new AtlasTasks.TraceGlow(graph(), method.polish(), samples(), pathSeed());
    }

    int samples() {
        return settings().whole(Setting.SAMPLES);
    }

    /** Whether the model moves, and has an operator for each keyframe. */
    boolean tracesKeyframes() {
        return method instanceof Method.Traced && asset.model().clip() != null;
    }

    Timeline timeline() {
        return tracesKeyframes()
                ? KeyframeCounts.of(asset.model(), settings())
                : Timeline.learned(asset.model().motion(), settings().whole(Setting.KEYFRAMES));
    }

    int poses() {
        return firsts.length - 1;
    }

    List<Lighting> lightingsOf(int pose) {
        return lightings.subList(firsts[pose], firsts[pose + 1]);
    }

    long pathSeed() {
        return Rng.derive(settings().whole(Setting.SEED), PATH_STREAM);
    }
}
