package afterglow.formats;

import afterglow.base.InputException;
import afterglow.base.UnavailableException;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.Assimp;

/**
 * A second JVM that runs the native readers, so that a file which crashes one takes nothing else down. It stays for the
 * next file, and ends when it has been idle for a while or this program does.
 */
public final class ReaderProcess {
    private static final Duration IDLE_LIFE = Duration.ofSeconds(30);
    /** Far more than the largest allowed model takes. A damaged one can send a reader round in circles. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final Path JAVA =
            Path.of(System.getProperty("java.home"), "bin", File.separatorChar == '/' ? "java" : "java.exe");
    private static final ObjectInputFilter OWN_VALUES =
            ObjectInputFilter.Config.createFilter("afterglow.**;java.base/*;!*");
    private static final AtomicInteger USERS = new AtomicInteger();

    private static @Nullable Process process;
    private static long readings;

    private ReaderProcess() {}

    /** Work for the other process. It captures only text and plain values. */
    public interface Reading<T extends Serializable> extends Serializable {
        T run();
    }

    /** Ends a use of the process. */
    public interface Use extends AutoCloseable {
        @Override
        void close();
    }

    /** Until it is closed, every thread reads models and images in the other process. */
    public static Use use() {
        USERS.incrementAndGet();
        return USERS::decrementAndGet;
    }

    /** Starts the process ahead of its first file. */
    public static synchronized void warmUp() {
        try {
            running();
        } catch (IOException e) {
            // The first reading tries again, and reports it.
        }
    }

    public static <T extends Serializable> T read(Path file, Reading<T> reading) {
        return USERS.get() > 0 && Files.isExecutable(JAVA) ? readApart(file, reading) : reading.run();
    }

    @SuppressWarnings("unchecked") // The answer is what the reading returned, unless it is what that threw.
    private static synchronized <T extends Serializable> T readApart(Path file, Reading<T> reading) {
        Process reader;
        try {
            reader = running();
        } catch (IOException e) {
            throw new UnavailableException("Cannot start " + JAVA + " to read " + file + ": " + e.getMessage(), e);
        }
        long number = ++readings;
        var answered = new AtomicBoolean();
        after(PATIENCE, () -> {
            if (!answered.get()) {
                reader.destroyForcibly();
            }
        });
        Object answer;
        try {
            send(reading, reader.getOutputStream());
            answer = receive(reader.getInputStream());
        } catch (IOException | ClassNotFoundException e) {
            stopUnlessUsedSince(number);
            throw new InputException(
                    "Cannot read " + file
                            + ": its reader crashed, so it is damaged or too large for the memory. Export it again from the program that made it.",
                    e);
        } catch (OutOfMemoryError e) {
            // The rest of the answer would be taken for the next one.
            stopUnlessUsedSince(number);
            throw e;
        } finally {
            answered.set(true);
        }
        after(IDLE_LIFE, () -> stopUnlessUsedSince(number));
        if (answer instanceof RuntimeException failure) {
            // A reader that met a bad file may have spoilt its own memory.
            stopUnlessUsedSince(number);
            throw failure;
        }
        return (T) answer;
    }

    private static Process running() throws IOException {
        if (process == null || !process.isAlive()) {
            process = new ProcessBuilder(
                            JAVA.toString(),
                            "--enable-native-access=ALL-UNNAMED",
                            "--sun-misc-unsafe-memory-access=allow",
                            "-Xmx" + Runtime.getRuntime().maxMemory() / 1024 + "k",
                            "-XX:+UseSerialGC",
                            // See src/build/jvm.args.
                            "-Djdk.util.jar.version=24",
                            // Standard output carries the answers, and a crash should leave no files behind.
                            "-Xlog:disable",
                            "-XX:+SuppressFatalErrorMessage",
                            "-XX:-CreateCoredumpOnCrash",
                            "-XX:-UsePerfData",
                            "-cp",
                            System.getProperty("java.class.path"),
                            ReaderProcess.class.getName())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        }
        return process;
    }

    private static synchronized void stopUnlessUsedSince(long reading) {
        if (process != null && readings == reading) {
            process.destroyForcibly();
            process = null;
        }
    }

    private static void after(Duration delay, Runnable work) {
        CompletableFuture.delayedExecutor(delay.toSeconds(), TimeUnit.SECONDS).execute(work);
    }

    private static void send(Object value, OutputStream pipe) throws IOException {
        var out = new ObjectOutputStream(pipe);
        out.writeObject(value);
        out.flush();
    }

    private static Object receive(InputStream pipe) throws IOException, ClassNotFoundException {
        var in = new ObjectInputStream(pipe);
        in.setObjectInputFilter(OWN_VALUES);
        return in.readObject();
    }

    /** The other process. It answers until its input ends. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        var answers = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);
        System.setOut(System.err);
        // A reader that hangs would not notice the end of its input.
        Thread.ofPlatform()
                .daemon()
                .start(() -> ProcessHandle.current().parent().ifPresent(parent -> {
                    parent.onExit().join();
                    Runtime.getRuntime().halt(0);
                }));
        Assimp.getLibrary();
        while (true) {
            Reading<?> reading = (Reading<?>) receive(System.in);
            Object answer;
            try {
                answer = reading.run();
            } catch (RuntimeException e) {
                answer = e;
            }
            send(answer, answers);
        }
    }
}
