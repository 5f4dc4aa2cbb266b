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
        long mix = basis.mix(texel);
        for (int slot = 0, i = 0; slot < RegionMix.SLOTS; slot++) {
            for (int own = 0; own < LAYER; own++, i++) {
                int element = LAYER * layer + own;
                unknowns[i] = own * regions + RegionMix.region(mix, slot);
                factors[i] = element < basis.size() ? RegionMix.weight(mix, slot) * basis.planes()[element][texel] : 0;
            }
        }
    }

    private Cholesky solver(Part part, int layer) {
        int size = LAYER * part.regions();
        double[] normal = new double[size * size];
        int[] unknowns = new int[LAYER * RegionMix.SLOTS];
        double[] factors = new double[unknowns.length];
        for (int texel = part.receiver().from(); texel < part.receiver().to(); texel++) {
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
            for (int texel = part.receiver().from(); texel < part.receiver().to(); texel++) {
                terms(texel, layer, part.regions(), unknowns, factors);
                for (int channel = 0; channel < 3; channel++) {
                    for (int i = 0; i < LAYER * RegionMix.SLOTS; i++) {
                        solved[channel][unknowns[i]] += factors[i] * left[3 * texel + channel];
                    }
                }
            }
            Arrays.stream(solved).forEach(layers.get(layer)::solve);
            for (int texel = part.receiver().from(); texel < part.receiver().to(); texel++) {
                terms(texel, layer, part.regions(), unknowns, factors);
                for (int channel = 0; channel < 3; channel++) {
                    double explained = 0;
                    for (int i = 0; i < LAYER * RegionMix.SLOTS; i++) {
                        explained += factors[i] * solved[channel][unknowns[i]];
                    }
                    left[3 * texel + channel] -= (float) explained;
                }
            }
            for (int i = 0; i < 3 * size; i++) {
                coefficients[3 * size * layer + i] = (float) solved[i % 3][i / 3];
            }
        }
        return coefficients;
    }
}
