package afterglow.bake;

import afterglow.atlas.Coverage;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.fit.Fit;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.measure.MeasurementPoints;
import afterglow.project.Recipe;
import afterglow.project.RecipeJson;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.transfer.Basis;
import afterglow.transfer.Transfer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A bake as one zip file, so that it is replaced in one step. */
final class BakeFile {
    private static final String FORMAT = "afterglow-bake";
    private static final int VERSION = 1;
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
                    .put("skippedLightings", bake.fit().skippedLightings());
            json.set("spectrum", Json.numbers(bake.fit().spectrum()));
            RecipeJson.write(bake.recipe(), json);
            ModelArchive.write(bake.model(), json, archive);
            archive.put(MANIFEST, Json.bytes(json));
            archive.put("points", transfer.points().toFloats(0));
            archive.put("matrix", transfer.matrix());
            archive.put("norm-weights", transfer.normWeights());
            archive.put("texels", LittleEndian.bytes(bake.coverage().pixels()));
            for (int element = 0; element < bake.basisSize(); element++) {
                archive.put("basis/" + element, transfer.basis().elements()[element]);
            }
            archive.zip().finish();
        });
    }

    static Bake read(Path file) {
        try (var zip = new ZipFile(file.toFile())) {
            var archive = new Archive.Reader(zip);
            JsonValue json = Json.parse(archive.bytes(MANIFEST), file.toString());
            json.requireFormat(FORMAT, VERSION);
            Recipe recipe = RecipeJson.read(json);
            double[] spectrum = json.get("spectrum").list(JsonValue::number).stream()
                    .mapToDouble(share -> share)
                    .toArray();
            var fit = new Fit(
                    readTransfer(json, recipe.settings(), archive),
                    spectrum,
                    json.get("skippedLightings").integer(0, Setting.LIGHTS.max()));
            return new Bake(
                    ModelArchive.read(json, archive), json.get("modelKey").text(), recipe, fit);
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
        float[][] elements = new float[json.get("elements").integer(1, Setting.BASIS.max())][];
        for (int element = 0; element < elements.length; element++) {
            elements[element] = archive.floats("basis/" + element, coverage.texelCount());
        }
        float[] samples = archive.floats("points", MeasurementPoints.SAMPLE_SIZE * pointCount * supersampling);
        return new Transfer(
                MeasurementPoints.fromFloats(
                        samples, supersampling, json.get("lift").nonNegative()),
                new Basis(coverage, elements),
                archive.floats("matrix", 3 * pointCount * elements.length),
                archive.floats("norm-weights", elements.length));
    }
}
