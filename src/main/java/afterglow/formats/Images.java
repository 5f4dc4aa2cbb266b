package afterglow.formats;

import afterglow.base.InputException;
import afterglow.scene.Texture;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImage;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.MemoryUtil;

/** Eight-bit images, through stb or, for the formats that it lacks, {@link ImageIoReaders}. */
public final class Images {
    /** Of the files that can be textures, in lower case and without the dot. */
    public static final List<String> EXTENSIONS =
            List.of("png", "jpg", "jpeg", "tga", "bmp", "webp", "tif", "tiff", "dds", "gif", "psd");

    private Images() {}

    public static Texture readTexture(Path file) {
        String path = file.toString();
        String name = FileAccess.name(file);
        return ReaderProcess.read(
                file, () -> decodeTexture(name, readFile(Path.of(path)), Texture.Wrap.REPEAT, Texture.Wrap.REPEAT));
    }

    /** TGA has no signature, so stb would take many a file for one, and its bytes would end up in an export. */
    public static byte[] readFile(Path file) {
        byte[] bytes = InputLimits.read(file);
        if (!ImageHeaders.hasSignature(bytes) && !FileAccess.extension(file).equals("tga")) {
            throw unreadable(FileAccess.name(file), "unknown image type");
        }
        return bytes;
    }

    static InputException unreadable(String name, @Nullable String cause) {
        return new InputException(
                "The image " + name + " cannot be read (" + cause + "). Save it as PNG, JPEG, TGA or BMP.");
    }

    public static Texture decodeTexture(String name, byte[] file, Texture.Wrap wrapU, Texture.Wrap wrapV) {
        if (ImageHeaders.needsImageIo(file)) {
            ImageIoReaders.Pixels image = ImageIoReaders.decode(name, file);
            byte[] png = encodePng(image.width(), image.height(), image.rgba());
            return new Texture(name, image.width(), image.height(), image.rgba(), png, wrapU, wrapV);
        }
        int[] width = new int[1];
        int[] height = new int[1];
        try (var input = NativeBytes.copyOf(file)) {
            if (STBImage.stbi_info_from_memory(input.buffer(), width, height, new int[1])) {
                InputLimits.requireImage(name, width[0], Math.abs(height[0]), 4);
            }
            if (ImageHeaders.isCutShort(file)) {
                throw unreadable(name, "it is cut short");
            }
            ByteBuffer pixels = STBImage.stbi_load_from_memory(input.buffer(), width, height, new int[1], 4);
            if (pixels == null) {
                throw unreadable(name, STBImage.stbi_failure_reason());
            }
            byte[] rgba = new byte[pixels.remaining()];
            pixels.get(0, rgba);
            STBImage.stbi_image_free(pixels);
            byte[] encoded = isPng(file) || isJpeg(file) ? file : encodePng(width[0], height[0], rgba);
            return new Texture(name, width[0], height[0], rgba, encoded, wrapU, wrapV);
        }
    }

    public static boolean isPng(byte[] file) {
        return file.length > 4 && file[1] == 'P' && file[2] == 'N' && file[3] == 'G';
    }

    public static boolean isJpeg(byte[] file) {
        return file.length > 2 && file[0] == (byte) 0xFF && file[1] == (byte) 0xD8;
    }

    /** Alpha is ignored. */
    public static byte[] encodePng(int width, int height, int[] argb) {
        ByteBuffer rgba = ByteBuffer.allocate(4 * argb.length);
        for (int pixel : argb) {
            rgba.putInt(pixel << 8 | 0xFF);
        }
        return encodePng(width, height, rgba.array());
    }

    public static byte[] encodePng(int width, int height, byte[] rgba) {
        var png = new ByteArrayOutputStream();
        try (var pixels = NativeBytes.copyOf(rgba);
                var sink = STBIWriteCallback.create((_, data, size) -> png.writeBytes(NativeBytes.read(data, size)))) {
            if (!STBImageWrite.stbi_write_png_to_func(
                    sink, MemoryUtil.NULL, width, height, 4, pixels.buffer(), 4 * width)) {
                throw new OutOfMemoryError("No memory to encode a PNG of " + width + " x " + height);
            }
        }
        return png.toByteArray();
    }
}
