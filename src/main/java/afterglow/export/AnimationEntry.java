package afterglow.export;

import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.Setting;
import afterglow.transfer.Timeline;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The manifest's member {@code animation}. It describes the first clip itself, and lists all if there are several. */
record AnimationEntry(List<ClipEntry> clips, String anchors) {
    /** {@code index} is the clip's among the model's animations. */
    record ClipEntry(String name, int index, double duration, int keyframes) {
        ObjectNode toJson() {
            return Json.object().put("clip", name).put("duration", duration);
        }

        static ClipEntry read(JsonValue json, int keyframes) {
            return new ClipEntry(
                    json.get("clip").text(),
                    (int) json.get("index").numberOr(0, 0, Integer.MAX_VALUE),
                    json.get("duration").nonNegative(),
                    keyframes);
        }
    }

    Timeline timeline() {
        return new Timeline(clips.stream().map(ClipEntry::keyframes).toList());
    }

    /** A flat model has one animation, and so no index. */
    ObjectNode toJson(boolean indexed) {
        ObjectNode json = clips.getFirst().toJson().put("anchors", anchors);
        if (indexed) {
            json.put("index", clips.getFirst().index);
        }
        if (clips.size() > 1) {
            json.set(
                    "clips",
                    Json.array(
                            clips,
                            clip -> clip.toJson().put("index", clip.index).put("keyframes", clip.keyframes)));
        }
        return json;
    }

    /** {@code keyframes} is the number that the transfer has. */
    static AnimationEntry read(JsonValue json, int keyframes) {
        JsonValue listed = json.get("clips");
        var entry = new AnimationEntry(
                listed.isPresent()
                        ? listed.list(clip ->
                                ClipEntry.read(clip, clip.get("keyframes").integer(1, Setting.KEYFRAMES.max())))
                        : List.of(ClipEntry.read(json, keyframes)),
                FileList.name(json.get("anchors")));
        if (entry.timeline().keyframes() != keyframes
                || entry.clips.stream().map(ClipEntry::name).distinct().count() < entry.clips.size()) {
            throw listed.error("must name each clip once, and share out the transfer's " + keyframes + " keyframes.");
        }
        return entry;
    }
}
