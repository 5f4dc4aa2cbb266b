package afterglow.transfer;

import afterglow.base.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A basis's mixes in four bytes a pixel, as the GPU and package version 3 have them. Few triples of regions meet on a surface,
 * so a pixel holds the number of its triple.
 *
 * @param pixels dilated like the textures: 21 bits for the triple, then the 11 of {@link RegionMix#weightBits}
 * @param triples two words each: the first and the second region in 16 bits each, then the third
 */
public record RegionMap(int[] pixels, int[] triples) {
    public static final int TRIPLE_WORDS = 2;

    private static final int TRIPLE_BITS = 21;
    public static final int MAX_TRIPLES = 1 << TRIPLE_BITS;

    public static RegionMap of(Basis basis) {
        Map<Long, Integer> numbers = new LinkedHashMap<>();
        int[] words = new int[basis.coverage().texelCount()];
        for (int texel = 0; texel < words.length; texel++) {
            long mix = basis.mix(texel);
            long triple = RegionMix.of(RegionMix.region(mix, 0), RegionMix.region(mix, 1), RegionMix.region(mix, 2), 0);
            words[texel] =
                    numbers.computeIfAbsent(triple, _ -> numbers.size()) | RegionMix.weightBits(mix) << TRIPLE_BITS;
        }
        if (numbers.size() > MAX_TRIPLES) {
            throw new InputException("The bake's regions meet in more ways than a region map holds. Lower regions.");
        }
        return new RegionMap(
                Arrays.stream(basis.coverage().nearestTexels())
                        .map(texel -> words[texel])
                        .toArray(),
                numbers.keySet().stream()
                        .flatMapToInt(triple -> IntStream.of(triple.intValue(), (int) (triple >>> Integer.SIZE)))
                        .toArray());
    }

    public int tripleCount() {
        return triples.length / TRIPLE_WORDS;
    }

    /** Whether every triple that a pixel names exists. */
    public boolean isWhole() {
        return Arrays.stream(pixels).allMatch(word -> (word & (MAX_TRIPLES - 1)) < tripleCount());
    }

    /** A pixel's {@link RegionMix}. */
    public long mix(int pixel) {
        int at = TRIPLE_WORDS * (pixels[pixel] & (MAX_TRIPLES - 1));
        return RegionMix.of(
                triples[at] & 0xFFFF, triples[at] >>> 16, triples[at + 1] & 0xFFFF, pixels[pixel] >>> TRIPLE_BITS);
    }
}
