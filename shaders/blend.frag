// Writes one part's lightmap, or one of its slopes.
#include "blend.glsl"

uniform sampler2DArray basis;
uniform sampler2D coefficients;
uniform sampler2D regionMap;
uniform int planeCount;
uniform float gamma;
uniform bool isSlope;
out vec4 result;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
#ifdef ONE_REGION
    vec4 regionMix = vec4(0.0);
#else
    vec4 regionMix = texelFetch(regionMap, texel, 0);
#endif
    vec3 sum = blendTexel(basis, coefficients, regionMix, texel, planeCount);
    result = vec4(isSlope ? sum : toLight(sum, gamma), 1.0);
}
