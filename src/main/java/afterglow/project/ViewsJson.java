package afterglow.project;

import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;

/** A project's camera and named views as JSON. */
final class ViewsJson {
    private ViewsJson() {}

    static Views read(JsonValue project) {
        Map<String, Shot> named = new TreeMap<>();
        project.get("views")
                .keys()
                .forEach(name -> named.put(name, readShot(project.get("views").get(name))));
        return new Views(
                project.get("camera").optional().map(ViewsJson::readShot).orElse(null), named);
    }

    private static Shot readShot(JsonValue json) {
        json.allow("eye", "target", "fieldOfView", "exposure", "cutHeight");
        var shot = new Shot(
                json.get("eye").vector(),
                json.get("target").vector(),
                json.get("fieldOfView").numberOr(64, 1, 170),
                json.get("exposure").numberOr(0, -Shot.MAX_STOPS, Shot.MAX_STOPS),
                json.get("cutHeight").optional().map(JsonValue::number).orElse(Double.POSITIVE_INFINITY));
        if (shot.eye().distance(shot.target()) == 0) {
            throw json.error("has its eye at its target. Move one of them.");
        }
        return shot;
    }

    static void write(Views views, ObjectNode project) {
        if (views.camera() != null) {
            project.set("camera", write(views.camera()));
        }
        views.named()
                .forEach((name, shot) -> project.withObjectProperty("views").set(name, write(shot)));
    }

    private static ObjectNode write(Shot shot) {
        ObjectNode json = Json.object().set("eye", Json.vector(shot.eye()));
        json.set("target", Json.vector(shot.target()));
        json.put("fieldOfView", shot.fieldOfView()).put("exposure", shot.exposure());
        return Double.isFinite(shot.cutHeight()) ? json.put("cutHeight", shot.cutHeight()) : json;
    }
}
