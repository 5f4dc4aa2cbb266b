package afterglow.transfer;

import afterglow.scene.Moment;
import afterglow.scene.Motion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which moments a {@link Part}'s keyframes belong to. Those of one clip follow each other, evenly spaced from its start to its end.
 *
 * @param counts the keyframes of each clip. A still model counts as one clip with one
 */
public record Timeline(List<Integer> counts) {
    public static final int MAX_CLIPS = 64;

    public Timeline {
        counts = List.copyOf(counts);
    }

    public static Timeline even(int clips, int keyframesEach) {
        return new Timeline(Collections.nCopies(clips, keyframesEach));
    }

    /** Of links that are learned, for which leaving the number to the bake means one. */
    public static Timeline learned(@Nullable Motion motion, int keyframesEach) {
        return motion == null ? even(1, 1) : even(motion.clips().size(), Math.max(1, keyframesEach));
    }

    public int keyframes() {
        return firstOf(counts.size());
    }

    private int firstOf(int clip) {
        return counts.subList(0, clip).stream().mapToInt(count -> count).sum();
    }

    /** Of each keyframe. */
    public List<Moment> moments(Motion motion) {
        List<Moment> moments = new ArrayList<>();
        for (int clip = 0; clip < counts.size(); clip++) {
            for (int keyframe = 0; keyframe < counts.get(clip); keyframe++) {
                moments.add(motion.momentOf(clip, keyframe / Math.max(1.0, counts.get(clip) - 1)));
            }
        }
        return moments;
    }

    /** The number of the keyframe that a play is at, with a fraction if it is on the way to the next. */
    public double positionOf(Moment.Play play, Motion motion) {
        int clip = motion.indexOf(play);
        return firstOf(clip) + motion.clips().get(clip).share(play.seconds()) * (counts.get(clip) - 1);
    }

    /** How much each keyframe counts at a moment: two for each play, with a sum of one. The rest pose borrows the first. */
    public double[] weightsAt(Moment moment, @Nullable Motion motion) {
        if (motion == null || moment.equals(Moment.REST)) {
            return only(0);
        }
        double[] weights = new double[keyframes()];
        for (Moment.Play play : moment.plays()) {
            double position = positionOf(play, motion);
            weights[(int) position] += moment.shareOf(play) * (1 - position % 1);
            weights[(int) Math.ceil(position)] += moment.shareOf(play) * (position % 1);
        }
        return weights;
    }

    /** The weights at which one keyframe alone counts. */
    public double[] only(int keyframe) {
        double[] weights = new double[keyframes()];
        weights[keyframe] = 1;
        return weights;
    }
}
