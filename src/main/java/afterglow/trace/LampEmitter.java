package afterglow.trace;

import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Vec3;

/** A spot, point, directional or area light. shaders/lights.glsl has the same formula. */
final class LampEmitter implements Emitter {
    private final int channels;
    private final boolean distant;
    private final boolean squared;
    /** A corner and the two edges from it, which have no length for a punctual light. */
    private final float[] shape = new float[9];

    private final float axisX;
    private final float axisY;
    private final float axisZ;
    private final float intensity;
    private final float coneScale;
    private final float coneOffset;
    private final float minDistanceSquared;

    LampEmitter(Light light, Bounds bounds, int channels) {
        this.channels = channels;
        distant = light.type() == Light.Type.DIRECTIONAL;
        squared = light.type() == Light.Type.SPOT;
        Vec3 corner = light.pointOn(-0.5, -0.5);
        corner.minus(bounds.center()).store(shape, 0);
        light.pointOn(0.5, -0.5).minus(corner).store(shape, 1);
        light.pointOn(-0.5, 0.5).minus(corner).store(shape, 2);
        axisX = (float) light.direction().x();
        axisY = (float) light.direction().y();
        axisZ = (float) light.direction().z();
        intensity = (float) light.intensity();
        coneScale = (float) light.coneScale();
        coneOffset = (float) light.coneOffset();
        minDistanceSquared = (float) Light.minDistanceSquared(bounds);
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public boolean sample(SurfaceHit at, float u, float v, LightSample sample) {
        float x = distant ? -axisX : shape[0] + u * shape[3] + v * shape[6] - at.x;
        float y = distant ? -axisY : shape[1] + u * shape[4] + v * shape[7] - at.y;
        float z = distant ? -axisZ : shape[2] + u * shape[5] + v * shape[8] - at.z;
        float distanceSquared = x * x + y * y + z * z;
        float inverse = 1 / (float) Math.sqrt(distanceSquared);
        float cone = coneOffset - coneScale * inverse * (x * axisX + y * axisY + z * axisZ);
        if (!(cone > 0)) {
            return false;
        }
        sample.towards.set(x * inverse, y * inverse, z * inverse);
        sample.distance = distant ? Float.MAX_VALUE : distanceSquared * inverse;
        sample.red = intensity
                * (cone >= 1 ? 1 : squared ? cone * cone : cone)
                / (distant ? 1 : Math.max(distanceSquared, minDistanceSquared));
        sample.green = sample.red;
        sample.blue = sample.red;
        return true;
    }
}
