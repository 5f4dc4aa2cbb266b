// Shades the measurement points as a small G-buffer.
#include "direct_vector.glsl"

// A row for each point, with position, normal and albedo for each of its samples.
uniform sampler2D samples;
uniform bool shadowed;

out vec4 radiance;

void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * ivec2(3, 1);
    vec3 position = texelFetch(samples, first, 0).xyz;
    vec3 normal = texelFetch(samples, first + ivec2(1, 0), 0).xyz;
    vec3 albedo = texelFetch(samples, first + ivec2(2, 0), 0).rgb;
    radiance = vec4(shadeSample(position, normal, albedo, shadowed), 1.0);
}
