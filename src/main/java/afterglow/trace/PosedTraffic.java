package afterglow.trace;

import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.scene.Clip;

/** The {@link Traffic} of a model that may move. Its limbs come close in places that are open at rest. */
public final class PosedTraffic {
    private static final int POSES = 6;

    private PosedTraffic() {}

    /** Summed over the rest pose and some poses of the clip. The sides keep their centres at rest. */
    public static Traffic of(Cells cells, int firstHull, long seed, Workers workers, Progress progress) {
        Clip clip = cells.scene().model().clip();
        int poses = clip == null ? 0 : POSES;
        Traffic sum = Traffic.of(cells, firstHull, seed, workers, progress.slice(0, poses + 1));
        for (int pose = 1; clip != null && pose <= poses; pose++) {
            Cells posed = cells.on(cells.scene().at(clip.duration() * (pose - 0.5) / poses));
            Traffic own = Traffic.of(posed, firstHull, seed + pose, workers, progress.slice(pose, poses + 1));
            Rows.add(sum.rgb(), 1, own.rgb());
        }
        return sum;
    }
}
