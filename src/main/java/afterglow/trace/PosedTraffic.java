package afterglow.trace;

import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.scene.Motion;

/** The {@link Traffic} of a model that may move. Its limbs come close in places that are open at rest. */
public final class PosedTraffic {
    private static final int POSES_PER_CLIP = 6;

    private PosedTraffic() {}

    /** Summed over the rest pose and some poses of each clip. The sides keep their centres at rest. */
    public static Traffic of(Cells cells, int firstHull, long seed, Workers workers, Progress progress) {
        Motion motion = cells.scene().model().motion();
        int poses = motion == null ? 0 : POSES_PER_CLIP * motion.clips().size();
        Traffic sum = Traffic.of(cells, firstHull, seed, workers, progress.slice(0, poses + 1));
        for (int pose = 1; motion != null && pose <= poses; pose++) {
            Cells posed = cells.on(cells.scene().at(motion.along((pose - 0.5) / poses)));
            Traffic own = Traffic.of(posed, firstHull, seed + pose, workers, progress.slice(pose, poses + 1));
            Rows.add(sum.rgb(), 1, own.rgb());
            Rows.add(sum.importance(), 1, own.importance());
        }
        return sum;
    }
}
