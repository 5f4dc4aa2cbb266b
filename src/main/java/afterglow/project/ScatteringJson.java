package afterglow.project;

import afterglow.base.Words;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.scene.Scattering;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** How a material scatters, as JSON. Projects and bakes share it. */
public final class ScatteringJson {
    private ScatteringJson() {}

    public static Scattering read(JsonValue json) {
        return switch (json.get("kind").choice(Scattering.Kind.class)) {
            case SURFACE -> Scattering.DIFFUSE;
            case SUBSURFACE -> readSubsurface(json.allow("kind", "distance", "anisotropy", "ior"));
        };
    }

    private static Scattering readSubsurface(JsonValue json) {
        double most = Scattering.Subsurface.MAX_ANISOTROPY;
        return new Scattering.Subsurface(
                json.get("distance").nonNegativeVector(),
                json.get("anisotropy").numberOr(0, -most, most),
                json.get("ior").numberOr(1.4, 1, Scattering.Subsurface.MAX_IOR));
    }

    public static ObjectNode write(Scattering scattering) {
        ObjectNode json = Json.object().put("kind", Words.key(scattering.kind()));
        return switch (scattering) {
            case Scattering.Diffuse _ -> json;
            case Scattering.Subsurface volume ->
                json.put("anisotropy", volume.anisotropy())
                        .put("ior", volume.ior())
                        .set("distance", Json.vector(volume.distance()));
        };
    }
}
