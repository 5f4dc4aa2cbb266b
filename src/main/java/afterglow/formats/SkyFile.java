package afterglow.formats;

import afterglow.base.InputException;
import afterglow.scene.Environment;
import afterglow.scene.Sky;
import java.lang.ref.WeakReference;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lwjgl.stb.STBImage;

/** Equirectangular environments in Radiance HDR and OpenEXR files. */
public final class SkyFile {
    public static final List<String> EXTENSIONS = List.of("hdr", "exr");

    /** Many lighting files name one image, and should share one copy of it. */
    private static final Map<List<Object>, WeakReference<Sky>> READ = new HashMap<>();

    private SkyFile() {}

    public static Environment environment(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        return new Environment(absolute, () -> shared(absolute));
    }

    private static synchronized Sky shared(Path file) {
        List<Object> key = List.of(file, file.toFile().lastModified());
        Sky sky = Optional.ofNullable(READ.get(key)).map(WeakReference::get).orElseGet(() -> read(file));
        READ.put(key, new WeakReference<>(sky));
        return sky;
    }

    private static Sky read(Path file) {
        byte[] bytes = FileAccess.read(file);
        Exr image = FileAccess.extension(file).equals("exr") ? Exr.read(file) : decodeHdr(bytes, file);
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

    private static Exr decodeHdr(byte[] bytes, Path file) {
        int[] width = new int[1];
        int[] height = new int[1];
        try (var input = NativeBytes.copyOf(bytes)) {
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
