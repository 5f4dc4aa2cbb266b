package afterglow.bake.file;

import afterglow.base.Digest;
import afterglow.project.Setting;
import java.util.Set;

/**
 * Where the light of a bake comes from.
 *
 * @param planKey a hash of the model, the lightings and the settings of the tracing
 * @param importKey a hash of another renderer's lightmaps, or empty if the light was traced here
 */
public record Provenance(String planKey, String importKey) {
    /** The settings that the traced light depends on. */
    public static final Set<Setting> TRACED_SETTINGS = Set.of(
            Setting.RESOLUTION, Setting.SAMPLES, Setting.LIGHTS, Setting.POSES, Setting.SEED, Setting.REPAIR_TEXELS);

    /** Of a bake that does not say. */
    public static final Provenance UNKNOWN = new Provenance("", "");

    public boolean isImported() {
        return !importKey.isEmpty();
    }

    /** Imported light has a key of its own, so that no cache can hand it out as traced. */
    public String datasetKey() {
        return isImported() ? new Digest().addValues(planKey, importKey).finish() : planKey;
    }
}
