package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_RENDERER;
import static org.lwjgl.opengl.GL43C.glGetString;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
    private final Pace pace = new Pace();
    private @Nullable Frame previous;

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

    /** Renders frames in turn and hands each to the calling thread. Other viewports go on drawing between them. */
    public static void renderEach(List<Frame> frames, Consumer<Picture> pictures) {
        Renderer own = GlThread.call(() -> Renderer.create(true));
        try {
            frames.forEach(frame -> pictures.accept(GlThread.call(() -> own.render(frame))));
        } finally {
            GlThread.EXECUTOR.execute(own::close);
        }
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
        boolean moving = previous != null
                && !(previous.camera().equals(frame.camera())
                        && previous.lighting().equals(frame.lighting()));
        previous = frame;
        Frame plain = antialiasingIsSlow ? frame.withoutAntialiasing() : frame;
        Frame quick = moving && pace.share() < 1 ? frame.withoutAntialiasing().scaled(pace.share()) : plain;
        draw(quick)
                .filter(_ -> moving)
                .ifPresent(picture ->
                        pace.took(picture.milliseconds() - picture.lightMilliseconds(), picture.lightMilliseconds()));
        refine(Stream.of(quick, plain, frame).distinct().skip(1).toList());
    }

    /** Draws ever better versions of a frame while nothing newer comes. A slow one cannot be interrupted, so each waits. */
    private void refine(List<Frame> versions) {
        if (!versions.isEmpty()) {
            refinement = GlThread.EXECUTOR.schedule(
                    () -> {
                        draw(versions.getFirst());
                        refine(versions.subList(1, versions.size()));
                    },
                    REST_MILLISECONDS,
                    TimeUnit.MILLISECONDS);
        }
    }

    private Optional<Picture> draw(Frame frame) {
        if (closed) {
            return Optional.empty();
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
            return Optional.of(picture);
        } catch (RuntimeException | OutOfMemoryError e) {
            failures.accept(e);
            return Optional.empty();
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
