package afterglow.trace;

import afterglow.base.Rng;
import afterglow.base.Sorted;
import afterglow.scene.SurfacePoint;

/** Draws points uniformly by area, but fewer on far scenery and none on lower levels of detail. */
public final class SurfaceSampler {
    /** A mask that is all hole must not hang the search for a solid point. */
    private static final int MAX_TRIES = 32;

    private final TraceScene scene;
    private final double[] areaUpTo;

    public SurfaceSampler(TraceScene whole) {
        this(whole, true);
    }

    /** For aiming lights, which are meant for the model and not for the scenery around it. */
    public static SurfaceSampler withoutScenery(TraceScene whole) {
        return new SurfaceSampler(whole, false);
    }

    private SurfaceSampler(TraceScene whole, boolean withScenery) {
        scene = whole.outline();
        areaUpTo = new double[scene.surfaces().count()];
        double sum = 0;
        for (int triangle = 0; triangle < areaUpTo.length; triangle++) {
            double importance = withScenery || !scene.surfaces().isOutlying(triangle)
                    ? scene.surfaces().importance(triangle)
                    : 0;
            // The two sides of a face share its area.
            sum += importance
                    * scene.surfaces().area(triangle)
                    * (scene.surfaces().twinOf(triangle) == triangle ? 1 : 0.5);
            areaUpTo[triangle] = sum;
        }
    }

    public double area() {
        return areaUpTo[areaUpTo.length - 1];
    }

    public SurfacePoint next(Rng rng) {
        for (int tries = 1; ; tries++) {
            int triangle = Sorted.firstAtLeast(areaUpTo, rng.nextDouble() * area());
            float root = (float) Math.sqrt(rng.nextFloat());
            float v = root * rng.nextFloat();
            if (tries == MAX_TRIES || scene.surfaces().isSolid(triangle, root - v, v)) {
                return scene.pointOn(triangle, root - v, v);
            }
        }
    }
}
