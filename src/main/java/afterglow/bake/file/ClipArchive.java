package afterglow.bake.file;

import afterglow.formats.JsonValue;
import afterglow.scene.Clip;
import afterglow.scene.Skin;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model's clip and skins inside a bake's file. */
final class ClipArchive {
    private ClipArchive() {}

    static void write(Clip clip, ObjectNode manifest, Archive.Writer archive) throws IOException {
        manifest.putObject("clip")
                .put("name", clip.name())
                .put("duration", clip.duration())
                .put("joints", clip.jointCount())
                .put("poses", clip.poses().length)
                .put("poseSize", clip.poses()[0].length);
        for (int i = 0; i < clip.poses().length; i++) {
            archive.put("poses/" + i, clip.poses()[i]);
        }
    }

    static Clip readClip(JsonValue json, Archive.Reader archive) throws IOException {
        int size = json.get("poseSize").integer(0, Integer.MAX_VALUE);
        float[][] poses = new float[json.get("poses").integer(2, 1 << 20)][];
        for (int i = 0; i < poses.length; i++) {
            poses[i] = archive.floats("poses/" + i, size);
        }
        return new Clip(
                json.get("name").text(),
                json.get("duration").nonNegative(),
                json.get("joints").integer(0, size / Clip.MATRIX_SIZE),
                poses);
    }

    static void write(Skin skin, ObjectNode mesh, String prefix, Archive.Writer archive) throws IOException {
        mesh.putObject("skin")
                .put("morphArrays", skin.morphs().size())
                .put("firstMorph", skin.firstMorph())
                .put("influences", skin.influences());
        archive.put(prefix + "joints", skin.joints());
        archive.put(prefix + "weights", skin.weights());
        for (int i = 0; i < skin.morphs().size(); i++) {
            archive.put(prefix + "morphs/" + i, skin.morphs().get(i));
        }
    }

    static @Nullable Skin readSkin(JsonValue json, String prefix, long vertices, Archive.Reader archive)
            throws IOException {
        if (!json.isPresent()) {
            return null;
        }
        List<float[]> morphs = new ArrayList<>();
        while (morphs.size() < json.get("morphArrays").number()) {
            morphs.add(archive.floats(prefix + "morphs/" + morphs.size(), 3 * vertices));
        }
        int influences =
                json.get("influences").isPresent() ? json.get("influences").integer(Skin.SET, 1 << 16) : Skin.SET;
        return new Skin(
                influences,
                archive.floats(prefix + "joints", influences * vertices),
                archive.floats(prefix + "weights", influences * vertices),
                morphs,
                json.get("firstMorph").integer(0, Integer.MAX_VALUE));
    }
}
