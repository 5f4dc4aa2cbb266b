package afterglow.fit.regional;

import afterglow.base.Words;
import afterglow.measure.Patches;
import afterglow.trace.Operator;
import afterglow.transfer.Transfer;
import java.util.stream.IntStream;

/**
 * Under all training lightings at once, a traced transfer must give about as much light as the operator that it was made
 * from. If it does not, its arithmetic has gone wrong, and no bake is better than that one.
 */
final class EnergyCheck {
    private static final int TEXELS = 4096;

    /** With fewer entries the operator's own sum is too noisy to go by. */
    private static final int MIN_ENTRIES = 10_000;

    /** A smaller basis, or fewer links a region, may rightly miss much. */
    private static final int MIN_ELEMENTS = 8;

    private static final int MIN_LINKS = 32;
    private static final double MAX_FACTOR = 2;

    private EnergyCheck() {}

    /** {@code irradiance} is each patch's under all lightings. */
    static void require(Transfer transfer, int links, Operator operator, Patches patches, float[] irradiance) {
        float[] direct = new float[3 * irradiance.length];
        for (int i = 0; i < direct.length; i++) {
            direct[i] = (float) (patches.traffic()[i] * irradiance[i / 3] / Math.PI);
        }
        int count = transfer.basis().coverage().texelCount();
        int[] texels = IntStream.iterate(0, texel -> texel < count, texel -> texel + Math.ceilDiv(count, TEXELS))
                .toArray();
        double traced = 0;
        int entries = 0;
        Operator.Row row = operator.new Row();
        for (int texel : texels) {
            for (row.moveTo(texel); row.next(); entries++) {
                traced += (row.weight(0) + row.weight(1) + row.weight(2)) * irradiance[patches.patchOf()[row.side()]];
            }
        }
        float[] rgb = transfer.select(texels)
                .blend(direct, 0)
                .signedUpTo(transfer.basis().size())
                .rgb();
        double ratio = IntStream.range(0, rgb.length).mapToDouble(i -> rgb[i]).sum() / traced;
        boolean telling =
                traced > 0 && entries >= MIN_ENTRIES && transfer.basis().size() >= MIN_ELEMENTS && links >= MIN_LINKS;
        if (telling && !(ratio > 1 / MAX_FACTOR && ratio < MAX_FACTOR)) {
            throw new IllegalStateException("The fit gives " + Words.percent(ratio)
                    + " of the traced light. That is a fault in Afterglow; bake with another seed.");
        }
    }
}
