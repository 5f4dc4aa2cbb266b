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
            case HAIR ->
                readHair(json.allow(
                        "kind", "pigment", "melanin", "redness", "roughness", "radialRoughness", "thickness"));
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

    private static Scattering readHair(JsonValue json) {
        Scattering.Hair usual = Scattering.Hair.COLORED;
        return new Scattering.Hair(
                json.get("pigment").choiceOr(usual.pigment()),
                json.get("melanin").numberOr(usual.melanin(), 0, 1),
                json.get("redness").numberOr(usual.redness(), 0, 1),
                json.get("roughness").numberOr(usual.roughness(), Scattering.Hair.MIN_ROUGHNESS, 1),
                json.get("radialRoughness").numberOr(usual.radialRoughness(), Scattering.Hair.MIN_ROUGHNESS, 1),
                json.get("thickness").numberOr(1, 0.001, 1000));
    }

    public static ObjectNode write(Scattering scattering) {
        ObjectNode json = Json.object().put("kind", Words.key(scattering.kind()));
        return switch (scattering) {
            case Scattering.Diffuse _ -> json;
            case Scattering.Hair hair ->
                json.put("pigment", Words.key(hair.pigment()))
                        .put("melanin", hair.melanin())
                        .put("redness", hair.redness())
                        .put("roughness", hair.roughness())
                        .put("radialRoughness", hair.radialRoughness())
                        .put("thickness", hair.thickness());
            case Scattering.Subsurface volume ->
                json.put("anisotropy", volume.anisotropy())
                        .put("ior", volume.ior())
                        .set("distance", Json.vector(volume.distance()));
        };
    }
}
