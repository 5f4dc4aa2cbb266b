package afterglow.trace;

import org.jspecify.annotations.Nullable;

/** Light that arrives at a position from one direction, if nothing is in the way. Reused, like {@link SurfaceHit}. */
final class LightSample {
    final Direction towards = new Direction();
    float distance;

    /** The irradiance on a surface that faces the light, divided by the chance of this sample. */
    float red;

    float green;
    float blue;

    /**
     * The cosine at a hit, or 0 in shadow. Without a caster nothing casts shadows.
     *
     * @param bothSides whether light behind the face counts too, as a negative number
     */
    float cosineAt(SurfaceHit hit, @Nullable RayCaster caster, boolean bothSides) {
        float side = towards.dot(hit.faceX, hit.faceY, hit.faceZ) < 0 ? -1 : 1;
        float cosine = towards.dot(hit.normalX, hit.normalY, hit.normalZ);
        if (side * cosine <= 0 || (side < 0 && !bothSides)) {
            return 0;
        }
        return caster == null || isVisibleFrom(hit, side, caster) ? cosine : 0;
    }

    /** Glass on the way tints this sample. */
    boolean isVisibleFrom(SurfaceHit hit, float side, RayCaster caster) {
        caster.startFrom(hit, side);
        if (caster.isBlocked(towards.x, towards.y, towards.z, distance)) {
            return false;
        }
        red *= caster.tint[0];
        green *= caster.tint[1];
        blue *= caster.tint[2];
        return true;
    }
}
