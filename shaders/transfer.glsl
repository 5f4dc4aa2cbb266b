// Step 2 of the runtime for packages of versions 1 and 2: from shaded samples, through dense matrices, to the coefficients
// of the basis. links.glsl serves version 3.

// shadedSamples has a row for each point and a column for each of its samples.
vec3 downsample(sampler2D shadedSamples, int point) {
    int supersampling = textureSize(shadedSamples, 0).x;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < supersampling; i++) {
        sum += texelFetch(shadedSamples, ivec2(i, point), 0).rgb;
    }
    return sum / float(supersampling);
}

// The RGB weight of one plane of the basis, which has 1 or 3 channels, in one region. matrix has a column for each point,
// and for each element a row for each region; normWeights and directVector are single rows.
vec3 coefficient(
    sampler2D matrix, sampler2D normWeights, sampler2D directVector, float gamma, int channels, int plane, int region
) {
    int element = plane / channels;
    int row = element * (textureSize(matrix, 0).y / textureSize(normWeights, 0).x) + region;
    vec3 product = vec3(0.0);
    vec3 normSquared = vec3(0.0);
    for (int point = 0; point < textureSize(directVector, 0).x; point++) {
        vec3 direct = texelFetch(directVector, ivec2(point, 0), 0).rgb;
        direct = gamma == 1.0 ? direct : pow(direct, vec3(1.0 / gamma));
        product += texelFetch(matrix, ivec2(point, row), 0).rgb * direct;
        normSquared += direct * direct;
    }
    float normWeight = texelFetch(normWeights, ivec2(element, 0), 0).r;
    if (channels == 1) {
        return product + normWeight * sqrt(normSquared);
    }
    float joint = dot(product, vec3(1.0)) + normWeight * sqrt(dot(normSquared, vec3(1.0)));
    return joint * vec3(equal(ivec3(0, 1, 2), ivec3(plane % 3)));
}
