package afterglow.studio.model;

import afterglow.formats.Mp4Writer;
import afterglow.scene.Clip;
import afterglow.viewport.Frame;
import afterglow.viewport.Viewport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Records the viewport as a short film. The frames are drawn afterwards, so the film is smooth on any machine. */
public final class Recording {
    public static final int FRAMES_PER_SECOND = 25;
    public static final int LONGEST_SECONDS = 20;
    private static final int ORBIT_SECONDS = 6;
    private static final int MOST_PIXELS = 1280 * 720;

    private final Hub hub;
    private final SceneState scene;
    private final PreviewLights preview;
    private final Comparison comparison;
    private final Job job;
    private @Nullable Take take;
    private OptionalDouble drawn = OptionalDouble.empty();
    private int run;

    private static final class Take {
        final Path file;
        final int width;
        final int height;
        final List<Frame> frames = new ArrayList<>();
        double seconds;

        /** The picture keeps its shape. H.264 halves the colours' resolution, so the sizes are even. */
        Take(Path file, int shownWidth, int shownHeight) {
            this.file = file;
            double scale = Math.min(1, Math.sqrt(MOST_PIXELS / ((double) shownWidth * shownHeight)));
            width = 2 * Math.max(8, (int) (scale * shownWidth / 2));
            height = 2 * Math.max(8, (int) (scale * shownHeight / 2));
        }
    }

    Recording(Hub hub, SceneState scene, PreviewLights preview, Comparison comparison) {
        this.hub = hub;
        this.scene = scene;
        this.preview = preview;
        this.comparison = comparison;
        job = new Job(hub, "recording");
    }

    public boolean canStart() {
        return take == null && drawn.isEmpty() && scene.asset().isPresent();
    }

    /** The clip, or else one orbit of the lights, from where the camera is. */
    public void recordLoop(Path file, int width, int height) {
        double seconds = preview.playback
                .clip()
                .map(Clip::duration)
                .filter(duration -> duration > 0)
                .orElse((double) ORBIT_SECONDS);
        var loop = new Take(file, width, height);
        preview.loop(Math.clamp(Math.round(seconds * FRAMES_PER_SECOND), 2, LONGEST_SECONDS * FRAMES_PER_SECOND))
                .forEach(lighting ->
                        comparison.filmFrame(loop.width, loop.height, lighting).ifPresent(loop.frames::add));
        draw(loop);
    }

    /** Whatever the camera and the lights do from now until {@link #finishTake}. */
    public void startTake(Path file, int width, int height) {
        take = new Take(file, width, height);
        hub.changed();
    }

    /** The length so far, while a take runs. */
    public OptionalDouble takeSeconds() {
        return take == null ? OptionalDouble.empty() : OptionalDouble.of(take.seconds);
    }

    void advance(double seconds) {
        Take running = take;
        if (running != null) {
            running.seconds = Math.min(LONGEST_SECONDS, running.seconds + seconds);
            int missing = (int) Math.ceil(running.seconds * FRAMES_PER_SECOND) - running.frames.size();
            comparison
                    .filmFrame(running.width, running.height, preview.shown())
                    .ifPresent(frame -> running.frames.addAll(Collections.nCopies(Math.max(0, missing), frame)));
            if (running.seconds == LONGEST_SECONDS) {
                finishTake();
            }
        }
    }

    public void finishTake() {
        Take finished = take;
        take = null;
        if (finished != null) {
            draw(finished);
        }
    }

    private void draw(Take film) {
        if (!film.frames.isEmpty()) {
            int thisRun = ++run;
            drawn = OptionalDouble.of(0);
            job.start(
                    progress -> {
                        var writer = new Mp4Writer(film.width, film.height, FRAMES_PER_SECOND);
                        var count = new AtomicInteger();
                        Viewport.renderEach(film.frames, picture -> {
                            writer.add(picture.argb());
                            double share = count.incrementAndGet() / (double) film.frames.size();
                            progress.report(share);
                            hub.post(() -> drawn = thisRun == run ? OptionalDouble.of(share) : drawn);
                        });
                        writer.write(film.file);
                        return film.file;
                    },
                    file -> {
                        cancel();
                        hub.log("Saved a recording to " + file + ".");
                    },
                    failure -> {
                        cancel();
                        hub.fail("Cannot save the recording", failure);
                    });
        }
        hub.changed();
    }

    /** The share of the frames that are done, while they are being drawn. */
    public OptionalDouble progress() {
        return drawn;
    }

    /** Gives up a take, or the drawing of one. No file is written. */
    public void cancel() {
        job.cancel();
        run++;
        take = null;
        drawn = OptionalDouble.empty();
        hub.changed();
    }
}
