// What crosses a clear face. It is multiplied into a light's glass map, or into the picture.
#include "viewport/clarity.glsl"

in vec2 uv;

uniform vec3 baseColor;
uniform sampler2D baseTexture;
uniform bool hasTexture;
uniform float alphaCutoff;
// The picture is already encoded for the screen.
uniform float exponent;

out vec4 tint;

void main() {
    vec4 base = vec4(baseColor, 1.0) * (hasTexture ? texture(baseTexture, uv) : vec4(1.0));
    float coverage = coverageOf(base);
    vec3 passed = (1.0 - coverage) * (1.0 - coverage + coverage * base.rgb) + coverage * transmissionAt(uv) * base.rgb;
    tint = vec4(base.a < alphaCutoff ? vec3(1.0) : pow(passed, vec3(exponent)), 1.0);
}
