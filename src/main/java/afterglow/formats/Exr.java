package afterglow.formats;

import afterglow.base.InputException;
import java.io.Serializable;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.libc.LibCStdlib;
import org.lwjgl.util.tinyexr.EXRChannelInfo;
import org.lwjgl.util.tinyexr.EXRHeader;
import org.lwjgl.util.tinyexr.EXRImage;
import org.lwjgl.util.tinyexr.TinyEXR;

/**
 * A linear image, as OpenEXR files hold it.
 *
 * @param rgba top row first
 */
public record Exr(int width, int height, float[] rgba) implements Serializable {
    /** OpenEXR wants its channels in alphabetical order. */
    private static final String CHANNELS = "ABGR";

    private static final float LARGEST_HALF = 65504;

    /** The size of a value in the file. */
    public enum Precision {
        HALF,
        FLOAT
    }

    public byte[] encode(Precision precision) {
        int pixels = width * height;
        float largest = precision == Precision.HALF ? LARGEST_HALF : Float.POSITIVE_INFINITY;
        try (var stack = MemoryStack.stackPush();
                var planes = NativeBytes.allocate(Float.BYTES * rgba.length)) {
            FloatBuffer values = planes.buffer().asFloatBuffer();
            PointerBuffer planeAddresses = stack.mallocPointer(4);
            EXRChannelInfo.Buffer channels = EXRChannelInfo.calloc(4, stack);
            for (int plane = 0; plane < 4; plane++) {
                for (int pixel = 0; pixel < pixels; pixel++) {
                    values.put(Math.clamp(rgba[4 * pixel + 3 - plane], -largest, largest));
                }
                planeAddresses.put(plane, planes.address() + (long) Float.BYTES * pixels * plane);
                channels.get(plane).name(stack.ASCII(CHANNELS.substring(plane, plane + 1)));
            }
            int given = TinyEXR.TINYEXR_PIXELTYPE_FLOAT;
            int stored = precision == Precision.HALF ? TinyEXR.TINYEXR_PIXELTYPE_HALF : given;
            EXRHeader header = EXRHeader.calloc(stack)
                    .num_channels(4)
                    .channels(channels)
                    .pixel_types(stack.ints(given, given, given, given))
                    .requested_pixel_types(stack.ints(stored, stored, stored, stored))
                    .compression_type(TinyEXR.TINYEXR_COMPRESSIONTYPE_ZIP);
            EXRImage image = EXRImage.calloc(stack)
                    .num_channels(4)
                    .images(planeAddresses)
                    .width(width)
                    .height(height);
            PointerBuffer file = stack.callocPointer(1);
            PointerBuffer error = stack.callocPointer(1);
            long size = TinyEXR.SaveEXRImageToMemory(image, header, file, error);
            if (size == 0) {
                throw new IllegalStateException("Cannot encode an EXR image: " + takeMessage(error));
            }
            byte[] bytes = NativeBytes.read(file.get(0), Math.toIntExact(size));
            LibCStdlib.nfree(file.get(0));
            return bytes;
        }
    }

    public static Exr read(Path file) {
        try (var stack = MemoryStack.stackPush()) {
            PointerBuffer pixels = stack.callocPointer(1);
            PointerBuffer error = stack.callocPointer(1);
            IntBuffer width = stack.callocInt(1);
            IntBuffer height = stack.callocInt(1);
            if (TinyEXR.LoadEXRWithLayer(pixels, width, height, file.toString(), "", error)
                    != TinyEXR.TINYEXR_SUCCESS) {
                throw new InputException(file + " cannot be read as OpenEXR: " + takeMessage(error));
            }
            float[] rgba = new float[4 * width.get(0) * height.get(0)];
            pixels.getFloatBuffer(0, rgba.length).get(rgba);
            LibCStdlib.nfree(pixels.get(0));
            return new Exr(width.get(0), height.get(0), rgba);
        }
    }

    private static String takeMessage(PointerBuffer error) {
        String message = String.valueOf(MemoryUtil.memUTF8Safe(error.get(0)));
        TinyEXR.nFreeEXRErrorMessage(error.get(0));
        return message.strip();
    }
}
