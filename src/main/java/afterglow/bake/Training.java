package afterglow.bake;

import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.TrainingSet;
import afterglow.measure.MeasurementPoints;
import afterglow.project.Setting;
import afterglow.scene.Model;
import afterglow.transfer.Part;
import java.util.List;

/**
 * What the measurement points see of the training lightings.
 *
 * @param clipShares for each lighting, how far into the clip its pose is
 */
record Training(MeasurementPoints points, List<float[]> direct, int keyframes, double[] clipShares) {
    static Training of(Plan plan, MeasurementPoints points, Workers workers, Progress progress) {
        Model model = plan.asset().model();
        List<float[]> direct =
                points.directVectors(plan.lightings(), plan.asset().scene(), workers, progress);
        if (direct.stream().allMatch(vector -> Part.norm(vector, 0, 1) == 0)) {
            throw TrainingSet.unlit();
        }
        return new Training(
                points,
                direct,
                model.clip() == null ? 1 : plan.settings().whole(Setting.KEYFRAMES),
                plan.lightings().stream()
                        .mapToDouble(lighting -> model.share(lighting.time()))
                        .toArray());
    }
}
