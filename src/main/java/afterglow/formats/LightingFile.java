package afterglow.formats;

import afterglow.base.Words;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;

/** A lighting as JSON, with the names, units and defaults of KHR_lights_punctual. */
public final class LightingFile {
    /** Lets a right angle through when it was rounded up. */
    private static final double MAX_CONE_ANGLE = 1.571;

    private LightingFile() {}

    public static Lighting read(Path file) {
        JsonValue lights = Json.read(file).get("lights");
        if (!lights.isPresent()) {
            throw lights.error(
                    "is missing. A lighting looks like {\"lights\": [{\"type\": \"point\", \"position\": [0, 2, 0]}]}.");
        }
        return new Lighting(lights.list(LightingFile::readLight));
    }

    public static void write(Path file, Lighting lighting) {
        FileAccess.write(
                file, Json.bytes(Json.object().set("lights", Json.array(lighting.lights(), LightingFile::toJson))));
    }

    public static Light readLight(JsonValue json) {
        json.allow("type", "name", "position", "direction", "color", "intensity", "innerConeAngle", "outerConeAngle");
        double outer = json.get("outerConeAngle").numberOr(Light.DEFAULT_OUTER_ANGLE, 0, MAX_CONE_ANGLE);
        return new Light(
                json.get("type").choice(Light.Type.class),
                json.get("position").optional().map(JsonValue::vector).orElse(Vec3.ZERO),
                json.get("direction").optional().map(JsonValue::direction).orElse(Light.DEFAULT_DIRECTION),
                json.get("color").colorOr(Vec3.ONE),
                json.get("intensity").numberOr(1, 0, Float.MAX_VALUE),
                json.get("innerConeAngle").numberOr(0, 0, outer),
                outer);
    }

    public static ObjectNode toJson(Light light) {
        ObjectNode json = Json.object().put("type", Words.key(light.type()));
        if (light.type() != Light.Type.DIRECTIONAL || !light.position().equals(Vec3.ZERO)) {
            json.set("position", Json.vector(light.position()));
        }
        if (light.type() != Light.Type.POINT) {
            json.set("direction", Json.vector(light.direction()));
        }
        json.set("color", Json.vector(light.color()));
        json.put("intensity", light.intensity());
        if (light.type() == Light.Type.SPOT) {
            json.put("innerConeAngle", light.innerConeAngle()).put("outerConeAngle", light.outerConeAngle());
        }
        return json;
    }
}
