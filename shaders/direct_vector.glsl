// Step 1 of the runtime: direct light at the measurement points. MeasurementPoints.java does the same with rays.
#include "lights.glsl"

// The position is already lifted off the surface, so the shadow map needs no bias.
vec3 shadeSample(vec3 position, vec3 normal, vec3 albedo, bool shadowed) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < lightCount; i++) {
        vec3 unshadowed = irradiance(lights[i], position, normal);
        if (any(greaterThan(unshadowed, vec3(0.0)))) {
            sum += unshadowed * (shadowed ? texture(shadowMaps, shadowCoordinates(lights[i], position)) : 1.0);
        }
    }
    return albedo * sum / PI;
}
