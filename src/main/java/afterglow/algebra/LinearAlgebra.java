package afterglow.algebra;

import afterglow.base.Progress;
import afterglow.base.Workers;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.eigen.Eigen;
import org.nd4j.linalg.factory.Nd4j;

/**
 * All use of ND4J, on one thread. Only gemm and the one-matrix symmetric eigensolver are used, on fresh column-major
 * arrays: ND4J's SVD, PCA and solvers on views give wrong results without saying so.
 */
public final class LinearAlgebra {
    /** Dataset values in one product: enough for full speed, few enough for prompt cancelling. */
    private static final int BLOCK_VALUES = 1 << 20;

    private static final int MIN_BLOCK_TEXELS = 1024;

    private static final ExecutorService THREAD = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("afterglow-nd4j").factory());

    /** Eigenvalues from largest to smallest, and their unit eigenvectors as rows. */
    public record Spectrum(double[] values, Matrix vectors) {}

    static {
        // Set from here, since initialising the factory would already start ND4J.
        System.setProperty("ndarrayfactory.class", OpenBlasFactory.class.getName());
    }

    private LinearAlgebra() {}

    /** ND4J takes seconds to start. This starts it in the background; a failure shows on first use. */
    public static void warmUp() {
        var _ = THREAD.submit(() -> Nd4j.getBlasWrapper());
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
    public static Matrix gram(Dataset dataset, Progress progress) {
        int n = dataset.columns();
        return onThread(() -> {
            double[] sum = new double[n * n];
            float[] part = new float[n * n];
            try (INDArray product = allocate(DataType.FLOAT, n, n)) {
                forEachBlock(dataset, progress, (block, _, _) -> {
                    Nd4j.gemm(block, block, product, false, true, 1, 0);
                    floats(product).get(part);
                    for (int i = 0; i < sum.length; i++) {
                        sum[i] += part[i];
                    }
                });
            }
            return new Matrix(n, n, sum);
        });
    }

    /** For each row of weights, the weighted sum of the dataset's columns, written into an image from {@code first} on. */
    public static void combine(Dataset dataset, Matrix weights, float[][] images, int first, Progress progress) {
        onThread(() -> {
            int blockTexels = blockTexels(dataset);
            try (INDArray precise = upload(weights);
                    INDArray factors = allocate(DataType.FLOAT, weights.columns(), weights.rows())
                            .assign(precise);
                    INDArray product = allocate(DataType.FLOAT, blockTexels, weights.rows())) {
                forEachBlock(dataset, progress, (block, from, to) -> {
                    Nd4j.gemm(block, factors, product, true, false, 1, 0);
                    for (int image = 0; image < images.length; image++) {
                        floats(product)
                                .position((long) image * blockTexels)
                                .get(images[image], first + from, to - from);
                    }
                });
            }
            return images;
        });
    }

    private interface BlockTask {
        /** The block has a column for each texel, padded with zeros. */
        void run(INDArray block, int from, int to);
    }

    private static void forEachBlock(Dataset dataset, Progress progress, BlockTask task) {
        int texels = dataset.texelCount();
        int blockTexels = blockTexels(dataset);
        float[] values = new float[blockTexels * dataset.columns()];
        try (INDArray block = allocate(DataType.FLOAT, dataset.columns(), blockTexels)) {
            for (int from = 0; from < texels; from += blockTexels) {
                int to = Math.min(texels, from + blockTexels);
                dataset.read(from, to, values);
                Arrays.fill(values, (to - from) * dataset.columns(), values.length, 0);
                floats(block).put(values);
                task.run(block, from, to);
                progress.report(to / (double) texels);
            }
        }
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

    private static FloatPointer floats(INDArray array) {
        return new FloatPointer(array.data().addressPointer());
    }

    private static <T> T onThread(Callable<T> work) {
        return Workers.await(THREAD.submit(work));
    }
}
