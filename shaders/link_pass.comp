#include "links.glsl"
#include "link_passes.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(binding = 0, rgba32f) writeonly uniform image2D result;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(texel, imageSize(result)))) {
        imageStore(result, texel, vec4(valueAt(texel), 1.0));
    }
}
