// link_pass.comp for OpenGL 4.1.
#include "links.glsl"
#include "link_passes.glsl"

out vec4 result;

void main() {
    result = vec4(valueAt(ivec2(gl_FragCoord.xy)), 1.0);
}
