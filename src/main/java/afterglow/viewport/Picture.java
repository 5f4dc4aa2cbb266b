package afterglow.viewport;

import afterglow.formats.Images;
import java.nio.ByteBuffer;

/**
 * A rendered frame.
 *
 * @param argb top row first
 * @param milliseconds what drawing and reading it back took
 */
public record Picture(int width, int height, int[] argb, double milliseconds) {
    public byte[] toPng() {
        ByteBuffer rgba = ByteBuffer.allocate(4 * argb.length);
        for (int pixel : argb) {
            rgba.putInt(pixel << 8 | 0xFF);
        }
        return Images.encodePng(width, height, rgba.array());
    }
}
