// Shades the measurement samples as a small G-buffer.
#include "direct_vector.glsl"
#include "links.glsl"

// A table with position, normal and albedo for each sample.
uniform sampler2D samples;
uniform int sampleCount;
uniform bool shadowed;
uniform float lift;

out vec4 radiance;

void main() {
    int first = 3 * min(tableIndex(ivec2(gl_FragCoord.xy)), sampleCount - 1);
    vec3 albedo = rgbAt(samples, first + 2);
    radiance = vec4(shadeSample(rgbAt(samples, first), rgbAt(samples, first + 1), albedo, shadowed, lift), 1.0);
}
