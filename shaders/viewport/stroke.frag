noperspective in vec2 local;
flat in vec3 lengthAndRadii;
flat in vec4 color;

out vec4 pixel;

void main() {
    float along = clamp(local.x, 0.0, lengthAndRadii.x);
    float radius = mix(lengthAndRadii.y, lengthAndRadii.z, along / max(lengthAndRadii.x, 1e-3));
    // A stroke that narrows is an arrowhead, and has a flat base.
    float base = lengthAndRadii.z < lengthAndRadii.y ? -local.x : -1e3;
    float outside = max(distance(local, vec2(along, 0.0)) - radius, base);
    // A dark rim keeps thick strokes and dots readable on any background.
    float rim = lengthAndRadii.y > 1.2 ? 1.0 : 0.0;
    float fill = max(1.0 - rim, clamp(0.5 - outside, 0.0, 1.0));
    pixel = vec4(color.rgb * fill, color.a * clamp(0.5 + rim - outside, 0.0, 1.0));
}
