package afterglow.formats;

import static org.lwjgl.assimp.Assimp.AI_MATKEY_BASE_COLOR;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_COLOR_DIFFUSE;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_GLTF_ALPHACUTOFF;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_GLTF_ALPHAMODE;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_NAME;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_TWOSIDED;
import static org.lwjgl.assimp.Assimp.aiReturn_SUCCESS;

import afterglow.base.InputException;
import afterglow.scene.Emission;
import afterglow.scene.Material;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.AITexture;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryStack;

/** Converts the materials of an Assimp scene, each once. */
final class AssimpMaterials {
    static final String GREY_STANDS_IN = " Grey stands in until you choose a texture.";

    private final AIScene scene;
    private final Path folder;
    private final boolean gltf;
    private final boolean libraryMissing;
    private final Consumer<String> warnings;
    private final Map<Integer, Converted> converted = new HashMap<>();
    private final Map<TextureSlot, Optional<Texture>> textures = new HashMap<>();

    /**
     * A material and how its mesh maps the texture.
     *
     * @param uvTransform the rows of an affine 2 x 3 matrix
     * @param placeholder whether the file gave no material and Assimp made one up
     */
    record Converted(Material material, int uvSet, double[] uvTransform, boolean placeholder) {}

    private record TextureSlot(String path, Texture.Wrap wrapU, Texture.Wrap wrapV) {
        Texture decode(String name, byte[] file) {
            return Images.decodeTexture(name, file, wrapU, wrapV);
        }
    }

    AssimpMaterials(AIScene scene, Path folder, boolean gltf, boolean libraryMissing, Consumer<String> warnings) {
        this.libraryMissing = libraryMissing;
        this.scene = scene;
        this.folder = folder;
        this.gltf = gltf;
        this.warnings = warnings;
    }

    Converted get(int index) {
        return converted.computeIfAbsent(index, _ -> {
            try (var stack = MemoryStack.stackPush()) {
                return convert(
                        AIMaterial.create(
                                Objects.requireNonNull(scene.mMaterials()).get(index)),
                        stack);
            }
        });
    }

    private Converted convert(AIMaterial source, MemoryStack stack) {
        String name = text(source, AI_MATKEY_NAME, stack);
        boolean placeholder =
                !gltf && (libraryMissing || name.isEmpty() || name.equals(Assimp.AI_DEFAULT_MATERIAL_NAME));
        Vec3 color = placeholder ? Material.NEUTRAL.baseColor() : color(source, stack);
        int slot = Assimp.aiGetMaterialTextureCount(source, Assimp.aiTextureType_DIFFUSE) > 0
                ? Assimp.aiTextureType_DIFFUSE
                : Assimp.aiTextureType_BASE_COLOR;
        int[] uvSet = {0};
        Texture texture = null;
        if (Assimp.aiGetMaterialTextureCount(source, slot) > 0) {
            texture = texture(source, slot, uvSet, stack);
            // Outside glTF a texture takes the place of the colour; it does not multiply it.
            color = texture == null ? Material.NEUTRAL.baseColor() : gltf ? color : Vec3.ONE;
        }
        double cutoff = switch (text(source, AI_MATKEY_GLTF_ALPHAMODE, stack)) {
            case "MASK" -> numbers(source, AI_MATKEY_GLTF_ALPHACUTOFF, 0, 0.5f)[0];
            case "BLEND" -> {
                warnings.accept((name.isEmpty() ? "A material" : "The material \"" + name + "\"")
                        + " is transparent. It is baked as a cut-out at half alpha.");
                yield 0.5;
            }
            default -> 0;
        };
        int[] twoSided = {0};
        Assimp.aiGetMaterialIntegerArray(source, AI_MATKEY_TWOSIDED, 0, 0, twoSided, new int[] {1});
        var material = Material.plain(placeholder || name.isEmpty() ? "Default" : name, color)
                .withTexture(texture)
                .withSides(cutoff, twoSided[0] != 0)
                .withEmission(emission(source, stack));
        return new Converted(material, uvSet[0], uvTransform(source, slot), placeholder);
    }

    private @Nullable Texture texture(AIMaterial source, int slot, int[] uvSet, MemoryStack stack) {
        AIString path = AIString.calloc(stack);
        int[] wraps = {Assimp.aiTextureMapMode_Wrap, Assimp.aiTextureMapMode_Wrap, Assimp.aiTextureMapMode_Wrap};
        boolean named = Assimp.aiGetMaterialTexture(source, slot, 0, path, null, uvSet, null, null, wraps, null)
                == aiReturn_SUCCESS;
        return named
                ? textures.computeIfAbsent(
                                new TextureSlot(path.dataString(), wrap(wraps[0]), wrap(wraps[1])), this::load)
                        .orElse(null)
                : null;
    }

    /** A glow whose texture is missing is left out, since it would cover the whole mesh. */
    private Emission emission(AIMaterial source, MemoryStack stack) {
        Vec3 color = Vec3.at(numbers(source, Assimp.AI_MATKEY_COLOR_EMISSIVE, 0, 0, 0, 0), 0)
                .times(numbers(source, Assimp.AI_MATKEY_EMISSIVE_INTENSITY, 0, 1)[0]);
        if (!(color.max() > 0 && Double.isFinite(color.length()))) {
            return Emission.NONE;
        }
        Texture texture = texture(source, Assimp.aiTextureType_EMISSIVE, new int[1], stack);
        boolean missing =
                texture == null && Assimp.aiGetMaterialTextureCount(source, Assimp.aiTextureType_EMISSIVE) > 0;
        return missing ? Emission.NONE : new Emission(Vec3.of(channel -> Math.max(0, color.get(channel))), texture);
    }

    /** For UVs with v = 0 at the top. Assimp gives translation, scale and a turn around the centre, with v up. */
    private double[] uvTransform(AIMaterial source, int slot) {
        float[] t = numbers(source, Assimp._AI_MATKEY_UVTRANSFORM_BASE, slot, 0, 0, 1, 1, 0);
        double cos = Math.cos(-t[4]);
        double sin = Math.sin(-t[4]);
        if (!gltf) {
            return new double[] {t[2], 0, t[0], 0, t[3], 1 - t[3] - t[1]};
        }
        // Undoes the conversion in Assimp's glTF2Importer.cpp to get KHR_texture_transform's offset back.
        double offsetU = t[0] - 0.5 * t[2] * (-cos + sin + 1);
        double offsetV = 0.5 * t[3] * (sin + cos - 1) + 1 - t[3] - t[1];
        return new double[] {cos * t[2], sin * t[3], offsetU, -sin * t[2], cos * t[3], offsetV};
    }

    private Optional<Texture> load(TextureSlot slot) {
        try {
            Optional<Texture> texture = embedded(slot)
                    .or(() -> CompanionFiles.find(folder, slot.path)
                            .map(file -> slot.decode(FileAccess.name(file), FileAccess.read(file))));
            if (texture.isEmpty()) {
                warnings.accept("The texture " + slot.path + " was not found." + GREY_STANDS_IN);
            }
            return texture;
        } catch (InputException e) {
            warnings.accept(e.getMessage() + GREY_STANDS_IN);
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

    private static Vec3 color(AIMaterial source, MemoryStack stack) {
        AIColor4D color = AIColor4D.calloc(stack);
        for (String key : new String[] {AI_MATKEY_COLOR_DIFFUSE, AI_MATKEY_BASE_COLOR}) {
            if (Assimp.aiGetMaterialColor(source, key, 0, 0, color) == aiReturn_SUCCESS) {
                return new Vec3(color.r(), color.g(), color.b()).saturated();
            }
        }
        return Material.NEUTRAL.baseColor();
    }

    private static String text(AIMaterial source, String key, MemoryStack stack) {
        AIString value = AIString.calloc(stack);
        return Assimp.aiGetMaterialString(source, key, 0, 0, value) == aiReturn_SUCCESS ? value.dataString() : "";
    }

    private static float[] numbers(AIMaterial source, String key, int slot, float... defaults) {
        Assimp.aiGetMaterialFloatArray(source, key, slot, 0, defaults, new int[] {defaults.length});
        return defaults;
    }
}
