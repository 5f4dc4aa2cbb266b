package afterglow.formats.gltf;

import afterglow.formats.DamagedModelException;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Gives a primitive the vertices of its baked mesh: its own, split along the charts' seams, with lightmap UVs. */
final class PrimitiveWriter {
    private final Document document;
    private final Mesh mesh;
    private final int[] sources;
    private final int[] chosen;
    private final int[] indices;

    /** Its attributes as they were. */
    private final Map<String, Accessor> attributes = new LinkedHashMap<>();

    private final List<Map<String, Accessor>> targets = new ArrayList<>();

    PrimitiveWriter(Document document, JsonNode primitive, Mesh mesh, boolean mirrored) {
        this.document = document;
        this.mesh = mesh;
        sources = Objects.requireNonNull(mesh.sources());
        chosen = Arrays.stream(sources)
                .map(source -> source < 0 ? ~source : source)
                .toArray();
        indices = new int[mesh.indices().length];
        Arrays.setAll(indices, i -> mesh.indices()[mirrored ? i - i % 3 + (3 - i % 3) % 3 : i]);
        gather(primitive.path("attributes"), attributes);
        for (JsonNode target : primitive.path("targets")) {
            targets.add(new LinkedHashMap<>());
            gather(target, targets.getLast());
        }
    }

    private void gather(JsonNode from, Map<String, Accessor> into) {
        int needed = Arrays.stream(chosen).max().orElseThrow() + 1;
        from.forEachEntry((name, index) -> {
            Accessor data = Accessor.read(document, index);
            DamagedModelException.require(
                    data.count() >= needed, "two accessors that belong together differ in length");
            into.put(name, data.gathered(chosen));
        });
    }

    /** Whether it has a second UV set that the lightmap's would displace. */
    boolean displacesUvs() {
        Accessor second = attributes.get("TEXCOORD_1");
        return second != null && mesh.lightmapUvs() != null && !Arrays.equals(second.floats(), mesh.lightmapUvs());
    }

    /** The name of an attribute when the UV sets from the second on move up by one. */
    static String shifted(String attribute) {
        return attribute.matches("TEXCOORD_[1-9]\\d?")
                ? "TEXCOORD_" + (Integer.parseInt(attribute.substring("TEXCOORD_".length())) + 1)
                : attribute;
    }

    void write(ObjectNode primitive, boolean shiftUvs) {
        ObjectNode json = primitive.putObject("attributes");
        attributes.forEach((name, data) -> put(json, name, unitVectors(name, data), shiftUvs));
        if (mesh.lightmapUvs() != null) {
            json.put("TEXCOORD_1", document.addAttribute(Accessor.of(mesh.lightmapUvs(), 2)));
            json.putIfAbsent("TEXCOORD_0", json.get("TEXCOORD_1"));
        } else if (!json.has("TEXCOORD_1") && json.has("TEXCOORD_2")) {
            json.set("TEXCOORD_1", json.get("TEXCOORD_2"));
        }
        if (mesh.material().texture() != null && !json.has("TEXCOORD_0")) {
            json.put("TEXCOORD_0", document.addAttribute(Accessor.of(mesh.uvs(), 2)));
        }
        primitive.remove(List.of("mode", "targets"));
        for (Map<String, Accessor> target : targets) {
            ObjectNode offsets = primitive.withArrayProperty("targets").addObject();
            target.forEach((name, data) -> put(offsets, name, isDirection(name) ? turned(data) : data, shiftUvs));
        }
        primitive.put("indices", document.addIndices(indices));
    }

    /** Engines multiply by vertex colours, so ignored ones get a name that they pass over. */
    private void put(ObjectNode owner, String name, Accessor data, boolean shiftUvs) {
        int index = document.addAttribute(data);
        String kept = name.startsWith("COLOR_") && mesh.colors() == null ? "_" + name : shiftUvs ? shifted(name) : name;
        owner.put(kept, name.equals("POSITION") ? document.bounded(index) : index);
    }

    private static boolean isDirection(String attribute) {
        return attribute.equals("NORMAL") || attribute.equals("TANGENT");
    }

    /** On a back, the normal, the tangent and its handedness all change their sign. */
    private Accessor turned(Accessor data) {
        if (Arrays.stream(sources).allMatch(source -> source >= 0)) {
            return data;
        }
        float[] values = data.floats();
        for (int i = 0; i < values.length; i++) {
            values[i] *= sources[i / data.components()] < 0 ? -1 : 1;
        }
        return Accessor.of(values, data.components());
    }

    /** A direction that has no length becomes the normal of a face, or a vector along it. */
    private Accessor unitVectors(String name, Accessor given) {
        if (!isDirection(name)) {
            return given;
        }
        Accessor data = turned(given);
        float[] values = data.floats();
        float[] positions = Objects.requireNonNull(attributes.get("POSITION")).floats();
        boolean mended = false;
        for (int corner = 0; corner < indices.length; corner++) {
            int at = data.components() * indices[corner];
            var vector = new Vec3(values[at], values[at + 1], values[at + 2]);
            if (!(Math.abs(vector.length() - 1) < (data.type() == Gltf.FLOAT ? 1e-4 : 0.01))) {
                Vec3 first = Vec3.at(positions, indices[corner - corner % 3]);
                Vec3 edge = Vec3.at(positions, indices[corner - corner % 3 + 1]).minus(first);
                Vec3 face = edge.cross(
                        Vec3.at(positions, indices[corner - corner % 3 + 2]).minus(first));
                Vec3 unit = (vector.length() > 0 && Double.isFinite(vector.length())
                                ? vector
                                : name.equals("NORMAL") ? face : edge)
                        .normalized();
                IntStream.range(0, 3).forEach(axis -> values[at + axis] = (float) unit.get(axis));
                mended = true;
            }
        }
        return mended ? Accessor.of(values, data.components()) : data;
    }
}
