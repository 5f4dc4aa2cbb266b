package afterglow.formats.gltf;

import static afterglow.formats.gltf.Gltf.number;

import afterglow.formats.LightingFile;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.joml.Matrix4dc;

/** The KHR_lights_punctual lights of a scene. */
final class SceneLights {
    private SceneLights() {}

    static List<Light> of(Document document, NodeTree tree) {
        return tree.shown().stream()
                .filter(node -> Gltf.extension(tree.get(node), Gltf.LIGHTS).has("light")
                        && tree.lineage(node).stream().noneMatch(RoleNames::hides))
                .map(node -> convert(
                        Gltf.item(
                                Gltf.extension(document.json, Gltf.LIGHTS),
                                "lights",
                                Gltf.extension(tree.get(node), Gltf.LIGHTS).path("light")),
                        tree.atRest(node)))
                .toList();
    }

    /** What glTF does not allow is brought into range, since a project that held it could not be opened. */
    private static Light convert(JsonNode source, Matrix4dc toWorld) {
        Vec3 position = new Vec3(toWorld.m30(), toWorld.m31(), toWorld.m32());
        Vec3 axis = new Vec3(-toWorld.m20(), -toWorld.m21(), -toWorld.m22());
        Vec3 direction = axis.length() > 0 ? axis : Light.DEFAULT_DIRECTION;
        double[] color = Gltf.numbers(source, "color", 1, 1, 1);
        Vec3 power =
                Vec3.of(channel -> Math.clamp(color[channel] * number(source, "intensity", 1), 0, Float.MAX_VALUE));
        double outer =
                Math.clamp(number(source.path("spot"), "outerConeAngle", Math.PI / 4), 0, LightingFile.MAX_CONE_ANGLE);
        double inner = Math.clamp(number(source.path("spot"), "innerConeAngle", 0), 0, outer);
        Light light = switch (source.path("type").asText()) {
            case "directional" -> Light.directional(direction, power.max());
            case "spot" -> Light.spot(position, direction, power.max(), inner, outer);
            default -> Light.point(position, power.max());
        };
        return power.max() > 0 ? light.withColor(power.times(1 / power.max())) : light;
    }
}
