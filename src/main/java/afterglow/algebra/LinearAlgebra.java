package afterglow.algebra;

import afterglow.base.Progress;
import afterglow.base.Workers;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.bytedeco.javacpp.DoublePointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.eigen.Eigen;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Dense products and eigenvectors. ND4J is used on one thread, and of it only gemm and the one-matrix symmetric eigensolver, on fresh column-major
 * arrays: ND4J's SVD, PCA and solvers on views give wrong results without saying so.
 */
public final class LinearAlgebra {
    /** Dataset values in one product: enough for full speed, few enough for prompt cancelling. */
    private static final int BLOCK_VALUES = 1 << 20;

    private static final int MIN_BLOCK_TEXELS = 1024;

    /** OpenBLAS has buffers for a limited number of threads. */
    private static final int MAX_CALLERS = 16;

    /** The most values that the parts of a Gram matrix hold while they wait to be summed in order. */
    private static final int PARTS_VALUES = 1 << 24;

    private static final ExecutorService THREAD = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("afterglow-nd4j").factory());

    /** Only {@link #THREAD} uses it. */
    private static boolean started;

    /** Eigenvalues from largest to smallest, and their unit eigenvectors as rows. */
    public record Spectrum(double[] values, Matrix vectors) {}

    static {
        // Set from here, since initialising the factory would already start ND4J.
        System.setProperty("ndarrayfactory.class", OpenBlasFactory.class.getName());
    }

    private LinearAlgebra() {}

    /** ND4J takes seconds to start. This starts it in the background; a failure shows on first use. */
    public static void warmUp() {
        var _ = THREAD.submit(LinearAlgebra::start);
    }

    public static Matrix multiply(Matrix a, Matrix b) {
        return onThread(() -> {
            // Row-major data read as column-major is the transpose, so this computes (b' a')'.
            try (INDArray left = upload(b);
                    INDArray right = upload(a);
                    INDArray product = allocate(DataType.DOUBLE, b.columns(), a.rows())) {
                Nd4j.gemm(left, right, product, false, false, 1, 0);
                return new Matrix(a.rows(), b.columns(), download(product));
            }
        });
    }

    public static Spectrum eigen(Matrix symmetric) {
        int n = symmetric.rows();
        return onThread(() -> {
            try (INDArray work = upload(symmetric);
                    INDArray eigenvalues = Eigen.symmetricGeneralizedEigenvalues(work)) {
                double[] ascending = download(eigenvalues);
                double[] vectors = download(work);
                double[] values = new double[n];
                Arrays.setAll(values, i -> ascending[n - 1 - i]);
                return new Spectrum(values, Matrix.of(n, n, (row, column) -> vectors[(n - 1 - row) * n + column]));
            }
        });
    }

    /** The dot products of all pairs of the dataset's columns. Blocks are multiplied as floats and summed as doubles. */
    public static Matrix gram(Dataset dataset, Workers workers, Progress progress) {
        int n = dataset.columns();
        int size = blockTexels(dataset);
        int blocks = Math.ceilDiv(dataset.texelCount(), size);
        Workers callers = blasCallers(workers);
        float[][] parts = new float[Math.clamp(PARTS_VALUES / ((long) n * n), 1, MAX_CALLERS)][n * n];
        double[] sum = new double[n * n];
        for (int done = 0; done < blocks; done += parts.length) {
            int first = done;
            int count = Math.min(parts.length, blocks - first);
            callers.forEach(count, progress.part(first / (double) blocks, (first + count) / (double) blocks), i -> {
                int from = (first + i) * size;
                int to = Math.min(dataset.texelCount(), from + size);
                Blas.gram(read(dataset, from, to), to - from, n, parts[i]);
            });
            for (float[] part : Arrays.copyOf(parts, count)) {
                Arrays.setAll(sum, i -> sum[i] + part[i]);
            }
        }
        return Matrix.of(n, n, (row, column) -> sum[Math.min(row, column) * n + Math.max(row, column)]);
    }

    /** For each row of weights, the weighted sum of the dataset's columns, written into an image from {@code first} on. */
    public static void combine(
            Dataset dataset, Matrix weights, float[][] images, int first, Workers workers, Progress progress) {
        float[] factors = new float[weights.values().length];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = (float) weights.values()[i];
        }
        blasCallers(workers).forRanges(dataset.texelCount(), blockTexels(dataset), progress, (from, to) -> {
            float[] sums = Blas.dots(factors, read(dataset, from, to), dataset.columns());
            for (int image = 0; image < images.length; image++) {
                System.arraycopy(sums, image * (to - from), images[image], first + from, to - from);
            }
        });
    }

    /** Waits until OpenBLAS is ready for them. */
    private static Workers blasCallers(Workers workers) {
        return onThread(() -> new Workers(Math.min(MAX_CALLERS, workers.threads())));
    }

    private static float[] read(Dataset dataset, int from, int to) {
        float[] values = new float[(to - from) * dataset.columns()];
        dataset.read(from, to, values);
        return values;
    }

    private static int blockTexels(Dataset dataset) {
        return Math.max(MIN_BLOCK_TEXELS, BLOCK_VALUES / dataset.columns());
    }

    private static INDArray allocate(DataType type, long... shape) {
        return Nd4j.create(type, shape, 'f');
    }

    /** The matrix's transpose, which has the same order in memory. */
    private static INDArray upload(Matrix matrix) {
        INDArray array = allocate(DataType.DOUBLE, matrix.columns(), matrix.rows());
        new DoublePointer(array.data().addressPointer()).put(matrix.values());
        return array;
    }

    private static double[] download(INDArray array) {
        double[] values = new double[(int) array.length()];
        new DoublePointer(array.data().addressPointer()).get(values);
        return values;
    }

    private static <T> T onThread(Callable<T> work) {
        return Workers.await(THREAD.submit(() -> {
            start();
            return work.call();
        }));
    }

    private static void start() {
        if (!started) {
            var _ = Nd4j.getBlasWrapper();
            Blas.useCallingThreadOnly();
            started = true;
        }
    }
}
