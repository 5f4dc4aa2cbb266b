package afterglow.store;

import afterglow.base.Progress;
import afterglow.formats.FileAccess;
import java.io.File;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A bake folder's traced datasets, each in a folder named by its key. Deleting it only costs time. */
public record Cache(Path path) {
    /** The newest dataset always stays; the one before it while both fit in this. */
    private static final long MAX_BYTES = 4_000_000_000L;

    private static final String COMPLETE = "complete";
    private static final Pattern OWN_NAMES = Pattern.compile("[0-9a-f]{32}(\\..+)?|\\..+\\.partial");
    private static final Duration RETRY = Duration.ofMillis(100);

    /** File locks belong to the process, and closing any channel to the file would drop them. */
    private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    Pieces pieces(String key) {
        return new Pieces(path.resolve(key));
    }

    public boolean isComplete(String key) {
        return pieces(key).exists(COMPLETE, 0);
    }

    public long bytes() {
        return entries().stream().mapToLong(Cache::bytes).sum();
    }

    /** Waits for a bake that is running. */
    public void clear(Consumer<String> warnings, Progress waiting) {
        if (Files.exists(path)) {
            try (Lease _ = lease("", false, warnings, waiting)) {
                entries().forEach(Cache::delete);
            }
        }
    }

    /** Takes over another cache's complete datasets, as links where the file system allows. The other stays as it is. */
    public void adopt(Cache other) {
        if (path.toAbsolutePath().normalize().equals(other.path.toAbsolutePath().normalize())) {
            return;
        }
        // Oldest first, so that the newest is the newest here too.
        for (File entry : other.entries().reversed()) {
            if (other.isComplete(entry.getName())) {
                pieces(entry.getName()).adopt(other.pieces(entry.getName()), "");
            }
        }
    }

    /** Waits until no other bake uses the cache. Unless it is {@code kept}, the dataset starts empty and ends with the lease. */
    public Lease lease(String key, boolean kept, Consumer<String> warnings, Progress waiting) {
        FileAccess.createFolder(path);
        Path lockFile = path.toAbsolutePath().normalize().resolveSibling("lock");
        for (int tries = 0; ; tries++) {
            FileChannel lock = tryLock(lockFile);
            if (lock != null) {
                Pieces pieces = kept ? pieces(key) : new Pieces(FileAccess.partialBeside(path.resolve(key)));
                prune(pieces.folder(), kept);
                return new Lease(pieces, kept, lockFile, lock);
            }
            if (tries == 10) {
                warnings.accept("Another bake is using " + lockFile.getParent() + ". Waiting for it to end.");
            }
            waiting.report(1);
            LockSupport.parkNanos(RETRY.toNanos());
        }
    }

    private static @Nullable FileChannel tryLock(Path file) {
        if (!LOCKED_HERE.add(file)) {
            return null;
        }
        FileChannel held = null;
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            held = channel.tryLock() == null ? null : channel;
            if (held == null) {
                channel.close();
            }
            return held;
        } catch (IOException e) {
            throw FileAccess.failure("write to", FileAccess.folderOf(file), e);
        } finally {
            if (held == null) {
                LOCKED_HERE.remove(file);
            }
        }
    }

    /** Takes away what crashes left, and with {@code makeRoom} all other datasets but the latest. */
    private void prune(Path own, boolean makeRoom) {
        new Pieces(own).delete(".");
        int others = 0;
        for (File entry : entries()) {
            boolean leftover = entry.getName().endsWith(".partial") || entry.isFile();
            if (!entry.toPath().equals(own) && (leftover || (makeRoom && others++ > 0))) {
                delete(entry);
            }
        }
    }

    /** Newest first. Files that a user put here are not counted. */
    private List<File> entries() {
        return Arrays.stream(Objects.requireNonNullElse(path.toFile().listFiles(), new File[0]))
                .filter(file -> OWN_NAMES.matcher(file.getName()).matches() && !Files.isSymbolicLink(file.toPath()))
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .toList();
    }

    private static long bytes(File entry) {
        return entry.isFile() ? entry.length() : new Pieces(entry.toPath()).bytes();
    }

    private static void delete(File entry) {
        new Pieces(entry.toPath()).delete(COMPLETE);
        new Pieces(entry.toPath()).delete("");
        FileAccess.deleteIfPossible(entry.toPath());
    }

    /** The sole use of the cache, for one dataset. */
    public final class Lease implements AutoCloseable {
        private final Pieces pieces;
        private final boolean kept;
        private final Path lockFile;
        private final FileChannel lock;

        private Lease(Pieces pieces, boolean kept, Path lockFile, FileChannel lock) {
            this.pieces = pieces;
            this.kept = kept;
            this.lockFile = lockFile;
            this.lock = lock;
        }

        public Pieces pieces() {
            return pieces;
        }

        /** Notes that the dataset can be refitted without tracing. A bake that found its light in memory leaves no pieces. */
        public void markComplete() {
            if (pieces.bytes() > 0) {
                pieces.write(COMPLETE, MemorySegment.ofArray(new byte[0]));
            }
        }

        /** What the dataset can grow to. */
        public long freeBytes() {
            return path.toFile().getUsableSpace() + pieces.bytes();
        }

        @Override
        public void close() {
            if (!kept) {
                delete(pieces.folder().toFile());
            } else if (bytes() > MAX_BYTES) {
                entries().stream()
                        .filter(entry -> !entry.toPath().equals(pieces.folder()))
                        .forEach(Cache::delete);
            }
            try {
                lock.close();
            } catch (IOException e) {
                throw FileAccess.failure("close", lockFile, e);
            } finally {
                LOCKED_HERE.remove(lockFile);
            }
        }
    }
}
