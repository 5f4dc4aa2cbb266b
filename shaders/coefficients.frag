// coefficients.comp for OpenGL 4.1.
#include "transfer.glsl"

uniform sampler2D matrix;
uniform sampler2D normWeights;
uniform sampler2D directVector;

out vec4 result;

void main() {
    result = vec4(coefficient(matrix, normWeights, directVector, int(gl_FragCoord.x)), 1.0);
}
