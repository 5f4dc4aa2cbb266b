package afterglow.formats;

import afterglow.base.LittleEndian;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Signatures, and what stb does not check: it fills in the rest of a truncated JPEG, BMP or TGA without a word. */
final class ImageHeaders {
    private static final int START_OF_SCAN = 0xDA;
    private static final int END_OF_IMAGE = 0xD9;
    private static final int TGA_HEADER_BYTES = 18;

    private ImageHeaders() {}

    static boolean hasSignature(byte[] file) {
        return Images.isPng(file)
                || Images.isJpeg(file)
                || needsImageIo(file)
                || Stream.of("BM", "GIF8", "8BPS", "#?R", "P5", "P6")
                        .anyMatch(signature -> startsWith(file, signature));
    }

    static boolean needsImageIo(byte[] file) {
        return isWebp(file)
                || isDds(file)
                || Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(tiff -> startsWith(file, tiff));
    }

    static boolean isWebp(byte[] file) {
        return startsWith(file, "RIFF")
                && file.length >= 12
                && new String(file, 8, 4, StandardCharsets.ISO_8859_1).equals("WEBP");
    }

    static boolean isDds(byte[] file) {
        return startsWith(file, "DDS ");
    }

    static boolean isCutShort(byte[] file) {
        if (Images.isJpeg(file)) {
            return !hasJpegEnd(file);
        }
        if (startsWith(file, "BM")) {
            return file.length < 6 || LittleEndian.wrap(file).getInt(2) > file.length;
        }
        return !hasSignature(file) && file.length >= TGA_HEADER_BYTES && file[1] == 0 && isShortTga(file);
    }

    /** Segments are skipped up to the first scan, since a thumbnail among them has an end of its own. */
    private static boolean hasJpegEnd(byte[] file) {
        int at = 2;
        while (at + 3 < file.length && file[at] == -1 && file[at + 1] != -1 && (file[at + 1] & 0xFF) != START_OF_SCAN) {
            at += 2 + ((file[at + 2] & 0xFF) << 8 | (file[at + 3] & 0xFF));
        }
        return IntStream.range(at, file.length - 1)
                .anyMatch(i -> file[i] == -1 && (file[i + 1] & 0xFF) == END_OF_IMAGE);
    }

    private static boolean isShortTga(byte[] file) {
        ByteBuffer in = LittleEndian.wrap(file);
        long pixels = (long) in.getChar(12) * in.getChar(14);
        int size = ((file[16] & 0xFF) + 7) / 8;
        long at = TGA_HEADER_BYTES + Byte.toUnsignedLong(file[0]);
        boolean runLengthCoded = file[2] == 10 || file[2] == 11;
        while (runLengthCoded && pixels > 0 && at < file.length) {
            long run = (file[(int) at] & 0x7F) + 1L;
            at += 1 + (file[(int) at] < 0 ? size : run * size);
            pixels -= run;
        }
        return (runLengthCoded || file[2] == 2 || file[2] == 3) && at + Math.max(0, pixels) * size > file.length;
    }

    static boolean startsWith(byte[] file, String signature) {
        return new String(file, 0, Math.min(file.length, signature.length()), StandardCharsets.ISO_8859_1)
                .equals(signature);
    }
}
