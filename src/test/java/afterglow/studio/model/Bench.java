package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.Bake;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** A workspace whose thread is the test's own. */
final class Bench implements AutoCloseable {
    final Workspace workspace;
    final List<String> errors = new ArrayList<>();
    private final BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();

    Bench(Path folder) {
        workspace = new Workspace(posted::add, new Home(folder.resolve("home")));
        workspace.drafting.setAutomatic(false);
        workspace.hub.onError((heading, message) -> errors.add(heading + ": " + message));
    }

    Bench open(Path file) {
        workspace.storage.open(file);
        until(() -> !workspace.storage.isOpening()
                && (!errors.isEmpty() || workspace.scene.asset().isPresent()));
        return this;
    }

    /** Points are placed only while their page is open. */
    Bench showPoints() {
        workspace.setPage(Page.POINTS);
        until(() -> workspace.points.samples().isPresent());
        return this;
    }

    Bake bake() {
        workspace.baking.start();
        until(() ->
                !workspace.baking.isBusy() && workspace.comparison.left().bake().equals(workspace.baking.bake()));
        return workspace.baking.bake().orElseThrow();
    }

    /** Runs what background work posts, until the condition holds. */
    void until(BooleanSupplier condition) {
        Instant deadline = Instant.now().plusSeconds(60);
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now())
                    .as("waiting; the log has %s", workspace.hub.logLines())
                    .isBefore(deadline);
            try {
                Optional.ofNullable(posted.poll(20, TimeUnit.MILLISECONDS)).ifPresent(Runnable::run);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @Override
    public void close() {
        var closed = new AtomicBoolean();
        workspace.close(() -> closed.set(true));
        until(() -> closed.get() && !workspace.baking.isBusy() && !workspace.drafting.isBusy());
    }
}
