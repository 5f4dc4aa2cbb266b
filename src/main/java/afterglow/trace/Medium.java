package afterglow.trace;

import afterglow.scene.Bounds;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;

/**
 * A subsurface material in the terms of a random walk.
 *
 * @param extinction for each colour channel, per unit of length
 */
record Medium(float[] extinction, float anisotropy, float ior, float internalReflectance) {
    /** In model radii: a shorter step would not get past the offset that rays start with. */
    private static final double MIN_DISTANCE = 2e-4;

    static Medium of(Scattering.Subsurface material, Bounds model) {
        float[] extinction = new float[3];
        // Forward scattering needs more collisions to turn light as much (the similarity relation).
        Vec3.of(channel -> 1
                        / (Math.max(material.distance().get(channel), MIN_DISTANCE * model.radius())
                                * (1 - material.anisotropy())))
                .store(extinction, 0);
        return new Medium(extinction, (float) material.anisotropy(), (float) material.ior(), (float)
                Optics.internalReflectance(material.ior()));
    }
}
