package afterglow.scenario;

import afterglow.base.Rng;
import afterglow.base.Words;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Motion;
import afterglow.scene.Vec3;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The light groups of a project, at least one. Each lighting comes from one group, chosen by weight. */
public record Scenario(List<LightGroup> groups) {
    /** Separate random streams, so that no seed can make a bake be judged on what it was trained on. */
    public enum Purpose {
        TRAINING(1),
        EVALUATION(2),
        FILES(3),
        TUNING(4);

        private final int stream;

        Purpose(int stream) {
            this.stream = stream;
        }
    }

    public Scenario {
        groups = List.copyOf(groups);
    }

    /** Asking for more lightings keeps the earlier ones. */
    public List<Lighting> draw(TraceScene scene, int count, long seed, Purpose purpose) {
        var surface = SurfaceSampler.withoutScenery(scene);
        List<Function<Rng, Vec3>> places =
                groups.stream().map(group -> group.region().placesIn(scene)).toList();
        long stream = Rng.derive(seed, purpose.stream);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    var rng = new Rng(Rng.derive(stream, i));
                    int group = choose(rng);
                    Lighting lighting = groups.get(group)
                            .draw(rng, places.get(group), surface, scene.model().bounds());
                    Motion motion = scene.model().motion();
                    return motion == null ? lighting : lighting.at(motion.along(rng.nextDouble()));
                })
                .toList();
    }

    /** Why a bake of this scenario may be wrong for a light, as the end of a sentence. Empty if it covers the light. */
    public Optional<String> whyUntrained(Light light, TraceScene scene) {
        List<Optional<String>> differences = groups.stream()
                .filter(group -> group.weight() > 0 && group.type() == light.type())
                .map(group -> group.difference(light, scene))
                .toList();
        if (differences.isEmpty()) {
            return Optional.of("is of a type that the bake was not trained on: " + Words.key(light.type()));
        }
        return differences.contains(Optional.<String>empty()) ? Optional.empty() : differences.getFirst();
    }

    /** The first region that is the model's free space. */
    public Optional<Region.Inside> inside() {
        return groups.stream()
                .map(LightGroup::region)
                .filter(Region.Inside.class::isInstance)
                .map(Region.Inside.class::cast)
                .findFirst();
    }

    private int choose(Rng rng) {
        double left = rng.nextDouble()
                * groups.stream().mapToDouble(LightGroup::weight).sum();
        for (int group = 0; group < groups.size(); group++) {
            left -= groups.get(group).weight();
            if (left < 0) {
                return group;
            }
        }
        return groups.size() - 1;
    }
}
