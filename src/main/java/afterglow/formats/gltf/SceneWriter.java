package afterglow.formats.gltf;

import afterglow.base.InputException;
import afterglow.formats.DamagedModelException;
import afterglow.formats.Json;
import afterglow.scene.Blueprint;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import afterglow.scene.Texture;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/** Writes a baked model as the artist's own scene, from its {@link Blueprint}, with lightmap UVs in TEXCOORD_1. */
public final class SceneWriter {
    private final Model model;
    private final Document document;
    private final MaterialReader originals;
    private final MaterialWriter materials;
    private final Map<String, Blueprint.Place> places;
    private final List<String> losses;

    /**
     * A written scene.
     *
     * @param places of the model's meshes, then of its strands, then of the meshes that were left out of the bake
     * @param clips the number of each baked one among the animations
     * @param losses what of the artist's file it lacks, as sentences
     */
    public record Written(byte[] glb, List<Blueprint.Place> places, List<Integer> clips, List<String> losses) {}

    private SceneWriter(Model model, Blueprint blueprint) {
        this.model = model;
        document = GltfParser.parse(blueprint.glb(), null);
        originals = new MaterialReader(document, null, _ -> {});
        materials = new MaterialWriter(document);
        places = new HashMap<>(blueprint.placesByName());
        losses = new ArrayList<>(blueprint.losses());
    }

    /** The function gives the lightmap UVs of each set of strands. */
    public static Written write(Model model, Blueprint blueprint, IntFunction<float @Nullable []> strandUvs) {
        try {
            var writer = new SceneWriter(model, blueprint);
            writer.separateMeshes();
            writer.writeMeshes();
            writer.writeStrands(strandUvs);
            return new Written(
                    writer.document.toGlb(),
                    Stream.concat(
                                    writer.bakedNames().map(writer::placeOf),
                                    blueprint.places().stream()
                                            .filter(place -> !place.role().isBaked())
                                            .map(place -> writer.placeOf(place.name())))
                            .distinct()
                            .toList(),
                    model.clips().stream()
                            .map(clip -> SceneReader.clipNames(writer.document).indexOf(clip.name()))
                            .toList(),
                    writer.losses.stream().distinct().toList());
        } catch (DamagedModelException e) {
            throw new InputException("Cannot export the model: " + e.getMessage() + ". " + e.remedy(), e);
        }
    }

    private Stream<String> bakedNames() {
        return Stream.concat(
                model.meshes().stream().map(Mesh::name),
                model.strands().stream().map(Strands::name));
    }

    private Blueprint.Place placeOf(String name) {
        return Objects.requireNonNull(places.get(name));
    }

    private ArrayNode primitivesAt(Blueprint.Place place) {
        return document.item("meshes", document.item("nodes", place.node()).path("mesh"))
                .withArrayProperty("primitives");
    }

    private ObjectNode primitiveOf(String name) {
        return (ObjectNode) primitivesAt(placeOf(name)).get(placeOf(name).primitive());
    }

    /** Each baked node gets a mesh that no other node has. */
    private void separateMeshes() {
        Map<Integer, Integer> users = new HashMap<>();
        document.all("nodes").forEach(node -> users.merge(node.path("mesh").asInt(-1), 1, Integer::sum));
        for (int index : bakedNames()
                .map(name -> placeOf(name).node())
                .distinct()
                .toList()
                .reversed()) {
            ObjectNode node = document.item("nodes", index);
            if (users.merge(node.path("mesh").asInt(), -1, Integer::sum) > 0) {
                node.put(
                        "mesh",
                        document.append(
                                "meshes",
                                document.item("meshes", node.path("mesh")).deepCopy()));
            }
        }
    }

    /** A backdrop that was cut up for the bake stays as the artist made it. */
    private void writeMeshes() {
        Map<String, PrimitiveWriter> writers = new LinkedHashMap<>();
        Set<Integer> replaced = new HashSet<>();
        for (Mesh mesh : model.meshes()) {
            if (mesh.sources() != null) {
                ObjectNode primitive = primitiveOf(mesh.name());
                writers.put(
                        mesh.name(),
                        new PrimitiveWriter(
                                document, primitive, mesh, placeOf(mesh.name()).mirrored()));
                dropExtensionsWithIndices(primitive, mesh.name());
                Document.collectAccessors(primitive, "", replaced);
                primitive.remove(List.of("attributes", "targets", "indices"));
            }
        }
        document.release(replaced, List.of());
        writeMaterials();
        boolean shift = writers.values().stream().anyMatch(PrimitiveWriter::displacesUvs);
        if (shift) {
            shiftUvSets();
        }
        writers.forEach((name, writer) -> writer.write(primitiveOf(name), shift));
    }

    /** Those count the vertices as they were. */
    private void dropExtensionsWithIndices(ObjectNode primitive, String mesh) {
        for (Map.Entry<String, JsonNode> extension :
                List.copyOf(primitive.path("extensions").properties())) {
            if (extension.getValue().findValue("indices") != null) {
                primitive.withObjectProperty("extensions").remove(extension.getKey());
                losses.add("The export lacks the extension " + extension.getKey() + " of \"" + mesh
                        + "\", whose vertices are split for the lightmap.");
            }
        }
    }

    /** Makes room at TEXCOORD_1 in the whole document, since materials are shared. */
    private void shiftUvSets() {
        for (ObjectNode primitive : document.primitives()) {
            if (primitive.get("attributes") instanceof ObjectNode attributes) {
                attributes
                        .deepCopy()
                        .forEachEntry((name, index) -> attributes.set(PrimitiveWriter.shifted(name), index));
            }
        }
        for (ObjectNode material : document.all("materials")) {
            MaterialReader.forEachSlot(material, (owner, slot) -> {
                for (JsonNode part :
                        List.of(owner.path(slot), Gltf.extension(owner.path(slot), Gltf.TEXTURE_TRANSFORM))) {
                    if (part.path("texCoord").asInt() > 0) {
                        ((ObjectNode) part)
                                .put("texCoord", part.path("texCoord").asInt() + 1);
                    }
                }
            });
        }
    }

    /** A material that the project changes for some of its meshes is copied for those. */
    private void writeMaterials() {
        Map<Integer, Map<ObjectNode, List<ObjectNode>>> variants = new LinkedHashMap<>();
        for (Mesh mesh : model.meshes()) {
            ObjectNode primitive = primitiveOf(mesh.name());
            variants.computeIfAbsent(primitive.path("material").asInt(), _ -> new LinkedHashMap<>())
                    .computeIfAbsent(changed(primitive.path("material"), mesh.material()), _ -> new ArrayList<>())
                    .add(primitive);
        }
        Map<Integer, Long> users = document.primitives().stream()
                .collect(Collectors.groupingBy(
                        primitive -> primitive.path("material").asInt(), Collectors.counting()));
        variants.forEach((index, own) -> own.forEach((variant, primitives) -> {
            if (primitives.size() == users.getOrDefault(index, 0L)) {
                document.json.withArrayProperty("materials").set(index, variant);
            } else if (!variant.equals(document.item("materials", index))) {
                int copy = document.append("materials", variant);
                primitives.forEach(primitive -> primitive.put("material", copy));
            }
        }));
    }

    private ObjectNode changed(JsonNode index, Material baked) {
        Material original = originals.get(index).material();
        ObjectNode json = document.item("materials", index).deepCopy();
        if (!baked.baseColor().equals(original.baseColor())) {
            MaterialReader.setBaseColor(json, baked.baseColor());
        }
        Texture texture = baked.texture();
        if (texture != null
                && (original.texture() == null
                        || !Arrays.equals(texture.encoded(), original.texture().encoded()))) {
            materials.setTexture(Gltf.child(json, MaterialReader.PBR), "baseColorTexture", texture);
        }
        return baked.doubleSided() == original.doubleSided() ? json : json.put("doubleSided", baked.doubleSided());
    }

    /** Strands are in world space and never move, so they stay in their node only if that has no transform. */
    private void writeStrands(IntFunction<float @Nullable []> strandUvs) {
        var tree = new NodeTree(document);
        for (int i = 0; i < model.strands().size(); i++) {
            Strands set = model.strands().get(i);
            Blueprint.Place place = placeOf(set.name());
            Set<Integer> replaced = new HashSet<>();
            Document.collectAccessors(primitiveOf(set.name()), "", replaced);
            boolean stays = tree.atRest(place.node()).equals(new Matrix4d(), 0)
                    && !tree.get(place.node()).has("skin")
                    && !primitiveOf(set.name()).has("targets");
            primitiveOf(set.name()).removeAll();
            document.release(replaced, List.of());
            ObjectNode lines = GlbWriter.lines(document, materials, set, strandUvs.apply(i));
            if (stays) {
                primitiveOf(set.name()).setAll(lines);
            } else {
                moveToTop(place, lines);
            }
        }
    }

    private void moveToTop(Blueprint.Place from, ObjectNode lines) {
        ArrayNode siblings = primitivesAt(from);
        siblings.remove(from.primitive());
        places.replaceAll((_, other) -> other.node() == from.node() && other.primitive() > from.primitive()
                ? new Blueprint.Place(other.name(), other.node(), other.primitive() - 1, other.mirrored(), other.role())
                : other);
        if (siblings.isEmpty()) {
            ObjectNode node = document.item("nodes", from.node());
            siblings.add(lines);
            document.item("meshes", node.path("mesh")).remove("weights");
            document.roots()
                    .add(document.append(
                            "nodes", Json.object().put("name", from.name()).set("mesh", node.get("mesh"))));
            node.remove(List.of("mesh", "skin", "weights"));
        } else {
            GlbWriter.addNode(document, from.name(), lines);
        }
        places.put(
                from.name(),
                new Blueprint.Place(from.name(), document.json.path("nodes").size() - 1, 0, false, from.role()));
    }
}
