package afterglow.bake;

import afterglow.base.Digest;

/**
 * Where the light of a bake comes from.
 *
 * @param planKey a hash of the model, the lightings and the settings of the tracing
 * @param importKey a hash of another renderer's lightmaps, or empty if the light was traced here
 */
public record Provenance(String planKey, String importKey) {
    /** Of a bake that does not say. */
    public static final Provenance UNKNOWN = new Provenance("", "");

    public boolean isImported() {
        return !importKey.isEmpty();
    }

    /** Imported light has a key of its own, so that no cache can hand it out as traced. */
    String datasetKey() {
        return isImported() ? new Digest().addValues(planKey, importKey).finish() : planKey;
    }
}
