// One light as in KHR_lights_punctual. Light.java gives its cone's scale and offset.

const float PI = 3.14159265;

struct Light {
    vec3 position;
    // 1 for a directional light, -1 for a piece of an area light, else 0.
    float kind;
    vec3 direction;
    float coneScale;
    vec3 intensity;
    float coneOffset;
    float firstShadowLayer;
    float hasShadowCube;
    // The width of a shadow texel: in units for a directional light, else per unit of distance.
    float shadowTexel;
    float minDistanceSquared;
};

// Without shadows.
vec3 irradiance(Light light, vec3 position, vec3 normal) {
    vec3 toLight = light.kind > 0.5 ? -light.direction : light.position - position;
    float falloff = light.kind > 0.5 ? 1.0 : 1.0 / max(dot(toLight, toLight), light.minDistanceSquared);
    toLight = normalize(toLight);
    float cone = clamp(light.coneOffset - light.coneScale * dot(toLight, light.direction), 0.0, 1.0);
    return light.intensity * (cone * (light.kind < -0.5 ? 1.0 : cone) * falloff * max(dot(normal, toLight), 0.0));
}

// How far a step of one shadow texel across the light's rays can lead out of a surface.
float shadowTexelAcross(Light light, vec3 position, vec3 normal) {
    vec3 toLight = light.kind > 0.5 ? -light.direction : light.position - position;
    return light.shadowTexel * length(cross(normal, toLight));
}
