extends RefCounted
## Step 1 of the runtime: the direct light at the measurement points, with rays for shadows.

const Data := preload("afterglow_data.gd")
const Lamp := preload("lamp.gd")
const Surface := preload("surface.gd")

## RGB for each point.
var direct := PackedVector3Array()

var _points: Dictionary
var _surfaces: Array[Surface] = []
## Position, normal and albedo of each sample.
var _values: PackedVector3Array
var _riders: Array[Rider] = []
var _casters: Array[int]
var _occluders := TriangleMesh.new()
var _has_occluders := false


class Rider:
	var sample: int
	var mesh: int
	var corners: Vector3i
	var weights: Vector3
	var side: float

	func mix(values: PackedVector3Array) -> Vector3:
		return weights.x * values[corners.x] + weights.y * values[corners.y] + weights.z * values[corners.z]


## The casters are the numbers of the meshes that block light.
func _init(data: Data, meshes: Array[MeshInstance3D], casters: Array[int]) -> void:
	_casters = casters
	_points = data.manifest.points
	direct.resize(int(_points.count))
	var floats: PackedFloat32Array = data.files[_points.file].to_float32_array()
	for i in range(0, floats.size(), 3):
		_values.append(Vector3(floats[i], floats[i + 1], floats[i + 2]))
	for mesh in meshes:
		_surfaces.append(Surface.new(mesh))
	if data.manifest.has("animation"):
		_anchor(data.files[data.manifest.animation.anchors])
	_build_occluders()


func follow_pose() -> void:
	for surface in _surfaces:
		surface.follow_pose()
	for rider in _riders:
		var normal := rider.side * rider.mix(_surfaces[rider.mesh].normals).normalized()
		_values[3 * rider.sample] = rider.mix(_surfaces[rider.mesh].positions) + _points.lift * normal
		_values[3 * rider.sample + 1] = normal
	_build_occluders()


func measure(point: int, to_world: Transform3D, lamps: Array[Lamp]) -> void:
	var to_asset := to_world.affine_inverse()
	var count := int(_points.supersampling)
	var sum := Vector3.ZERO
	for at in range(3 * count * point, 3 * count * (point + 1), 3):
		var position := to_world * _values[at]
		var normal := (to_world.basis * _values[at + 1]).normalized()
		for lamp in lamps:
			var share := lamp.share_at(position, normal)
			if share > 0.0 and _is_reached(_values[at], lamp, to_asset):
				sum += share * lamp.intensity * _values[at + 2]
	direct[point] = sum / (PI * count)


func _is_reached(from: Vector3, lamp: Lamp, to_asset: Transform3D) -> bool:
	if not _has_occluders:
		return true
	if lamp.directional:
		return _occluders.intersect_ray(from, -(to_asset.basis * lamp.direction).normalized()).is_empty()
	return _occluders.intersect_segment(from, to_asset * lamp.position).is_empty()


func _build_occluders() -> void:
	if _points.shadowed:
		var faces := PackedVector3Array()
		for mesh in _casters:
			faces.append_array(_surfaces[mesh].faces())
		_has_occluders = not faces.is_empty() and _occluders.create_from_faces(faces)


func _anchor(anchors: PackedByteArray) -> void:
	for sample in anchors.size() >> 4:
		var rider := Rider.new()
		rider.sample = sample
		rider.mesh = anchors.decode_s32(16 * sample)
		if rider.mesh < 0:
			continue
		var surface := _surfaces[rider.mesh]
		var first := 3 * anchors.decode_s32(16 * sample + 4)
		# Godot's triangles run clockwise, so it has swapped their last two corners.
		rider.corners = Vector3i(surface.indices[first], surface.indices[first + 2], surface.indices[first + 1])
		var second := anchors.decode_float(16 * sample + 8)
		var third := anchors.decode_float(16 * sample + 12)
		rider.weights = Vector3(1.0 - second - third, second, third)
		rider.side = -1.0 if rider.mix(surface.normals).dot(_values[3 * sample + 1]) < 0.0 else 1.0
		_riders.append(rider)
