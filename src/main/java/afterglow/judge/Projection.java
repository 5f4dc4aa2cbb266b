package afterglow.judge;

import afterglow.algebra.Cholesky;
import afterglow.atlas.Lightmap;
import afterglow.base.Rows;
import afterglow.transfer.Basis;
import afterglow.transfer.Blend;
import afterglow.transfer.Part;
import afterglow.transfer.RegionMix;
import afterglow.transfer.Transfer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The nearest that any coefficients could bring a basis to a reference: the dashed curve of the paper's quality figure. The
 * normal equations are solved region by region (block Gauss-Seidel), which is exact at once if there is one.
 */
public final class Projection {
    private static final int SWEEPS = 8;

    /** Relative to the diagonal. Where regions overlap, it keeps coefficients that cancel from growing. */
    private static final double DAMPING = 1e-4;

    private final Basis basis;
    private final List<Part> parts;
    private final int size;

    /** For each part and region. */
    private final List<Equations[]> equations;

    /** One region's rows of the normal equations: a block for each region that it overlaps, and its own, factored. */
    private record Equations(Map<Integer, float[]> others, Cholesky own) {}

    public Projection(Transfer transfer) {
        basis = transfer.basis();
        parts = transfer.parts();
        size = basis.size();
        equations = parts.stream().map(this::equationsOf).toList();
    }

    private Equations[] equationsOf(Part part) {
        List<Map<Integer, double[]>> blocks = Stream.<Map<Integer, double[]>>generate(TreeMap::new)
                .limit(part.regions())
                .toList();
        double[] outer = new double[size * size];
        float[] values = new float[size];
        for (int texel = part.receiver().from(); texel < part.receiver().to(); texel++) {
            Arrays.fill(outer, 0);
            for (int channel = 0; channel < basis.channels(); channel++) {
                read(texel, channel, values);
                for (int row = 0; row < size; row++) {
                    for (int column = 0; column < size; column++) {
                        outer[row * size + column] += (double) values[row] * values[column];
                    }
                }
            }
            long mix = basis.mix(texel);
            for (int pair = 0; pair < RegionMix.SLOTS * RegionMix.SLOTS; pair++) {
                double weight =
                        RegionMix.weight(mix, pair / RegionMix.SLOTS) * RegionMix.weight(mix, pair % RegionMix.SLOTS);
                if (weight > 0) {
                    double[] block = blocks.get(RegionMix.region(mix, pair / RegionMix.SLOTS))
                            .computeIfAbsent(
                                    RegionMix.region(mix, pair % RegionMix.SLOTS), _ -> new double[outer.length]);
                    for (int i = 0; i < block.length; i++) {
                        block[i] += weight * outer[i];
                    }
                }
            }
        }
        return IntStream.range(0, blocks.size())
                .mapToObj(region -> factor(region, blocks.get(region)))
                .toArray(Equations[]::new);
    }

    private Equations factor(int region, Map<Integer, double[]> blocks) {
        double[] own = Objects.requireNonNullElseGet(blocks.remove(region), () -> new double[size * size]);
        for (int at = 0; !blocks.isEmpty() && at < own.length; at += size + 1) {
            own[at] *= 1 + DAMPING;
        }
        Map<Integer, float[]> others = new TreeMap<>();
        blocks.forEach((other, block) -> {
            float[] rounded = new float[block.length];
            for (int i = 0; i < block.length; i++) {
                rounded[i] = (float) block[i];
            }
            others.put(other, rounded);
        });
        return new Equations(others, new Cholesky(own, size));
    }

    private void read(int texel, int channel, float[] values) {
        for (int element = 0; element < size; element++) {
            values[element] = basis.plane(element, channel)[texel];
        }
    }

    /** The best lightmap for any number of elements. */
    public IntFunction<Lightmap> of(Lightmap reference) {
        List<double[][][]> dots =
                parts.stream().map(part -> dots(reference, part)).toList();
        return count -> new Blend(
                        basis,
                        parts,
                        IntStream.range(0, parts.size())
                                .mapToObj(part -> solve(equations.get(part), dots.get(part), count))
                                .toList())
                .upTo(count);
    }

    /** The right-hand sides, as {@code [channel][region][element]}. A multi-channel basis has the same for all channels. */
    private double[][][] dots(Lightmap reference, Part part) {
        double[][][] dots = new double[3][part.regions()][size];
        if (basis.channels() == 3) {
            Arrays.fill(dots, dots[0]);
        }
        float[] light = Part.toGammaSpace(reference.rgb(), part.gamma());
        float[] values = new float[size];
        for (int i = 3 * part.receiver().from(); i < 3 * part.receiver().to(); i++) {
            if (i % 3 < basis.channels()) {
                read(i / 3, i % 3, values);
            }
            long mix = basis.mix(i / 3);
            for (int slot = 0; light[i] != 0 && slot < RegionMix.SLOTS && RegionMix.weight(mix, slot) > 0; slot++) {
                double weighted = (double) RegionMix.weight(mix, slot) * light[i];
                double[] sums = dots[i % 3][RegionMix.region(mix, slot)];
                for (int element = 0; element < size; element++) {
                    sums[element] += weighted * values[element];
                }
            }
        }
        return dots;
    }

    private float[] solve(Equations[] regions, double[][][] dots, int count) {
        float[] coefficients = new float[3 * size * regions.length];
        for (int channel = 0; channel < 3; channel++) {
            float[][] solved = new float[regions.length][count];
            for (int step = 0; step < (regions.length == 1 ? 1 : SWEEPS * regions.length); step++) {
                int region = step % regions.length;
                float[] explained = new float[count];
                regions[region].others.forEach((other, block) -> {
                    for (int element = 0; element < count; element++) {
                        Rows.add(explained, 0, solved[other][element], block, element * size, count);
                    }
                });
                double[] left = Arrays.copyOf(dots[channel][region], count);
                Arrays.setAll(left, element -> left[element] - explained[element]);
                regions[region].own.solve(left);
                for (int element = 0; element < count; element++) {
                    solved[region][element] = (float) left[element];
                    coefficients[3 * (element * regions.length + region) + channel] = solved[region][element];
                }
            }
        }
        return coefficients;
    }
}
