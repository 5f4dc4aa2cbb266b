package afterglow.viewport;

import afterglow.formats.Images;

/**
 * A rendered frame.
 *
 * @param argb top row first
 * @param milliseconds what drawing and reading it back took
 * @param lightMilliseconds the part of that which fewer pixels would not shorten: shadow maps, lightmaps and uploads
 */
public record Picture(Frame frame, int[] argb, double milliseconds, double lightMilliseconds) {
    public int width() {
        return frame.width();
    }

    public int height() {
        return frame.height();
    }

    public byte[] toPng() {
        return Images.encodePng(width(), height(), argb);
    }
}
