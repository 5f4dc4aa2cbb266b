// The web build reads a viewport back with eight bits. This spreads a map over three bands, with a byte of each value in each.
shader_type canvas_item;
render_mode blend_disabled, unshaded;

uniform sampler2D map : filter_nearest;

void fragment() {
	int size = textureSize(map, 0).x;
	ivec2 at = ivec2(FRAGCOORD.xy);
	ivec3 fixed = ivec3(65536.0 * (texelFetch(map, ivec2(at.x % size, at.y), 0).rgb + 128.0));
	COLOR = vec4(vec3((fixed >> ivec3(8 * (at.x / size))) & ivec3(255)) / 255.0, 1.0);
}
