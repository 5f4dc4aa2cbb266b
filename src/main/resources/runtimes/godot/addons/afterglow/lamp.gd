extends RefCounted
## A Light3D in the terms of KHR_lights_punctual: lux or candela, and a squared ramp for the cone.

const MIN_DISTANCE_SQUARED := 1e-8

var directional: bool
var position: Vector3
var direction: Vector3
var intensity: Vector3
var cone_scale := 0.0
var cone_offset := 1.0


func _init(light: Light3D) -> void:
	directional = light is DirectionalLight3D
	position = light.global_position
	direction = -light.global_basis.z.normalized()
	var color := light.light_color.srgb_to_linear()
	var unit := PI
	if ProjectSettings.get_setting("rendering/lights_and_shadows/use_physical_light_units"):
		color *= light.get_correlated_color().srgb_to_linear()
		unit = light.light_intensity_lux if directional else light.light_intensity_lumens / PI
		unit /= 4.0 if light is OmniLight3D else 1.0
	intensity = Vector3(color.r, color.g, color.b) * light.light_energy * light.light_indirect_energy * unit
	if light is SpotLight3D:
		# Godot's cone passes 1 / (1 + attenuation) of its light. This ramp passes the same.
		var attenuation: float = light.spot_angle_attenuation
		var outer := cos(deg_to_rad(light.spot_angle))
		cone_scale = 1.0 / maxf(0.001, (1.0 - outer) * minf(1.0, 1.5 * attenuation / (1.0 + attenuation)))
		cone_offset = -outer * cone_scale


## The share of its intensity that falls on a surface, without shadows.
func share_at(at: Vector3, normal: Vector3) -> float:
	if directional:
		return maxf(0.0, -normal.dot(direction))
	var to_light := at.direction_to(position)
	var cone := clampf(cone_offset - cone_scale * to_light.dot(direction), 0.0, 1.0)
	return cone * cone * maxf(0.0, normal.dot(to_light)) / maxf(MIN_DISTANCE_SQUARED, at.distance_squared_to(position))
