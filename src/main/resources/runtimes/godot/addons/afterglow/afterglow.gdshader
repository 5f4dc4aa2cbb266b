// A glTF material with baked light. afterglow_asset.gd fills it from the model's own material.
shader_type spatial;

#ifdef DOUBLE_SIDED
render_mode cull_disabled;
#endif

#include "blend.gdshaderinc"

// For subsurface and hair, whose lightmap is the radiance that leaves them.
uniform bool scatters;
uniform sampler2D lightmap : filter_linear, repeat_disable, hint_default_black;
uniform sampler2D slope_x : filter_linear, repeat_disable, hint_default_black;
uniform sampler2D slope_y : filter_linear, repeat_disable, hint_default_black;
uniform sampler2D slope_z : filter_linear, repeat_disable, hint_default_black;

uniform vec4 albedo_color : source_color = vec4(1.0);
uniform sampler2D albedo_texture : source_color, filter_linear_mipmap, hint_default_white;
uniform float alpha_cutoff;
uniform float metallic;
uniform float roughness = 1.0;
uniform sampler2D roughness_texture : filter_linear_mipmap, hint_default_white;
uniform sampler2D normal_texture : filter_linear_mipmap, hint_normal;
uniform float normal_scale;
// Linear.
uniform vec3 glow;
uniform sampler2D emission_texture : source_color, filter_linear_mipmap, hint_default_white;

// The Compatibility renderer keeps colours in sRGB, and makes ALBEDO and EMISSION linear with this cubic.
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
const vec3 CUBIC = vec3(0.012523, 0.682171, 0.305306);

vec3 to_linear(vec3 c) {
	return c * (CUBIC.x + c * (CUBIC.y + c * CUBIC.z));
}

// Newton's method, since the true sRGB curve would come back too dark in the shadows.
vec3 from_linear(vec3 c) {
	vec3 guess = pow(c, vec3(0.45));
	for (int i = 0; i < 2; i++) {
		guess -= (to_linear(guess) - c) / (CUBIC.x + guess * (2.0 * CUBIC.y + guess * 3.0 * CUBIC.z));
	}
	return guess;
}
#else
vec3 to_linear(vec3 c) {
	return c;
}

vec3 from_linear(vec3 c) {
	return c;
}
#endif

void fragment() {
	vec4 texel = texture(albedo_texture, UV);
	if (texel.a < alpha_cutoff) {
		discard;
	}
#ifdef BLENDED
	ALPHA = albedo_color.a * texel.a;
#endif
	vec3 base = to_linear(albedo_color.rgb) * to_linear(texel.rgb) * COLOR.rgb;
	vec3 baked = texture(lightmap, UV2).rgb;
#ifdef NORMAL_MAPPED
	vec3 bump = 2.0 * texture(normal_texture, UV).rgb - 1.0;
	vec3 mapped = normalize(normal_scale * (bump.x * TANGENT + bump.y * BINORMAL) + bump.z * NORMAL);
	mat3 to_asset = transpose(mat3(VIEW_MATRIX * MODEL_MATRIX));
	mat3 slope = mat3(texture(slope_x, UV2).rgb, texture(slope_y, UV2).rgb, texture(slope_z, UV2).rgb);
	baked = tiltedLight(baked, slope, normalize(to_asset * mapped), normalize(to_asset * NORMAL));
	NORMAL = mapped;
#endif
	vec4 finish = texture(roughness_texture, UV);
	ALBEDO = scatters ? vec3(0.0) : from_linear(base);
	SPECULAR = scatters ? 0.0 : 0.5;
	METALLIC = metallic * finish.b;
	ROUGHNESS = roughness * finish.g;
	EMISSION = from_linear(glow * to_linear(texture(emission_texture, UV).rgb) + (scatters ? baked : base * baked));
}
