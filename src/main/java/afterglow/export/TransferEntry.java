package afterglow.export;

import afterglow.base.Words;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.Setting;
import afterglow.scene.Scattering;
import afterglow.transfer.RegionMix;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Timeline;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The manifest's member {@code transfer}: the parts, and the file that leads from the points to their coefficients. */
record TransferEntry(String file, Form form, int keyframes, List<PartEntry> parts) {
    /** What the file holds. */
    sealed interface Form {}

    /** A {@link MatrixFile}, in versions 1 and 2. */
    record Dense(TexelFormat storage) implements Form {}

    /** A {@link LinkFile}, with the counts of each part. */
    record Linked(List<Counts> counts) implements Form {}

    /** A part's sources, and its links in each keyframe. */
    record Counts(int sources, List<Integer> links) {
        /** More than a file that can be opened holds. */
        private static final int MAX = 1 << 28;

        static Counts read(JsonValue part, int keyframes) {
            return new Counts(
                    part.get("sources").integer(1, MAX),
                    Manifest.items(part.get("links"), keyframes).stream()
                            .map(count -> count.integer(0, MAX))
                            .toList());
        }
    }

    record PartEntry(Scattering.Kind kind, double gamma, int regions, List<Integer> meshes, List<Float> normWeights) {
        ObjectNode toJson() {
            ObjectNode json = Json.object()
                    .put("kind", Words.key(kind))
                    .put("gamma", gamma)
                    .put("regions", regions);
            json.set("meshes", Json.array(meshes, json::numberNode));
            return json.set("normWeights", Json.array(normWeights, json::numberNode));
        }

        static PartEntry read(JsonValue json, int elements, int maxRegions) {
            return new PartEntry(
                    json.get("kind").choice(Scattering.Kind.class),
                    json.get("gamma").number(1, Setting.GAMMA.max()),
                    json.get("regions").isPresent() ? json.get("regions").integer(1, maxRegions) : 1,
                    json.get("meshes").list(mesh -> mesh.integer(0, Integer.MAX_VALUE)),
                    Manifest.items(json.get("normWeights"), elements).stream()
                            .map(weight -> (float) weight.number())
                            .toList());
        }

        float[] normWeightArray() {
            float[] weights = new float[normWeights.size()];
            for (int element = 0; element < weights.length; element++) {
                weights[element] = normWeights.get(element);
            }
            return weights;
        }
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object().put("file", file);
        List<ObjectNode> entries = parts.stream().map(PartEntry::toJson).toList();
        switch (form) {
            case Dense dense -> json.put("storage", dense.storage.key());
            case Linked linked -> {
                for (int part = 0; part < entries.size(); part++) {
                    Counts counts = linked.counts.get(part);
                    entries.get(part)
                            .put("sources", counts.sources)
                            .set("links", Json.array(counts.links, json::numberNode));
                }
            }
        }
        return json.put("keyframes", keyframes).set("parts", Json.array(entries, entry -> entry));
    }

    static TransferEntry read(JsonValue json, Manifest.Images basis, boolean linked) {
        int maxRegions = basis.regionMap() == null ? 1 : linked ? RegionMix.MAX_REGIONS : RegionMix.MAX_NARROW_REGIONS;
        List<PartEntry> parts = json.get("parts").list(part -> PartEntry.read(part, basis.elements(), maxRegions));
        if (parts.isEmpty() || parts.stream().map(PartEntry::kind).distinct().count() < parts.size()) {
            throw json.get("parts").error("must have one part for each kind of material that was baked.");
        }
        int keyframes = json.get("keyframes").integer(1, (linked ? Timeline.MAX_CLIPS : 1) * Setting.KEYFRAMES.max());
        JsonValue storage = json.get("storage");
        Form form = linked
                ? new Linked(json.get("parts").list(part -> Counts.read(part, keyframes)))
                : new Dense(
                        storage.isPresent()
                                ? Manifest.format(storage, TexelFormat.HALF, TexelFormat.FLOAT)
                                : TexelFormat.FLOAT);
        return new TransferEntry(FileList.name(json.get("file")), form, keyframes, parts);
    }
}
