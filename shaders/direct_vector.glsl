// Step 1 of the runtime: direct light at the measurement points. MeasurementPoints.java does the same with rays.
#include "lights.glsl"

// The position is already lifted off the surface by lift. On a level that can be less than a shadow map's texel, so the lookup
// is lifted by what is missing, or the surface would shadow its own samples.
vec3 shadeSample(vec3 position, vec3 normal, vec3 albedo, bool shadowed, float lift) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < lightCount; i++) {
        vec3 unshadowed = irradiance(lights[i], position, normal);
        if (any(greaterThan(unshadowed, vec3(0.0)))) {
            vec3 raised = position + max(0.0, shadowTexelAcross(lights[i], position, normal) - lift) * normal;
            vec4 at = shadowCoordinates(lights[i], raised);
            sum += unshadowed * (shadowed ? texture(shadowMaps, at) * GLASS_TINT(at) : vec3(1.0));
        }
    }
    return albedo * sum / PI;
}

// For versions 1 and 2, whose lift is always enough.
vec3 shadeSample(vec3 position, vec3 normal, vec3 albedo, bool shadowed) {
    return shadeSample(position, normal, albedo, shadowed, 1e30);
}
