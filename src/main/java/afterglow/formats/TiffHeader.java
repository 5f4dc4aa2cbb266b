package afterglow.formats;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Set;
import java.util.stream.IntStream;

/** What the TIFF reader does not check: that all pixels are in the file, and that they are grey or RGB. */
final class TiffHeader {
    /** Grey of both polarities, RGB, palette and YCbCr (TIFF 6.0, PhotometricInterpretation). */
    private static final Set<Long> READABLE_COLOURS = Set.of(0L, 1L, 2L, 3L, 6L);

    private static final int CMYK = 5;
    private static final int SIGNED_INTEGERS = 2;

    private final Directory tags;

    private TiffHeader(Directory tags) {
        this.tags = tags;
    }

    static void check(String name, byte[] file) throws IOException {
        try (var input = new ByteArrayImageInputStream(file)) {
            var header = new TiffHeader(new TIFFReader().read(input));
            InputLimits.requireImage(name, header.first(TIFF.TAG_IMAGE_WIDTH), header.first(TIFF.TAG_IMAGE_HEIGHT), 4);
            InputLimits.requireImage(name, header.first(TIFF.TAG_TILE_WIDTH), header.first(TIFF.TAG_TILE_HEIGTH), 4);
            if (!header.holdsPixels(TIFF.TAG_STRIP_OFFSETS, TIFF.TAG_STRIP_BYTE_COUNTS, file.length)
                    && !header.holdsPixels(TIFF.TAG_TILE_OFFSETS, TIFF.TAG_TILE_BYTE_COUNTS, file.length)) {
                throw Images.unreadable(name, "it is cut short");
            }
            long colours = header.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION);
            if (!READABLE_COLOURS.contains(colours)) {
                throw Images.unreadable(name, "its colours are " + (colours == CMYK ? "CMYK" : "neither RGB nor grey"));
            }
            if (header.first(TIFF.TAG_SAMPLE_FORMAT) == SIGNED_INTEGERS) {
                throw Images.unreadable(name, "its samples are signed integers");
            }
        }
    }

    private boolean holdsPixels(int offsetsTag, int lengthsTag, int fileLength) {
        long[] offsets = numbers(offsetsTag);
        long[] lengths = numbers(lengthsTag);
        return offsets.length > 0
                && IntStream.range(0, offsets.length)
                        .allMatch(i -> offsets[i] + (i < lengths.length ? lengths[i] : 1) <= fileLength);
    }

    /** Zero if the tag is absent. */
    private long first(int tag) {
        long[] numbers = numbers(tag);
        return numbers.length == 0 ? 0 : numbers[0];
    }

    private long[] numbers(int tag) {
        Entry entry = tags.getEntryById(tag);
        if (entry == null) {
            return new long[0];
        }
        return entry.getValue() instanceof Number single
                ? new long[] {single.longValue()}
                : IntStream.range(0, entry.valueCount())
                        .mapToLong(i -> Array.getLong(entry.getValue(), i))
                        .toArray();
    }
}
