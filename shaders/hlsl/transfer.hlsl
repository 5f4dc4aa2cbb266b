// Step 2 of the runtime: from shaded samples to the coefficients of the basis. The same as ../transfer.glsl.
#ifndef AFTERGLOW_TRANSFER
#define AFTERGLOW_TRANSFER

int2 AfterglowSize(Texture2D<float4> map) {
    uint width, height;
    map.GetDimensions(width, height);
    return int2(width, height);
}

// shadedSamples has a row for each point and a column for each of its samples.
float3 AfterglowDownsample(Texture2D<float4> shadedSamples, int row) {
    int supersampling = AfterglowSize(shadedSamples).x;
    float3 sum = 0.0;
    for (int i = 0; i < supersampling; i++) {
        sum += shadedSamples.Load(int3(i, row, 0)).rgb;
    }
    return sum / supersampling;
}

// The RGB weight of one plane of the basis, which has 1 or 3 channels, in one region. weights is the matrix: a column for
// each point, and for each element a row for each region. normWeights and directVector are single rows.
float3 AfterglowCoefficient(
    Texture2D<float4> weights, Texture2D<float4> normWeights, Texture2D<float4> directVector,
    float gamma, uint channels, uint plane, uint region
) {
    uint element = plane / channels;
    uint row = element * (uint(AfterglowSize(weights).y) / uint(AfterglowSize(normWeights).x)) + region;
    int points = AfterglowSize(directVector).x;
    float3 product = 0.0;
    float3 normSquared = 0.0;
    for (int column = 0; column < points; column++) {
        float3 direct = directVector.Load(int3(column, 0, 0)).rgb;
        direct = gamma == 1.0 ? direct : pow(abs(direct), 1.0 / gamma);
        product += weights.Load(int3(column, row, 0)).rgb * direct;
        normSquared += direct * direct;
    }
    float normWeight = normWeights.Load(int3(element, 0, 0)).r;
    float joint = product.r + product.g + product.b + normWeight * sqrt(normSquared.r + normSquared.g + normSquared.b);
    return channels == 1 ? product + normWeight * sqrt(normSquared) : joint * float3(uint3(0, 1, 2) == plane % 3);
}

#endif
