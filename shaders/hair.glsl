// How the light that leaves a strand depends on the view. All vectors are of unit length. This also runs in WebGL.

// Bounced light spreads beyond a spot's cone, so there a light still has this much say in the gain.
const float SHARE_BEYOND_CONE = 0.05;
// With no light at all, the gain is this over itself.
const float NO_SHARE = 1e-20;

// Where the table of FibreTable.java has the radiance towards the eye, for a unit of irradiance from the light.
vec3 fibreCoordinates(vec3 toEye, vec3 toLight, vec3 tangent) {
    vec2 sines = vec2(dot(toLight, tangent), dot(toEye, tangent));
    vec2 squaredCosines = 1.00001 - sines * sines;
    float cosAround = (dot(toLight, toEye) - sines.x * sines.y) / sqrt(squaredCosines.x * squaredCosines.y);
    return vec3(sqrt(abs(0.5 + 0.5 * cosAround)), 0.5 + 0.5 * sines);
}

// The bounced light towards the eye over its mean, which the lightmap holds. BounceLobe.java finds the weights.
vec3 bounceGain(vec3 weights[10], vec3 toEye, vec3 toLight, vec3 tangent) {
    float eighths = acos(clamp(dot(toEye, toLight), -1.0, 1.0)) / radians(45.0);
    float offCone = dot(tangent, toEye + toLight);
    float cone = exp(-4.0 * offCone * offCone);
    vec3 gain = vec3(0.0);
    for (int k = 0; k < 5; k++) {
        gain += max(0.0, 1.0 - abs(eighths - float(k))) * (weights[k] + cone * weights[5 + k]);
    }
    return max(gain, 0.0);
}
