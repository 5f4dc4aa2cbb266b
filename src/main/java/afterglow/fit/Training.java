package afterglow.fit;

import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.measure.MeasurementPoints;
import afterglow.scene.Lighting;
import afterglow.scene.Motion;
import afterglow.trace.TraceScene;
import afterglow.transfer.Part;
import afterglow.transfer.Timeline;
import java.util.List;

/**
 * What the measurement points see of the training lightings.
 *
 * @param direct the direct vector of each
 */
public record Training(MeasurementPoints points, List<float[]> direct, Keyframes keyframes) {
    /** {@code keyframes} is the number for each of the model's clips. */
    public static Training of(
            MeasurementPoints points,
            List<Lighting> lightings,
            TraceScene scene,
            int keyframes,
            Workers workers,
            Progress progress) {
        List<float[]> direct = points.directVectors(lightings, scene, workers, progress);
        if (direct.stream().allMatch(vector -> Part.norm(vector, 0, 1) == 0)) {
            throw unlit();
        }
        Motion motion = scene.model().motion();
        Timeline timeline = Timeline.learned(motion, keyframes);
        double[] positions = lightings.stream()
                .mapToDouble(lighting -> motion == null
                        ? 0
                        : timeline.positionOf(lighting.time().plays().getFirst(), motion))
                .toArray();
        return new Training(points, direct, new Keyframes(timeline.keyframes(), positions));
    }

    public static InputException unlit() {
        return new InputException(
                "No light of the scenario reaches a measurement point. Aim the lights at the front of the model's faces, or move them into it if it is a closed room.");
    }
}
