package afterglow.formats;

import afterglow.base.LittleEndian;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Puts a DDS file in the form that its reader decodes rightly. Offsets count from the signature. */
final class DdsFile {
    private static final int HEIGHT = 12;
    private static final int WIDTH = 16;
    private static final int MIP_LEVELS = 28;
    private static final int FORMAT_FLAGS = 80;
    private static final int FOUR_CC = 84;
    private static final int BITS_AND_MASKS = 88;
    private static final int BYTES = 128;
    private static final int DX10_BYTES = 20;

    private static final int HAS_ALPHA = 0x1;
    private static final int HAS_FOUR_CC = 0x4;
    private static final int HAS_RGB = 0x40;

    private DdsFile() {}

    static byte[] plain(String name, byte[] file) {
        if (file.length < BYTES || (fourCc(file).equals("DX10") && file.length < BYTES + DX10_BYTES)) {
            throw Images.unreadable(name, "it is cut short");
        }
        byte[] plain = fourCc(file).equals("DX10") ? withoutDx10Header(name, file) : file.clone();
        ByteBuffer header = LittleEndian.wrap(plain);
        if (header.getInt(WIDTH) <= 0 || header.getInt(HEIGHT) <= 0) {
            throw Images.unreadable(name, "it is damaged");
        }
        InputLimits.requireImage(name, header.getInt(WIDTH), header.getInt(HEIGHT), 4);
        if (!fourCc(plain).isEmpty()) {
            // The reader loses its place in a last row of blocks that the picture does not fill.
            header.putInt(HEIGHT, 4 * Math.ceilDiv(height(file), 4));
        }
        // Only the largest level is read, and the reader allocates for as many as are claimed.
        header.putInt(MIP_LEVELS, 1);
        switch (fourCc(plain)) {
            case "DXT1" -> {}
            case "DXT2", "DXT3" -> {
                orderEndColours(header);
                swapAlphaPairs(header);
            }
            case "DXT4", "DXT5" -> orderEndColours(header);
            case "" -> {
                if ((header.getInt(FORMAT_FLAGS) & HAS_RGB) == 0) {
                    throw unsupported(name, "luminance, alpha or YUV");
                }
            }
            case "ATI1", "BC4U", "BC4S" -> throw unsupported(name, "BC4");
            case "ATI2", "BC5U", "BC5S" -> throw unsupported(name, "BC5");
            default ->
                throw unsupported(
                        name,
                        fourCc(plain).matches("\\w+") ? fourCc(plain) : "Direct3D format " + header.getInt(FOUR_CC));
        }
        return plain;
    }

    /** The plain file may have up to three more rows. */
    static int height(byte[] file) {
        return LittleEndian.wrap(file).getInt(HEIGHT);
    }

    static boolean isPremultiplied(byte[] file) {
        return fourCc(file).equals("DXT2") || fourCc(file).equals("DXT4");
    }

    /** Empty if the pixels are described by masks. */
    private static String fourCc(byte[] file) {
        return (file[FORMAT_FLAGS] & HAS_FOUR_CC) == 0 ? "" : new String(file, FOUR_CC, 4, StandardCharsets.US_ASCII);
    }

    /** Newer tools name the old formats by their numbers in DXGI_FORMAT, which the reader does not know. */
    private static byte[] withoutDx10Header(String name, byte[] file) {
        byte[] plain = Arrays.copyOf(file, file.length - DX10_BYTES);
        System.arraycopy(file, BYTES + DX10_BYTES, plain, BYTES, plain.length - BYTES);
        ByteBuffer header = LittleEndian.wrap(plain);
        int format = LittleEndian.wrap(file).getInt(BYTES);
        switch (format) {
            case 70, 71, 72 -> header.put(FOUR_CC, "DXT1".getBytes(StandardCharsets.US_ASCII));
            case 73, 74, 75 -> header.put(FOUR_CC, "DXT3".getBytes(StandardCharsets.US_ASCII));
            case 76, 77, 78 -> header.put(FOUR_CC, "DXT5".getBytes(StandardCharsets.US_ASCII));
            case 27, 28, 29 -> setMasks(header, 0xFF, 0xFF0000, 0xFF000000);
            case 87, 90, 91 -> setMasks(header, 0xFF0000, 0xFF, 0xFF000000);
            case 88, 92, 93 -> setMasks(header, 0xFF0000, 0xFF, 0);
            case 79, 80, 81 -> throw unsupported(name, "BC4");
            case 82, 83, 84 -> throw unsupported(name, "BC5");
            case 94, 95, 96 -> throw unsupported(name, "BC6H");
            case 97, 98, 99 -> throw unsupported(name, "BC7");
            default -> throw unsupported(name, "DXGI format " + format);
        }
        return plain;
    }

    private static void setMasks(ByteBuffer header, int red, int blue, int alpha) {
        header.putInt(FORMAT_FLAGS, HAS_RGB | HAS_ALPHA).position(BITS_AND_MASKS);
        header.putInt(Integer.SIZE).putInt(red).putInt(0xFF00).putInt(blue).putInt(alpha);
    }

    /** Unless its first colour is the greater, the reader gives a BC2 or BC3 block the transparent black of BC1. */
    private static void orderEndColours(ByteBuffer file) {
        for (int at = BYTES + 8; at + 8 <= file.limit(); at += 16) {
            char first = file.getChar(at);
            char second = file.getChar(at + 2);
            if (first <= second) {
                int indices = first == second ? 0 : file.getInt(at + 4) ^ 0x55555555;
                file.putChar(at, second).putChar(at + 2, first).putInt(at + 4, indices);
            }
        }
    }

    /** The reader takes the two alpha values in a byte of BC2 in the wrong order. */
    private static void swapAlphaPairs(ByteBuffer file) {
        long lowHalves = 0x0F0F0F0F0F0F0F0FL;
        for (int at = BYTES; at + 8 <= file.limit(); at += 16) {
            long alphas = file.getLong(at);
            file.putLong(at, (alphas & lowHalves) << 4 | (alphas >>> 4 & lowHalves));
        }
    }

    private static RuntimeException unsupported(String name, String format) {
        return Images.unreadable(name, "it holds " + format + ", and DDS is read only as RGB, RGBA or BC1 to BC3");
    }
}
