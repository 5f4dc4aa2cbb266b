package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.glFinish;

import afterglow.base.Words;
import afterglow.judge.Quality;
import java.util.Arrays;
import java.util.List;

/** Times the passes of frames in which a light moves. Waiting for each pass makes their sum a little longer than a real frame. */
public final class FrameTimes {
    private FrameTimes() {}

    /** The median milliseconds of each pass, in order. */
    public static double[] of(List<Frame> frames) {
        double[][] times = new double[Pass.values().length][frames.size()];
        GlThread.call(() -> {
            try (Renderer renderer = Renderer.create(true)) {
                for (int i = 0; i < frames.size(); i++) {
                    int frame = i;
                    long[] last = {System.nanoTime()};
                    renderer.finished = pass -> {
                        glFinish();
                        long now = System.nanoTime();
                        times[Arrays.asList(Pass.values()).indexOf(pass)][frame] += (now - last[0]) / 1e6;
                        last[0] = now;
                    };
                    renderer.render(frames.get(i));
                }
            }
            return times;
        });
        return Arrays.stream(times)
                .mapToDouble(pass -> Quality.percentile(0.5, Arrays.stream(pass)))
                .toArray();
    }

    public static List<String> passes() {
        return Arrays.stream(Pass.values()).map(Words::title).toList();
    }
}
