// Godot gives no viewport's depth buffer to a shader, so a shadow map holds nearness as a colour: 0 at the far side of the
// asset's bounds and where there is nothing, 1 at their near side and before it. Five bits of each channel come through
// every renderer's way to the screen, which rounds to 10 linear bits on Mobile and to 8 bits of sRGB.

const float NEAREST = 32767.0;

uniform vec3 bounds_centre;
uniform float bounds_radius;

float nearness_of(vec3 position, vec3 forward) {
	return NEAREST * clamp(0.5 - 0.5 * dot(position - bounds_centre, forward) / bounds_radius, 0.0, 1.0);
}

vec3 nearness_to_linear(float nearness) {
	return vec3((ivec3(int(nearness)) >> ivec3(10, 5, 0)) & ivec3(31)) / 31.0;
}

float nearness_from_srgb(vec3 stored) {
	vec3 linear = pow((stored + 0.055) / 1.055, vec3(2.4));
	return dot(round(31.0 * linear), vec3(1024.0, 32.0, 1.0));
}
