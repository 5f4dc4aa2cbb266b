package afterglow.formats.assimp;

import afterglow.base.InputException;
import afterglow.formats.CompanionFiles;
import afterglow.formats.Images;
import afterglow.formats.Json;
import afterglow.formats.gltf.Document;
import afterglow.formats.gltf.Gltf;
import afterglow.scene.Texture;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AITexture;
import org.lwjgl.assimp.Assimp;

/** Makes glTF textures of the images that Assimp's materials name. */
final class AssimpImages {
    private final AIScene scene;
    private final Document document;
    private final CompanionFiles companions;
    private final Map<String, Integer> images = new HashMap<>();
    private final Map<ObjectNode, Integer> samplers = new HashMap<>();
    private final Map<ObjectNode, Integer> textures = new HashMap<>();

    AssimpImages(AIScene scene, Document document, CompanionFiles companions) {
        this.scene = scene;
        this.document = document;
        this.companions = companions;
    }

    boolean exists(String path) {
        return embedded(path).isPresent() || companions.find(path).isPresent();
    }

    /** A file is only named here, and is read with the rest of the document. */
    int image(String path) {
        return images.computeIfAbsent(
                path,
                _ -> embedded(path)
                        .map(bytes -> add(fileName(path), bytes))
                        .orElseGet(() -> document.append("images", Json.object().put("uri", path))));
    }

    private int add(String name, byte[] bytes) {
        return document.append("images", Json.object().put("name", name).put("bufferView", document.addView(bytes)));
    }

    int texture(int image, int[] wraps) {
        ObjectNode sampler =
                Json.object().put("wrapS", Gltf.code(wrap(wraps[0]))).put("wrapT", Gltf.code(wrap(wraps[1])));
        ObjectNode texture = Json.object()
                .put("source", image)
                .put("sampler", samplers.computeIfAbsent(sampler, _ -> document.append("samplers", sampler)));
        return textures.computeIfAbsent(texture, _ -> document.append("textures", texture));
    }

    /** Empty if it is missing or unreadable. */
    Optional<Texture> decoded(String path) {
        try {
            return embedded(path)
                    .or(() -> companions.find(path).map(Images::readFile))
                    .map(bytes ->
                            Images.decodeTexture(fileName(path), bytes, Texture.Wrap.REPEAT, Texture.Wrap.REPEAT));
        } catch (InputException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    /** MTL files name normal maps and height maps alike. A flat normal map has 127 more blue than red, a height map none. */
    static boolean isHeightMap(Texture image) {
        long excess = 0;
        for (int i = 0; i < image.rgba().length; i += 4) {
            excess += Byte.toUnsignedInt(image.rgba()[i + 2]) - Byte.toUnsignedInt(image.rgba()[i]);
        }
        return excess <= 32L * image.width() * image.height();
    }

    /**
     * An image with opacity in its alpha.
     *
     * @param cutOut whether nearly all of it is either clear or solid
     */
    record Masked(int image, boolean cutOut) {}

    /** The opacity is the mask's alpha if it has any, and else its brightness. Without a colour the image is white. */
    Masked masked(@Nullable Texture color, Texture mask) {
        int channel =
                IntStream.range(0, mask.rgba().length / 4).anyMatch(pixel -> mask.rgba()[4 * pixel + 3] != -1) ? 3 : 1;
        boolean same = color != null && Arrays.equals(color.encoded(), mask.encoded());
        int width = Math.max(mask.width(), color == null ? 1 : color.width());
        int height = Math.max(mask.height(), color == null ? 1 : color.height());
        byte[] rgba = new byte[4 * width * height];
        Arrays.fill(rgba, (byte) -1);
        long partial = 0;
        for (int pixel = 0; pixel < width * height; pixel++) {
            float u = (pixel % width + 0.5f) / width;
            float v = (Math.floorDiv(pixel, width) + 0.5f) / height;
            if (color != null) {
                System.arraycopy(color.rgba(), color.offsetAt(u, v), rgba, 4 * pixel, 3);
            }
            // A colour map that is named as the mask too can only mean its alpha.
            rgba[4 * pixel + 3] = mask.rgba()[mask.offsetAt(u, v) + (same ? 3 : channel)];
            partial += Math.abs(Byte.toUnsignedInt(rgba[4 * pixel + 3]) - 128) < 100 ? 1 : 0;
        }
        Texture named = color == null ? mask : color;
        return new Masked(
                add(named.name(), same ? named.encoded() : Images.encodePng(width, height, rgba)),
                partial < 0.15 * width * height);
    }

    private Optional<byte[]> embedded(String path) {
        List<AITexture> all = AssimpValues.list(scene.mTextures(), AITexture::create);
        return IntStream.range(0, all.size())
                .filter(i -> path.equals("*" + i)
                        || fileName(path).equals(fileName(all.get(i).mFilename().dataString())))
                .mapToObj(all::get)
                .filter(texture -> texture.mHeight() == 0)
                .findFirst()
                .map(texture -> {
                    byte[] bytes = new byte[texture.mWidth()];
                    texture.pcDataCompressed().get(bytes);
                    return bytes;
                });
    }

    private static String fileName(String path) {
        return path.replaceFirst(".*[/\\\\]", "");
    }

    private static Texture.Wrap wrap(int mode) {
        return switch (mode) {
            case Assimp.aiTextureMapMode_Clamp, Assimp.aiTextureMapMode_Decal -> Texture.Wrap.CLAMP;
            case Assimp.aiTextureMapMode_Mirror -> Texture.Wrap.MIRROR;
            default -> Texture.Wrap.REPEAT;
        };
    }
}
