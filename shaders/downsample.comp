#include "transfer.glsl"

layout(local_size_x = 64) in;

uniform sampler2D shadedSamples;
layout(binding = 0, rgba32f) writeonly uniform image2D result;

void main() {
    int point = int(gl_GlobalInvocationID.x);
    if (point < imageSize(result).x) {
        imageStore(result, ivec2(point, 0), vec4(downsample(shadedSamples, point), 1.0));
    }
}
