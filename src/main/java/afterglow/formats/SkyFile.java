package afterglow.formats;

import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.scene.Environment;
import afterglow.scene.Sky;
import java.lang.ref.WeakReference;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lwjgl.stb.STBImage;

/** Equirectangular environments in Radiance HDR and OpenEXR files. */
public final class SkyFile {
    public static final List<String> EXTENSIONS = List.of("hdr", "exr");

    /** Four floats as read, and three as kept. */
    private static final int BYTES_PER_PIXEL = 7 * Float.BYTES;

    /** Many lighting files name one image, and should share one copy of it. */
    private static final Map<FileStamp, WeakReference<Sky>> READ = new HashMap<>();

    private SkyFile() {}

    public static Environment environment(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        return new Environment(absolute, () -> shared(absolute));
    }

    private static synchronized Sky shared(Path file) {
        FileStamp key = FileStamp.of(file);
        Sky sky = Optional.ofNullable(READ.get(key)).map(WeakReference::get).orElseGet(() -> read(file));
        READ.put(key, new WeakReference<>(sky));
        return sky;
    }

    private static Sky read(Path file) {
        String path = file.toString();
        Exr image = ReaderProcess.read(file, () -> decode(Path.of(path)));
        float[] rgb = new float[3 * image.width() * image.height()];
        for (int i = 0; i < rgb.length; i++) {
            float value = image.rgba()[i / 3 * 4 + i % 3];
            rgb[i] = value > 0 && Float.isFinite(value) ? value : 0;
        }
        var sky = new Sky(image.width(), image.height(), rgb);
        if (sky.totalWeight() == 0) {
            throw new InputException("The environment " + file + " is black. Choose another image.");
        }
        return sky;
    }

    private static Exr decode(Path file) {
        byte[] bytes = InputLimits.read(file);
        if (!FileAccess.extension(file).equals("exr")) {
            return decodeHdr(bytes, file);
        }
        // The header's attribute: its name, its type, four bytes of length, and the least and greatest x and y.
        String attribute = "dataWindow\0box2i\0";
        int at = new String(bytes, 0, Math.min(bytes.length, 1 << 20), StandardCharsets.ISO_8859_1).indexOf(attribute);
        if (at >= 0 && at + attribute.length() + 20 <= bytes.length) {
            IntBuffer box = LittleEndian.wrap(bytes)
                    .position(at + attribute.length() + 4)
                    .asIntBuffer();
            InputLimits.requireImage(
                    file.toString(), 1L + box.get(2) - box.get(0), 1L + box.get(3) - box.get(1), BYTES_PER_PIXEL);
        }
        return Exr.read(file);
    }

    private static Exr decodeHdr(byte[] bytes, Path file) {
        int[] width = new int[1];
        int[] height = new int[1];
        try (var input = NativeBytes.copyOf(bytes)) {
            if (STBImage.stbi_info_from_memory(input.buffer(), width, height, new int[1])) {
                InputLimits.requireImage(file.toString(), width[0], height[0], BYTES_PER_PIXEL);
            }
            FloatBuffer pixels = STBImage.stbi_loadf_from_memory(input.buffer(), width, height, new int[1], 4);
            if (pixels == null) {
                throw new InputException("The environment " + file + " cannot be read ("
                        + STBImage.stbi_failure_reason() + "). Save it as Radiance HDR or OpenEXR.");
            }
            float[] rgba = new float[pixels.remaining()];
            pixels.get(0, rgba);
            STBImage.stbi_image_free(pixels);
            return new Exr(width[0], height[0], rgba);
        }
    }
}
