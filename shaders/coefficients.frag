// coefficients.comp for OpenGL 4.1.
#include "transfer.glsl"

uniform sampler2D matrix;
uniform sampler2D normWeights;
uniform sampler2D directVector;
uniform float gamma;
uniform int channels;

out vec4 result;

void main() {
    ivec2 at = ivec2(gl_FragCoord.xy);
    result = vec4(coefficient(matrix, normWeights, directVector, gamma, channels, at.y, at.x), 1.0);
}
