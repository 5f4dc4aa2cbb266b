package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_RENDERER;
import static org.lwjgl.opengl.GL43C.glGetString;

import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Renders frames for other threads. Only the newest of the frames that wait is drawn, and nothing is drawn unasked. */
public final class Viewport implements AutoCloseable {
    /** Slower than this, moving pictures skip antialiasing and get it when they come to rest. */
    private static final double SMOOTH_MILLISECONDS = 20;

    private static final int REST_MILLISECONDS = 200;

    private final AtomicReference<@Nullable Frame> waiting = new AtomicReference<>();
    private final Consumer<Picture> pictures;
    private final Consumer<Throwable> failures;
    // Used on the OpenGL thread only.
    private @Nullable Renderer renderer;
    private @Nullable Future<?> refinement;
    private boolean antialiasingIsSlow = true;
    private boolean closed;

    /** Both consumers are called on the OpenGL thread. */
    public Viewport(Consumer<Picture> pictures, Consumer<Throwable> failures) {
        this.pictures = pictures;
        this.failures = failures;
    }

    /** Renders one frame and waits for it. */
    public static Picture renderOnce(Frame frame) {
        return GlThread.call(() -> {
            try (Renderer once = Renderer.create(true)) {
                return once.render(frame);
            }
        });
    }

    /** The driver's name for the graphics card. Waits. */
    public static String deviceName() {
        return GlThread.call(() -> {
            GlThread.requireContext();
            return String.valueOf(glGetString(GL_RENDERER));
        });
    }

    /** Returns at once. */
    public void show(Frame frame) {
        if (waiting.getAndSet(frame) == null) {
            GlThread.EXECUTOR.execute(() -> drawNewest(Objects.requireNonNull(waiting.getAndSet(null))));
        }
    }

    private void drawNewest(Frame frame) {
        if (refinement != null) {
            refinement.cancel(false);
        }
        if (frame.look().antialias() && antialiasingIsSlow) {
            draw(frame.withoutAntialiasing());
            refinement = GlThread.EXECUTOR.schedule(() -> draw(frame), REST_MILLISECONDS, TimeUnit.MILLISECONDS);
        } else {
            draw(frame);
        }
    }

    private void draw(Frame frame) {
        if (closed) {
            return;
        }
        try {
            if (renderer == null) {
                renderer = Renderer.create(true);
            }
            Picture picture = renderer.render(frame);
            if (frame.look().antialias()) {
                antialiasingIsSlow = picture.milliseconds() > SMOOTH_MILLISECONDS;
            }
            pictures.accept(picture);
        } catch (RuntimeException | OutOfMemoryError e) {
            failures.accept(e);
        }
    }

    @Override
    public void close() {
        GlThread.EXECUTOR.execute(() -> {
            closed = true;
            if (renderer != null) {
                renderer.close();
            }
        });
    }
}
