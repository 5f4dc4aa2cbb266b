import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Wraps a 256 x 256 PNG as a Windows .ico or a macOS .icns. Both formats hold the PNG unchanged. */
final class ConvertIcon {
    private static final int SIDE = 256;
    private static final int PNG_WIDTH_OFFSET = 16;

    public static void main(String[] arguments) throws IOException {
        byte[] png = Files.readAllBytes(Path.of(arguments[0]));
        var size = ByteBuffer.wrap(png).position(PNG_WIDTH_OFFSET);
        if (size.getInt() != SIDE || size.getInt() != SIDE) {
            System.err.println("afterglow: " + arguments[0] + " must be a PNG of 256 x 256 pixels.");
            System.exit(1);
        }
        Files.write(Path.of(arguments[1]), arguments[1].endsWith(".icns") ? icns(png) : ico(png));
    }

    private static byte[] ico(byte[] png) {
        int headerBytes = 22;
        short iconType = 1;
        short images = 1;
        short planes = 1;
        short bitsPerPixel = 32;
        var file = ByteBuffer.allocate(headerBytes + png.length).order(ByteOrder.LITTLE_ENDIAN);
        file.putShort((short) 0).putShort(iconType).putShort(images);
        // A width and height of zero mean 256; there is no palette.
        file.putInt(0).putShort(planes).putShort(bitsPerPixel);
        return file.putInt(png.length).putInt(headerBytes).put(png).array();
    }

    private static byte[] icns(byte[] png) {
        int headerBytes = 8;
        var file = ByteBuffer.allocate(2 * headerBytes + png.length);
        file.put("icns".getBytes(StandardCharsets.US_ASCII)).putInt(file.capacity());
        // "ic08" is the entry for 256 x 256.
        file.put("ic08".getBytes(StandardCharsets.US_ASCII)).putInt(headerBytes + png.length);
        return file.put(png).array();
    }
}
