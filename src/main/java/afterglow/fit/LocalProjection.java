package afterglow.fit;

import afterglow.atlas.Lightmap;
import afterglow.transfer.Basis;
import afterglow.transfer.Blend;
import afterglow.transfer.Part;
import afterglow.transfer.RegionMix;
import afterglow.transfer.Transfer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** {@link Projection} for a local basis: least squares for the regions' coefficients, layer by layer as in the fit. */
final class LocalProjection {
    private static final int LAYER = LayerFit.SIZE;

    private final Basis basis;
    private final List<Part> parts;

    /** For each part and layer. */
    private final List<List<Cholesky>> solvers;

    LocalProjection(Transfer transfer) {
        basis = transfer.basis();
        parts = transfer.parts();
        solvers = parts.stream()
                .map(part -> IntStream.range(0, Math.ceilDiv(basis.size(), LAYER))
                        .mapToObj(layer -> solver(part, layer))
                        .toList())
                .toList();
    }

    /** Fills in the unknowns that a texel's light is a sum of, and their factors. */
    private void terms(int texel, int layer, int regions, int[] unknowns, double[] factors) {
        int mix = basis.mix(texel);
        for (int i = 0; i < unknowns.length; i++) {
            int element = LAYER * layer + i % LAYER;
            unknowns[i] = i % LAYER * regions + RegionMix.region(mix, i / LAYER);
            factors[i] = element < basis.size() ? RegionMix.weight(mix, i / LAYER) * basis.planes()[element][texel] : 0;
        }
    }

    private Cholesky solver(Part part, int layer) {
        int size = LAYER * part.regions();
        double[] normal = new double[size * size];
        int[] unknowns = new int[LAYER * RegionMix.SLOTS];
        double[] factors = new double[unknowns.length];
        for (int texel = part.span().from(); texel < part.span().to(); texel++) {
            terms(texel, layer, part.regions(), unknowns, factors);
            for (int a = 0; a < unknowns.length; a++) {
                for (int b = 0; b < unknowns.length; b++) {
                    normal[unknowns[a] * size + unknowns[b]] += factors[a] * factors[b];
                }
            }
        }
        return LayerFit.damped(normal, size);
    }

    Blend of(Lightmap reference) {
        return new Blend(
                basis,
                parts,
                IntStream.range(0, parts.size())
                        .mapToObj(part -> coefficients(reference, parts.get(part), solvers.get(part)))
                        .toList());
    }

    private float[] coefficients(Lightmap reference, Part part, List<Cholesky> layers) {
        int size = LAYER * part.regions();
        float[] coefficients = new float[3 * size * layers.size()];
        float[] left = Part.toGammaSpace(reference.rgb(), part.gamma());
        int[] unknowns = new int[LAYER * RegionMix.SLOTS];
        double[] factors = new double[unknowns.length];
        for (int layer = 0; layer < layers.size(); layer++) {
            double[][] solved = new double[3][size];
            for (int texel = part.span().from(); texel < part.span().to(); texel++) {
                terms(texel, layer, part.regions(), unknowns, factors);
                for (int i = 0; i < 3 * unknowns.length; i++) {
                    solved[i % 3][unknowns[i / 3]] += factors[i / 3] * left[3 * texel + i % 3];
                }
            }
            Arrays.stream(solved).forEach(layers.get(layer)::solve);
            for (int texel = part.span().from(); texel < part.span().to(); texel++) {
                terms(texel, layer, part.regions(), unknowns, factors);
                for (int i = 0; i < 3 * unknowns.length; i++) {
                    left[3 * texel + i % 3] -= (float) (factors[i / 3] * solved[i % 3][unknowns[i / 3]]);
                }
            }
            for (int i = 0; i < 3 * size; i++) {
                coefficients[3 * size * layer + i] = (float) solved[i % 3][i / 3];
            }
        }
        return coefficients;
    }
}
