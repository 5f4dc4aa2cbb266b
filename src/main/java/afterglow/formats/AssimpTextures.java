package afterglow.formats;

import afterglow.base.InputException;
import afterglow.scene.Texture;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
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
    private final CompanionFiles companions;
    private final Map<TextureSlot, Loaded> textures = new HashMap<>();

    /** An image, or why there is none. A slot that is not used has neither. */
    record Loaded(@Nullable Texture texture, String loss) {}

    private record TextureSlot(String path, Texture.Wrap wrapU, Texture.Wrap wrapV) {
        Texture decode(String name, byte[] file) {
            return Images.decodeTexture(name, file, wrapU, wrapV);
        }
    }

    AssimpTextures(AIScene scene, CompanionFiles companions) {
        this.scene = scene;
        this.companions = companions;
    }

    static boolean has(AIMaterial source, int slot) {
        return Assimp.aiGetMaterialTextureCount(source, slot) > 0;
    }

    Loaded get(AIMaterial source, int slot) {
        try (var stack = MemoryStack.stackPush()) {
            AIString path = AIString.calloc(stack);
            int[] wraps = {Assimp.aiTextureMapMode_Wrap, Assimp.aiTextureMapMode_Wrap, Assimp.aiTextureMapMode_Wrap};
            boolean named = Assimp.aiGetMaterialTexture(source, slot, 0, path, null, null, null, null, wraps, null)
                    == Assimp.aiReturn_SUCCESS;
            return named
                    ? textures.computeIfAbsent(
                            new TextureSlot(path.dataString(), wrap(wraps[0]), wrap(wraps[1])), this::load)
                    : new Loaded(null, "");
        }
    }

    private Loaded load(TextureSlot slot) {
        try {
            return embedded(slot)
                    .or(() -> companions
                            .find(slot.path)
                            .map(file -> slot.decode(FileAccess.name(file), Images.readFile(file))))
                    .map(texture -> new Loaded(texture, ""))
                    .orElse(new Loaded(null, "The texture " + slot.path + " was not found."));
        } catch (InputException | UncheckedIOException e) {
            return new Loaded(null, String.valueOf(e.getMessage()));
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
