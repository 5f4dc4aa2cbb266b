package afterglow.trace;

import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a hair scatters light: Chiang, Bitterli, Tappan and Burley 2016. The lobes are reflection, transmission, one
 * internal reflection, and all the rest. Angles of inclination are from the plane across the fibre.
 */
final class Fibre {
    static final int LOBES = 4;
    static final float IOR = 1.55f;

    /** The tilt of the cuticle's scales. */
    private static final double TILT = Math.toRadians(2);

    final float[] absorption = new float[3];
    private final float[] variances;
    private final float[] tiltSines = new float[LOBES];
    private final float[] tiltCosines = new float[LOBES];
    private final float logisticScale;
    /** The logistic distribution's mass below -pi, and as much above pi. */
    private final float logisticTail;

    private volatile @Nullable FibreTable table;

    Fibre(Scattering.Hair hair, Vec3 color) {
        double m = hair.roughness();
        double n = hair.radialRoughness();
        // The paper's equations 7 and 8.
        float variance = (float) Math.pow(0.726 * m + 0.812 * m * m + 3.7 * Math.pow(m, 20), 2);
        variances = new float[] {variance, variance / 4, 4 * variance, 4 * variance};
        logisticScale = (float) (Math.sqrt(Math.PI / 8) * (0.265 * n + 1.194 * n * n + 5.372 * Math.pow(n, 22)));
        logisticTail = (float) (1 / (1 + Math.exp(Math.PI / logisticScale)));
        double[] tilts = {-2 * TILT, TILT, 4 * TILT, 0};
        for (int lobe = 0; lobe < LOBES; lobe++) {
            tiltSines[lobe] = (float) Math.sin(tilts[lobe]);
            tiltCosines[lobe] = (float) Math.cos(tilts[lobe]);
        }
        hair.absorption(color).store(absorption, 0);
    }

    /** Made when it is first needed, since most scenes only cast rays. */
    FibreTable table() {
        FibreTable made = table;
        return made == null ? makeTable() : made;
    }

    private synchronized FibreTable makeTable() {
        FibreTable made = Objects.requireNonNullElseGet(table, () -> FibreTable.of(this));
        table = made;
        return made;
    }

    /** The density of a lobe over the sine of the incoming inclination (d'Eon et al. 2011). */
    float longitudinal(int lobe, float sinOut, float cosOut, float sinIn, float cosIn) {
        float v = variances[lobe];
        double a = cosIn * tiltedCosine(lobe, sinOut, cosOut) / v;
        double b = sinIn * tiltedSine(lobe, sinOut, cosOut) / v;
        return (float) (scaledBessel(a) * Math.exp(a - b - 1 / v) / (v * (1 - Math.exp(-2 / v))));
    }

    float drawSine(int lobe, float sinOut, float cosOut, float u, float turns) {
        float v = variances[lobe];
        float cosine = (float) Math.max(-1, 1 + v * Math.log(1 - u + u * Math.exp(-2 / v)));
        float sine = (float) Math.sqrt(Math.abs(1 - cosine * cosine));
        return Math.clamp(
                sine * UnitCircle.cos(turns) * tiltedCosine(lobe, sinOut, cosOut)
                        - cosine * tiltedSine(lobe, sinOut, cosOut),
                -1,
                1);
    }

    /** The density of a lobe over the angle around the fibre, at some radians from its peak. */
    float azimuthal(int lobe, float radians) {
        if (lobe == LOBES - 1) {
            return (float) (0.5 / Math.PI);
        }
        float e =
                (float) Math.exp(-Math.abs(radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI))) / logisticScale);
        return e / (logisticScale * (1 + e) * (1 + e) * (1 - 2 * logisticTail));
    }

    float drawAzimuth(int lobe, float u) {
        float share = logisticTail + (u + 0x1p-25f) * (1 - 2 * logisticTail);
        return (float)
                (lobe == LOBES - 1
                        ? 2 * Math.PI * u
                        : Math.clamp(-logisticScale * Math.log(1.0 / share - 1), -Math.PI, Math.PI));
    }

    private float tiltedSine(int lobe, float sinOut, float cosOut) {
        return sinOut * tiltCosines[lobe] + cosOut * tiltSines[lobe];
    }

    private float tiltedCosine(int lobe, float sinOut, float cosOut) {
        return Math.abs(cosOut * tiltCosines[lobe] - sinOut * tiltSines[lobe]);
    }

    /** I0(x) / e^x: the power series, then the asymptotic one. */
    private static double scaledBessel(double x) {
        if (x > 8) {
            return (1 + 1 / (8 * x) + 9 / (128 * x * x)) / Math.sqrt(2 * Math.PI * x);
        }
        double term = 1;
        double sum = 1;
        for (int k = 1; term > 1e-5 * sum; k++) {
            term *= x * x / (4 * k * k);
            sum += term;
        }
        return sum * Math.exp(-x);
    }
}
