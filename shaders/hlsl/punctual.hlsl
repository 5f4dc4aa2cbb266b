// One light as in KHR_lights_punctual. The same as ../punctual.glsl.
#ifndef AFTERGLOW_PUNCTUAL
#define AFTERGLOW_PUNCTUAL

struct AfterglowLamp {
    float3 position;
    // 1 for a directional light, -1 for a piece of an area light, else 0.
    float kind;
    float3 direction;
    float coneScale;
    float3 intensity;
    float coneOffset;
    float minDistanceSquared;
};

// Without shadows.
float3 AfterglowIrradiance(AfterglowLamp lamp, float3 position, float3 normal) {
    float3 toLight = lamp.kind > 0.5 ? -lamp.direction : lamp.position - position;
    float falloff = lamp.kind > 0.5 ? 1.0 : 1.0 / max(dot(toLight, toLight), lamp.minDistanceSquared);
    toLight = normalize(toLight);
    float cone = saturate(lamp.coneOffset - lamp.coneScale * dot(toLight, lamp.direction));
    return lamp.intensity * (cone * (lamp.kind < -0.5 ? 1.0 : cone) * falloff * max(dot(normal, toLight), 0.0));
}

// What one light adds to a sample. The engine's shadow lookup gives visibility, and needs no bias.
float3 AfterglowShadeSample(AfterglowLamp lamp, float3 position, float3 normal, float3 albedo, float visibility) {
    return albedo * AfterglowIrradiance(lamp, position, normal) * (visibility / 3.14159265);
}

#endif
