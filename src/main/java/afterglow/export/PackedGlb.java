package afterglow.export;

import afterglow.base.LittleEndian;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.scene.Blueprint;
import afterglow.scene.Material;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Looks into a package's model for what the model importer does not tell: outside files, and the radii of strands. */
final class PackedGlb {
    private static final int MAGIC = 0x46546C67;
    private static final int JSON_START = 20;
    private static final int CHUNK_HEADER = 8;

    private final PackageSource source;
    private final byte[] bytes;
    private final int binaryStart;
    private final JsonValue json;
    private final List<JsonValue> meshes;

    PackedGlb(PackageSource source, String name) {
        this.source = source;
        bytes = source.read(name, Integer.MAX_VALUE);
        ByteBuffer header = LittleEndian.wrap(bytes);
        if (bytes.length < JSON_START
                || header.getInt(0) != MAGIC
                || header.getInt(8) != bytes.length
                || Integer.toUnsignedLong(header.getInt(12)) > bytes.length - JSON_START - CHUNK_HEADER) {
            throw source.damaged(name + " is cut short or is not binary glTF");
        }
        binaryStart = JSON_START + header.getInt(12) + CHUNK_HEADER;
        json = Json.parse(
                Arrays.copyOfRange(bytes, JSON_START, binaryStart - CHUNK_HEADER),
                source.place().resolve(name).toString());
        for (String list : List.of("buffers", "images")) {
            if (json.get(list).list(item -> item.get("uri").isPresent()).contains(true)) {
                throw source.damaged(name + " refers to a file outside it");
            }
        }
        meshes = json.get("meshes").list(mesh -> mesh);
    }

    byte[] bytes() {
        return bytes;
    }

    /** Those of the flat layout, in which node i holds mesh i. */
    List<Blueprint.Place> flatPlaces() {
        return IntStream.range(0, meshes.size())
                .mapToObj(i -> new Blueprint.Place(
                        meshes.get(i).get("name").text(),
                        i,
                        0,
                        false,
                        meshes.get(i).get("extras").get("role").choiceOr(Role.SURFACE)))
                .toList();
    }

    /** The lines of a primitive, each of which joins a point to the next. */
    Strands strands(Blueprint.Place place, Scattering.Hair hair) {
        JsonValue mesh = item(
                json.get("meshes"),
                item(json.get("nodes"), place.node()).get("mesh").integer(0, Integer.MAX_VALUE));
        JsonValue primitive = item(mesh.get("primitives"), place.primitive());
        float[] points = LittleEndian.floats(values(primitive.get("attributes").get("POSITION")));
        float[] radii = LittleEndian.floats(values(primitive.get("attributes").get("_RADIUS")));
        int[] ends = LittleEndian.ints(values(primitive.get("indices")));
        int[] firstPoints = IntStream.concat(
                        IntStream.iterate(0, i -> i < ends.length, i -> i + 2)
                                .filter(i -> i == 0 || ends[i] != ends[i - 1])
                                .map(i -> ends[i]),
                        IntStream.of(radii.length))
                .toArray();
        if (points.length != 3 * radii.length
                || firstPoints.length < 2
                || firstPoints[0] != 0
                || IntStream.range(1, firstPoints.length).anyMatch(i -> firstPoints[i] < firstPoints[i - 1] + 2L)
                || !PackageReader.isFinite(points)
                || !PackageReader.isFinite(radii)) {
            throw source.damaged("the strands of its model are broken");
        }
        JsonValue material =
                item(json.get("materials"), primitive.get("material").integer(0, Integer.MAX_VALUE));
        List<Double> color =
                material.get("pbrMetallicRoughness").get("baseColorFactor").list(channel -> channel.number(0, 1));
        if (color.size() != 4) {
            throw source.damaged("the strands of its model have no colour");
        }
        for (int point = 0; point < radii.length; point++) {
            radii[point] /= (float) hair.thickness();
        }
        return new Strands(
                place.name(),
                points,
                firstPoints,
                radii,
                Material.plain(material.get("name").text(), Vec3.of(color::get)).withScattering(hair));
    }

    /** Each accessor of strands has a buffer view to itself. */
    private byte[] values(JsonValue accessor) {
        JsonValue index = item(json.get("accessors"), accessor.integer(0, Integer.MAX_VALUE))
                .get("bufferView");
        JsonValue view = item(json.get("bufferViews"), index.integer(0, Integer.MAX_VALUE));
        int from = binaryStart + view.get("byteOffset").integer(0, bytes.length - binaryStart);
        return Arrays.copyOfRange(bytes, from, from + view.get("byteLength").integer(0, bytes.length - from));
    }

    private static JsonValue item(JsonValue list, int index) {
        List<JsonValue> items = list.list(item -> item);
        if (index >= items.size()) {
            throw list.error("has no item " + index + ".");
        }
        return items.get(index);
    }
}
