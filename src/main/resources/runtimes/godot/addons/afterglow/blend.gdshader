// One part's lightmap, or one of its slopes. The include is the package's shaders/blend.glsl.
shader_type canvas_item;
render_mode blend_disabled, unshaded;

uniform sampler2D ranges : filter_nearest;

#define DECODE_LAYER(stored, index) (stored * texelFetch(ranges, ivec2(index, 0), 0) + texelFetch(ranges, ivec2(index, 1), 0))
#include "blend.gdshaderinc"

uniform sampler2DArray layers : filter_nearest;
uniform sampler2D part_coefficients : filter_nearest;
uniform sampler2D region_map : filter_nearest, hint_default_transparent;
uniform sampler2D emission_light : filter_nearest, hint_default_transparent;
uniform int plane_count;
uniform float part_gamma;
uniform float emission;
uniform bool is_slope;

void fragment() {
	ivec2 at = ivec2(FRAGCOORD.xy);
	vec4 region_mix = texelFetch(region_map, min(at, textureSize(region_map, 0) - ivec2(1)), 0);
	vec3 glow = texelFetch(emission_light, min(at, textureSize(emission_light, 0) - ivec2(1)), 0).rgb;
	vec3 value = blendTexel(layers, part_coefficients, region_mix, at, plane_count);
	COLOR = vec4(is_slope ? value : toLight(value, part_gamma) + emission * glow, 1.0);
}
