// Glass and blended materials, as Clarity.java has them. The base colour's alpha is that of its texture.

uniform bool blended;
uniform float alpha;
uniform float transmission;
uniform sampler2D transmissionMap;
uniform bool hasTransmissionMap;

float coverageOf(vec4 base) {
    return blended ? alpha * base.a : 1.0;
}

float transmissionAt(vec2 at) {
    return transmission * (hasTransmissionMap ? texture(transmissionMap, at).r : 1.0);
}
