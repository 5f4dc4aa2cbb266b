package afterglow.viewport;

import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.List;

/** Five evenly spaced sRGB colours that stand for numbers, in the viewport and in legends alike. */
public record Ramp(List<Vec3> colors) {
    /** Brightness rises steadily, so that it reads without colour vision too. */
    public static final Ramp HEAT = of(0x141430, 0x5A1A82, 0xC23A5C, 0xF98E20, 0xFDF6B0);

    /** The error that the last colour of {@link #HEAT} stands for, relative to the reference's root mean square. */
    public static final double FULL_HEAT = 2;

    /** Negative, zero, positive. */
    public static final Ramp SIGNED = of(0x9CD4FF, 0x2F6FB8, 0x1C1C1C, 0xC8622A, 0xFFDCA0);

    /** Coarse, usual, fine. */
    public static final Ramp DENSITY = of(0x3565D8, 0x58B0D8, 0x7CC87C, 0xE8C250, 0xE85848);

    /** The ends of {@link #DENSITY} stand for this many times fewer and more texels per metre than usual. */
    public static final double DENSITY_RANGE = 4;

    /** Neighbouring numbers get distant hues, by the golden ratio. */
    public static Vec3 distinct(int index) {
        return Vec3.of(channel -> 0.62 + 0.38 * Math.cos(2 * Math.PI * (0.618034 * index + channel / 3.0)));
    }

    private static Ramp of(int... rgb) {
        return new Ramp(Arrays.stream(rgb)
                .mapToObj(color -> Vec3.of(channel -> (color >> (16 - 8 * channel) & 0xFF) / 255.0))
                .toList());
    }

    public Vec3 at(double share) {
        double position = 4 * Math.clamp(share, 0, 1);
        int below = Math.min((int) position, 3);
        return colors.get(below)
                .times(below + 1 - position)
                .plus(colors.get(below + 1).times(position - below));
    }
}
