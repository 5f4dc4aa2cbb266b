package afterglow.trace;

import afterglow.scene.Bounds;
import afterglow.scene.Extent;
import afterglow.scene.Light;

/** A source of light in the tracer's coordinates, without the colour that the light was given. */
sealed interface Emitter permits LampEmitter, SkyEmitter, MeshEmitter, MeshEmitter.ByPower, MeshEmitter.ByRay {
    /** {@code tinted} says whether glass may colour its light. */
    static Emitter of(Light light, Bounds model, boolean tinted) {
        return light.extent() instanceof Extent.Surroundings around
                ? new SkyEmitter(around, light.intensity())
                : new LampEmitter(light, model, tinted ? 3 : 1);
    }

    /** 1 if its samples are always grey, else 3. */
    int channels();

    /** Picks light that reaches the hit's position, from two uniform numbers. False if there is none. */
    boolean sample(SurfaceHit at, float u, float v, LightSample sample);
}
