// The light on a strand under the viewport's lights.
#include "hair.glsl"

uniform sampler3D fibre;
uniform vec3 bounceWeights[10];

vec3 strandLight(vec3 position, vec3 tangent, float radius, vec3 toEye) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < lightCount; i++) {
        Light light = lights[i];
        vec3 toLight = light.kind > 0.5 ? -light.direction : normalize(light.position - position);
        float sinIn = dot(toLight, tangent);
        float cosIn = sqrt(1.00001 - sinIn * sinIn);
        vec3 scattered = textureLod(fibre, fibreCoordinates(toEye, toLight, tangent), 0.0).rgb;
        // Far enough towards the light that the strand's own ribbon is behind, however it slopes.
        float texel = light.shadowTexel * (light.kind > 0.5 ? 1.0 : distance(light.position, position));
        vec3 lifted = position + toLight * (radius + 1.5 * texel / max(cosIn, 0.2));
        vec4 at = shadowCoordinates(light, lifted);
        sum += irradiance(light, position, toLight) * scattered * texture(shadowMaps, at) * GLASS_TINT(at);
    }
    return sum;
}

// What the lightmap is multiplied by: the mean of the lights' gains.
vec3 strandGain(vec3 position, vec3 tangent, vec3 toEye) {
    vec3 sum = vec3(NO_SHARE);
    vec3 shares = vec3(NO_SHARE);
    for (int i = 0; i < lightCount; i++) {
        Light light = lights[i];
        vec3 toLight = light.kind > 0.5 ? -light.direction : normalize(light.position - position);
        vec3 share = irradiance(light, position, toLight);
        light.coneScale = 0.0;
        light.coneOffset = 1.0;
        share += SHARE_BEYOND_CONE * irradiance(light, position, toLight);
        sum += share * bounceGain(bounceWeights, toEye, toLight, tangent);
        shares += share;
    }
    return sum / shares;
}
