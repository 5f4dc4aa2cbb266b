package afterglow.formats.assimp;

import afterglow.formats.CompanionFiles;
import afterglow.formats.DamagedModelException;
import afterglow.formats.Json;
import afterglow.formats.gltf.Document;
import afterglow.formats.gltf.Gltf;
import afterglow.scene.Finding;
import afterglow.scene.Material;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryStack;

/** Converts Assimp's materials to glTF's, each once for each UDIM tile. */
final class AssimpMaterials {
    /** Stands for a material that is not split into tiles. */
    static final int NO_TILE = 0;

    private static final Pattern TILE = Pattern.compile("(?i)(<UDIM>|(?<=[._])1\\d{3})(?=\\.\\w+$)");

    /** Other formats than glTF have no agreed meaning for these. */
    private static final Map<Integer, String> WITHOUT_PLACE = Map.of(
            Assimp.aiTextureType_SPECULAR, "specular map",
            Assimp.aiTextureType_SHININESS, "gloss map",
            Assimp.aiTextureType_DISPLACEMENT, "displacement map",
            Assimp.aiTextureType_REFLECTION, "reflection map",
            Assimp.aiTextureType_METALNESS, "metal map",
            Assimp.aiTextureType_DIFFUSE_ROUGHNESS, "roughness map");

    private final List<AIMaterial> sources;
    private final Document document;
    private final AssimpFiles files;
    private final AssimpImages images;
    private final Consumer<Finding> findings;
    private final Map<Key, OptionalInt> converted = new HashMap<>();
    private final Map<Integer, String> lost = new HashMap<>();

    private record Key(int material, int tile) {}

    /** One of a material's maps. */
    private record Slot(int type, String path, int[] wraps) {}

    AssimpMaterials(
            AIScene scene,
            Document document,
            CompanionFiles companions,
            AssimpFiles files,
            Consumer<Finding> findings) {
        sources = AssimpValues.list(scene.mMaterials(), AIMaterial::create);
        this.document = document;
        this.files = files;
        this.findings = findings;
        images = new AssimpImages(scene, document, companions);
    }

    /** Why grey stands in for some of the document's materials. */
    Map<Integer, String> lost() {
        return lost;
    }

    /** Whether its colour map is one of a set of UDIM tiles, of which faces use the given ones. */
    boolean isTiled(int material, Supplier<Set<Integer>> tiles) {
        String path = colorSlot(sourceOf(material), NO_TILE).map(Slot::path).orElse("");
        return TILE.matcher(path).find()
                && tiles.get().stream()
                        .map(tile -> inTile(path, tile))
                        .anyMatch(other -> !other.equals(path) && images.exists(other));
    }

    private static String inTile(String path, int tile) {
        return tile == NO_TILE ? path : TILE.matcher(path).replaceFirst(String.valueOf(tile));
    }

    private AIMaterial sourceOf(int material) {
        DamagedModelException.require(
                material >= 0 && material < sources.size(), "it refers to a material that does not exist");
        return sources.get(material);
    }

    /** The number in the document. Empty if the file gave no material and Assimp made one up. */
    OptionalInt get(int material, int tile) {
        return converted.computeIfAbsent(new Key(material, tile), _ -> {
            String name = nameOf(sourceOf(material));
            Optional<String> undefined = files.loss(name);
            if (undefined.isPresent()) {
                int grey = document.append("materials", matt(Gltf.DEFAULT_MATERIAL, Material.NEUTRAL.baseColor(), 1));
                lost.put(grey, undefined.get());
                return OptionalInt.of(grey);
            }
            boolean madeUp = (name.isEmpty() || name.equals(Assimp.AI_DEFAULT_MATERIAL_NAME))
                    && colorSlot(sourceOf(material), tile).isEmpty();
            return madeUp
                    ? OptionalInt.empty()
                    : OptionalInt.of(document.append("materials", convert(sourceOf(material), name, tile)));
        });
    }

    private static ObjectNode matt(String name, Vec3 color, double alpha) {
        ObjectNode json = Json.object().put("name", name);
        json.putObject("pbrMetallicRoughness")
                .put("metallicFactor", 0)
                .set("baseColorFactor", Json.numbers(color.x(), color.y(), color.z(), alpha));
        return json;
    }

    private ObjectNode convert(AIMaterial source, String name, int tile) {
        Optional<Slot> base = colorSlot(source, tile);
        // Exporters that confuse opacity with transparency write 0 for a solid material.
        float opacity = numbers(source, Assimp.AI_MATKEY_OPACITY, 0, 1)[0];
        double alpha = opacity > 0 && opacity < 1 ? opacity : 1;
        // Outside glTF a texture takes the place of the colour; it does not multiply it.
        ObjectNode json =
                matt(tile == NO_TILE ? name : name + " " + tile, base.isPresent() ? Vec3.ONE : color(source), alpha);
        if (alpha < 1) {
            json.put("alphaMode", "BLEND");
        }
        if (integer(source, Assimp.AI_MATKEY_TWOSIDED, 0) != 0) {
            json.put("doubleSided", true);
        }
        addColorAndMask(source, json, base, slot(source, Assimp.aiTextureType_OPACITY, tile));
        addGlow(source, json, slot(source, Assimp.aiTextureType_EMISSIVE, tile));
        slot(source, Assimp.aiTextureType_NORMALS, tile)
                .or(() -> slot(source, Assimp.aiTextureType_HEIGHT, tile).filter(this::isNormalMap))
                .ifPresent(slot -> json.set("normalTexture", reference(source, slot, images.image(slot.path))));
        slot(source, Assimp.aiTextureType_LIGHTMAP, tile)
                .or(() -> slot(source, Assimp.aiTextureType_AMBIENT_OCCLUSION, tile))
                .ifPresent(slot -> json.set("occlusionTexture", reference(source, slot, images.image(slot.path))));
        new TreeMap<>(WITHOUT_PLACE)
                .forEach((type, role) -> slot(source, type, tile)
                        .ifPresent(slot -> findings.accept(Finding.of(
                                Finding.Kind.NOT_EXPORTED,
                                "The export lacks the " + role + " " + slot.path + ".",
                                "Assign it again in the engine."))));
        return json;
    }

    private boolean isNormalMap(Slot slot) {
        boolean height =
                images.decoded(slot.path).filter(AssimpImages::isHeightMap).isPresent();
        if (height) {
            findings.accept(Finding.leftOut(
                    "The height map " + slot.path + " was left out.", "Convert it to a normal map to keep it."));
        }
        return !height;
    }

    /** glTF keeps opacity in the alpha of the base colour. */
    private void addColorAndMask(AIMaterial source, ObjectNode json, Optional<Slot> base, Optional<Slot> opacity) {
        ObjectNode pbr = json.withObjectProperty("pbrMetallicRoughness");
        Optional<Texture> mask = opacity.flatMap(slot -> images.decoded(slot.path));
        Optional<Texture> color = mask.flatMap(_ -> base).flatMap(slot -> images.decoded(slot.path));
        if (mask.isPresent() && color.isPresent() == base.isPresent()) {
            AssimpImages.Masked masked = images.masked(color.orElse(null), mask.get());
            pbr.set("baseColorTexture", reference(source, base.or(() -> opacity).orElseThrow(), masked.image()));
            json.put("alphaMode", masked.cutOut() && !json.has("alphaMode") ? "MASK" : "BLEND");
            return;
        }
        base.ifPresent(slot -> pbr.set("baseColorTexture", reference(source, slot, images.image(slot.path))));
        opacity.filter(slot -> mask.isEmpty()
                        && base.filter(other -> other.path.equals(slot.path)).isEmpty())
                .ifPresent(slot -> findings.accept(Finding.leftOut(
                        "The opacity map " + slot.path + " is missing or unreadable.",
                        "The mesh is solid until a sound image of that name lies beside the model.")));
    }

    private void addGlow(AIMaterial source, ObjectNode json, Optional<Slot> map) {
        Vec3 color = Vec3.at(numbers(source, Assimp.AI_MATKEY_COLOR_EMISSIVE, 0, 0, 0, 0), 0)
                .times(numbers(source, Assimp.AI_MATKEY_EMISSIVE_INTENSITY, 0, 1)[0]);
        if (color.max() > 0 && Double.isFinite(color.length())) {
            double strength = Math.max(1, color.max());
            json.set("emissiveFactor", Json.vector(color.times(1 / strength).saturated()));
            if (strength > 1) {
                document.extend(json, Gltf.EMISSIVE_STRENGTH).put("emissiveStrength", strength);
            }
            map.ifPresent(slot -> json.set("emissiveTexture", reference(source, slot, images.image(slot.path))));
        }
    }

    /** Assimp's offset and scale are for v going up the image, and glTF's for v going down. */
    private ObjectNode reference(AIMaterial source, Slot slot, int image) {
        ObjectNode json = Json.object().put("index", images.texture(image, slot.wraps));
        if (integer(source, Assimp._AI_MATKEY_UVWSRC_BASE, slot.type) > 0) {
            json.put("texCoord", integer(source, Assimp._AI_MATKEY_UVWSRC_BASE, slot.type));
        }
        float[] given = numbers(source, Assimp._AI_MATKEY_UVTRANSFORM_BASE, slot.type, 0, 0, 1, 1, 0);
        double[] offset =
                files.options().of(nameOf(source), slot.path, "-o", 0).orElse(new double[] {given[0], given[1]});
        double[] scale =
                files.options().of(nameOf(source), slot.path, "-s", 1).orElse(new double[] {given[2], given[3]});
        if (offset[0] != 0 || offset[1] != 0 || scale[0] != 1 || scale[1] != 1) {
            document.extend(json, Gltf.TEXTURE_TRANSFORM)
                    .<ObjectNode>set("offset", Json.numbers(offset[0], 1 - scale[1] - offset[1]))
                    .set("scale", Json.numbers(scale));
        }
        if (slot.type == Assimp.aiTextureType_NORMALS || slot.type == Assimp.aiTextureType_HEIGHT) {
            files.options()
                    .of(nameOf(source), slot.path, "-bm", 1)
                    .ifPresent(strength -> json.put("scale", strength[0]));
        }
        return json;
    }

    private static Optional<Slot> colorSlot(AIMaterial source, int tile) {
        return slot(source, Assimp.aiTextureType_DIFFUSE, tile)
                .or(() -> slot(source, Assimp.aiTextureType_BASE_COLOR, tile));
    }

    private static Optional<Slot> slot(AIMaterial source, int type, int tile) {
        try (var stack = MemoryStack.stackPush()) {
            AIString path = AIString.calloc(stack);
            int[] wraps = {Assimp.aiTextureMapMode_Wrap, Assimp.aiTextureMapMode_Wrap, Assimp.aiTextureMapMode_Wrap};
            boolean named = Assimp.aiGetMaterialTexture(source, type, 0, path, null, null, null, null, wraps, null)
                    == Assimp.aiReturn_SUCCESS;
            return named && path.length() > 0
                    ? Optional.of(new Slot(type, inTile(path.dataString(), tile), tile == NO_TILE ? wraps : new int[3]))
                    : Optional.empty();
        }
    }

    private static Vec3 color(AIMaterial source) {
        float[] base = numbers(source, Assimp.AI_MATKEY_BASE_COLOR, 0, Float.NaN, 0, 0);
        float[] diffuse = numbers(source, Assimp.AI_MATKEY_COLOR_DIFFUSE, 0, base);
        return Float.isNaN(diffuse[0])
                ? Material.NEUTRAL.baseColor()
                : Vec3.at(diffuse, 0).saturated();
    }

    private static String nameOf(AIMaterial source) {
        try (var stack = MemoryStack.stackPush()) {
            AIString value = AIString.calloc(stack);
            return Assimp.aiGetMaterialString(source, Assimp.AI_MATKEY_NAME, 0, 0, value) == Assimp.aiReturn_SUCCESS
                    ? value.dataString()
                    : "";
        }
    }

    private static int integer(AIMaterial source, String key, int type) {
        int[] value = {0};
        Assimp.aiGetMaterialIntegerArray(source, key, type, 0, value, new int[] {1});
        return value[0];
    }

    private static float[] numbers(AIMaterial source, String key, int type, float... defaults) {
        Assimp.aiGetMaterialFloatArray(source, key, type, 0, defaults, new int[] {defaults.length});
        return defaults;
    }
}
