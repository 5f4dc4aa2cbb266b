// Draws a mesh. One VIEW_ name of View.java is defined, so that each view pays for its own work alone.
#include "lights.glsl"
#include "blend.glsl"
#include "probes.glsl"
#include "viewport/clarity.glsl"
#include "viewport/display.glsl"
#include "viewport/hair.glsl"

centroid in vec2 lightmapUv;
in vec3 position;
in vec3 smoothNormal;
in vec2 uv;
in vec3 color;

uniform vec3 eye;
uniform vec3 baseColor;
uniform sampler2D baseTexture;
uniform bool hasTexture;
uniform float alphaCutoff;
uniform vec3 emissionColor;
uniform sampler2D emissionTexture;
uniform bool hasEmissionTexture;
uniform sampler2D emissionLight;
uniform float emission;
uniform bool hasLightmap;
uniform bool hasBake;
uniform bool hasReference;
uniform bool translucent;
uniform sampler2D lightmap;
uniform bool hasSlopes;
uniform sampler2D slopeX;
uniform sampler2D slopeY;
uniform sampler2D slopeZ;
uniform sampler2DArray basis;
uniform sampler2D normalMap;
// 0 without a normal map.
uniform float normalScale;
uniform int channels;
uniform bool highlighted;
uniform bool workLight;
uniform int elementCount;
uniform sampler2D reference;
// The error that the heat map's last colour stands for.
uniform float fullError;
uniform float resolution;
uniform vec3 ramp[5];

out vec4 pixel;

#ifdef HAIR
#define IS_FRONT true
#define DIRECT strandLight(position, normal, uv.x, toEye)
#define TINT strandGain(position, normal, toEye)
#define GLOW_TINT vec3(1.0)
#else
#define IS_FRONT gl_FrontFacing
#define DIRECT (base.rgb * directLight(normal, faceNormal))
#define TINT (translucent ? vec3(1.0) : base.rgb)
#define GLOW_TINT tint
#endif

vec3 directLight(vec3 normal, vec3 faceNormal) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < lightCount; i++) {
        Light light = lights[i];
        vec3 unshadowed = irradiance(light, position, normal);
        if (any(greaterThan(unshadowed, vec3(0.0)))) {
            // Lifting by the width of the filter keeps a surface from shadowing itself.
            float texel = light.shadowTexel * (light.kind > 0.5 ? 1.0 : distance(light.position, position));
            vec4 at = shadowCoordinates(light, position + 1.8 * texel * faceNormal);
            vec3 tap = vec3(0.5, -0.5, 0.0) / float(textureSize(shadowMaps, 0).x);
            float visible = texture(shadowMaps, at + tap.xxzz) + texture(shadowMaps, at + tap.xyzz)
                + texture(shadowMaps, at + tap.yxzz) + texture(shadowMaps, at + tap.yyzz);
            sum += unshadowed * (0.25 * visible) * GLASS_TINT(at);
        }
    }
    return sum / PI;
}

// The tangent frame comes from screen-space derivatives (Schueler 2013), so meshes need no tangents.
vec3 mappedNormal(vec3 normal) {
    vec3 acrossX = cross(normal, dFdx(position));
    vec3 acrossY = cross(dFdy(position), normal);
    float handedness = sign(dot(dFdx(position), acrossY));
    vec3 tangent = handedness * (acrossY * dFdx(uv.x) + acrossX * dFdy(uv.x));
    vec3 down = handedness * (acrossY * dFdx(uv.y) + acrossX * dFdy(uv.y));
    vec3 mapped = 2.0 * texture(normalMap, uv).rgb - 1.0;
    if (dot(tangent, tangent) * dot(down, down) == 0.0) {
        return normal;
    }
    return normalize(normalScale * (mapped.x * normalize(tangent) - mapped.y * normalize(down)) + mapped.z * normal);
}

#ifdef GUEST
uniform vec3 bakedProbe[9];
uniform vec3 referenceProbe[9];
uniform vec3 glowProbe[9];

vec3 bakedLight(vec3 normal) {
    return probeLight(bakedProbe, normal);
}

vec3 referenceLight() {
    return probeLight(referenceProbe, normalize(smoothNormal));
}

vec3 glowLight() {
    return probeLight(glowProbe, normalize(smoothNormal));
}
#else
// A lightmap holds the light of the front side only.
vec3 bakedLight(vec3 normal) {
    if (!hasBake || !IS_FRONT) {
        return vec3(0.0);
    }
    vec3 light = textureLod(lightmap, lightmapUv, 0.0).rgb;
#if defined(SLOPES) && defined(NORMAL_MAPS)
    if (hasSlopes) {
        mat3 slopes = mat3(
            textureLod(slopeX, lightmapUv, 0.0).rgb,
            textureLod(slopeY, lightmapUv, 0.0).rgb,
            textureLod(slopeZ, lightmapUv, 0.0).rgb);
        return tiltedLight(light, slopes, normal, normalize(smoothNormal));
    }
#endif
    return light;
}

vec3 referenceLight() {
    return hasReference && IS_FRONT ? textureLod(reference, lightmapUv, 0.0).rgb : vec3(0.0);
}

vec3 glowLight() {
    return hasLightmap && IS_FRONT ? textureLod(emissionLight, lightmapUv, 0.0).rgb : vec3(0.0);
}
#endif

// The surface's own glow, and the baked light of all that glows.
vec3 glow(vec3 tint) {
#ifdef GLOW
    vec3 own = emissionColor * (hasEmissionTexture ? texture(emissionTexture, uv).rgb : vec3(1.0));
    return emission * (own + tint * glowLight());
#else
    return vec3(0.0);
#endif
}

vec3 rampAt(float share) {
    float at = 4.0 * clamp(share, 0.0, 1.0);
    int below = min(int(at), 3);
    return mix(ramp[below], ramp[below + 1], at - float(below));
}

vec3 texelGrid() {
    vec2 texel = lightmapUv * resolution;
    vec2 footprint = fwidth(texel) + 1e-6;
    // A checkerboard averaged over the pixel, so that it fades instead of shimmering.
    vec2 wave = 2.0 * (abs(fract(0.5 * texel - 0.25 * footprint) - 0.5) - abs(fract(0.5 * texel + 0.25 * footprint) - 0.5)) / footprint;
    vec3 tint = mod(floor(texel.x / 8.0) + floor(texel.y / 8.0), 2.0) < 0.5 ? vec3(0.85) : vec3(0.6, 0.75, 0.95);
    return hasLightmap ? tint * (0.75 + 0.2 * wave.x * wave.y) : vec3(0.3);
}

void main() {
    vec4 base = vec4(baseColor * color, 1.0) * (hasTexture ? texture(baseTexture, uv) : vec4(1.0));
    vec3 normal = normalize(IS_FRONT ? smoothNormal : -smoothNormal);
#ifdef NORMAL_MAPS
    normal = normalScale == 0.0 ? normal : mappedNormal(normal);
#endif
    vec3 toEye = normalize(eye - position);
    vec3 faceNormal = normalize(cross(normalize(dFdx(position)), normalize(dFdy(position))));
    faceNormal = faceforward(faceNormal, -toEye, faceNormal);
    float headlight = 0.55 + 0.3 * abs(dot(normal, toEye)) + 0.15 * normal.y;
    // For views of one colour, in which walls and furniture are told apart by the way they face alone.
    float relief = 0.5 + 0.25 * abs(dot(normal, toEye)) + dot(normal, vec3(0.16, 0.25, 0.06));
    // A translucent mesh's lightmap is all the light that leaves it. Without one, matt shading stands in.
    vec3 tint = TINT;
    vec3 fill = workLight ? (0.02 + 0.1 * base.rgb) * headlight * headlight / exposure : vec3(0.0);
    vec3 shown;
#if defined(VIEW_FINAL)
    shown = display(fill + glow(GLOW_TINT) + tint * bakedLight(normal) + (translucent && hasBake ? vec3(0.0) : DIRECT));
#elif defined(VIEW_DIRECT)
    shown = display(fill + DIRECT);
#elif defined(VIEW_INDIRECT)
    shown = display(fill + tint * bakedLight(normal));
#elif defined(VIEW_REFERENCE) || defined(VIEW_CLASSICAL)
    shown = display(fill + glow(GLOW_TINT) + tint * referenceLight() + (translucent && hasReference ? vec3(0.0) : DIRECT));
#elif defined(VIEW_REFERENCE_INDIRECT)
    shown = display(fill + tint * referenceLight());
#elif defined(VIEW_ERROR)
    shown = rampAt(length(bakedLight(normalize(smoothNormal)) - referenceLight()) / fullError) * (0.6 + 0.4 * headlight);
#elif defined(VIEW_UNDER_MEASURED)
    shown = rampAt(referenceLight().r) * (0.35 + 0.75 * relief);
#elif defined(VIEW_DENSITY)
    shown = (hasReference ? referenceLight() : vec3(0.3)) * (0.7 + 0.45 * texelGrid().b) * relief;
#elif defined(VIEW_REGIONS)
    shown = (hasReference ? referenceLight() : vec3(0.3)) * headlight;
#elif defined(VIEW_ELEMENT)
    int plane = (elementCount - 1) * channels;
    float value = hasBake ? textureLod(basis, vec3(lightmapUv, plane / 4), 0.0)[plane % 4] : 0.0;
    shown = rampAt(0.5 + 0.5 * value / (1.0 + abs(value))) * (0.6 + 0.4 * headlight);
#elif defined(VIEW_TEXELS)
    shown = texelGrid() * headlight;
#else
    shown = encodeSrgb(base.rgb * headlight);
#endif
#ifdef HOLES
    if (base.a < alphaCutoff) {
        discard;
    }
#endif
#ifdef CLEAR
    // Added to what shows through. A little of clear glass stays, or it could not be seen at all.
    shown *= max(1.0 - pow(1.0 - coverageOf(base) * (1.0 - transmissionAt(uv)), 1.0 / 2.2), 0.05 * coverageOf(base));
#endif
    // Stripes show on any colour, and leave that colour visible between them.
    bool onStripe = highlighted && mod(gl_FragCoord.x + gl_FragCoord.y, 10.0) < 1.0;
    pixel = vec4(onStripe ? mix(shown, vec3(0.45, 0.8, 1.0), 0.55) : shown, 1.0);
}
