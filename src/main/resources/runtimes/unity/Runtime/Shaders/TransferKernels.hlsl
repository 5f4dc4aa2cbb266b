// Steps 2 and 3 of the runtime, as part of Afterglow.compute. Lightmaps.cs and the two kinds of transfer run these.

Texture2D<float4> DirectVector;
Texture2D<float4> MatrixBefore;
Texture2D<float4> MatrixAfter;
Texture2D<float4> NormWeights;
Texture2D<float4> Blocks;
Texture2D<float4> SourceLights;
StructuredBuffer<int> Sources;
StructuredBuffer<int> LinksBefore;
StructuredBuffer<int> LinksAfter;
StructuredBuffer<int> OtherLinksBefore;
StructuredBuffer<int> OtherLinksAfter;
StructuredBuffer<int> Triples;
Texture2D<float4> PartCoefficients;
Texture2DArray<float4> Basis;
Texture2D<float4> Ranges;
Texture2D<float4> RegionMap;
Texture2D<float4> EmissionLight;

// How far the clip is from one keyframe to the next.
float Between;
// The same for a second clip, and how much that counts.
float OtherBetween;
float OtherShare;
float Gamma;
int EntryCount;
int Regions;
int Elements;
int Channels;
// The planes in use.
int PlaneCount;
int Resolution;
int IsSlope;

static const float LARGEST_HALF = 65504.0;

// So many threads share the links of one coefficient.
#define LANES 8
groupshared float3 Shares[LANES * 8];

// A map that the package lacks is one black texel.
float4 Optional(Texture2D<float4> map, int2 texel) {
    return map.Load(int3(min(texel, AfterglowSize(map) - 1), 0));
}

void Store(int2 texel, float3 sum) {
    float3 value = IsSlope != 0 ? sum : AfterglowToLight(sum, Gamma) + Emission * Optional(EmissionLight, texel).rgb;
    Lightmap[texel] = half4(clamp(value, -LARGEST_HALF, LARGEST_HALF), 1.0);
}

[numthreads(8, 8, 1)]
void Coefficients(uint3 id : SV_DispatchThreadID) {
    if (int(id.x) < Regions && int(id.y) < PlaneCount) {
        float3 value = AfterglowCoefficient(MatrixBefore, NormWeights, DirectVector, Gamma, Channels, id.y, id.x);
        if (Between > 0.0) {
            value = lerp(value, AfterglowCoefficient(MatrixAfter, NormWeights, DirectVector, Gamma, Channels, id.y, id.x), Between);
        }
        Result[id.xy] = float4(value, 1.0);
    }
}

[numthreads(8, 8, 1)]
void Blend(uint3 id : SV_DispatchThreadID) {
    int2 texel = id.xy;
    if (all(texel < Resolution)) {
        Store(texel, AfterglowBlendTexel(Basis, Ranges, PartCoefficients, Optional(RegionMap, texel), texel, PlaneCount));
    }
}

[numthreads(64, 1, 1)]
void SumBlocks(uint3 id : SV_DispatchThreadID) {
    if (int(id.x) < EntryCount) {
        Result[AfterglowTableTexel(id.x)] = float4(AfterglowBlockEntry(DirectVector, PointCount, Gamma, id.x), 1.0);
    }
}

[numthreads(64, 1, 1)]
void SumSources(uint3 id : SV_DispatchThreadID) {
    if (int(id.x) < EntryCount) {
        Result[AfterglowTableTexel(id.x)] = float4(AfterglowSourceLight(Sources, DirectVector, Blocks, Gamma, id.x), 1.0);
    }
}

float3 ShareOfLinks(StructuredBuffer<int> links, int element, int region, int lane) {
    int each = uint(links[region + 1] - links[region] + LANES - 1) / LANES;
    return AfterglowLinkedLight(links, SourceLights, Regions, Elements, element, region, int2(lane, lane + 1) * each);
}

// A group has one region and eight of its planes.
[numthreads(LANES, 8, 1)]
void LinkedCoefficients(uint3 group : SV_GroupID, uint3 inGroup : SV_GroupThreadID) {
    int region = AfterglowTableIndex(group.xy);
    uint plane = 8 * group.z + inGroup.y;
    int element = plane / uint(Channels);
    bool isUsed = region < Regions && int(plane) < PlaneCount;
    float3 linked = 0.0;
    if (isUsed) {
        linked = ShareOfLinks(LinksBefore, element, region, inGroup.x);
        if (Between > 0.0) {
            linked = lerp(linked, ShareOfLinks(LinksAfter, element, region, inGroup.x), Between);
        }
        if (OtherShare > 0.0) {
            float3 before = ShareOfLinks(OtherLinksBefore, element, region, inGroup.x);
            float3 after = ShareOfLinks(OtherLinksAfter, element, region, inGroup.x);
            linked = lerp(linked, lerp(before, after, OtherBetween), OtherShare);
        }
    }
    Shares[LANES * inGroup.y + inGroup.x] = linked;
    GroupMemoryBarrierWithGroupSync();
    if (isUsed && inGroup.x == 0) {
        for (int lane = 1; lane < LANES; lane++) {
            linked += Shares[LANES * inGroup.y + lane];
        }
        float normWeight = AfterglowRgbAt(NormWeights, element).r;
        float3 squares = AfterglowSquaredNorm(Blocks, normWeight == 0.0 ? 0 : PointCount);
        float joint = linked.r + linked.g + linked.b + normWeight * sqrt(squares.r + squares.g + squares.b);
        float3 value = Channels == 1 ? linked + normWeight * sqrt(squares) : joint * float3(uint3(0, 1, 2) == plane % 3);
        Result[AfterglowCoefficientTexel(region, Elements * Channels) + int2(0, plane)] = float4(value, 1.0);
    }
}

[numthreads(8, 8, 1)]
void LinkedBlend(uint3 id : SV_DispatchThreadID) {
    int2 texel = id.xy;
    if (all(texel < Resolution)) {
        uint word = AfterglowRegionWord(Optional(RegionMap, texel));
        int3 regions = AfterglowRegionsOfWord(Triples, Regions, asint(word));
        int planes = Elements * Channels;
        int2 a = AfterglowCoefficientTexel(regions.x, planes);
        int2 b = AfterglowCoefficientTexel(regions.y, planes);
        int2 c = AfterglowCoefficientTexel(regions.z, planes);
        Store(texel, AfterglowBlendRegions(Basis, Ranges, PartCoefficients, a, b, c, word >> 21, texel, PlaneCount));
    }
}
