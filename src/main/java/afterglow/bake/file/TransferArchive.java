package afterglow.bake.file;

import afterglow.atlas.Coverage;
import afterglow.base.LittleEndian;
import afterglow.base.Words;
import afterglow.fit.Fitted;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.measure.MeasurementPoints;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.receiver.Receiver;
import afterglow.scene.Scattering;
import afterglow.transfer.Basis;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import afterglow.transfer.ProbeWords;
import afterglow.transfer.Probes;
import afterglow.transfer.RegionMix;
import afterglow.transfer.Sources;
import afterglow.transfer.Timeline;
import afterglow.transfer.Transfer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The transfer inside a bake's file. Versions 1 and 2 have dense matrices in place of links, and narrow region mixes. */
final class TransferArchive {
    private static final int FIRST_SPARSE_VERSION = 3;
    private static final String PROBES = "probeTables";
    private static final String TIMELINE = "clipKeyframes";

    private TransferArchive() {}

    static void write(Fitted fit, ObjectNode json, Archive.Writer archive) throws IOException {
        Transfer transfer = fit.transfer();
        json.put("elements", transfer.basis().size())
                .put("pointCount", transfer.points().count())
                .put("lift", transfer.points().lift())
                .put("skippedLightings", fit.skippedLightings())
                .put("lambda", fit.lambda());
        if (transfer.timeline().counts().size() > 1) {
            json.set(TIMELINE, Json.array(transfer.timeline().counts(), json::numberNode));
        }
        ArrayNode parts = json.putArray("parts");
        for (Part part : transfer.parts()) {
            write(part, "parts/" + parts.size() + "/", archive);
            JsonNode spectrum = Json.numbers(fit.spectra().get(parts.size()));
            parts.addObject()
                    .put("kind", Words.key(part.receiver().kind()))
                    .put("from", part.receiver().from())
                    .put("to", part.receiver().to())
                    .put("gamma", part.gamma())
                    .put("regions", part.regions())
                    .put("keyframes", part.keyframes().size())
                    .put("packed", part.isPacked())
                    .set("spectrum", spectrum);
        }
        archive.put("points", transfer.points().toFloats(0));
        write(transfer.basis(), archive);
        if (transfer.probes() != null) {
            json.set(PROBES, ProbeWords.Layout.of(transfer.probes()).toJson());
            archive.put(PROBES, LittleEndian.bytes(ProbeWords.of(transfer.probes())));
        }
    }

    private static void write(Part part, String prefix, Archive.Writer archive) throws IOException {
        archive.put(prefix + "norm-weights", part.normWeights());
        archive.put(prefix + "source-firsts", LittleEndian.bytes(part.sources().firsts()));
        archive.put(prefix + "source-counts", LittleEndian.bytes(part.sources().counts()));
        for (int key = 0; key < part.keyframes().size(); key++) {
            Links links = part.keyframes().get(key);
            archive.put(prefix + key + "/firsts", LittleEndian.bytes(links.firsts()));
            archive.put(prefix + key + "/sources", LittleEndian.bytes(links.sources()));
            archive.put(prefix + key + "/colours", links.colours());
            archive.put(prefix + key + "/shapes", links.shapes());
        }
    }

    private static void write(Basis basis, Archive.Writer archive) throws IOException {
        archive.put("texels", LittleEndian.bytes(basis.coverage().pixels()));
        for (int plane = 0; plane < basis.planes().length; plane++) {
            archive.put("basis/" + plane, basis.planes()[plane]);
            for (int axis = 0; axis < basis.slopes().size(); axis++) {
                archive.put("slopes/" + axis + "/" + plane, basis.slopes().get(axis)[plane]);
            }
        }
        byte[] mixes = new byte[Long.BYTES * basis.mixes().length];
        LittleEndian.wrap(mixes).asLongBuffer().put(basis.mixes());
        archive.put("mixes", mixes);
    }

    static Fitted read(JsonValue json, Settings settings, Archive.Reader archive) throws IOException {
        boolean sparse = json.get("version").number() >= FIRST_SPARSE_VERSION;
        int supersampling = settings.whole(Setting.SUPERSAMPLING);
        int pointCount = json.get("pointCount").integer(1, Integer.MAX_VALUE);
        Basis basis = readBasis(json, settings, sparse, archive);
        List<Part> parts = new ArrayList<>();
        List<double[]> spectra = new ArrayList<>();
        for (JsonValue part : json.get("parts").list(item -> item)) {
            parts.add(readPart(part, "parts/" + parts.size() + "/", basis, pointCount, sparse, archive));
            spectra.add(part.get("spectrum").list(JsonValue::number).stream()
                    .mapToDouble(share -> share)
                    .toArray());
        }
        if (parts.isEmpty() || !parts.stream().allMatch(part -> part.hasRegionsOf(basis))) {
            throw new ZipException("its parts do not match its basis");
        }
        MeasurementPoints points = MeasurementPoints.fromFloats(
                archive.floats("points", (long) MeasurementPoints.SAMPLE_SIZE * pointCount * supersampling),
                supersampling,
                json.get("lift").nonNegative());
        return new Fitted(
                new Transfer(
                        points.withShadows(settings.isOn(Setting.SHADOWED_POINTS)),
                        basis,
                        parts,
                        readTimeline(json.get(TIMELINE), parts),
                        readProbes(json.get(PROBES), parts.getFirst().sources(), archive)),
                spectra,
                json.get("skippedLightings").integer(0, Setting.LIGHTS.max()),
                json.get("lambda").numberOr(settings.get(Setting.LAMBDA), 0, Setting.LAMBDA.max()));
    }

    private static Timeline readTimeline(JsonValue json, List<Part> parts) throws ZipException {
        Timeline timeline = json.isPresent()
                ? new Timeline(json.list(count -> count.integer(1, Setting.KEYFRAMES.max())))
                : Timeline.even(1, parts.getFirst().keyframes().size());
        if (parts.stream().anyMatch(part -> part.keyframes().size() != timeline.keyframes())) {
            throw new ZipException("its keyframes do not match its clips");
        }
        return timeline;
    }

    private static @Nullable Probes readProbes(JsonValue json, Sources sources, Archive.Reader archive)
            throws IOException {
        if (!json.isPresent()) {
            return null;
        }
        var layout = ProbeWords.Layout.read(json);
        return ProbeWords.read(
                archive.ints(PROBES, layout.words()),
                layout,
                sources.count(),
                fault -> json.error("have " + fault + ". Bake again."));
    }

    private static Basis readBasis(JsonValue json, Settings settings, boolean sparse, Archive.Reader archive)
            throws IOException {
        int resolution = settings.whole(Setting.RESOLUTION);
        var coverage = new Coverage(resolution, archive.indices("texels", resolution * resolution));
        if (Arrays.stream(coverage.pixels())
                        .collect(BitSet::new, BitSet::set, BitSet::or)
                        .cardinality()
                < coverage.texelCount()) {
            throw new ZipException("two of its texels share a pixel");
        }
        int channels = settings.isOn(Setting.MULTI_CHANNEL) ? 3 : 1;
        int elements = json.get("elements").integer(1, Basis.MAX_PLANES / channels);
        List<float[][]> slopes = new ArrayList<>();
        while (settings.isOn(Setting.DIRECTIONAL) && slopes.size() < 3) {
            slopes.add(readPlanes("slopes/" + slopes.size() + "/", elements, coverage, archive));
        }
        long[] mixes = new long[settings.isLocal() ? coverage.texelCount() : 0];
        if (sparse) {
            LittleEndian.wrap(archive.bytes("mixes", (long) Long.BYTES * mixes.length))
                    .asLongBuffer()
                    .get(mixes);
        } else if (mixes.length > 0) {
            int[] narrow = archive.ints("mixes", mixes.length);
            Arrays.setAll(mixes, texel -> RegionMix.fromNarrow(narrow[texel]));
        }
        return new Basis(
                coverage,
                channels,
                readPlanes("basis/", channels * elements, coverage, archive),
                mixes,
                slopes,
                settings.storage());
    }

    private static float[][] readPlanes(String prefix, int count, Coverage coverage, Archive.Reader archive)
            throws IOException {
        float[][] planes = new float[count][];
        for (int plane = 0; plane < count; plane++) {
            planes[plane] = archive.floats(prefix + plane, coverage.texelCount());
        }
        return planes;
    }

    private static Part readPart(
            JsonValue json, String prefix, Basis basis, int points, boolean sparse, Archive.Reader archive)
            throws IOException {
        int to = json.get("to").integer(0, basis.coverage().texelCount());
        int regions = basis.hasRegionMap() ? json.get("regions").integer(1, RegionMix.MAX_REGIONS) : 1;
        Sources sources = sparse ? readSources(prefix, points, archive) : Sources.single(points);
        List<Links> keyframes = new ArrayList<>();
        for (int key = 0; key < json.get("keyframes").integer(1, Timeline.MAX_CLIPS * Setting.KEYFRAMES.max()); key++) {
            keyframes.add(
                    sparse
                            ? readLinks(
                                    prefix + key + "/",
                                    basis.size(),
                                    regions,
                                    sources,
                                    json.get("packed").flagOr(false),
                                    archive)
                            : Links.dense(
                                    archive.floats(prefix + "matrices/" + key, 3L * points * basis.size() * regions),
                                    basis.size(),
                                    regions));
        }
        return new Part(
                Receiver.of(
                        json.get("kind").choice(Scattering.Kind.class),
                        json.get("from").integer(0, to),
                        to),
                json.get("gamma").number(1, Setting.GAMMA.max()),
                sources,
                keyframes,
                archive.floats(prefix + "norm-weights", basis.size()));
    }

    private static Sources readSources(String prefix, int points, Archive.Reader archive) throws IOException {
        int[] firsts = archive.indices(prefix + "source-firsts", points);
        int[] counts = archive.ints(prefix + "source-counts", firsts.length);
        if (IntStream.range(0, firsts.length).anyMatch(i -> counts[i] < 1 || counts[i] > points - firsts[i])) {
            throw new ZipException("its links name points that it does not have");
        }
        return new Sources(firsts, counts);
    }

    private static Links readLinks(
            String prefix, int elements, int regions, Sources sources, boolean packed, Archive.Reader archive)
            throws IOException {
        int[] firsts = archive.ints(prefix + "firsts", regions + 1L);
        int[] named = archive.ints(prefix + "sources", firsts[regions]);
        if (firsts[0] != 0
                || IntStream.range(0, regions).anyMatch(region -> firsts[region] > firsts[region + 1])
                || Arrays.stream(named).anyMatch(source -> source < 0 || source >= sources.count())) {
            throw new ZipException("its links do not match its regions and points");
        }
        return new Links(
                elements,
                firsts,
                named,
                archive.floats(prefix + "colours", 3L * named.length),
                archive.floats(prefix + "shapes", (long) elements * named.length),
                packed);
    }
}
