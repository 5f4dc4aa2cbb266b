package afterglow.measure;

import afterglow.scene.SurfacePoint;
import java.util.List;

/**
 * Where direct light is measured. Each point is a group of {@code supersampling} consecutive samples, and its entry in
 * the direct vector is their mean of albedo x irradiance / pi. The first sample of a group is the point itself.
 */
public record MeasurementPoints(List<SurfacePoint> samples, int supersampling) {
    public MeasurementPoints {
        samples = List.copyOf(samples);
    }

    public int count() {
        return samples.size() / supersampling;
    }

    public SurfacePoint point(int index) {
        return samples.get(index * supersampling);
    }
}
