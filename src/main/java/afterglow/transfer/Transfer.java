package afterglow.transfer;

import afterglow.atlas.Lightmap;
import afterglow.measure.MeasurementPoints;

/**
 * Turns direct light at the measurement points into indirect light everywhere (Belcour et al. 2022).
 *
 * <p>For each colour channel, with d that channel of the direct vector, the coefficient of element e is {@code
 * dot(matrix[e], d) + normWeights[e] * length(d)}. The norm term carries the paper's mean.
 *
 * @param matrix the three channels' matrices interleaved: {@code [element][point][channel]}
 * @param normWeights one an element
 */
public record Transfer(MeasurementPoints points, Basis basis, float[] matrix, float[] normWeights) {
    /** RGB coefficients of the first {@code count} elements, from a direct vector with RGB for each point. */
    public float[] coefficients(float[] direct, int count) {
        float[] coefficients = new float[3 * count];
        for (int channel = 0; channel < 3; channel++) {
            double norm = channelNorm(direct, channel);
            for (int element = 0; element < count; element++) {
                double sum = normWeights[element] * norm;
                for (int i = channel; i < direct.length; i += 3) {
                    sum += (double) matrix[element * direct.length + i] * direct[i];
                }
                coefficients[3 * element + channel] = (float) sum;
            }
        }
        return coefficients;
    }

    public Lightmap relight(float[] direct, int count) {
        return basis.blend(coefficients(direct, count));
    }

    /** The Euclidean length of one colour channel of a direct vector. */
    public static double channelNorm(float[] direct, int channel) {
        double sum = 0;
        for (int i = channel; i < direct.length; i += 3) {
            sum += (double) direct[i] * direct[i];
        }
        return Math.sqrt(sum);
    }
}
