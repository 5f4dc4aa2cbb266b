#include "transfer.glsl"

layout(local_size_x = 64) in;

uniform sampler2D matrix;
uniform sampler2D normWeights;
uniform sampler2D directVector;
layout(binding = 0, std430) writeonly buffer Result {
    vec4 result[];
};

void main() {
    int element = int(gl_GlobalInvocationID.x);
    if (element < textureSize(matrix, 0).y) {
        result[element] = vec4(coefficient(matrix, normWeights, directVector, element), 1.0);
    }
}
