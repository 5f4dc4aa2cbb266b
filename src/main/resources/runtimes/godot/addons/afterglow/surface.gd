extends RefCounted
## One mesh's triangles in the asset's space and its current pose.

const INFLUENCES := 4

var indices: PackedInt32Array
var positions: PackedVector3Array
var normals: PackedVector3Array

var _instance: MeshInstance3D
var _rest: Array
var _shapes: Array


func _init(instance: MeshInstance3D) -> void:
	_instance = instance
	if instance.mesh.surface_get_primitive_type(0) == Mesh.PRIMITIVE_TRIANGLES:
		_rest = instance.mesh.surface_get_arrays(0)
		_shapes = instance.mesh.surface_get_blend_shape_arrays(0)
		indices = _rest[Mesh.ARRAY_INDEX]
		positions = _rest[Mesh.ARRAY_VERTEX].duplicate()
		normals = _rest[Mesh.ARRAY_NORMAL].duplicate()


## Three corners for each triangle. Strands have none.
func faces() -> PackedVector3Array:
	var corners := PackedVector3Array()
	for index in indices:
		corners.append(positions[index])
	return corners


func follow_pose() -> void:
	if _instance.skin == null:
		return
	var skeleton: Skeleton3D = _instance.get_node(_instance.skeleton)
	var joints: Array[Transform3D] = []
	for bind in _instance.skin.get_bind_count():
		var bone := _instance.skin.get_bind_bone(bind)
		bone = bone if bone >= 0 else skeleton.find_bone(_instance.skin.get_bind_name(bind))
		joints.append(skeleton.get_bone_global_pose(bone) * _instance.skin.get_bind_pose(bind))
	var bones: PackedInt32Array = _rest[Mesh.ARRAY_BONES]
	var weights: PackedFloat32Array = _rest[Mesh.ARRAY_WEIGHTS]
	var morphed_positions := _morphed(Mesh.ARRAY_VERTEX)
	var morphed_normals := _morphed(Mesh.ARRAY_NORMAL)
	for vertex in positions.size():
		var position := Vector3.ZERO
		var normal := Vector3.ZERO
		for i in range(INFLUENCES * vertex, INFLUENCES * (vertex + 1)):
			position += weights[i] * (joints[bones[i]] * morphed_positions[vertex])
			normal += weights[i] * (joints[bones[i]].basis * morphed_normals[vertex])
		positions[vertex] = position
		normals[vertex] = normal.normalized()


## Godot keeps the whole values of a glTF morph target, not their differences.
func _morphed(attribute: int) -> PackedVector3Array:
	var rest: PackedVector3Array = _rest[attribute]
	var values := rest.duplicate()
	for shape in _shapes.size():
		var target: PackedVector3Array = _shapes[shape][attribute]
		var weight := _instance.get_blend_shape_value(shape)
		for vertex in values.size():
			values[vertex] += weight * (target[vertex] - rest[vertex])
	return values
