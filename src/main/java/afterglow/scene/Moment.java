package afterglow.scene;

import java.util.List;

/** Where a model is in its animation: at a time of one clip, or in a blend of several. With no plays it is at rest. */
public record Moment(List<Play> plays) {
    /** The pose in which the model was made, rather than one of its clips. */
    public static final Moment REST = new Moment(List.of());

    public static final Moment START = of(0);

    /**
     * One clip, and how far it has got.
     *
     * @param clip its name, or empty for the model's first
     * @param weight above 0. Only its share of all weights counts
     */
    public record Play(String clip, double seconds, double weight) {}

    public Moment {
        plays = List.copyOf(plays);
    }

    /** In the model's first clip. */
    public static Moment of(double seconds) {
        return of("", seconds);
    }

    public static Moment of(String clip, double seconds) {
        return new Moment(List.of(new Play(clip, seconds, 1)));
    }

    /** Whether a number of seconds says all. */
    public boolean isInFirstClip() {
        return plays.size() == 1 && plays.getFirst().clip.isEmpty();
    }

    /** Into the first play's clip. */
    public double seconds() {
        return plays.isEmpty() ? 0 : plays.getFirst().seconds;
    }

    public double shareOf(Play play) {
        return play.weight / plays.stream().mapToDouble(Play::weight).sum();
    }

    /** The keys of stored bakes and datasets are hashes of this text. */
    @Override
    public String toString() {
        return isInFirstClip() ? Double.toString(seconds()) : plays.toString();
    }
}
