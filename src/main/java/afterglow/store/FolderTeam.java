package afterglow.store;

import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Team;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * A {@link Team} that meets in a shared folder. A claim only spares the others some work: whoever finds a piece neither whole nor
 * coming makes it, and a name always means the same bytes.
 */
public final class FolderTeam implements Team {
    private static final Duration POLL = Duration.ofMillis(10);

    private final Pieces pieces;
    private final Path claims;
    private final AtomicInteger loops = new AtomicInteger();

    public FolderTeam(Pieces pieces, Path claims) {
        this.pieces = pieces;
        this.claims = claims;
        FileAccess.createFolder(claims);
    }

    @Override
    public void share(
            String name,
            Workers workers,
            int items,
            int grain,
            Progress progress,
            Outputs outputs,
            Workers.RangeTask task) {
        String prefix = "loop-" + loops.incrementAndGet() + "-" + name + "-";
        int size = grain * Math.max(1, Math.ceilDiv(items, grain * Store.PIECES));
        PieceOrder.inTeam(workers, prefix, items, size, grain, progress, (from, to, inSteps) -> {
            int[] saved = pieces.readInts(prefix + from);
            if (saved == null) {
                inSteps.accept(task);
                pieces.write(prefix + from, MemorySegment.ofArray(outputs.save(from, to)));
            } else {
                outputs.load(from, to, saved);
            }
        });
    }

    @Override
    public boolean claim(String piece) {
        try {
            Files.createFile(claims.resolve(piece));
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        } catch (IOException e) {
            throw FileAccess.failure("write to", claims, e);
        }
    }

    @Override
    public void await(String piece, long deadline) {
        while (!Files.exists(pieces.folder().resolve(piece)) && deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(POLL.toNanos());
        }
    }
}
