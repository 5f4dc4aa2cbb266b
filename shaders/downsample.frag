// downsample.comp for OpenGL 4.1.
#include "transfer.glsl"

uniform sampler2D shadedSamples;

out vec4 result;

void main() {
    result = vec4(downsample(shadedSamples, int(gl_FragCoord.x)), 1.0);
}
