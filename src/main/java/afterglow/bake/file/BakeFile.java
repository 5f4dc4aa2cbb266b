package afterglow.bake.file;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.base.InputException;
import afterglow.fit.Fitted;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.Recipe;
import afterglow.project.RecipeJson;
import afterglow.scene.Model;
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
    private static final int VERSION = 4;

    /** Version 4 adds only further clips, so a bake without those stays readable by older programs. */
    private static final int VERSION_OF_ONE_CLIP = 3;

    private static final String MANIFEST = "bake.json";

    private BakeFile() {}

    static void write(Path file, Bake bake) {
        FileAccess.write(file, out -> {
            var archive = new Archive.Writer(new ZipOutputStream(out));
            ObjectNode json = Json.document(FORMAT, bake.model().clips().size() > 1 ? VERSION : VERSION_OF_ONE_CLIP)
                    .put("modelKey", bake.modelKey())
                    .put("planKey", bake.provenance().planKey())
                    .put("importKey", bake.provenance().importKey());
            TransferArchive.write(bake.fit(), json, archive);
            RecipeJson.write(bake.recipe(), json, FileAccess.folderOf(file));
            ModelArchive.write(bake.model(), json, archive);
            archive.put(MANIFEST, Json.bytes(json));

            archive.put(
                    "emission", bake.emission() == null ? null : bake.emission().rgb());
            archive.zip().finish();
        });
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

    static Bake read(Path file) {
        try (var zip = new ZipFile(file.toFile())) {
            var archive = new Archive.Reader(zip);
            JsonValue json = Json.parse(archive.bytes(MANIFEST), file.toString());
            json.requireFormat(FORMAT, VERSION);
            Recipe recipe = RecipeJson.read(json, FileAccess.folderOf(file));
            Fitted fit = TransferArchive.read(json, recipe.settings(), archive);
            Coverage coverage = fit.transfer().basis().coverage();
            float[] emission = archive.optionalFloats("emission", 3L * coverage.texelCount());
            Model model = ModelArchive.read(json, archive);
            if (fit.transfer().timeline().counts().size()
                    != Math.max(1, model.clips().size())) {
                throw new ZipException("its keyframes do not match its clips");
            }
            return new Bake(
                    model,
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
}
