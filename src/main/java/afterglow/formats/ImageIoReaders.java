package afterglow.formats;

import afterglow.base.InputException;
import com.twelvemonkeys.imageio.plugins.dds.DDSImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** WebP, TIFF and DDS, through the TwelveMonkeys readers. They are made directly, so no other plug-in can step in. */
final class ImageIoReaders {
    private static final String DAMAGED = "it is damaged";

    /** The readers only warn where they leave pixels out. */
    private static final List<String> LOSS_WARNINGS =
            List.of("Nothing to decode", "Unknown WebP alpha", "ByteCount < required", "Corrupt", "Premature");

    private ImageIoReaders() {}

    /** Rows from the top, with alpha that is not premultiplied. */
    record Pixels(int width, int height, byte[] rgba) {
        Pixels topRows(int count) {
            return count == height ? this : new Pixels(width, count, Arrays.copyOf(rgba, 4 * width * count));
        }
    }

    static Pixels decode(String name, byte[] file) {
        try {
            if (ImageHeaders.isWebp(file)) {
                var webp = new WebpChunks(name, file);
                Pixels pixels = read(name, new WebPImageReaderSpi(), webp.withoutProfile());
                webp.copyRawAlphaTo(pixels);
                return pixels;
            }
            if (ImageHeaders.isDds(file)) {
                return read(name, new DDSImageReaderSpi(), DdsFile.plain(name, file))
                        .topRows(DdsFile.height(file));
            }
            TiffHeader.check(name, file);
            return read(name, new TIFFImageReaderSpi(), file);
        } catch (InputException e) {
            throw e;
        } catch (EOFException e) {
            throw Images.unreadable(name, "it is cut short");
        } catch (IOException e) {
            throw Images.unreadable(name, DAMAGED + " or of a rare kind: " + e.getMessage());
        } catch (RuntimeException e) {
            // The readers trust the numbers in a file as indices and sizes.
            throw Images.unreadable(name, DAMAGED);
        } catch (OutOfMemoryError e) {
            throw Images.unreadable(name, DAMAGED + " or too large for the memory");
        }
    }

    private static Pixels read(String name, ImageReaderSpi format, byte[] file) throws IOException {
        ImageReader reader = format.createReaderInstance();
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((_, warning) -> warnings.add(warning));
        // Given a stream of known length, the readers refuse what compresses as well as a plain colour does.
        try (var input = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            reader.setInput(input);
            InputLimits.requireImage(name, reader.getWidth(0), reader.getHeight(0), 4);
            ImageTypeSpecifier stored = reader.getRawImageType(0);
            InputLimits.requireImage(
                    name,
                    reader.getWidth(0),
                    reader.getHeight(0),
                    4 + stored.getColorModel().getPixelSize() / Byte.SIZE);
            ImageReadParam unconverted = reader.getDefaultReadParam();
            unconverted.setDestinationType(stored);
            BufferedImage image = reader.read(0, unconverted);
            if (warnings.stream().anyMatch(warning -> LOSS_WARNINGS.stream().anyMatch(warning::contains))) {
                throw Images.unreadable(name, DAMAGED);
            }
            boolean premultiplied =
                    image.isAlphaPremultiplied() || (ImageHeaders.isDds(file) && DdsFile.isPremultiplied(file));
            return new Pixels(
                    image.getWidth(),
                    image.getHeight(),
                    image.getColorModel() instanceof IndexColorModel palette
                            ? lookUp(image, palette)
                            : samples(image, premultiplied));
        } finally {
            reader.dispose();
        }
    }

    private static byte[] lookUp(BufferedImage image, IndexColorModel palette) {
        ByteBuffer rgba = ByteBuffer.allocate(4 * image.getWidth() * image.getHeight());
        int[] row = new int[image.getWidth()];
        for (int y = 0; y < image.getHeight(); y++) {
            for (int index : image.getRaster().getSamples(0, y, row.length, 1, 0, row)) {
                rgba.putInt(Integer.rotateLeft(palette.getRGB(index), Byte.SIZE));
            }
        }
        return rgba.array();
    }

    /** {@link BufferedImage#getRGB} would take grey for linear and brighten it. */
    private static byte[] samples(BufferedImage image, boolean premultiplied) {
        ColorModel model = image.getColorModel();
        boolean grey = model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
        int bands = image.getRaster().getNumBands();
        int alphaBand = model.getNumColorComponents();
        float unit = 1 / fullScale(model);
        float[] row = new float[bands * image.getWidth()];
        ByteBuffer rgba = ByteBuffer.allocate(4 * image.getWidth() * image.getHeight());
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRaster().getPixels(0, y, image.getWidth(), 1, row);
            for (int at = 0; at < row.length; at += bands) {
                float alpha = model.hasAlpha() ? row[at + alphaBand] * unit : 1;
                float scale = premultiplied && alpha > 0 ? unit / alpha : unit;
                for (int channel = 0; channel < 3; channel++) {
                    rgba.put(toByte(row[at + (grey ? 0 : channel)] * scale));
                }
                rgba.put(toByte(alpha));
            }
        }
        return rgba.array();
    }

    private static float fullScale(ColorModel model) {
        return switch (model.getTransferType()) {
            case DataBuffer.TYPE_FLOAT, DataBuffer.TYPE_DOUBLE -> 1;
            default -> (1L << model.getComponentSize(0)) - 1f;
        };
    }

    private static byte toByte(float share) {
        return (byte) Math.clamp(Math.round(255 * share), 0, 255);
    }
}
