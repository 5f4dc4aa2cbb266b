package afterglow.store;

import java.util.Optional;

/** The pieces that fall to one of several tasks. The tasks take turns, since neighbouring pieces cost alike. */
public record Share(int task, int tasks) {
    public static final Share ALL = new Share(0, 1);

    public boolean has(int piece) {
        return piece % tasks == task;
    }

    /** The share of one pose's pieces, if any. Preparing a pose is costly, so each task touches as few as it can. */
    public Optional<Share> ofPose(int pose, int poses) {
        if (tasks <= poses) {
            return Optional.of(ALL).filter(_ -> pose % tasks == task);
        }
        return Optional.of(new Share(task / poses, Math.ceilDiv(tasks - pose, poses)))
                .filter(_ -> task % poses == pose);
    }
}
