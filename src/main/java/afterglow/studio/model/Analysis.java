package afterglow.studio.model;

import afterglow.bake.file.Bake;
import afterglow.base.Workers;
import afterglow.judge.Evaluator;
import afterglow.judge.Quality;
import afterglow.trace.TraceScene;
import afterglow.transfer.Basis;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What is worked out about a bake afterwards: its error on unseen lightings, and pictures of its elements. */
public final class Analysis {
    public static final int LIGHTINGS = 24;

    private static final int SAMPLES = 64;
    private static final int TEXEL_BUDGET = 60_000;
    private static final int THUMBNAIL_SIZE = 72;
    /** Lets the viewport have the cores first, and a run of refits end. */
    static final Duration PAUSE = Duration.ofMillis(700);

    private final Evaluator evaluator = new Evaluator(Workers.spareCores(), LIGHTINGS, SAMPLES, TEXEL_BUDGET, 1);
    private final Derived<Quality> quality;
    private final Derived<List<Thumbnail>> elements;

    Analysis(Hub hub) {
        quality = new Derived<>(hub, "error curve");
        elements = new Derived<>(hub, "basis pictures");
    }

    /** Pass nothing while a bake runs: it needs the cores more. */
    void update(Optional<Bake> latest) {
        latest.ifPresentOrElse(
                bake -> {
                    Basis basis = bake.transfer().basis();
                    elements.follow(
                            bake,
                            _ -> IntStream.range(0, basis.size())
                                    .mapToObj(e -> Thumbnail.ofElement(basis, e, THUMBNAIL_SIZE))
                                    .toList());
                    quality.follow(bake, progress -> {
                        Pause.of(PAUSE, progress);
                        return evaluator.evaluate(
                                bake,
                                new TraceScene(bake.model(), progress),
                                bake.recipe().scenario(),
                                counts(basis.size()),
                                progress);
                    });
                },
                () -> {
                    quality.clear();
                    elements.clear();
                });
    }

    /** The numbers of elements that are measured, and offered for export: 1, 2, whole textures, and all. */
    public static List<Integer> counts(int size) {
        return IntStream.rangeClosed(1, size)
                .filter(n -> n <= 2 || n == size || n % (n <= 64 ? 4 : 16) == 0)
                .boxed()
                .toList();
    }

    public Optional<Quality> quality() {
        return quality.current();
    }

    /** Why there will be no quality. */
    public Optional<String> problem() {
        return quality.problem();
    }

    public List<Thumbnail> elements() {
        return elements.latest().orElse(List.of());
    }
}
