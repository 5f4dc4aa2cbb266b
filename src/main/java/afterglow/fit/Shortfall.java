package afterglow.fit;

import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a set of measurement points misses of a part's light, and which other places would make up for it. */
public final class Shortfall {
    /** Of a candidate's own energy. It keeps one that the points already explain from looking useful by rounding. */
    private static final double DAMPING = 0.05;

    /** One colour stands for all. */
    private static final int COLOUR = 1;

    private final LocalRegression regression;
    private final double lambda;

    public Shortfall(LocalRegression regression) {
        this.regression = regression;
        lambda = regression.bestLambda();
    }

    public double error() {
        return regression.crossValidatedError(lambda);
    }

    /** For each point, the share of the light's energy that would go wrong without it. */
    public double[] worth() {
        LocalRegression.Colour colour = regression.colours().get(COLOUR);
        int lightings = colour.targets().columns();
        return Arrays.stream(colour.path().worth(colour.rotated(), lambda))
                .map(sum -> sum / lightings)
                .toArray();
    }

    /** For each candidate, the share that measuring it too would put right. {@code direct} has their RGB under each training lighting. */
    public double[] gains(List<float[]> direct) {
        LocalRegression.Colour colour = regression.colours().get(COLOUR);
        Matrix missed = colour.path().residual(colour.targets(), colour.rotated(), lambda);
        double[] weights = regression.weights();
        Matrix seen = Matrix.of(
                direct.getFirst().length / 3,
                direct.size(),
                (candidate, i) -> Vec3.at(direct.get(i), candidate).dot(Vec3.ONE) * weights[i]);
        Matrix news = colour.path().residual(seen, colour.path().rotate(seen), lambda);
        Matrix explained = LinearAlgebra.multiply(news, missed.transposed());
        double[] missedSquared = missed.columnEnergies(_ -> 1);
        return IntStream.range(0, seen.rows())
                .mapToDouble(candidate -> {
                    // What a lighting explains of itself would not carry over to an unseen one.
                    double chance = IntStream.range(0, missedSquared.length)
                            .mapToDouble(i -> missedSquared[i] * news.get(candidate, i) * news.get(candidate, i))
                            .sum();
                    double energy = news.rowEnergy(candidate) + DAMPING * seen.rowEnergy(candidate);
                    return energy > 0
                            ? Math.max(0, explained.rowEnergy(candidate) - chance) / energy / direct.size()
                            : 0;
                })
                .toArray();
    }
}
