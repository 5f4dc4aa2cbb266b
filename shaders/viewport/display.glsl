// From linear light to the screen. The numbers follow the order of ToneMapper.java.

uniform float exposure;
uniform int toneMapper;

vec3 toneMap(vec3 light) {
    if (toneMapper == 1) {
        // Leaves colours below the knee alone, and rolls brighter ones off towards white.
        const float KNEE = 0.6;
        float peak = max(light.r, max(light.g, light.b));
        float over = max(peak - KNEE, 0.0);
        float mapped = min(peak, KNEE) + (1.0 - KNEE) * over / (over + 1.0 - KNEE);
        return mix(light * (mapped / max(peak, 1e-9)), vec3(mapped), over / (over + 6.0));
    }
    if (toneMapper == 2) {
        // The curve that Narkowicz 2016 fitted to ACES.
        vec3 x = 0.8 * light;
        return x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14);
    }
    return light;
}

vec3 encodeSrgb(vec3 linear) {
    vec3 x = clamp(linear, 0.0, 1.0);
    return mix(12.92 * x, 1.055 * pow(x, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, x));
}

vec3 display(vec3 light) {
    return encodeSrgb(toneMap(min(exposure * light, 1e4)));
}
