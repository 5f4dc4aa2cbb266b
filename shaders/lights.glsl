// Punctual lights as in KHR_lights_punctual, with shadow maps. ShadowedLights.java fills the block.

const float PI = 3.14159265;
const int MAX_LIGHTS = 64;
const int MAX_SHADOW_LAYERS = 160;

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

layout(std140) uniform Lights {
    Light lights[MAX_LIGHTS];
    mat4 shadowMatrices[MAX_SHADOW_LAYERS];
    int lightCount;
};

uniform sampler2DArrayShadow shadowMaps;

// Without shadows.
vec3 irradiance(Light light, vec3 position, vec3 normal) {
    vec3 toLight = light.kind > 0.5 ? -light.direction : light.position - position;
    float falloff = light.kind > 0.5 ? 1.0 : 1.0 / max(dot(toLight, toLight), light.minDistanceSquared);
    toLight = normalize(toLight);
    float cone = clamp(light.coneOffset - light.coneScale * dot(toLight, light.direction), 0.0, 1.0);
    return light.intensity * (cone * (light.kind < -0.5 ? 1.0 : cone) * falloff * max(dot(normal, toLight), 0.0));
}

// Where a position falls in the light's shadow map: u, v, layer and depth.
vec4 shadowCoordinates(Light light, vec3 position) {
    float layer = light.firstShadowLayer;
    if (light.hasShadowCube > 0.5) {
        vec3 away = position - light.position;
        vec3 size = abs(away);
        layer += size.x >= max(size.y, size.z) ? float(away.x < 0.0)
            : size.y >= size.z ? 2.0 + float(away.y < 0.0) : 4.0 + float(away.z < 0.0);
    }
    vec4 clip = shadowMatrices[int(layer)] * vec4(position, 1.0);
    vec3 window = 0.5 + 0.5 * clip.xyz / clip.w;
    return vec4(window.xy, layer, window.z);
}
