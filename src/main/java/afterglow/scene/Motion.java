package afterglow.scene;

import java.io.Serializable;
import java.util.List;

/** The clips that a model is baked for, at least one. All move the same joints and morph targets. */
public record Motion(List<Clip> clips, Skeleton skeleton) implements Serializable {
    public Motion {
        clips = List.copyOf(clips);
    }

    public static Motion of(Clip clip) {
        return new Motion(List.of(clip), Skeleton.flat(clip.jointCount()));
    }

    public List<String> names() {
        return clips.stream().map(Clip::name).toList();
    }

    /** The number of the clip that is played. The first stands in for one that is not there, as when an older bake is shown. */
    public int indexOf(Moment.Play play) {
        return Math.max(0, names().indexOf(play.clip()));
    }

    /** A share of the way through the clip of some number. */
    public Moment momentOf(int clip, double share) {
        return at(clip, share * clips.get(clip).duration());
    }

    public Moment at(int clip, double seconds) {
        return Moment.of(clip == 0 ? "" : clips.get(clip).name(), seconds);
    }

    /** From 0 at the start of the first clip to 1 at the end of the last. Each clip takes an equal stretch, however long it is. */
    public Moment along(double share) {
        int clip = Math.min(clips.size() - 1, (int) (share * clips.size()));
        return momentOf(clip, share * clips.size() - clip);
    }

    /** As one of {@link Clip#poses}. Like an engine's mixer, it blends each further play into those before it. */
    float[] poseAt(Moment moment) {
        float[] pose = poseOf(moment.plays().getFirst());
        double weight = moment.plays().getFirst().weight();
        for (Moment.Play play : moment.plays().subList(1, moment.plays().size())) {
            weight += play.weight();
            pose = skeleton.blend(pose, poseOf(play), play.weight() / weight);
        }
        return pose;
    }

    private float[] poseOf(Moment.Play play) {
        return clips.get(indexOf(play)).poseAt(play.seconds());
    }
}
