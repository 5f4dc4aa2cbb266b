package afterglow.formats;

import afterglow.base.Words;
import afterglow.scene.Environment;
import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Moment;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;

/** A lighting as JSON, with the names, units and defaults of KHR_lights_punctual. */
public final class LightingFile {
    /** Lets a right angle through when it was rounded up. */
    public static final double MAX_CONE_ANGLE = 1.571;

    private LightingFile() {}

    public static Lighting read(Path file) {
        JsonValue json = Json.read(file);
        JsonValue lights = json.get("lights");
        if (!lights.isPresent()) {
            throw lights.error(
                    "is missing. A lighting looks like {\"lights\": [{\"type\": \"point\", \"position\": [0, 2, 0]}]}.");
        }
        // Scripts add members of their own here, so only what looks like a slip is refused.
        for (String key : json.keys()) {
            if (!key.equals("time") && key.matches("(?i)\\s*t[ime]{2,4}s?\\s*")) {
                throw json.get(key).error("is not known. Did you mean \"time\"?");
            }
        }
        return new Lighting(lights.list(light -> readLight(light, FileAccess.folderOf(file))), readMoment(json));
    }

    private static Moment readMoment(JsonValue json) {
        JsonValue clips = json.get("clips");
        if (!clips.isPresent()) {
            return Moment.of(json.get("time").numberOr(0, 0, Float.MAX_VALUE));
        }
        if (json.get("time").isPresent()) {
            throw json.get("time").error("cannot stand beside \"clips\". Give each of the clips its own time.");
        }
        List<Moment.Play> plays = clips.list(LightingFile::readPlay).stream()
                .filter(play -> play.weight() > 0)
                .toList();
        if (plays.isEmpty()) {
            throw clips.error("must have a clip with a weight above 0, such as [{\"clip\": \"Run\", \"time\": 0.5}].");
        }
        return new Moment(plays);
    }

    private static Moment.Play readPlay(JsonValue json) {
        json.allow("clip", "time", "weight");
        return new Moment.Play(
                json.get("clip").textOr(""),
                json.get("time").numberOr(0, 0, Float.MAX_VALUE),
                json.get("weight").numberOr(1, 0, Float.MAX_VALUE));
    }

    /** The members that say when a lighting shines. */
    public static ObjectNode toJson(Moment moment) {
        if (moment.isInFirstClip() || moment.equals(Moment.REST)) {
            return moment.seconds() == 0 ? Json.object() : Json.object().put("time", moment.seconds());
        }
        return Json.object()
                .set(
                        "clips",
                        Json.array(
                                moment.plays(),
                                play -> Json.object()
                                        .put("clip", play.clip())
                                        .put("time", play.seconds())
                                        .put("weight", play.weight())));
    }

    public static void write(Path file, Lighting lighting) {
        ObjectNode json = toJson(lighting.time());
        FileAccess.write(
                file,
                Json.bytes(json.set(
                        "lights", Json.array(lighting.lights(), light -> toJson(light, FileAccess.folderOf(file))))));
    }

    public static Light readLight(JsonValue json, Path folder) {
        json.allow(
                "type",
                "name",
                "position",
                "direction",
                "color",
                "intensity",
                "innerConeAngle",
                "outerConeAngle",
                "size",
                "image",
                "rotation");
        double outer = json.get("outerConeAngle").numberOr(Light.DEFAULT_OUTER_ANGLE, 0, MAX_CONE_ANGLE);
        return new Light(
                json.get("type").choice(Light.Type.class),
                json.get("position").optional().map(JsonValue::vector).orElse(Vec3.ZERO),
                json.get("direction").optional().map(JsonValue::direction).orElse(Light.DEFAULT_DIRECTION),
                json.get("color").colorOr(Vec3.ONE),
                json.get("intensity").numberOr(1, 0, Float.MAX_VALUE),
                json.get("innerConeAngle").numberOr(0, 0, outer),
                outer,
                readExtent(json, folder));
    }

    public static ObjectNode toJson(Light light, Path folder) {
        ObjectNode json = Json.object().put("type", Words.key(light.type()));
        if (light.type().hasPosition()) {
            json.set("position", Json.vector(light.position()));
        }
        if (light.type().hasDirection()) {
            json.set("direction", Json.vector(light.direction()));
        }
        json.set("color", Json.vector(light.color()));
        json.put("intensity", light.intensity());
        if (light.type() == Light.Type.SPOT) {
            json.put("innerConeAngle", light.innerConeAngle()).put("outerConeAngle", light.outerConeAngle());
        }
        writeExtent(light.extent(), json, folder);
        return json;
    }

    /** From the members of a light or a light group. */
    public static Extent readExtent(JsonValue json, Path folder) {
        return switch (json.get("type").choice(Light.Type.class)) {
            case AREA -> {
                List<Double> size = json.get("size").list(JsonValue::nonNegative);
                if (size.size() != 2) {
                    throw json.get("size").error("must be a width and a height, such as [1, 0.5].");
                }
                yield new Extent.Rectangle(size.get(0), size.get(1));
            }
            case ENVIRONMENT ->
                new Extent.Surroundings(
                        json.get("image")
                                .optional()
                                .map(image -> SkyFile.environment(image.path(folder)))
                                .orElse(Environment.DAYLIGHT),
                        json.get("rotation").optional().map(JsonValue::number).orElse(0.0));
            default -> Extent.NONE;
        };
    }

    public static void writeExtent(Extent extent, ObjectNode json, Path folder) {
        if (extent instanceof Extent.Rectangle size) {
            json.set("size", Json.numbers(size.width(), size.height()));
        } else if (extent instanceof Extent.Surroundings around) {
            around.environment().file().ifPresent(file -> json.put("image", FileAccess.relative(file, folder)));
            if (around.rotation() != 0) {
                json.put("rotation", around.rotation());
            }
        }
    }
}
