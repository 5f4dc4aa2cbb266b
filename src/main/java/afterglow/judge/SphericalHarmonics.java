package afterglow.judge;

import afterglow.scene.Vec3;

/** The real, orthonormal spherical harmonics around Y. */
final class SphericalHarmonics {
    private SphericalHarmonics() {}

    /** The first {@code order} bands in a unit direction, by the recurrence of the normalised Legendre functions. */
    static double[] at(Vec3 direction, int order) {
        double[] values = new double[order * order];
        double y = direction.y();
        double around = Math.atan2(direction.z(), direction.x());
        double diagonal = Math.sqrt(1 / (4 * Math.PI));
        for (int m = 0; m < order; m++) {
            double earlier = 0;
            double legendre = diagonal;
            for (int l = m; l < order; l++) {
                values[l * (l + 1) - m] = Math.sqrt(2) * legendre * Math.sin(m * around);
                values[l * (l + 1) + m] = (m == 0 ? 1 : Math.sqrt(2)) * legendre * Math.cos(m * around);
                double next = (y * legendre - coupling(l, m) * earlier) / coupling(l + 1, m);
                earlier = legendre;
                legendre = next;
            }
            diagonal *= Math.sqrt((2 * m + 3.0) / (2 * m + 2) * Math.max(0, 1 - y * y));
        }
        return values;
    }

    private static double coupling(int l, int m) {
        return l == m ? 0 : Math.sqrt((l * l - m * m) / (4.0 * l * l - 1));
    }
}
