// Direct light on a strand, from the table of FibreTable.java.

uniform sampler3D fibre;

vec3 strandLight(vec3 position, vec3 tangent, float radius, vec3 toEye) {
    float sinOut = dot(toEye, tangent);
    vec3 towardsViewer = normalize(toEye - sinOut * tangent);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < lightCount; i++) {
        Light light = lights[i];
        vec3 toLight = light.kind > 0.5 ? -light.direction : normalize(light.position - position);
        float sinIn = dot(toLight, tangent);
        float cosIn = sqrt(1.00001 - sinIn * sinIn);
        float cosHalfAround = sqrt(abs(0.5 + 0.5 * dot(toLight, towardsViewer) / cosIn));
        vec3 scattered = textureLod(fibre, vec3(cosHalfAround, 0.5 + 0.5 * sinIn, 0.5 + 0.5 * sinOut), 0.0).rgb;
        // Far enough towards the light that the strand's own ribbon is behind, however it slopes.
        float texel = light.shadowTexel * (light.kind > 0.5 ? 1.0 : distance(light.position, position));
        vec3 lifted = position + toLight * (radius + 1.5 * texel / max(cosIn, 0.2));
        vec4 at = shadowCoordinates(light, lifted);
        sum += irradiance(light, position, toLight) * scattered * texture(shadowMaps, at) * GLASS_TINT(at);
    }
    return sum;
}
