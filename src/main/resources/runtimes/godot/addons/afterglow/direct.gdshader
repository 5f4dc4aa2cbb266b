// Adds one light to the direct vector. All is in the asset's space.
shader_type canvas_item;
render_mode blend_add, unshaded;

#include "tables.gdshaderinc"
#include "depth.gdshaderinc"

// points.bin, and after it the riders' tables if there is a clip.
uniform sampler2D samples : filter_nearest;
uniform int point_count;
uniform int supersampling;
uniform float lift;

#ifdef RIDING
#include "riding.gdshaderinc"
#endif

uniform bool directional;
// With the cone's scale and its offset.
uniform vec4 light_position;
uniform vec4 light_direction;
uniform vec3 intensity;

// None, one, or a cube's in the order +X, -X, +Y and so on.
uniform int view_count;
uniform int map_side;
// A single view's direction, and half of any view's width: in units for a sun, else per unit of depth.
uniform vec4 shadow_view;
uniform sampler2D map_0 : filter_nearest;
uniform sampler2D map_1 : filter_nearest;
uniform sampler2D map_2 : filter_nearest;
uniform sampler2D map_3 : filter_nearest;
uniform sampler2D map_4 : filter_nearest;
uniform sampler2D map_5 : filter_nearest;

// Four texels whose depths span more than this many of their widths are taken to lie across an edge.
const float STEEPEST = 4.0;

vec3 map_texel(int view, ivec2 at) {
	if (view < 2) {
		return view == 0 ? texelFetch(map_0, at, 0).rgb : texelFetch(map_1, at, 0).rgb;
	}
	if (view < 4) {
		return view == 2 ? texelFetch(map_2, at, 0).rgb : texelFetch(map_3, at, 0).rgb;
	}
	return view == 4 ? texelFetch(map_4, at, 0).rgb : texelFetch(map_5, at, 0).rgb;
}

float nearness_at(int view, ivec2 at) {
	return nearness_from_srgb(map_texel(view, at));
}

float bilinear(vec4 values, vec2 share) {
	vec2 rows = mix(values.xz, values.yw, share.x);
	return mix(rows.x, rows.y, share.y);
}

// What the shadows leave of the light, as in the package's shaders/direct_vector.glsl. On a face the interpolated depth tells
// exactly, also for a sample that is nearer to a wall than a texel is wide. At an edge the comparisons are interpolated.
float reaching_share(vec3 position, vec3 normal, vec3 to_light) {
	vec3 away = position - (directional ? bounds_centre : light_position.xyz);
	vec3 forward = shadow_view.xyz;
	int view = 0;
	if (view_count > 1) {
		vec3 size = abs(away);
		int axis = size.x >= max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
		forward = sign(away) * vec3(equal(ivec3(0, 1, 2), ivec3(axis)));
		view = 2 * axis + (away[axis] < 0.0 ? 1 : 0);
	}
	vec3 right = normalize(cross(forward, abs(forward.y) > 0.875 ? vec3(0.0, 0.0, 1.0) : vec3(0.0, 1.0, 0.0)));
	float half_width = shadow_view.w * (directional ? 1.0 : dot(away, forward));
	vec2 in_view = vec2(dot(away, right), dot(away, cross(forward, right))) / half_width;
	// A sample on a backdrop can lie outside the view.
	if (max(abs(in_view.x), abs(in_view.y)) > 1.001) {
		return 1.0;
	}
	float side = float(map_side);
	vec2 place = clamp((0.5 + 0.5 * in_view) * side - 0.5, 0.0, side - 1.001);
	ivec2 at = ivec2(place);
	vec4 stored = vec4(
			nearness_at(view, at), nearness_at(view, at + ivec2(1, 0)),
			nearness_at(view, at + ivec2(0, 1)), nearness_at(view, at + ivec2(1, 1)));
	vec2 most = max(stored.xy, stored.zw);
	vec2 least = min(stored.xy, stored.zw);
	float texel = 2.0 * half_width / side;
	if (max(most.x, most.y) - min(least.x, least.y) < STEEPEST * texel * NEAREST / (2.0 * bounds_radius)) {
		return step(bilinear(stored, fract(place)), nearness_of(position, forward));
	}
	// On a level the lift can be less than a texel. The rest is made up along the ray, so that the shadow's edge stays where it is.
	float missing_lift = max(0.0, texel * length(cross(normal, to_light)) - lift);
	vec3 nearer = position + missing_lift / max(dot(normal, to_light), 0.05) * to_light;
	return bilinear(step(stored, vec4(nearness_of(nearer, forward))), fract(place));
}

// The share of the light's intensity that falls on a sample, as in the package's shaders/punctual.glsl.
float share_at(vec3 position, vec3 normal) {
	vec3 to_light = directional ? -light_direction.xyz : light_position.xyz - position;
	float falloff = directional ? 1.0 : 1.0 / max(dot(to_light, to_light), 1e-8 * bounds_radius * bounds_radius);
	vec3 toward = normalize(to_light);
	float cone = clamp(light_direction.w - light_position.w * dot(toward, light_direction.xyz), 0.0, 1.0);
	float share = cone * cone * falloff * dot(normal, toward);
	if (share <= 0.0) {
		return 0.0;
	}
	return view_count == 0 ? share : share * reaching_share(position, normal, toward);
}

void fragment() {
	int point = table_index(FRAGCOORD.xy);
	vec3 sum = vec3(0.0);
	for (int i = point * supersampling; i < min(point + 1, point_count) * supersampling; i++) {
		vec3 position = vector_at(samples, 9 * i);
		vec3 normal = vector_at(samples, 9 * i + 3);
#ifdef RIDING
		ride(samples, 9 * point_count * supersampling + 7 * i, lift, position, normal);
#endif
		float share = share_at(position, normal);
		if (share > 0.0) {
			sum += share * vector_at(samples, 9 * i + 6);
		}
	}
	// Room is left for other lights.
	COLOR = vec4(min(sum * intensity / (PI * float(supersampling)), 16384.0), 1.0);
}
