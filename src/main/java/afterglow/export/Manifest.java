package afterglow.export;

import afterglow.base.Words;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.Setting;
import afterglow.scene.Blueprint;
import afterglow.scene.Role;
import afterglow.transfer.Basis;
import afterglow.transfer.ProbeWords;
import afterglow.transfer.RegionMap;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Timeline;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What manifest.json says of a package's data. docs/package.md specifies it. {@code meshes} is empty if the model is flat. */
record Manifest(
        String model,
        Images basis,
        Points points,
        TransferEntry transfer,
        @Nullable String emission,
        @Nullable AnimationEntry animation,
        @Nullable ProbeFile probes,
        @Nullable String hair,
        List<Blueprint.Place> meshes) {
    static final String FILE = "manifest.json";
    static final String FORMAT = "afterglow-package";
    static final int NEWEST_VERSION = 4;
    /** The first with links in place of matrices. */
    static final int LINKED_VERSION = 3;

    /** The first with several clips. */
    private static final int BLENDED_VERSION = 4;

    /** Textures of four planes each. Those of 8 bits have a range for each plane. */
    record Layers(List<String> textures, List<TexelFormat.Range> ranges) {
        ObjectNode writeTo(ObjectNode json) {
            json.set("textures", Json.array(textures, TextNode::valueOf));
            if (!ranges.isEmpty()) {
                json.set("scale", Json.array(ranges, range -> json.numberNode(range.scale())));
                json.set("bias", Json.array(ranges, range -> json.numberNode(range.bias())));
            }
            return json;
        }

        static Layers read(JsonValue json, int planes, TexelFormat storage) {
            int ranged = storage == TexelFormat.BYTE ? planes : 0;
            List<JsonValue> scales = items(json.get("scale"), ranged);
            List<JsonValue> biases = items(json.get("bias"), ranged);
            return new Layers(
                    items(json.get("textures"), Math.ceilDiv(planes, Basis.PLANES_PER_TEXTURE)).stream()
                            .map(FileList::name)
                            .toList(),
                    Stream.iterate(0, i -> i < ranged, i -> i + 1)
                            .map(i ->
                                    new TexelFormat.Range((float) scales.get(i).number(), (float)
                                            biases.get(i).number()))
                            .toList());
        }
    }

    /** The file with the triples of a {@link RegionMap}. */
    record Triples(String file, int count) {
        static Triples read(JsonValue json) {
            return new Triples(
                    FileList.name(json.get("file")), json.get("count").integer(1, RegionMap.MAX_TRIPLES));
        }
    }

    record Images(
            int elements,
            int resolution,
            int channels,
            TexelFormat storage,
            Layers planes,
            List<Layers> slopes,
            @Nullable String regionMap,
            @Nullable Triples regionTriples) {
        ObjectNode toJson() {
            ObjectNode json = planes.writeTo(Json.object()
                    .put("elements", elements)
                    .put("resolution", resolution)
                    .put("channels", channels)
                    .put("storage", storage.key()));
            if (!slopes.isEmpty()) {
                json.set("slopes", Json.array(slopes, axis -> axis.writeTo(Json.object())));
            }
            if (regionMap != null) {
                json.put("regionMap", regionMap);
            }
            if (regionTriples != null) {
                json.putObject("regionTriples").put("file", regionTriples.file).put("count", regionTriples.count);
            }
            return json;
        }

        static Images read(JsonValue json, boolean linked) {
            int channels = json.get("channels").integer(1, json.get("regionMap").isPresent() ? 1 : 3);
            if (channels == 2) {
                throw json.get("channels").error("is 2. It must be 1 or 3.");
            }
            int elements = json.get("elements").integer(1, Basis.MAX_PLANES / channels);
            TexelFormat storage = format(json.get("storage"), TexelFormat.values());
            return new Images(
                    elements,
                    json.get("resolution").integer(Setting.RESOLUTION.min(), Setting.RESOLUTION.max()),
                    channels,
                    storage,
                    Layers.read(json, elements * channels, storage),
                    items(json.get("slopes"), json.get("slopes").isPresent() ? 3 : 0).stream()
                            .map(axis -> Layers.read(axis, elements * channels, storage))
                            .toList(),
                    optionalName(json.get("regionMap")),
                    linked && json.get("regionMap").isPresent() ? Triples.read(json.get("regionTriples")) : null);
        }
    }

    record Points(String file, int count, int supersampling, double lift, boolean shadowed) {
        ObjectNode toJson() {
            return Json.object()
                    .put("file", file)
                    .put("count", count)
                    .put("supersampling", supersampling)
                    .put("lift", lift)
                    .put("shadowed", shadowed);
        }

        static Points read(JsonValue json) {
            return new Points(
                    FileList.name(json.get("file")),
                    json.get("count").integer(1, Setting.POINTS.max()),
                    json.get("supersampling").integer(1, Setting.SUPERSAMPLING.max()),
                    json.get("lift").nonNegative(),
                    json.get("shadowed").flagOr(true));
        }
    }

    record ProbeFile(String file, ProbeWords.Layout layout) {}

    /** The oldest that can express the package, so that older runtimes go on reading what they can. */
    int version() {
        if (transfer.form() instanceof TransferEntry.Linked) {
            return animation != null && animation.clips().size() > 1 ? BLENDED_VERSION : LINKED_VERSION;
        }
        return basis.storage == TexelFormat.HALF && basis.slopes.isEmpty() && basis.regionMap == null ? 1 : 2;
    }

    Timeline timeline() {
        return animation == null ? Timeline.even(1, transfer.keyframes()) : animation.timeline();
    }

    /** The files that a runtime reads. */
    List<String> dataFiles() {
        return Stream.concat(
                        Stream.concat(Stream.of(basis.planes), basis.slopes.stream())
                                .flatMap(layers -> layers.textures.stream()),
                        Stream.of(
                                        Stream.of(model, points.file, transfer.file()),
                                        Stream.ofNullable(basis.regionMap),
                                        Stream.ofNullable(basis.regionTriples).map(Triples::file),
                                        Stream.ofNullable(emission),
                                        Stream.ofNullable(hair),
                                        Stream.ofNullable(probes).map(ProbeFile::file),
                                        Stream.ofNullable(animation).map(AnimationEntry::anchors))
                                .flatMap(names -> names))
                .toList();
    }

    ObjectNode toJson() {
        ObjectNode json = Json.document(FORMAT, version()).put("model", model);
        json.set("basis", basis.toJson());
        json.set("points", points.toJson());
        if (emission != null) {
            json.put("emission", emission);
        }
        if (animation != null) {
            json.set("animation", animation.toJson(!meshes.isEmpty()));
        }
        if (probes != null) {
            json.putObject("probes").put("file", probes.file).setAll(probes.layout.toJson());
        }
        if (hair != null) {
            json.put("hair", hair);
        }
        if (!meshes.isEmpty()) {
            json.set(
                    "meshes",
                    Json.array(
                            meshes,
                            mesh -> Json.object()
                                    .put("name", mesh.name())
                                    .put("node", mesh.node())
                                    .put("primitive", mesh.primitive())
                                    .put("role", Words.key(mesh.role()))));
        }
        return json.set("transfer", transfer.toJson());
    }

    static Manifest read(JsonValue json) {
        json.requireFormat(FORMAT, NEWEST_VERSION);
        boolean linked = json.get("version").number() >= LINKED_VERSION;
        Images basis = Images.read(json.get("basis"), linked);
        TransferEntry transfer = TransferEntry.read(json.get("transfer"), basis, linked);
        JsonValue animation = json.get("animation");
        JsonValue probes = json.get("probes");
        return new Manifest(
                FileList.name(json.get("model")),
                basis,
                Points.read(json.get("points")),
                transfer,
                optionalName(json.get("emission")),
                animation.isPresent() ? AnimationEntry.read(animation, transfer.keyframes()) : null,
                linked && probes.isPresent()
                        ? new ProbeFile(FileList.name(probes.get("file")), ProbeWords.Layout.read(probes))
                        : null,
                optionalName(json.get("hair")),
                json.get("meshes")
                        .list(mesh -> new Blueprint.Place(
                                mesh.get("name").text(),
                                mesh.get("node").integer(0, Integer.MAX_VALUE),
                                mesh.get("primitive").integer(0, Integer.MAX_VALUE),
                                false,
                                mesh.get("role").choice(Role.class))));
    }

    private static @Nullable String optionalName(JsonValue json) {
        return json.isPresent() ? FileList.name(json) : null;
    }

    static TexelFormat format(JsonValue json, TexelFormat... allowed) {
        List<String> keys = Arrays.stream(allowed).map(TexelFormat::key).toList();
        if (!keys.contains(json.text())) {
            throw json.error("must be one of " + String.join(", ", keys) + ".");
        }
        return allowed[keys.indexOf(json.text())];
    }

    static List<JsonValue> items(JsonValue json, int count) {
        List<JsonValue> items = json.list(item -> item);
        if (items.size() != count) {
            throw json.error("has " + Words.count(items.size(), "item") + ". It must have " + count + ".");
        }
        return items;
    }
}
