package afterglow.transfer;

/** How the values of a basis are stored for an engine. */
public enum TexelFormat {
    HALF("half", 2),
    FLOAT("float", 4),
    BYTE("8-bit", 1);

    private final String key;
    private final int bytes;

    /** A plane's value is {@code bias + scale * byte / 255}. */
    public record Range(float scale, float bias) {
        public static Range of(float[] plane) {
            float min = Float.MAX_VALUE;
            float max = -Float.MAX_VALUE;
            for (float value : plane) {
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
            return new Range(max - min, min);
        }

        public int encode(float value) {
            return scale == 0 ? 0 : Math.round(255 * (value - bias) / scale);
        }

        public float decode(int stored) {
            return bias + scale * (stored / 255f);
        }
    }

    TexelFormat(String key, int bytes) {
        this.key = key;
        this.bytes = bytes;
    }

    public String key() {
        return key;
    }

    public int bytes() {
        return bytes;
    }

    /**
     * A plane as an engine will read it. Half floats lose too little to matter. For bytes, zero stays zero so that the dark
     * stays dark, and each texel's rounding error is carried to the next, which leaves no bands.
     */
    float[] round(float[] plane) {
        Range exact = this == BYTE ? Range.of(plane) : new Range(0, 0);
        if (exact.scale == 0) {
            return plane;
        }
        int zero = exact.encode(0);
        Range range = zero < 0 || zero > 255 ? exact : new Range(exact.scale, -exact.scale * (zero / 255f));
        float[] rounded = new float[plane.length];
        float carried = 0;
        for (int texel = 0; texel < plane.length; texel++) {
            float wanted = plane[texel] == 0 ? 0 : plane[texel] + carried;
            // The extremes take the ends of the range, so that Range.of finds it again in the result.
            float share = (plane[texel] - exact.bias) / exact.scale;
            rounded[texel] = range.decode(share == 0 ? 0 : share == 1 ? 255 : Math.clamp(range.encode(wanted), 0, 255));
            carried = Math.clamp(wanted - rounded[texel], -range.scale / 510, range.scale / 510);
        }
        return rounded;
    }
}
