package afterglow.trace;

import static afterglow.base.Rows.LANES;
import static afterglow.trace.Bvh.WIDTH;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.FloatVector;

/**
 * A ray against all primitives of a leaf at once. Each test returns a bit for every lane that is hit, and leaves vectors
 * of the distances and of the places on the primitives in {@code found}.
 */
final class LeafTests {
    /** Triangles overlap by this much in barycentric units, so that no ray slips between two. */
    private static final float EDGE_OVERLAP = 5e-6f;

    private LeafTests() {}

    /** Moeller and Trumbore 1997, rearranged around the stored normal. */
    static int triangles(float[] leaves, int at, RayCaster ray, float[] found) {
        FloatVector toX = FloatVector.fromArray(LANES, leaves, at).sub(ray.originX);
        FloatVector toY = FloatVector.fromArray(LANES, leaves, at + WIDTH).sub(ray.originY);
        FloatVector toZ = FloatVector.fromArray(LANES, leaves, at + 2 * WIDTH).sub(ray.originZ);
        FloatVector dx = FloatVector.broadcast(LANES, ray.directionX);
        FloatVector dy = FloatVector.broadcast(LANES, ray.directionY);
        FloatVector dz = FloatVector.broadcast(LANES, ray.directionZ);
        FloatVector crossX = toY.mul(dz).sub(toZ.mul(dy));
        FloatVector crossY = toZ.mul(dx).sub(toX.mul(dz));
        FloatVector crossZ = toX.mul(dy).sub(toY.mul(dx));
        FloatVector normalX = FloatVector.fromArray(LANES, leaves, at + 9 * WIDTH);
        FloatVector normalY = FloatVector.fromArray(LANES, leaves, at + 10 * WIDTH);
        FloatVector normalZ = FloatVector.fromArray(LANES, leaves, at + 11 * WIDTH);
        FloatVector inverse = FloatVector.broadcast(LANES, 1).div(normalX.fma(dx, normalY.fma(dy, normalZ.mul(dz))));
        FloatVector t = normalX.fma(toX, normalY.fma(toY, normalZ.mul(toZ))).mul(inverse);
        FloatVector u = FloatVector.fromArray(LANES, leaves, at + 6 * WIDTH)
                .fma(
                        crossX,
                        FloatVector.fromArray(LANES, leaves, at + 7 * WIDTH)
                                .fma(
                                        crossY,
                                        FloatVector.fromArray(LANES, leaves, at + 8 * WIDTH)
                                                .mul(crossZ)))
                .mul(inverse);
        FloatVector v = FloatVector.fromArray(LANES, leaves, at + 3 * WIDTH)
                .fma(
                        crossX,
                        FloatVector.fromArray(LANES, leaves, at + 4 * WIDTH)
                                .fma(
                                        crossY,
                                        FloatVector.fromArray(LANES, leaves, at + 5 * WIDTH)
                                                .mul(crossZ)))
                .mul(inverse)
                .neg();
        int lanes = (int) u.compare(GE, -EDGE_OVERLAP)
                .and(v.compare(GE, -EDGE_OVERLAP))
                .and(u.add(v).compare(LE, 1 + EDGE_OVERLAP))
                .and(t.compare(GT, 0))
                .and(t.compare(LT, ray.reach))
                .toLong();
        if (lanes == 0) {
            return 0;
        }
        t.intoArray(found, 0);
        u.intoArray(found, WIDTH);
        v.intoArray(found, 2 * WIDTH);
        return lanes;
    }

    /** A segment is hit where the ray passes its axis most closely, if that is within its radius. The direction must be a unit vector. */
    static int segments(float[] leaves, int at, RayCaster ray, float[] found) {
        FloatVector toX = FloatVector.fromArray(LANES, leaves, at).sub(ray.originX);
        FloatVector toY = FloatVector.fromArray(LANES, leaves, at + WIDTH).sub(ray.originY);
        FloatVector toZ = FloatVector.fromArray(LANES, leaves, at + 2 * WIDTH).sub(ray.originZ);
        FloatVector axisX = FloatVector.fromArray(LANES, leaves, at + 3 * WIDTH);
        FloatVector axisY = FloatVector.fromArray(LANES, leaves, at + 4 * WIDTH);
        FloatVector axisZ = FloatVector.fromArray(LANES, leaves, at + 5 * WIDTH);
        FloatVector dx = FloatVector.broadcast(LANES, ray.directionX);
        FloatVector dy = FloatVector.broadcast(LANES, ray.directionY);
        FloatVector dz = FloatVector.broadcast(LANES, ray.directionZ);
        FloatVector axisAlong = axisX.fma(dx, axisY.fma(dy, axisZ.mul(dz)));
        FloatVector toAlong = toX.fma(dx, toY.fma(dy, toZ.mul(dz)));
        FloatVector share = axisAlong
                .mul(toAlong)
                .sub(toX.fma(axisX, toY.fma(axisY, toZ.mul(axisZ))))
                .div(FloatVector.fromArray(LANES, leaves, at + 6 * WIDTH).sub(axisAlong.mul(axisAlong)));
        FloatVector t = share.fma(axisAlong, toAlong);
        FloatVector gapX = share.fma(axisX, toX).sub(t.mul(dx));
        FloatVector gapY = share.fma(axisY, toY).sub(t.mul(dy));
        FloatVector gapZ = share.fma(axisZ, toZ).sub(t.mul(dz));
        t.intoArray(found, 0);
        share.intoArray(found, WIDTH);
        return (int) gapX.fma(gapX, gapY.fma(gapY, gapZ.mul(gapZ)))
                .compare(LT, FloatVector.fromArray(LANES, leaves, at + 7 * WIDTH))
                .and(share.compare(GE, 0))
                .and(share.compare(LE, 1))
                .and(t.compare(GT, 0))
                .and(t.compare(LT, ray.reach))
                .toLong();
    }
}
