package afterglow.polish;

import afterglow.base.Rng;
import afterglow.base.Rows;
import java.util.Arrays;

/**
 * Splits a field into bands of ever coarser detail, and keeps of each what noise cannot explain nearby: a local Wiener filter
 * (Lee 1980). So a flat wall is smoothed over many texels, and a contact shadow over none. A sample of the noise goes through
 * the same blurs, which tells how much of it each band has, also along borders and in strips.
 */
final class Denoiser {
    /** The rounds of {@link Diffusion} from one band to the next. */
    private static final int[] ROUNDS = {1, 3, 8, 20};

    /** A band's energy is averaged over so many rounds more than its own. */
    private static final int AVERAGING_ROUNDS = 2;

    /** A band with up to this many times the energy of the noise is taken out whole, since both are only estimates. */
    private static final float NOISE = 2;

    /** From this many times on it is kept whole. */
    private static final float DETAIL = 6;

    private Denoiser() {}

    static void smooth(Field field, Neighbours joined) {
        var diffusion = new Diffusion(field.texels(), joined);
        int width = field.width();
        int count = field.texels().length;
        float[] light = field.values().clone();
        float[] noise = sampleOfNoise(field, diffusion);
        for (int rounds : ROUNDS) {
            float[] coarseLight = diffusion.blurred(light, width, rounds);
            float[] coarseNoise = diffusion.blurred(noise, width, rounds);
            Rows.add(light, -1, coarseLight);
            Rows.add(noise, -1, coarseNoise);
            float[] energies = new float[2 * count];
            for (int row = 0; row < count; row++) {
                energies[2 * row] = Rows.dot(light, row * width, light, row * width, width);
                energies[2 * row + 1] = Rows.dot(noise, row * width, noise, row * width, width);
            }
            energies = diffusion.blurred(energies, 2, rounds + AVERAGING_ROUNDS);
            for (int row = 0; row < count; row++) {
                float ratio = energies[2 * row] / (energies[2 * row + 1] + Float.MIN_NORMAL);
                float share = Math.clamp((DETAIL - ratio) / (DETAIL - NOISE), 0, 1);
                Rows.add(field.values(), row * width, -share, light, row * width, width);
            }
            light = coarseLight;
            noise = coarseNoise;
        }
    }

    /**
     * Each texel's difference from its second most alike neighbour, with a random sign. Along an edge or across a gradient only
     * noise is left in that, while a firefly differs from all.
     */
    private static float[] sampleOfNoise(Field field, Diffusion diffusion) {
        int width = field.width();
        float[] values = field.values();
        float[] noise = new float[values.length];
        float[] own = new float[width];
        // A distance in the upper half and a row in the lower.
        long[] alike = new long[Neighbours.WAYS];
        var rng = new Rng(0);
        for (int row = 0; row < field.texels().length; row++) {
            System.arraycopy(values, row * width, own, 0, width);
            int count = 0;
            for (int way = 0; way < Neighbours.WAYS; way++) {
                int other = diffusion.beside(row, way);
                if (other != row) {
                    float distance = Rows.distanceSquared(values, other * width, own, width);
                    alike[count++] = (long) Float.floatToRawIntBits(distance) << 32 | other;
                }
            }
            Arrays.sort(alike, 0, count);
            // A strip has no way along its edges, so there the most alike has to do.
            int partner = count == 0 ? row : (int) alike[count > 2 ? 1 : 0];
            Rows.add(own, 0, -1, values, partner * width, width);
            Rows.add(noise, row * width, rng.nextLong() < 0 ? -1 : 1, own, 0, width);
        }
        return noise;
    }
}
