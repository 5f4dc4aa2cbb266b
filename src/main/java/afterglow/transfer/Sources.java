package afterglow.transfer;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What links can read. A source is a run of consecutive measurement points, and its light is the mean of theirs. A region
 * reads single points where detail matters to it, and long runs where it does not.
 */
public record Sources(int[] firsts, int[] counts) {
    /** Source i is point i. */
    public static Sources single(int points) {
        int[] ones = new int[points];
        Arrays.fill(ones, 1);
        return new Sources(IntStream.range(0, points).toArray(), ones);
    }

    public int count() {
        return firsts.length;
    }

    /** RGB for each source, from RGB for each point. */
    public float[] gather(float[] direct) {
        float[] means = new float[3 * count()];
        for (int i = 0; i < means.length; i++) {
            int source = i / 3;
            double sum = 0;
            for (int point = firsts[source]; point < firsts[source] + counts[source]; point++) {
                sum += direct[3 * point + i % 3];
            }
            means[i] = (float) (sum / counts[source]);
        }
        return means;
    }
}
