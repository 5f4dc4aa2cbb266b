in vec2 uv;

uniform sampler2D baseTexture;
uniform float alphaCutoff;

void main() {
#ifdef HOLES
    if (textureLod(baseTexture, uv, 0.0).a < alphaCutoff) {
        discard;
    }
#endif
}
