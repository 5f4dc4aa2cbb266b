package afterglow.formats;

import afterglow.base.LittleEndian;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** What the WebP reader leaves undone in the container (RFC 9649, section 2): checks, and alpha that is stored raw. */
final class WebpChunks {
    private static final int FIRST_CHUNK = 12;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int HAS_PROFILE = 0x20;

    private final byte[] file;
    private final Map<String, ByteBuffer> chunks = new HashMap<>();

    WebpChunks(String name, byte[] file) {
        this.file = file;
        ByteBuffer in = LittleEndian.wrap(file);
        long end = CHUNK_HEADER_BYTES + Integer.toUnsignedLong(in.getInt(4));
        if (end > file.length) {
            throw Images.unreadable(name, "it is cut short");
        }
        for (int at = FIRST_CHUNK; at + CHUNK_HEADER_BYTES <= end; ) {
            int length = in.getInt(at + 4);
            chunks.putIfAbsent(
                    new String(file, at, 4, StandardCharsets.US_ASCII),
                    in.slice(at + CHUNK_HEADER_BYTES, length).order(in.order()));
            at += CHUNK_HEADER_BYTES + length + length % 2;
        }
        if (Stream.of("VP8 ", "VP8L", "ANMF").noneMatch(chunks::containsKey) || !canvasFitsPicture()) {
            throw Images.unreadable(name, "it is damaged");
        }
    }

    /** The reader would leave the rest of a larger canvas black. */
    private boolean canvasFitsPicture() {
        ByteBuffer canvas = chunks.get("VP8X");
        if (canvas == null) {
            return true;
        }
        int width = 1 + (canvas.getInt(3) >>> 8);
        int height = 1 + (canvas.getInt(6) >>> 8);
        ByteBuffer lossy = chunks.get("VP8 ");
        if (lossy != null) {
            return width == (lossy.getShort(6) & 0x3FFF) && height == (lossy.getShort(8) & 0x3FFF);
        }
        ByteBuffer lossless = chunks.get("VP8L");
        return lossless == null
                || (width == 1 + (lossless.getInt(1) & 0x3FFF) && height == 1 + (lossless.getInt(1) >> 14 & 0x3FFF));
    }

    /** Colour profiles are ignored in every format, as glTF demands. */
    byte[] withoutProfile() {
        byte[] plain = file.clone();
        if (chunks.containsKey("VP8X")) {
            plain[FIRST_CHUNK + CHUNK_HEADER_BYTES] &= ~HAS_PROFILE;
        }
        return plain;
    }

    /** Encoders store alpha raw where it does not compress, and the reader then makes the picture opaque. */
    void copyRawAlphaTo(ImageIoReaders.Pixels pixels) {
        ByteBuffer alpha = chunks.get("ALPH");
        if (alpha == null || (alpha.get(0) & 3) != 0) {
            return;
        }
        int filter = alpha.get(0) >> 2 & 3;
        for (int i = 0; i < pixels.width() * pixels.height(); i++) {
            pixels.rgba()[4 * i + 3] = (byte) (alpha.get(1 + i) + predictedAlpha(pixels, i, filter));
        }
    }

    private static int predictedAlpha(ImageIoReaders.Pixels pixels, int pixel, int filter) {
        if (filter == 0 || pixel == 0) {
            return 0;
        }
        int above = pixel - pixels.width();
        if (pixel % pixels.width() == 0 || (filter == 2 && above >= 0)) {
            return alphaOf(pixels, above);
        }
        int left = alphaOf(pixels, pixel - 1);
        return filter == 1 || above < 0
                ? left
                : Math.clamp((long) left + alphaOf(pixels, above) - alphaOf(pixels, above - 1), 0, 255);
    }

    private static int alphaOf(ImageIoReaders.Pixels pixels, int pixel) {
        return pixels.rgba()[4 * pixel + 3] & 0xFF;
    }
}
