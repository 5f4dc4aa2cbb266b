package afterglow.formats.gltf;

import afterglow.formats.Json;
import afterglow.scene.Clarity;
import afterglow.scene.Emission;
import afterglow.scene.Finish;
import afterglow.scene.Material;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds materials and their textures to a document, each once. */
final class MaterialWriter {
    private final Document document;
    private final Map<Material, Integer> materials = new HashMap<>();
    private final Map<Texture, Integer> textures = new HashMap<>();

    MaterialWriter(Document document) {
        this.document = document;
    }

    int add(Material material) {
        return materials.computeIfAbsent(material, _ -> document.append("materials", toJson(material)));
    }

    private ObjectNode toJson(Material material) {
        ObjectNode json = Json.object().put("name", material.name()).put("doubleSided", material.doubleSided());
        ObjectNode pbr = json.putObject(MaterialReader.PBR);
        addFinish(material.finish(), json, pbr);
        Vec3 color = material.baseColor();
        Clarity clarity = material.clarity();
        pbr.set("baseColorFactor", Json.numbers(color.x(), color.y(), color.z(), clarity.alpha()));
        setTexture(pbr, "baseColorTexture", material.texture());
        if (material.emission().isLit()) {
            addEmission(material.emission(), json);
        }
        if (clarity.blended()) {
            json.put("alphaMode", "BLEND");
        } else if (material.hasHoles()) {
            json.put("alphaMode", "MASK").put("alphaCutoff", material.alphaCutoff());
        }
        if (clarity.transmission() > 0) {
            ObjectNode glass =
                    document.extend(json, Gltf.TRANSMISSION).put("transmissionFactor", clarity.transmission());
            setTexture(glass, "transmissionTexture", clarity.transmissionMap());
        }
        return json;
    }

    private void addFinish(Finish finish, ObjectNode material, ObjectNode pbr) {
        pbr.set("metallicFactor", Json.number(finish.metallic()));
        if (finish.roughness() != 1) {
            pbr.put("roughnessFactor", finish.roughness());
        }
        setTexture(pbr, "metallicRoughnessTexture", finish.metallicRoughnessMap());
        if (finish.normalMap() != null) {
            setTexture(material, "normalTexture", finish.normalMap());
            material.withObjectProperty("normalTexture").put("scale", finish.normalScale());
        }
        if (finish.occlusionMap() != null) {
            setTexture(material, "occlusionTexture", finish.occlusionMap());
            material.withObjectProperty("occlusionTexture").put("strength", finish.occlusionStrength());
        }
    }

    private void addEmission(Emission emission, ObjectNode material) {
        double strength = Math.max(1, emission.color().max());
        material.set(
                "emissiveFactor",
                Json.vector(emission.color().times(1 / strength).saturated()));
        setTexture(material, "emissiveTexture", emission.texture());
        if (strength > 1) {
            document.extend(material, Gltf.EMISSIVE_STRENGTH).put("emissiveStrength", strength);
        }
    }

    void setTexture(ObjectNode owner, String slot, @Nullable Texture texture) {
        if (texture != null) {
            Gltf.child(owner, slot).put("index", textures.computeIfAbsent(texture, this::addTexture));
        }
    }

    private int addTexture(Texture texture) {
        ObjectNode image = Json.object()
                .put("name", texture.name())
                .put("mimeType", Textures.typeOf(texture.encoded()))
                .put("bufferView", document.addView(texture.encoded()));
        ObjectNode sampler =
                Json.object().put("wrapS", Gltf.code(texture.wrapU())).put("wrapT", Gltf.code(texture.wrapV()));
        if (texture.pixelated()) {
            sampler.put("magFilter", Gltf.NEAREST).put("minFilter", Gltf.NEAREST);
        }
        return document.append(
                "textures",
                Json.object()
                        .put("source", document.append("images", image))
                        .put("sampler", document.append("samplers", sampler)));
    }
}
