package afterglow.fit;

import afterglow.polish.Polisher;
import afterglow.receiver.Receiver;
import afterglow.transfer.LinkBytes;
import afterglow.transfer.RegionMix;
import java.util.OptionalDouble;

/** How a bake gets from light to a transfer. Each method has just the options that its result depends on. */
public sealed interface Method {
    Polisher.Options polish();

    /**
     * Belcour et al. 2022: principal components of the training lightings' lightmaps, and a regression from the points.
     *
     * @param channels 1 if an element serves all colours, 3 if it has its own
     */
    record Paper(int elements, int channels, Gammas gammas, double lambda, Polisher.Options polish) implements Method {}

    /**
     * A regional basis whose links come from the traced operator. Its cost grows in line with the model's area.
     *
     * @param links the most that a region has
     */
    record Traced(Regional basis, int links) implements Method {
        @Override
        public Polisher.Options polish() {
            return basis.polish;
        }
    }

    /**
     * A regional basis whose links are regressed on the training lightings. It serves wherever the light is no plain sum
     * over the points' patches, but its cost grows with the square of the area.
     *
     * @param lambda empty for the one that cross-validation finds
     * @param packed whether links are rounded to {@link LinkBytes}
     */
    record Learned(Regional basis, Gammas gammas, OptionalDouble lambda, boolean packed) implements Method {
        /** Every region is linked to every source, so both are kept few. */
        public static final int MAX_REGIONS = RegionMix.MAX_NARROW_REGIONS;

        public static final int MAX_SOURCES = 512;

        @Override
        public Polisher.Options polish() {
            return basis.polish;
        }
    }

    /** {@code regions} are shared out among the receivers. */
    record Regional(int regions, int elements, boolean withSlopes, Polisher.Options polish) {}

    /** The exponents of the spaces that light is fitted in. 1 is linear. */
    record Gammas(double surface, double subsurface) {
        public double of(Receiver receiver) {
            return switch (receiver) {
                case Receiver.Opaque _, Receiver.Fibres _ -> surface;
                case Receiver.Translucent _ -> subsurface;
            };
        }
    }
}
