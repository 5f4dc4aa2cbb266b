// Step 3 of the runtime: the lightmap's value, from the first planeCount planes of the basis. See Blend.java.

const int MAX_BASIS_TEXTURES = 64;

// A column of RGB for each of a texture's four planes.
layout(std140) uniform Coefficients {
    mat4x3 coefficients[MAX_BASIS_TEXTURES];
};

uniform sampler2DArray basis;

vec3 blendBasis(vec2 lightmapUv, int planeCount, float gamma) {
    vec3 sum = vec3(0.0);
    for (int layer = 0; 4 * layer < planeCount; layer++) {
        vec4 wanted = vec4(lessThan(ivec4(0, 1, 2, 3), ivec4(planeCount - 4 * layer)));
        sum += coefficients[layer] * (wanted * textureLod(basis, vec3(lightmapUv, layer), 0.0));
    }
    return gamma == 1.0 ? max(sum, 0.0) : pow(max(sum, 0.0), vec3(gamma));
}
