package afterglow.studio.model;

import afterglow.atlas.Coverage;
import afterglow.bake.BakeListener;
import afterglow.bake.Forecast;
import afterglow.bake.Stage;
import afterglow.bake.TimeLeft;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.scene.Vec3;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Turns the stream of a bake's reports into a {@link BakeStatus} a few times a second. */
final class BakeWatcher implements BakeListener {
    private static final long INTERVAL_NANOS = Duration.ofMillis(200).toNanos();
    private static final int LIGHTMAPS = 4;
    private static final int LIGHTMAP_SIZE = 128;
    /** Shown as middle grey. Lightings differ a lot in brightness, so the curve is a long one. */
    private static final double MIDDLE_LIGHT = 0.02;

    private final Progress cancellation;
    private final Consumer<BakeStatus> statuses;
    private final Consumer<String> log;
    private final List<Thumbnail> lightmaps = Stream.generate(() -> Thumbnail.empty(LIGHTMAP_SIZE))
            .limit(LIGHTMAPS)
            .toList();
    private final TimeLeft timeLeft = new TimeLeft(() -> System.nanoTime() / 1e9);
    private Stage stage = Stage.MODEL;
    private long stageStart = System.nanoTime();
    private long published = stageStart;
    private double raysPerSecond;

    /** The consumers are called on the bake's threads. */
    BakeWatcher(Progress cancellation, Consumer<BakeStatus> statuses, Consumer<String> log) {
        this.cancellation = cancellation;
        this.statuses = statuses;
        this.log = log;
    }

    @Override
    public synchronized void progress(Stage current, double fraction) {
        cancellation.report(fraction);
        timeLeft.report(current, fraction);
        long now = System.nanoTime();
        boolean newStage = current != stage;
        if (newStage) {
            log.accept(Words.format("%s took %.1f s.", stage.label(), (now - stageStart) / 1e9));
            stage = current;
            stageStart = now;
        }
        if (newStage || now - published > INTERVAL_NANOS) {
            published = now;
            Runtime runtime = Runtime.getRuntime();
            statuses.accept(new BakeStatus(
                    stage,
                    timeLeft.fraction(),
                    timeLeft.seconds(),
                    raysPerSecond,
                    runtime.totalMemory() - runtime.freeMemory(),
                    lightmaps));
        }
    }

    @Override
    public synchronized void expect(Forecast forecast) {
        timeLeft.expect(forecast);
    }

    @Override
    public void warning(String message) {
        log.accept("Warning: " + message);
    }

    @Override
    public synchronized void traced(Coverage coverage, int from, int to, float[] values, long rays) {
        raysPerSecond = rays * 1e9 / (System.nanoTime() - stageStart);
        int lightings = values.length / 3 / (to - from);
        int resolution = coverage.resolution();
        int side = Math.ceilDiv(LIGHTMAP_SIZE, resolution);
        for (int texel = from; texel < to; texel++) {
            int x = coverage.pixels()[texel] % resolution * LIGHTMAP_SIZE / resolution;
            int y = coverage.pixels()[texel] / resolution * LIGHTMAP_SIZE / resolution;
            for (int i = 0; i < Math.min(LIGHTMAPS, lightings); i++) {
                int[] argb = lightmaps.get(i).argb();
                Vec3 light = Vec3.at(values, (texel - from) * lightings + i);
                int color = Thumbnail.pack(Vec3.of(c -> Math.sqrt(light.get(c) / (light.get(c) + 3 * MIDDLE_LIGHT))));
                for (int row = y; row < Math.min(LIGHTMAP_SIZE, y + side); row++) {
                    Arrays.fill(
                            argb,
                            row * LIGHTMAP_SIZE + x,
                            row * LIGHTMAP_SIZE + Math.min(LIGHTMAP_SIZE, x + side),
                            color);
                }
            }
        }
    }
}
