package afterglow.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import afterglow.testing.Jvm;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The studio loads GTK, Mesa and image readers whenever it needs them, so also while ND4J starts. */
class Nd4jStartTest {
    /** A start that can hang does so four times in five. */
    @RepeatedTest(value = 3, failureThreshold = 1)
    @EnabledOnOs(OS.LINUX)
    void startsWhileAnotherThreadLoadsLibraries() throws Exception {
        Process child = Jvm.command(Start.class, List.of()).start();
        try {
            assertTrue(child.waitFor(2, TimeUnit.MINUTES), "The two threads hang in the dynamic loader");
            assertEquals("36", new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
        } finally {
            child.destroyForcibly();
        }
    }

    static final class Start {
        private Start() {}

        public static void main(String[] arguments) {
            Thread.ofPlatform().daemon().start(Start::loadAndUnload);
            Matrix square = LinearAlgebra.multiply(Matrix.of(2, 2, (_, _) -> 3), Matrix.of(2, 2, (_, _) -> 3));
            System.out.println(Math.round(LinearAlgebra.eigen(square).values()[0]));
        }

        /** A small library that nothing else holds, so that each round changes the loader's list. */
        private static void loadAndUnload() {
            Path library = Path.of(System.getProperty("java.home"), "lib", "libprefs.so");
            while (true) {
                try (var arena = Arena.ofConfined()) {
                    var _ = SymbolLookup.libraryLookup(library, arena);
                }
                // The loader's lock is not fair.
                LockSupport.parkNanos(1000);
            }
        }
    }
}
