package afterglow.trace;

import afterglow.scene.Light;
import afterglow.scene.Lighting;
import java.util.List;

/** From the sums for each light, which is traced as if it were white, to the colours of the lightings. */
final class LightMixer {
    private final int values;

    /** For each light and channel: where its sum is, what that is multiplied by, and which value it adds to. */
    private final int[] sources;

    private final float[] factors;
    private final int[] targets;

    /** {@code emitters} are the lights of all lightings, in order. */
    LightMixer(List<Lighting> lightings, List<Emitter> emitters, CellLight cells, int samples) {
        values = 3 * lightings.size();
        sources = new int[3 * emitters.size()];
        factors = new float[sources.length];
        targets = new int[sources.length];
        int term = 0;
        int column = 0;
        for (int lighting = 0; lighting < lightings.size(); lighting++) {
            for (Light light : lightings.get(lighting).lights()) {
                int channels = emitters.get(term / 3).channels();
                for (int channel = 0; channel < 3; channel++, term++) {
                    sources[term] = cells.sumIndex(column + channel % channels, channel);
                    factors[term] = 1f / samples * (float) light.color().get(channel);
                    targets[term] = 3 * lighting + channel;
                }
                column += channels;
            }
        }
    }

    /** Three for each lighting. */
    int values() {
        return values;
    }

    void mix(float[] sums, float[] result, int first) {
        for (int term = 0; term < sources.length; term++) {
            result[first + targets[term]] += factors[term] * sums[sources[term]];
        }
    }
}
