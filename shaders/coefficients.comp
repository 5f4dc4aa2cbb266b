#include "transfer.glsl"

layout(local_size_x = 64) in;

uniform sampler2D matrix;
uniform sampler2D normWeights;
uniform sampler2D directVector;
uniform float gamma;
uniform int channels;
layout(binding = 0, rgba32f) writeonly uniform image2D result;

void main() {
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    if (at.x < imageSize(result).x) {
        imageStore(result, at, vec4(coefficient(matrix, normWeights, directVector, gamma, channels, at.y, at.x), 1.0));
    }
}
