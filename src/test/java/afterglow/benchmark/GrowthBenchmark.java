package afterglow.benchmark;

import afterglow.atlas.Unwrapper;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.UpAxis;
import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.model.ModelImporter;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Shapes;
import afterglow.trace.TraceScene;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** How the work on a model grows with its triangles. Each step runs on one thread, whose own CPU time is taken. */
final class GrowthBenchmark {
    private static final com.sun.management.ThreadMXBean THREADS =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    private GrowthBenchmark() {}

    static void measure(Results.Table table) {
        // The first run is for the compiler.
        row(100_000);
        table.row("Triangles", "Import of a GLB", "Unwrap at 2048", "BVH", "Memory kept");
        IntStream.of(100_000, 300_000, 1_000_000).forEach(triangles -> table.row(row(triangles)));
    }

    private static Object[] row(int triangles) {
        Path file = Shell.FOLDER.resolve("growth.glb");
        FileAccess.write(file, GlbWriter.encode(Model.of(List.of(lumpyBall(triangles)))));
        long before = heapInUse();
        List<String> cells = new ArrayList<>();
        Model model = timed(() -> ModelImporter.read(file, UpAxis.Y, _ -> {}), cells);
        Model unwrapped = timed(() -> Unwrapper.unwrap(model, 2048, _ -> {}, Progress.NONE), cells);
        TraceScene scene = timed(() -> new TraceScene(model, Progress.NONE), cells);
        try {
            cells.add(Words.bytes(heapInUse() - before));
        } finally {
            Reference.reachabilityFence(List.of(unwrapped, scene));
        }
        cells.addFirst(Words.format("%,d", model.triangleCount()));
        return cells.toArray();
    }

    static Mesh lumpyBall(int triangles) {
        BiFunction<Double, Double, Vec3> outwards =
                (u, v) -> Vec3.Y.turned(Vec3.X, Math.PI * v).turned(Vec3.Y, -2 * Math.PI * u);
        return Shapes.grid(
                        "Ball",
                        (int) Math.ceil(Math.sqrt(triangles / 2.0)) + 1,
                        Vec3.ONE,
                        outwards.andThen(p ->
                                p.times(1 + 0.08 * Math.sin(11 * p.x()) * Math.sin(13 * p.y()) * Math.sin(9 * p.z()))),
                        outwards)
                .withLightmapUvs(null);
    }

    private static <T> T timed(Supplier<T> step, List<String> cells) {
        long nanos = THREADS.getCurrentThreadCpuTime();
        long bytes = THREADS.getCurrentThreadAllocatedBytes();
        T result = step.get();
        cells.add(Words.format(
                "%.2f s, %s allocated",
                (THREADS.getCurrentThreadCpuTime() - nanos) / 1e9,
                Words.bytes(THREADS.getCurrentThreadAllocatedBytes() - bytes)));
        return result;
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
