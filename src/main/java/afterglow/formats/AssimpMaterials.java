package afterglow.formats;

import static org.lwjgl.assimp.Assimp.AI_MATKEY_BASE_COLOR;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_COLOR_DIFFUSE;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_GLTF_ALPHACUTOFF;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_GLTF_ALPHAMODE;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_NAME;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_TWOSIDED;
import static org.lwjgl.assimp.Assimp.aiReturn_SUCCESS;

import afterglow.scene.Emission;
import afterglow.scene.Finding;
import afterglow.scene.Finish;
import afterglow.scene.Material;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryStack;

/** Converts the materials of an Assimp scene, each once. */
final class AssimpMaterials {
    private final AIScene scene;

    private final boolean gltf;
    private final AssimpFiles files;
    private final Consumer<Finding> findings;
    private final Map<Integer, Converted> converted = new HashMap<>();
    private final AssimpTextures textures;

    /**
     * A material and how its mesh maps the texture.
     *
     * @param uvTransform the rows of an affine 2 x 3 matrix
     * @param placeholder whether the file gave no material and Assimp made one up
     * @param loss why grey stands in for its look, or empty
     */
    record Converted(Material material, int uvSet, double[] uvTransform, boolean placeholder, String loss) {}

    AssimpMaterials(
            AIScene scene, CompanionFiles companions, boolean gltf, AssimpFiles files, Consumer<Finding> findings) {
        this.files = files;
        this.scene = scene;
        textures = new AssimpTextures(scene, companions);
        this.gltf = gltf;
        this.findings = findings;
    }

    Converted get(int index) {
        return converted.computeIfAbsent(index, _ -> {
            try (var stack = MemoryStack.stackPush()) {
                return convert(
                        AIMaterial.create(
                                Objects.requireNonNull(scene.mMaterials()).get(index)),
                        // For glTF, Assimp appends the default material, which is a metal.
                        gltf && index == scene.mNumMaterials() - 1,
                        stack);
            }
        });
    }

    private Converted convert(AIMaterial source, boolean madeUp, MemoryStack stack) {
        String name = text(source, AI_MATKEY_NAME, stack);
        Optional<String> undefined = gltf ? Optional.empty() : files.loss(name);
        boolean placeholder =
                !gltf && (undefined.isPresent() || name.isEmpty() || name.equals(Assimp.AI_DEFAULT_MATERIAL_NAME));
        Vec3 color = placeholder ? Material.NEUTRAL.baseColor() : color(source, stack);
        int slot = AssimpTextures.has(source, Assimp.aiTextureType_DIFFUSE)
                ? Assimp.aiTextureType_DIFFUSE
                : Assimp.aiTextureType_BASE_COLOR;

        AssimpTextures.Loaded base = textures.get(source, slot);
        Texture texture = base.texture();
        if (AssimpTextures.has(source, slot)) {

            // Outside glTF a texture takes the place of the colour; it does not multiply it.
            color = texture == null ? Material.NEUTRAL.baseColor() : gltf ? color : Vec3.ONE;
        }
        double cutoff = cutoff(source, name, texture, stack);
        int[] twoSided = {0};
        Assimp.aiGetMaterialIntegerArray(source, AI_MATKEY_TWOSIDED, 0, 0, twoSided, new int[] {1});
        int mapping = AssimpTextures.has(source, slot) ? slot : Assimp.aiTextureType_EMISSIVE;
        var material = Material.plain(placeholder || name.isEmpty() ? "Default" : name, color)
                .withTexture(texture)
                .withSides(cutoff, twoSided[0] != 0 && !placeholder)
                .withEmission(emission(source, mapping))
                .withFinish(madeUp ? Finish.MATT : finish(source, mapping));
        return new Converted(
                material,
                uvSet(source, mapping),
                uvTransform(source, mapping),
                placeholder,
                undefined.orElse(base.loss()));
    }

    /** The alpha of the base colour texture below which there is a hole; 0 for none. */
    private double cutoff(AIMaterial source, String name, @Nullable Texture texture, MemoryStack stack) {
        String mode = text(source, AI_MATKEY_GLTF_ALPHAMODE, stack);
        String subject = name.isEmpty() ? "A material" : "The material \"" + name + "\"";
        double opacity = share(source, Assimp.AI_MATKEY_OPACITY, 0);
        boolean masked = AssimpTextures.has(source, Assimp.aiTextureType_OPACITY);
        if (texture != null && (mode.equals("MASK") || mode.equals("BLEND"))) {
            if (mode.equals("BLEND")) {
                findings.accept(Finding.leftOut(
                        subject + " is transparent. It is baked as a cut-out at half alpha.",
                        "Make it an alpha mask to choose the threshold."));
            }
            double cutoff = mode.equals("MASK") ? numbers(source, AI_MATKEY_GLTF_ALPHACUTOFF, 0, 0.5f)[0] : 0.5;
            // glTF multiplies the texture's alpha by the colour's. Any cutoff above 1 leaves nothing.
            return cutoff > 0 ? Math.min(2, cutoff / opacity) : 0;
        }
        if (masked
                && texture != null
                && texture.equals(
                        textures.get(source, Assimp.aiTextureType_OPACITY).texture())) {
            return 0.5;
        }
        if (masked || (opacity < 1 && !mode.equals("OPAQUE"))) {
            findings.accept(Finding.leftOut(
                    subject + " is transparent, but is baked as opaque.",
                    "To let light through, remove the mesh, or put its mask in the alpha of its base colour texture."));
        }
        // Kept for a texture that is linked later.
        return mode.equals("MASK") || mode.equals("BLEND")
                ? numbers(source, AI_MATKEY_GLTF_ALPHACUTOFF, 0, 0.5f)[0]
                : 0;
    }

    /** A glow whose texture is missing is left out, since it would cover the whole mesh. */
    private Emission emission(AIMaterial source, int mapping) {
        Vec3 color = Vec3.at(numbers(source, Assimp.AI_MATKEY_COLOR_EMISSIVE, 0, 0, 0, 0), 0)
                .times(numbers(source, Assimp.AI_MATKEY_EMISSIVE_INTENSITY, 0, 1)[0]);
        if (!(color.max() > 0 && Double.isFinite(color.length()))) {
            return Emission.NONE;
        }
        Texture texture = map(source, Assimp.aiTextureType_EMISSIVE, "glow", mapping);
        boolean missing = texture == null && AssimpTextures.has(source, Assimp.aiTextureType_EMISSIVE);
        return missing ? Emission.NONE : new Emission(Vec3.of(channel -> Math.max(0, color.get(channel))), texture);
    }

    /** Other formats than glTF have no agreed meaning for metal, roughness and occlusion. */
    private Finish finish(AIMaterial source, int mapping) {
        int normals = AssimpTextures.has(source, Assimp.aiTextureType_NORMALS)
                ? Assimp.aiTextureType_NORMALS
                : Assimp.aiTextureType_HEIGHT;
        Texture normalMap = map(source, normals, "normal map", mapping);
        // MTL files name normal maps and height maps alike.
        if (normalMap != null && normals == Assimp.aiTextureType_HEIGHT && !isBluish(normalMap)) {
            findings.accept(Finding.leftOut(
                    "The height map " + normalMap.name() + " was left out.", "Convert it to a normal map to keep it."));
            normalMap = null;
        }
        if (!gltf) {
            return new Finish(normalMap, 1, 0, 1, null, null, 1);
        }
        float scale = numbers(source, "$tex.scale", normals, 1)[0];
        return new Finish(
                normalMap,
                Float.isFinite(scale) ? scale : 1,
                share(source, Assimp.AI_MATKEY_METALLIC_FACTOR, 0),
                share(source, Assimp.AI_MATKEY_ROUGHNESS_FACTOR, 0),
                map(source, Assimp.aiTextureType_METALNESS, "metal and roughness map", mapping),
                map(source, Assimp.aiTextureType_LIGHTMAP, "occlusion map", mapping),
                share(source, "$tex.file.strength", Assimp.aiTextureType_LIGHTMAP)
                        * share(source, "$tex.strength", Assimp.aiTextureType_LIGHTMAP));
    }

    private static boolean isBluish(Texture image) {
        long excess = 0;
        for (int i = 0; i < image.rgba().length; i += 4) {
            excess += Byte.toUnsignedInt(image.rgba()[i + 2]) - Byte.toUnsignedInt(image.rgba()[i]);
        }
        // A flat normal map has 127 more blue than red, a height map none.
        return excess > 32L * image.width() * image.height();
    }

    /** A mesh keeps one set of UVs for its textures: that of the slot {@code mapping}. */
    private @Nullable Texture map(AIMaterial source, int slot, String role, int mapping) {
        AssimpTextures.Loaded loaded = textures.get(source, slot);
        Texture texture = loaded.texture();
        if (!loaded.loss().isEmpty()) {
            findings.accept(Finding.leftOut(
                    loaded.loss(),
                    "The " + role + " is left out until a sound image of that name lies beside the model."));
        }
        if (texture != null
                && (uvSet(source, slot) != uvSet(source, mapping)
                        || !Arrays.equals(uvTransform(source, slot), uvTransform(source, mapping)))) {
            findings.accept(Finding.leftOut(
                    "The " + role + " " + texture.name()
                            + " was left out: it has other UVs or another transform than the base colour.",
                    "Give both the same."));
            return null;
        }
        return texture;
    }

    private static int uvSet(AIMaterial source, int slot) {
        int[] set = {0};
        Assimp.aiGetMaterialIntegerArray(source, Assimp._AI_MATKEY_UVWSRC_BASE, slot, 0, set, new int[] {1});
        return set[0];
    }

    private static double share(AIMaterial source, String key, int slot) {
        float value = numbers(source, key, slot, 1)[0];
        return value > 0 ? Math.min(1, value) : 0;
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
