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

    /** A plane as an engine will read it. Half floats lose too little to matter. */
    float[] round(float[] plane) {
        if (this != BYTE) {
            return plane;
        }
        Range range = Range.of(plane);
        float[] rounded = new float[plane.length];
        for (int texel = 0; texel < plane.length; texel++) {
            rounded[texel] = range.decode(range.encode(plane[texel]));
        }
        return rounded;
    }
}
