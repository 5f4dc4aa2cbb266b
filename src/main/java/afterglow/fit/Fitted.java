package afterglow.fit;

import afterglow.transfer.Timeline;
import afterglow.transfer.Transfer;
import java.util.List;

/**
 * A transfer and what its fit found out.
 *
 * @param spectra for each part, the share of the variance along each principal component
 * @param skippedLightings how many barely reached the points and were left out
 * @param lambda as it was set, or as cross-validation chose it for the largest part
 */
public record Fitted(Transfer transfer, List<double[]> spectra, int skippedLightings, double lambda) {
    public Fitted along(Timeline timeline) {
        return with(transfer.along(timeline));
    }

    public Fitted with(Transfer other) {
        return new Fitted(other, spectra, skippedLightings, lambda);
    }
}
