package afterglow.project;

import afterglow.base.Words;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.formats.LightingFile;
import afterglow.scenario.Aim;
import afterglow.scenario.Cone;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;

/** Light groups as JSON. */
final class ScenarioJson {

    private ScenarioJson() {}

    static Scenario read(JsonValue json, Path folder) {
        List<LightGroup> groups = json.list(group -> readGroup(group, folder));
        if (groups.stream().noneMatch(group -> group.weight() > 0)) {
            throw json.error("needs a light group with a weight above 0.");
        }
        return new Scenario(groups);
    }

    private static LightGroup readGroup(JsonValue json, Path folder) {
        json.allow(
                "name",
                "weight",
                "type",
                "region",
                "aim",
                "cone",
                "size",
                "image",
                "color",
                "colorVariety",
                "lightsPerLighting");
        return new LightGroup(
                json.get("name").textOr("Lights"),
                json.get("weight").numberOr(1, 0, Float.MAX_VALUE),
                json.get("type").choice(Light.Type.class),
                readRegion(json.get("region")),
                readAim(json.get("aim")),
                readCone(json.get("cone")),
                LightingFile.readExtent(json, folder),
                json.get("color").colorOr(Vec3.ONE),
                json.get("colorVariety").numberOr(0, 0, 1),
                json.get("lightsPerLighting")
                        .optional()
                        .map(count -> count.integer(1, LightGroup.MAX_LIGHTS_PER_LIGHTING))
                        .orElse(1));
    }

    private static Region readRegion(JsonValue json) {
        return switch (json.get("shape").choice(Region.Shape.class)) {
            case SHELL -> {
                json.allow("shape", "center", "innerRadius", "outerRadius", "lowestElevation");
                double outer = json.get("outerRadius").nonNegative();
                yield new Region.Shell(
                        json.get("center").vector(),
                        json.get("innerRadius").number(0, outer),
                        outer,
                        json.get("lowestElevation").numberOr(0, -90, 90));
            }
            case BOX -> readBox(json.allow("shape", "center", "size"));
            case INSIDE ->
                new Region.Inside(
                        json.allow("shape", "metre", "within", "without")
                                .get("metre")
                                .numberOr(1, Region.Inside.SHORTEST_METRE, Region.Inside.LONGEST_METRE),
                        json.get("within")
                                .optional()
                                .map(box -> readBox(box.allow("center", "size")))
                                .orElse(null),
                        json.get("without").list(box -> readBox(box.allow("center", "size"))));
            case DISC ->
                new Region.Disc(
                        json.allow("shape", "center", "normal", "radius")
                                .get("center")
                                .vector(),
                        json.get("normal").direction(),
                        json.get("radius").nonNegative());
        };
    }

    private static Region.Box readBox(JsonValue json) {
        return new Region.Box(json.get("center").vector(), json.get("size").nonNegativeVector());
    }

    private static Aim readAim(JsonValue json) {
        Aim.Mode mode = json.allow("mode", "vector").get("mode").choiceOr(Aim.Mode.SURFACE);
        return switch (mode) {
            case SURFACE -> Aim.SURFACE;
            case LEVEL -> Aim.LEVEL;
            case TARGET -> Aim.at(json.get("vector").vector());
            case DIRECTION -> new Aim(mode, json.get("vector").direction());
        };
    }

    private static Cone readCone(JsonValue json) {
        json.allow("narrowestDegrees", "widestDegrees", "innerShare");
        double widest = json.get("widestDegrees").numberOr(Cone.DEFAULT.widest(), 1, 90);
        return new Cone(
                json.get("narrowestDegrees").numberOr(Math.min(widest, Cone.DEFAULT.narrowest()), 1, widest),
                widest,
                json.get("innerShare").numberOr(Cone.DEFAULT.innerShare(), 0, 1));
    }

    static ObjectNode write(LightGroup group, Path folder) {
        ObjectNode json = Json.object()
                .put("name", group.name())
                .put("weight", group.weight())
                .put("type", Words.key(group.type()));
        json.set("region", write(group.region()));
        ObjectNode aim = json.putObject("aim").put("mode", Words.key(group.aim().mode()));
        if (group.aim().hasVector()) {
            aim.set("vector", Json.vector(group.aim().vector()));
        }
        Cone cone = group.cone();
        json.putObject("cone")
                .put("narrowestDegrees", cone.narrowest())
                .put("widestDegrees", cone.widest())
                .put("innerShare", cone.innerShare());
        json.set("color", Json.vector(group.color()));
        LightingFile.writeExtent(group.extent(), json, folder);
        return json.put("colorVariety", group.colorVariety()).put("lightsPerLighting", group.lightsPerLighting());
    }

    private static ObjectNode write(Region region) {
        return switch (region) {
            case Region.Shell shell ->
                start(shell)
                        .put("innerRadius", shell.innerRadius())
                        .put("outerRadius", shell.outerRadius())
                        .put("lowestElevation", shell.lowestElevation());
            case Region.Box box -> start(box).set("size", Json.vector(box.size()));
            case Region.Disc disc -> start(disc).put("radius", disc.radius()).set("normal", Json.vector(disc.normal()));
            case Region.Inside inside -> {
                ObjectNode json =
                        Json.object().put("shape", Words.key(inside.shape())).put("metre", inside.metre());
                if (inside.within() != null) {
                    json.set("within", writeBox(inside.within()));
                }
                if (!inside.without().isEmpty()) {
                    json.set("without", Json.array(inside.without(), ScenarioJson::writeBox));
                }
                yield json;
            }
        };
    }

    private static ObjectNode writeBox(Region.Box box) {
        ObjectNode json = Json.object().set("center", Json.vector(box.center()));
        return json.set("size", Json.vector(box.size()));
    }

    private static ObjectNode start(Region.Fixed region) {
        return Json.object().put("shape", Words.key(region.shape())).set("center", Json.vector(region.center()));
    }
}
