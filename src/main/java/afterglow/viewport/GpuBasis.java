package afterglow.viewport;

import afterglow.transfer.Basis;
import afterglow.transfer.RegionMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A basis's textures. They outlive a refit that changes the links alone.
 *
 * @param regionMap the pixels and the triples of a {@link RegionMap}, or nothing if all is one region
 */
record GpuBasis(GlTexture planes, List<GlTexture> slopes, Map<Sampler, GlTexture> regionMap) implements GlResource {
    static GpuBasis of(Basis basis) {
        Map<Sampler, GlTexture> regionMap = Map.of();
        if (basis.hasRegionMap()) {
            RegionMap map = RegionMap.of(basis);
            regionMap = Map.of(
                    Sampler.REGION_MAP, GlTexture.words(basis.coverage().resolution(), map.pixels()),
                    Sampler.REGION_TRIPLES, Tables.ofWords(map.triples()));
        }
        return new GpuBasis(
                GlTexture.basis(basis),
                IntStream.range(0, basis.slopes().size())
                        .mapToObj(axis -> GlTexture.basis(basis.slope(axis)))
                        .toList(),
                regionMap);
    }

    @Override
    public void close() {
        planes.close();
        slopes.forEach(GlTexture::close);
        regionMap.values().forEach(GlTexture::close);
    }
}
