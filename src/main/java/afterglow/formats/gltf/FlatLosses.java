package afterglow.formats.gltf;

import afterglow.scene.Blueprint;
import afterglow.scene.Model;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Names what {@link GlbWriter}'s flat layout lacks of the artist's scene. */
public final class FlatLosses {
    private static final Set<String> KEPT_EXTENSIONS = Set.of(
            Gltf.EMISSIVE_STRENGTH,
            Gltf.TRANSMISSION,
            Gltf.TEXTURE_TRANSFORM,
            Gltf.LIGHTS,
            Gltf.VISIBILITY,
            "KHR_mesh_quantization");

    private FlatLosses() {}

    /** As sentences. */
    public static List<String> of(Model model, Blueprint blueprint) {
        Document document = GltfParser.parse(blueprint.glb(), null);
        String baked = model.clip() == null ? "" : model.clip().name();
        Map<String, Stream<String>> lost = new LinkedHashMap<>();
        lost.put(
                "nodes",
                document.all("nodes").stream()
                        .filter(node -> !node.has("mesh") && node.has("name"))
                        .map(node -> node.path("name").asText()));
        lost.put(
                "meshes",
                blueprint.places().stream()
                        .filter(place -> !place.role().isBaked())
                        .map(Blueprint.Place::name));
        lost.put("clips", SceneReader.clipNames(document).stream().filter(clip -> !clip.equals(baked)));
        lost.put(
                "attributes",
                document.primitives().stream()
                        .flatMap(primitive -> primitive.path("attributes").propertyStream())
                        .map(Map.Entry::getKey)
                        .filter(name ->
                                !name.matches("POSITION|NORMAL|TEXCOORD_[01]|COLOR_0|(JOINTS|WEIGHTS)_.*|_RADIUS")));
        lost.put("maps", document.all("materials").stream().flatMap(FlatLosses::mapsWithOtherUvs));
        lost.put(
                "extensions",
                document.json
                        .path("extensionsUsed")
                        .valueStream()
                        .map(JsonNode::asText)
                        .filter(name -> !KEPT_EXTENSIONS.contains(name)));
        lost.put("members", Stream.of("extras", "copyright").filter(member -> document.json.findValue(member) != null));
        List<String> sentences = new ArrayList<>(blueprint.losses());
        lost.forEach((what, names) -> Optional.of(names.distinct().toList())
                .filter(all -> !all.isEmpty())
                .ifPresent(all -> sentences.add("The flat model of versions 1 and 2 lacks these " + what + ": "
                        + String.join(", ", all) + ".")));
        return sentences;
    }

    private static Stream<String> mapsWithOtherUvs(ObjectNode material) {
        var base = MaterialReader.Mapping.of(material.path(MaterialReader.PBR).path("baseColorTexture"));
        List<String> maps = new ArrayList<>();
        MaterialReader.forEachSlot(material, (owner, slot) -> {
            if (!MaterialReader.Mapping.of(owner.path(slot)).equals(base)) {
                maps.add(slot + " of " + material.path("name").asText(Gltf.DEFAULT_MATERIAL));
            }
        });
        return maps.stream();
    }
}
