package afterglow.viewport;

import afterglow.transfer.Basis;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A basis's textures. They outlive a refit that changes the matrices alone. */
record GpuBasis(
        GlTexture planes, List<GlTexture> slopes, @Nullable GlTexture regionMap) implements GlResource {
    static GpuBasis of(Basis basis) {
        return new GpuBasis(
                GlTexture.basis(basis),
                IntStream.range(0, basis.slopes().size())
                        .mapToObj(axis -> GlTexture.basis(basis.slope(axis)))
                        .toList(),
                !basis.hasRegionMap() ? null : GlTexture.regionMap(basis));
    }

    @Override
    public void close() {
        planes.close();
        slopes.forEach(GlTexture::close);
        if (regionMap != null) {
            regionMap.close();
        }
    }
}
