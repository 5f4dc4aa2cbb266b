package afterglow.bake;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.measure.MeasurementPoints;
import afterglow.project.Recipe;
import afterglow.project.RecipeJson;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.receiver.Receiver;
import afterglow.scene.Scattering;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import afterglow.transfer.RegionMix;
import afterglow.transfer.Transfer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A bake as one zip file, so that it is replaced in one step. */
final class BakeFile {
    private static final String FORMAT = "afterglow-bake";
    private static final int VERSION = 2;
    private static final String MANIFEST = "bake.json";

    private BakeFile() {}

    static void write(Path file, Bake bake) {
        FileAccess.write(file, out -> {
            var archive = new Archive.Writer(new ZipOutputStream(out));
            Transfer transfer = bake.transfer();
            ObjectNode json = Json.document(FORMAT, VERSION)
                    .put("modelKey", bake.modelKey())
                    .put("elements", bake.basisSize())
                    .put("pointCount", transfer.points().count())
                    .put("lift", transfer.points().lift())
                    .put("skippedLightings", bake.fit().skippedLightings())
                    .put("lambda", bake.fit().lambda());
            json.put("planKey", bake.provenance().planKey())
                    .put("importKey", bake.provenance().importKey());
            ArrayNode parts = json.putArray("parts");
            for (Part part : transfer.parts()) {
                for (int key = 0; key < part.keyframes().size(); key++) {
                    archive.put(
                            "parts/" + parts.size() + "/matrices/" + key,
                            part.keyframes()
                                    .get(key)
                                    .toMatrix(part.sources(), transfer.points().count(), bake.basisSize()));
                }
                archive.put("parts/" + parts.size() + "/norm-weights", part.normWeights());
                JsonNode spectrum = Json.numbers(bake.fit().spectra().get(parts.size()));
                parts.addObject()
                        .put("kind", Words.key(part.receiver().kind()))
                        .put("from", part.receiver().from())
                        .put("to", part.receiver().to())
                        .put("gamma", part.gamma())
                        .put("regions", part.regions())
                        .put("keyframes", part.keyframes().size())
                        .set("spectrum", spectrum);
            }
            RecipeJson.write(bake.recipe(), json, FileAccess.folderOf(file));
            ModelArchive.write(bake.model(), json, archive);
            archive.put(MANIFEST, Json.bytes(json));
            archive.put("points", transfer.points().toFloats(0));

            archive.put(
                    "emission", bake.emission() == null ? null : bake.emission().rgb());
            archive.put("texels", LittleEndian.bytes(bake.coverage().pixels()));
            writeBasis(transfer.basis(), archive);
            archive.zip().finish();
        });
    }

    private static void writeBasis(Basis basis, Archive.Writer archive) throws IOException {
        for (int plane = 0; plane < basis.planes().length; plane++) {
            archive.put("basis/" + plane, basis.planes()[plane]);
            for (int axis = 0; axis < basis.slopes().size(); axis++) {
                archive.put("slopes/" + axis + "/" + plane, basis.slopes().get(axis)[plane]);
            }
        }
        if (basis.hasRegionMap()) {
            archive.put(
                    "mixes",
                    LittleEndian.bytes(Arrays.stream(basis.mixes())
                            .mapToInt(RegionMix::toNarrow)
                            .toArray()));
        }
    }

    /** Without reading the rest. */
    static Provenance readProvenance(Path file) {
        try (var zip = new ZipFile(file.toFile())) {
            return provenance(Json.parse(new Archive.Reader(zip).bytes(MANIFEST), file.toString()));
        } catch (IOException | InputException e) {
            return Provenance.UNKNOWN;
        }
    }

    private static Provenance provenance(JsonValue json) {
        return new Provenance(
                json.get("planKey").textOr(""), json.get("importKey").textOr(""));
    }

    /** Version 1 has no regions, and its settings say so. */
    static Bake read(Path file) {
        try (var zip = new ZipFile(file.toFile())) {
            var archive = new Archive.Reader(zip);
            JsonValue json = Json.parse(archive.bytes(MANIFEST), file.toString());
            json.requireFormat(FORMAT, VERSION);
            Recipe recipe = RecipeJson.read(json, FileAccess.folderOf(file));
            List<double[]> spectra = json.get("parts")
                    .list(part -> part.get("spectrum").list(JsonValue::number).stream()
                            .mapToDouble(share -> share)
                            .toArray());
            var fit = new Fitted(
                    readTransfer(json, recipe.settings(), archive),
                    spectra,
                    json.get("skippedLightings").integer(0, Setting.LIGHTS.max()),
                    json.get("lambda").numberOr(recipe.settings().get(Setting.LAMBDA), 0, Setting.LAMBDA.max()));
            Coverage coverage = fit.transfer().basis().coverage();
            float[] emission = archive.optionalFloats("emission", 3L * coverage.texelCount());
            return new Bake(
                    ModelArchive.read(json, archive),
                    json.get("modelKey").text(),
                    recipe,
                    fit,
                    emission == null ? null : new Lightmap(coverage, emission),
                    provenance(json));
        } catch (ZipException | EOFException e) {
            throw new InputException(file + " is damaged (" + e.getMessage() + "). Bake again.", e);
        } catch (IOException e) {
            throw FileAccess.failure("read", file, e);
        }
    }

    private static Transfer readTransfer(JsonValue json, Settings settings, Archive.Reader archive) throws IOException {
        int resolution = settings.whole(Setting.RESOLUTION);
        int supersampling = settings.whole(Setting.SUPERSAMPLING);
        long pointCount = json.get("pointCount").integer(1, Integer.MAX_VALUE);
        var coverage = new Coverage(resolution, archive.indices("texels", resolution * resolution));
        int channels = settings.isOn(Setting.MULTI_CHANNEL) ? 3 : 1;
        int elements = json.get("elements").integer(1, Basis.MAX_PLANES / channels);
        List<float[][]> slopes = new ArrayList<>();
        while (settings.isOn(Setting.DIRECTIONAL) && slopes.size() < 3) {
            slopes.add(readPlanes("slopes/" + slopes.size() + "/", elements, coverage, archive));
        }
        var basis = new Basis(
                coverage,
                channels,
                readPlanes("basis/", channels * elements, coverage, archive),
                settings.isLocal()
                        ? Arrays.stream(archive.ints("mixes", coverage.texelCount()))
                                .mapToLong(RegionMix::fromNarrow)
                                .toArray()
                        : new long[0],
                slopes,
                settings.storage());
        List<Part> parts = new ArrayList<>();
        for (JsonValue part : json.get("parts").list(item -> item)) {
            int to = part.get("to").integer(0, coverage.texelCount());
            String prefix = "parts/" + parts.size();
            int regions = settings.isLocal() ? part.get("regions").integer(1, RegionMix.MAX_REGIONS) : 1;
            List<float[]> matrices = new ArrayList<>();
            while (matrices.size() < part.get("keyframes").integer(1, Setting.KEYFRAMES.max())) {
                matrices.add(
                        archive.floats(prefix + "/matrices/" + matrices.size(), 3 * pointCount * elements * regions));
            }
            parts.add(Part.dense(
                    Receiver.of(
                            part.get("kind").choice(Scattering.Kind.class),
                            part.get("from").integer(0, to),
                            to),
                    part.get("gamma").number(1, Setting.GAMMA.max()),
                    regions,
                    matrices,
                    archive.floats(prefix + "/norm-weights", elements)));
        }
        if (parts.isEmpty() || !parts.stream().allMatch(part -> part.hasRegionsOf(basis))) {
            throw new ZipException("its parts do not match its basis");
        }
        float[] samples = archive.floats("points", MeasurementPoints.SAMPLE_SIZE * pointCount * supersampling);
        MeasurementPoints points = MeasurementPoints.fromFloats(
                samples, supersampling, json.get("lift").nonNegative());
        return new Transfer(points.withShadows(settings.isOn(Setting.SHADOWED_POINTS)), basis, parts);
    }

    private static float[][] readPlanes(String prefix, int count, Coverage coverage, Archive.Reader archive)
            throws IOException {
        float[][] planes = new float[count][];
        for (int plane = 0; plane < count; plane++) {
            planes[plane] = archive.floats(prefix + plane, coverage.texelCount());
        }
        return planes;
    }
}
