package afterglow.trace;

import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import org.jspecify.annotations.Nullable;

/** A light in the tracer's coordinates, taken as white. shaders/lights.glsl has the same formula. */
final class Emitter {

    private final boolean distant;
    private final float x;
    private final float y;
    private final float z;
    private final float axisX;
    private final float axisY;
    private final float axisZ;
    private final float intensity;
    private final float coneScale;
    private final float coneOffset;
    private final float minDistanceSquared;

    Emitter(Light light, Bounds bounds) {
        Vec3 position = light.position().minus(bounds.center());
        distant = light.type() == Light.Type.DIRECTIONAL;
        x = (float) position.x();
        y = (float) position.y();
        z = (float) position.z();
        axisX = (float) light.direction().x();
        axisY = (float) light.direction().y();
        axisZ = (float) light.direction().z();
        intensity = (float) light.intensity();
        coneScale = (float) light.coneScale();
        coneOffset = (float) light.coneOffset();
        minDistanceSquared = (float) Light.minDistanceSquared(bounds);
    }

    /** The irradiance on the side of the face that the hit describes; without a caster, as if nothing cast shadows. */
    float irradiance(SurfaceHit hit, @Nullable RayCaster caster) {
        return irradiance(hit, caster, false);
    }

    /** A light reaches one side of a face only: this is its irradiance there, negated if that is the other side. */
    float signedIrradiance(SurfaceHit hit, RayCaster caster) {
        return irradiance(hit, caster, true);
    }

    private float irradiance(SurfaceHit hit, @Nullable RayCaster caster, boolean bothSides) {
        float toX = distant ? -axisX : x - hit.x;
        float toY = distant ? -axisY : y - hit.y;
        float toZ = distant ? -axisZ : z - hit.z;
        float side = toX * hit.faceX + toY * hit.faceY + toZ * hit.faceZ < 0 ? -1 : 1;
        float cosine = toX * hit.normalX + toY * hit.normalY + toZ * hit.normalZ;
        if (side * cosine <= 0 || (side < 0 && !bothSides)) {
            return 0;
        }
        float distanceSquared = toX * toX + toY * toY + toZ * toZ;
        float inverseDistance = 1 / (float) Math.sqrt(distanceSquared);
        float cone = coneOffset - coneScale * inverseDistance * (toX * axisX + toY * axisY + toZ * axisZ);
        if (!(cone > 0)) {
            return 0;
        }
        if (caster != null) {
            caster.startFrom(hit, side);
            if (caster.isBlocked(toX, toY, toZ, distant ? Float.MAX_VALUE : 1)) {
                return 0;
            }
        }
        float falloff = distant ? 1 : 1 / Math.max(distanceSquared, minDistanceSquared);
        return intensity * (cone < 1 ? cone * cone : 1) * falloff * cosine * inverseDistance;
    }
}
