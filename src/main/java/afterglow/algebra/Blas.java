package afterglow.algebra;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * The OpenBLAS that ND4J loads, for products that several threads work out at once. All matrices are stored row by row.
 *
 * <p>OpenBLAS is kept from using threads of its own. They would not heed {@code --threads}, and the last bits of a product would
 * depend on their number.
 */
final class Blas {
    private Blas() {}

    /** JavaCPP's own way to do this can hang, as {@link OpenBlasFactory} explains. */
    static void useCallingThreadOnly() {
        SymbolLookup.libraryLookup(Path.of(Loader.load(openblas_nolapack.class)), Arena.global())
                // Windows looks in no library but the one named, and has the function in one that was loaded before.
                .or(SymbolLookup.loaderLookup())
                .find("openblas_set_num_threads")
                .ifPresent(function -> {
                    MethodHandle call = Linker.nativeLinker()
                            .downcallHandle(function, FunctionDescriptor.ofVoid(ValueLayout.JAVA_INT));
                    MethodHandleProxies.asInterfaceInstance(IntConsumer.class, call)
                            .accept(1);
                });
    }

    /** Fills the upper triangle of {@code product} with the dot products of a's columns. */
    static void gram(float[] a, int rows, int columns, float[] product) {
        openblas_nolapack.cblas_ssyrk(
                CblasRowMajor, CblasUpper, CblasTrans, columns, rows, 1, a, columns, 0, product, columns);
    }

    /** The dot product of each of a's rows with each of b's. */
    static float[] dots(float[] a, float[] b, int columns) {
        int rows = a.length / columns;
        int others = b.length / columns;
        float[] product = new float[rows * others];
        openblas_nolapack.cblas_sgemm(
                CblasRowMajor,
                CblasNoTrans,
                CblasTrans,
                rows,
                others,
                columns,
                1,
                a,
                columns,
                b,
                columns,
                0,
                product,
                others);
        return product;
    }
}
