package afterglow.bake.file;

import afterglow.base.LittleEndian;
import afterglow.formats.JsonValue;
import afterglow.scene.Clip;
import afterglow.scene.Motion;
import afterglow.scene.Skeleton;
import afterglow.scene.Skin;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A model's clips and skins inside a bake's file. */
final class ClipArchive {
    private static final String FURTHER = "furtherClips";

    private ClipArchive() {}

    /** The first clip stands where versions before 4 have their only one. */
    static void write(Motion motion, ObjectNode manifest, Archive.Writer archive) throws IOException {
        write(motion.clips().getFirst(), manifest.putObject("clip"), "", archive);
        for (int i = 1; i < motion.clips().size(); i++) {
            write(motion.clips().get(i), manifest.withArrayProperty(FURTHER).addObject(), prefixOf(i), archive);
        }
        if (motion.clips().size() > 1) {
            archive.put("joint-parents", LittleEndian.bytes(motion.skeleton().parents()));
            archive.put("joint-frames", motion.skeleton().frames());
        }
    }

    static Motion readMotion(JsonValue manifest, Archive.Reader archive) throws IOException {
        Clip first = readClip(manifest.get("clip"), "", archive);
        if (!manifest.get(FURTHER).isPresent()) {
            return Motion.of(first);
        }
        List<Clip> clips = new ArrayList<>(List.of(first));
        for (JsonValue json : manifest.get(FURTHER).list(item -> item)) {
            clips.add(readClip(json, prefixOf(clips.size()), archive));
        }
        int joints = first.jointCount();
        int[] parents = archive.ints("joint-parents", joints);
        if (Arrays.stream(parents).anyMatch(parent -> parent >= joints)
                || clips.stream()
                        .anyMatch(clip ->
                                clip.jointCount() != joints || clip.poses()[0].length != first.poses()[0].length)) {
            throw new ZipException("its clips do not match its joints");
        }
        return new Motion(
                clips, new Skeleton(parents, archive.floats("joint-frames", (long) Clip.MATRIX_SIZE * joints)));
    }

    private static String prefixOf(int clip) {
        return "clips/" + clip + "/";
    }

    private static void write(Clip clip, ObjectNode json, String prefix, Archive.Writer archive) throws IOException {
        json.put("name", clip.name())
                .put("duration", clip.duration())
                .put("joints", clip.jointCount())
                .put("poses", clip.poses().length)
                .put("poseSize", clip.poses()[0].length);
        for (int i = 0; i < clip.poses().length; i++) {
            archive.put(prefix + "poses/" + i, clip.poses()[i]);
        }
    }

    private static Clip readClip(JsonValue json, String prefix, Archive.Reader archive) throws IOException {
        int size = json.get("poseSize").integer(0, Integer.MAX_VALUE);
        float[][] poses = new float[json.get("poses").integer(2, 1 << 20)][];
        for (int i = 0; i < poses.length; i++) {
            poses[i] = archive.floats(prefix + "poses/" + i, size);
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
