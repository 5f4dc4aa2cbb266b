#include "transfer.glsl"

layout(local_size_x = 64) in;

uniform sampler2D matrix;
uniform sampler2D normWeights;
uniform sampler2D directVector;
uniform float gamma;
uniform int channels;
layout(binding = 0, std430) writeonly buffer Result {
    vec4 result[];
};

void main() {
    int plane = int(gl_GlobalInvocationID.x);
    if (plane < channels * textureSize(matrix, 0).y) {
        result[plane] = vec4(coefficient(matrix, normWeights, directVector, gamma, channels, plane), 1.0);
    }
}
