// For a Custom Function node of Shader Graph, named AfterglowLight. AfterglowAsset sets these values on each renderer.
#ifndef AFTERGLOW_LIGHT
#define AFTERGLOW_LIGHT

#include "blend.hlsl"

Texture2D<float4> _AfterglowLightmap;
Texture2D<float4> _AfterglowSlopeX;
Texture2D<float4> _AfterglowSlopeY;
Texture2D<float4> _AfterglowSlopeZ;
// Unity takes a sampler's state from its name.
SamplerState afterglow_linear_clamp_sampler;
// From Unity's world to the package's axes, so it mirrors X.
float4x4 _AfterglowWorldToAsset;
// 1 if the lightmap holds scattered radiance, which the base colour must not tint.
float _AfterglowScatters;

float3 AfterglowLookUp(Texture2D<float4> map, float2 uv) {
    return map.SampleLevel(afterglow_linear_clamp_sampler, uv, 0.0).rgb;
}

// LightmapUV is UV1, and both normals are in world space. Add Emission to the material's emission.
void AfterglowLight_float(float2 LightmapUV, float3 BaseColor, float3 MappedNormal, float3 SmoothNormal, out float3 Emission) {
    float3x3 toAsset = (float3x3) _AfterglowWorldToAsset;
    float3 baked = AfterglowTiltedLight(
        AfterglowLookUp(_AfterglowLightmap, LightmapUV),
        AfterglowLookUp(_AfterglowSlopeX, LightmapUV),
        AfterglowLookUp(_AfterglowSlopeY, LightmapUV),
        AfterglowLookUp(_AfterglowSlopeZ, LightmapUV),
        normalize(mul(toAsset, MappedNormal)),
        normalize(mul(toAsset, SmoothNormal)));
    Emission = _AfterglowScatters > 0.5 ? baked : BaseColor * baked;
}

#endif
