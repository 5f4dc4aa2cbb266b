package afterglow.algebra;

import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.cpu.nativecpu.CpuNDArrayFactory;
import org.nd4j.linalg.cpu.nativecpu.blas.CpuBlas;

/**
 * ND4J's factory without its search for BLAS functions by name. For a name that it does not find at once, such as MKL's,
 * JavaCPP's {@code Loader.addressof} calls dlopen and dlsym within dl_iterate_phdr. That takes glibc's two loader locks in
 * the wrong order, and hangs for good with any thread that loads a library just then.
 *
 * <p>Nothing here needs the search: gemm and the eigensolver call OpenBLAS through its own bindings.
 */
public final class OpenBlasFactory extends CpuNDArrayFactory {
    /** ND4J calls this by reflection. */
    public OpenBlasFactory(DataType type, char order) {
        super(type, order);
    }

    @Override
    public void createBlas() {
        blas = new CpuBlas() {
            /** {@link Blas} does this instead. */
            @Override
            public void setMaxThreads(int threads) {}
        };
    }
}
