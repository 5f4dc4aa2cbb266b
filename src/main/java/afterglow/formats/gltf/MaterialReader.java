package afterglow.formats.gltf;

import static afterglow.formats.gltf.Gltf.number;

import afterglow.formats.CompanionFiles;
import afterglow.formats.Json;
import afterglow.scene.Clarity;
import afterglow.scene.Emission;
import afterglow.scene.Finding;
import afterglow.scene.Finish;
import afterglow.scene.Material;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Matrix3x2d;
import org.joml.Matrix3x2dc;
import org.jspecify.annotations.Nullable;

/** Reads a document's materials. It also mends them there, so that an engine shows what was baked. */
final class MaterialReader {
    private static final String SPECULAR_GLOSSINESS = "KHR_materials_pbrSpecularGlossiness";
    static final String PBR = "pbrMetallicRoughness";

    private final Document document;
    private final Textures textures;
    private final Consumer<Finding> findings;
    private final List<Look> looks;

    /** Which UVs a texture takes, and KHR_texture_transform. */
    record Mapping(int set, Matrix3x2dc transform) {
        static Mapping plain(int set) {
            return new Mapping(set, new Matrix3x2d());
        }

        static Mapping of(JsonNode slot) {
            JsonNode change = Gltf.extension(slot, Gltf.TEXTURE_TRANSFORM);
            double[] offset = Gltf.numbers(change, "offset", 0, 0);
            double[] scale = Gltf.numbers(change, "scale", 1, 1);
            double cos = Math.cos(number(change, "rotation", 0));
            double sin = Math.sin(number(change, "rotation", 0));
            return new Mapping(
                    change.path("texCoord").asInt(slot.path("texCoord").asInt()),
                    new Matrix3x2d(
                            cos * scale[0], 0 - sin * scale[0], sin * scale[1], cos * scale[1], offset[0], offset[1]));
        }
    }

    /**
     * A material, and the one mapping that its mesh keeps for the bake.
     *
     * @param loss why grey stands in for its colour, or empty
     */
    record Look(Material material, Mapping mapping, boolean unlit, String loss) {}

    MaterialReader(Document document, @Nullable CompanionFiles companions, Consumer<Finding> findings) {
        this.document = document;
        this.findings = findings;
        textures = new Textures(document, companions);
        document.undeclare("extensionsRequired", SPECULAR_GLOSSINESS);
        looks = document.all("materials").stream().map(this::read).toList();
    }

    Look get(JsonNode index) {
        document.item("materials", index);
        return looks.get(index.asInt());
    }

    private Look read(ObjectNode json) {
        addMetalAndRoughness(json);
        String loss = textures.in(json.path(PBR).path("baseColorTexture")).loss();
        if (!loss.isEmpty()) {
            setBaseColor(json, Material.NEUTRAL.baseColor());
        }
        // A glow whose texture is missing would cover the whole mesh.
        if (!textures.in(json.path("emissiveTexture")).loss().isEmpty()) {
            json.remove("emissiveFactor");
        }
        dropLostMaps(json, loss);
        JsonNode pbr = json.path(PBR);
        JsonNode base = pbr.path("baseColorTexture");
        Mapping mapping = Mapping.of(base.has("index") ? base : json.path("emissiveTexture"));
        double[] color = Gltf.numbers(pbr, "baseColorFactor", 1, 1, 1, 1);
        double alpha = Math.clamp((float) color[3], 0, 1);
        String name = json.path("name").asText();
        Texture texture = textures.in(base).texture();
        // glTF multiplies the texture's alpha by the colour's. Any cutoff above 1 leaves nothing.
        double cutoff = json.path("alphaMode").asText().equals("MASK") ? number(json, "alphaCutoff", 0.5) : 0;
        Material material = Material.plain(
                        name.isEmpty() ? Gltf.DEFAULT_MATERIAL : name,
                        asFloats(Vec3.of(i -> color[i]).saturated()))
                .withTexture(texture)
                .withSides(
                        cutoff > 0 ? Math.min(2, cutoff / alpha) : 0,
                        json.path("doubleSided").asBoolean())
                .withEmission(emission(json, mapping))
                .withFinish(finish(json, mapping))
                .withClarity(clarity(json, alpha, texture, mapping));
        return new Look(
                material, mapping, Gltf.extension(json, "KHR_materials_unlit").isObject(), loss);
    }

    /** The grey that stands in stays exact, so that it can be told again. */
    private static Vec3 asFloats(Vec3 color) {
        return color.equals(Material.NEUTRAL.baseColor()) ? color : Vec3.of(channel -> (float) color.get(channel));
    }

    /** Its alpha stays. */
    static void setBaseColor(ObjectNode material, Vec3 color) {
        ObjectNode pbr = Gltf.child(material, PBR);
        double alpha = Gltf.numbers(pbr, "baseColorFactor", 1, 1, 1, 1)[3];
        pbr.set("baseColorFactor", Json.numbers(color.x(), color.y(), color.z(), alpha));
    }

    /** Engines have dropped specular-glossiness, and draw glTF's default in its place: a white metal. */
    private static void addMetalAndRoughness(ObjectNode json) {
        JsonNode old = Gltf.extension(json, SPECULAR_GLOSSINESS);
        if (old.isObject() && !json.path(PBR).has("metallicFactor")) {
            ObjectNode pbr = Gltf.child(json, PBR)
                    .put("metallicFactor", 0)
                    .put(
                            "roughnessFactor",
                            old.has("specularGlossinessTexture") ? 1 : 1 - share(old, "glossinessFactor", 1));
            pbr.set("baseColorFactor", Json.numbers(Gltf.numbers(old, "diffuseFactor", 1, 1, 1, 1)));
            if (old.has("diffuseTexture")) {
                pbr.set("baseColorTexture", old.path("diffuseTexture").deepCopy());
            }
        }
    }

    /** Every slot of a material, also those of extensions, with its owner. */
    static void forEachSlot(JsonNode part, BiConsumer<ObjectNode, String> action) {
        for (Map.Entry<String, JsonNode> member : List.copyOf(part.properties())) {
            if (member.getKey().endsWith("Texture") && member.getValue().has("index")) {
                action.accept((ObjectNode) part, member.getKey());
            } else if (!member.getKey().equals("extras")) {
                forEachSlot(member.getValue(), action);
            }
        }
    }

    private void dropLostMaps(ObjectNode json, String reported) {
        forEachSlot(json, (owner, slot) -> {
            String loss = textures.in(owner.path(slot)).loss();
            if (!loss.isEmpty()) {
                owner.remove(slot);
            }
            if (!loss.isEmpty() && !loss.equals(reported)) {
                findings.accept(Finding.leftOut(
                        loss,
                        "The " + wordsFor(slot)
                                + " is left out until a sound image of that name lies beside the model."));
            }
        });
    }

    private static String wordsFor(String slot) {
        return slot.replaceFirst("Texture$", "Map").replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
    }

    private Emission emission(ObjectNode json, Mapping mapping) {
        double[] factor = Gltf.numbers(json, "emissiveFactor", 0, 0, 0);
        double strength = number(Gltf.extension(json, Gltf.EMISSIVE_STRENGTH), "emissiveStrength", 1);
        Vec3 color = Vec3.of(i -> Math.max(0, (float) factor[i] * strength));
        Texture texture = mapInBake(json, "emissiveTexture", mapping);
        return color.max() > 0 && (texture != null || !json.has("emissiveTexture"))
                ? new Emission(color, texture)
                : Emission.NONE;
    }

    /** Many exporters blend a material that is opaque all over. */
    private Clarity clarity(ObjectNode json, double alpha, @Nullable Texture texture, Mapping mapping) {
        JsonNode glass = Gltf.extension(json, Gltf.TRANSMISSION);
        boolean blended = json.path("alphaMode").asText().equals("BLEND")
                && (alpha < 1
                        || (texture != null
                                && IntStream.range(0, texture.rgba().length / 4)
                                        .anyMatch(pixel -> texture.rgba()[4 * pixel + 3] != -1)));
        double transmission = share(glass, "transmissionFactor", 0);
        return new Clarity(
                blended,
                blended ? alpha : 1,
                transmission,
                transmission > 0 ? mapInBake(glass, "transmissionTexture", mapping) : null);
    }

    private Finish finish(ObjectNode json, Mapping mapping) {
        JsonNode pbr = json.path(PBR);
        return new Finish(
                map(json, "normalTexture", mapping),
                number(json.path("normalTexture"), "scale", 1),
                share(pbr, "metallicFactor", 1),
                share(pbr, "roughnessFactor", 1),
                map(pbr, "metallicRoughnessTexture", mapping),
                map(json, "occlusionTexture", mapping),
                share(json.path("occlusionTexture"), "strength", 1));
    }

    private @Nullable Texture map(JsonNode owner, String slot, Mapping mapping) {
        return Mapping.of(owner.path(slot)).equals(mapping)
                ? textures.in(owner.path(slot)).texture()
                : null;
    }

    /** One that light depends on. */
    private @Nullable Texture mapInBake(JsonNode owner, String slot, Mapping mapping) {
        Texture given = textures.in(owner.path(slot)).texture();
        if (given != null && map(owner, slot, mapping) == null) {
            findings.accept(Finding.leftOut(
                    "The " + wordsFor(slot) + " " + given.name()
                            + " is left out of the bake: it has other UVs or another transform than the base colour.",
                    "Give both the same."));
        }
        return map(owner, slot, mapping);
    }

    private static double share(JsonNode owner, String member, double fallback) {
        return Math.clamp(number(owner, member, fallback), 0, 1);
    }
}
