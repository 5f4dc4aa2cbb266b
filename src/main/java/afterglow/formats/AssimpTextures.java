package afterglow.formats;

import afterglow.base.InputException;
import afterglow.scene.Texture;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.AITexture;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryStack;

/** Finds and decodes the images that the materials of an Assimp scene name, each once. */
final class AssimpTextures {
    private final AIScene scene;
    private final Path folder;
    private final Consumer<String> warnings;
    private final Map<TextureSlot, Optional<Texture>> textures = new HashMap<>();

    private record TextureSlot(String path, Texture.Wrap wrapU, Texture.Wrap wrapV) {
        Texture decode(String name, byte[] file) {
            return Images.decodeTexture(name, file, wrapU, wrapV);
        }
    }

    AssimpTextures(AIScene scene, Path folder, Consumer<String> warnings) {
        this.scene = scene;
        this.folder = folder;
        this.warnings = warnings;
    }

    static boolean has(AIMaterial source, int slot) {
        return Assimp.aiGetMaterialTextureCount(source, slot) > 0;
    }

    /** If the image cannot be had, a warning says why and ends with {@code consequence}. */
    @Nullable
    Texture get(AIMaterial source, int slot, String consequence) {
        try (var stack = MemoryStack.stackPush()) {
            AIString path = AIString.calloc(stack);
            int[] wraps = {Assimp.aiTextureMapMode_Wrap, Assimp.aiTextureMapMode_Wrap, Assimp.aiTextureMapMode_Wrap};
            boolean named = Assimp.aiGetMaterialTexture(source, slot, 0, path, null, null, null, null, wraps, null)
                    == Assimp.aiReturn_SUCCESS;
            return named
                    ? textures.computeIfAbsent(
                                    new TextureSlot(path.dataString(), wrap(wraps[0]), wrap(wraps[1])),
                                    key -> load(key, consequence))
                            .orElse(null)
                    : null;
        }
    }

    private Optional<Texture> load(TextureSlot slot, String consequence) {
        try {
            Optional<Texture> texture = embedded(slot)
                    .or(() -> CompanionFiles.find(folder, slot.path)
                            .map(file -> slot.decode(FileAccess.name(file), FileAccess.read(file))));
            if (texture.isEmpty()) {
                warnings.accept("The texture " + slot.path + " was not found." + consequence);
            }
            return texture;
        } catch (InputException e) {
            warnings.accept(e.getMessage() + consequence);
            return Optional.empty();
        }
    }

    private Optional<Texture> embedded(TextureSlot slot) {
        PointerBuffer all = scene.mTextures();
        for (int i = 0; all != null && i < all.limit(); i++) {
            AITexture texture = AITexture.create(all.get(i));
            String name = fileName(texture.mFilename().dataString());
            boolean named = slot.path.equals("*" + i) || fileName(slot.path).equals(name);
            if (named && texture.mHeight() == 0) {
                byte[] bytes = new byte[texture.mWidth()];
                texture.pcDataCompressed().get(bytes);
                return Optional.of(slot.decode(name.isEmpty() ? "Embedded " + (i + 1) : name, bytes));
            }
        }
        return Optional.empty();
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
