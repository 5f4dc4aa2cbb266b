package afterglow.bake.file;

import afterglow.base.Words;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.scene.Blueprint;
import afterglow.scene.Role;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The artist's scene inside a bake's file. */
final class BlueprintArchive {
    private static final String MEMBER = "scene";
    private static final String FILE = "scene.glb";

    private BlueprintArchive() {}

    static void write(Blueprint blueprint, ObjectNode manifest, Archive.Writer archive) throws IOException {
        ObjectNode json = manifest.putObject(MEMBER).put("digest", blueprint.digest());
        json.set(
                "places",
                Json.array(
                        blueprint.places(),
                        place -> Json.object()
                                .put("name", place.name())
                                .put("node", place.node())
                                .put("primitive", place.primitive())
                                .put("mirrored", place.mirrored())
                                .put("role", Words.key(place.role()))));
        json.set("losses", Json.array(blueprint.losses(), TextNode::valueOf));
        archive.put(FILE, blueprint.glb());
    }

    static @Nullable Blueprint read(JsonValue manifest, Archive.Reader archive) throws IOException {
        JsonValue json = manifest.get(MEMBER);
        return json.isPresent()
                ? new Blueprint(
                        archive.bytes(FILE),
                        json.get("digest").text(),
                        json.get("places")
                                .list(place -> new Blueprint.Place(
                                        place.get("name").text(),
                                        place.get("node").integer(0, Integer.MAX_VALUE),
                                        place.get("primitive").integer(0, Integer.MAX_VALUE),
                                        place.get("mirrored").flagOr(false),
                                        place.get("role").choice(Role.class))),
                        json.get("losses").list(JsonValue::text))
                : null;
    }
}
