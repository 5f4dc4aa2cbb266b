@tool
extends RefCounted
## A package's asset.glb as nodes, and the manifest's meshes among them.

const Lamp := preload("lamp.gd")
const Materials := preload("materials.gd")
const Clips := preload("clips.gd")
const Mixer := preload("mixer.gd")
const PackageCheck := preload("package_check.gd")

## EditorSceneFormatImporter has these flags, but only in the editor. Compression would round positions and lightmap UVs.
const GENERATE_TANGENTS := 8
const NO_COMPRESSION := 64
const INVISIBLE_ROLES := ["detail", "collision", "hidden"]

## Null if the file cannot be read.
var root: Node3D
## By their numbers in the manifest.
var pieces: Array[Piece] = []
var lights: Array[Light3D] = []

var _state := GLTFState.new()
var _instances_of_mesh := {}
var _player: AnimationPlayer
var _clips: Array[String] = []
## Only where several clips were baked.
var _mixer: Mixer


## What the manifest calls a mesh: one primitive on one node.
class Piece:
	var instance: MeshInstance3D
	var surface: int
	var role: String
	var is_glass: bool
	## Has the vertices without asking the graphics card.
	var source: ImporterMesh

	func own_material() -> BaseMaterial3D:
		var material := instance.mesh.surface_get_material(surface) as BaseMaterial3D
		return StandardMaterial3D.new() if material == null else material

	func show_with(material: Material) -> void:
		if instance.mesh.get_surface_count() == 1:
			instance.material_override = material
		else:
			instance.set_surface_override_material(surface, material)

	## A shadow map cannot tint, so glass lets all light through. Strands are lines, which have no width.
	func casts_shadow() -> bool:
		var is_solid := source.get_surface_primitive_type(surface) in [Mesh.PRIMITIVE_TRIANGLES, Mesh.PRIMITIVE_TRIANGLE_STRIP]
		return is_solid and not is_glass and role in ["surface", "backdrop"]


func _init(glb: PackedByteArray) -> void:
	if glb.size() < 20:
		return
	var has_normal_maps := glb.slice(20, 20 + glb.decode_u32(12)).get_string_from_utf8().contains("normalTexture")
	# The editor lacks this converter, so its meshes would stay ImporterMeshInstance3D, which draws nothing. It would also
	# try to write the images into the project. See modules/gltf/register_types.cpp.
	var converter := GLTFDocumentExtensionConvertImporterMesh.new()
	GLTFDocument.register_gltf_document_extension(converter)
	_state.set_handle_binary_image(GLTFState.HANDLE_BINARY_EMBED_AS_UNCOMPRESSED)
	var document := GLTFDocument.new()
	if document.append_from_buffer(glb, "", _state, NO_COMPRESSION | (GENERATE_TANGENTS if has_normal_maps else 0)) == OK:
		for node in _state.get_nodes():
			# A camera would take over the game's view if it were the first.
			node.camera = -1
		for clip in _state.get_animations().size():
			if _state.get_animations()[clip].resource_name.is_empty():
				_state.get_animations()[clip].resource_name = "Clip %d" % clip
		root = document.generate_scene(_state, 30.0, false, false)
	GLTFDocument.unregister_gltf_document_extension(converter)
	if root != null:
		_adapt_meshes()
		_adapt_mirrors()
		_adapt_lights()


## Finds the manifest's meshes and its clips, and applies the roles. Returns what is wrong, or an empty text.
func match_manifest(manifest: Dictionary) -> String:
	for entry: Dictionary in manifest.meshes if manifest.has("meshes") else _flat_layout():
		var piece := _piece_of(entry)
		if piece == null:
			return PackageCheck.damaged("its model has no primitive %d on node %d" % [entry.primitive, entry.node])
		pieces.append(piece)
	_apply_roles()
	for part: Dictionary in manifest.transfer.parts:
		if not part.meshes.is_empty() and part.meshes.max() >= pieces.size():
			return PackageCheck.damaged("its model has no mesh %d" % part.meshes.max())
	if not Clips.new(manifest).indices().all(_find_clip):
		return PackageCheck.damaged("its model lacks the baked clip")
	_mixer = Mixer.new(_player, _clips) if _clips.size() > 1 else null
	return ""


func pose(plays: Array[Clips.Play]) -> void:
	if _mixer != null:
		_mixer.pose(plays)
	elif _player != null:
		_player.assigned_animation = _clips[0]
		# At its very end, a clip that Godot takes for a loop would be back at its start.
		_player.seek(clampf(plays[0].time, 0.0, 0.999999 * _player.current_animation_length), true)


func _adapt_meshes() -> void:
	for instance: MeshInstance3D in root.find_children("*", "MeshInstance3D", true, false):
		_instances_of_mesh.get_or_add(instance.mesh, []).append(instance)
	var json := _state.json
	var nodes: Array = json.get("nodes", [])
	for node in nodes.size():
		var instance := _instance_of(node)
		if instance != null:
			var weights: Array = nodes[node].get("weights", json.meshes[int(nodes[node].mesh)].get("weights", []))
			for shape in mini(weights.size(), instance.get_blend_shape_count()):
				instance.set_blend_shape_value(shape, weights[shape])


## Godot splits a mirroring transform into three negative scales and another rotation. A clip that sets one of the two would
## then flip the node.
func _adapt_mirrors() -> void:
	var nodes: Array = _state.json.get("nodes", [])
	for index in nodes.size():
		var scale: Array = nodes[index].get("scale", [1, 1, 1])
		if scale.min() >= 0:
			continue
		var turn: Array = nodes[index].get("rotation", [0, 0, 0, 1])
		var rotation := Quaternion(turn[0], turn[1], turn[2], turn[3]).normalized()
		var entry := _state.get_nodes()[index]
		if entry.skeleton >= 0:
			var skeleton := _state.get_skeletons()[entry.skeleton].get_godot_skeleton()
			skeleton.set_bone_pose_rotation(skeleton.find_bone(entry.resource_name), rotation)
			skeleton.set_bone_pose_scale(skeleton.find_bone(entry.resource_name), Vector3(scale[0], scale[1], scale[2]))
			continue
		var node := _state.get_scene_node(index) if entry.mesh < 0 else _instance_of(index)
		if node is Node3D and entry.skin < 0:
			node.rotation = rotation.get_euler()
			node.scale = Vector3(scale[0], scale[1], scale[2])


## Godot takes glTF's lux and candela for an energy, which is π times too bright, and lets light fall off linearly.
func _adapt_lights() -> void:
	for light: Light3D in root.find_children("*", "Light3D", true, false):
		lights.append(light)
		light.shadow_enabled = true
		if light is not DirectionalLight3D:
			light.set_param(Light3D.PARAM_ATTENUATION, 2.0)
		light.light_energy /= Lamp.unit_of(light)


func _flat_layout() -> Array:
	var meshes: Array = _state.json.get("meshes", [])
	return range(meshes.size()).map(func(mesh: int) -> Dictionary:
		return {"node": mesh, "primitive": 0, "role": meshes[mesh].get("extras", {}).get("role", "surface")})


func _source_of(node: int) -> ImporterMesh:
	var nodes: Array = _state.json.get("nodes", [])
	return _state.get_meshes()[int(nodes[node].mesh)].mesh if node < nodes.size() and nodes[node].has("mesh") else null


## GLTFState.get_scene_node would give the node that the converter has freed.
func _instance_of(node: int) -> MeshInstance3D:
	var source := _source_of(node)
	var candidates: Array = [] if source == null else _instances_of_mesh.get(source.get_mesh(), [])
	for instance: MeshInstance3D in candidates:
		if candidates.size() == 1 or instance.name == _state.get_nodes()[node].resource_name:
			return instance
	return null


func _piece_of(entry: Dictionary) -> Piece:
	var piece := Piece.new()
	piece.instance = _instance_of(entry.node)
	if piece.instance == null or entry.primitive >= piece.instance.mesh.get_surface_count():
		return null
	piece.source = _source_of(entry.node)
	piece.surface = entry.primitive
	piece.role = entry.role
	var json := _state.json
	var primitive: Dictionary = json.meshes[int(json.nodes[int(entry.node)].mesh)].primitives[piece.surface]
	var material: Dictionary = json.materials[int(primitive.material)] if primitive.has("material") else {}
	var transmission: float = material.get("extensions", {}).get("KHR_materials_transmission", {}).get("transmissionFactor", 0.0)
	piece.is_glass = material.get("alphaMode", "") == "BLEND" or transmission > 0.0
	return piece


func _apply_roles() -> void:
	var pieces_of_instance := {}
	for piece in pieces:
		pieces_of_instance.get_or_add(piece.instance, []).append(piece)
	for instance: MeshInstance3D in pieces_of_instance:
		var own: Array = pieces_of_instance[instance]
		# Godot's direct light is to be blocked by the same faces as the bake's.
		var casts := own.any(func(piece: Piece) -> bool: return piece.casts_shadow())
		instance.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_DOUBLE_SIDED if casts else GeometryInstance3D.SHADOW_CASTING_SETTING_OFF
		var invisible := own.filter(func(piece: Piece) -> bool: return piece.role in INVISIBLE_ROLES)
		if invisible.size() == instance.mesh.get_surface_count() and instance.get_child_count() == 0:
			instance.visible = false
			continue
		for piece: Piece in invisible:
			piece.show_with(Materials.nothing())


func _find_clip(index: int) -> bool:
	var players := root.find_children("*", "AnimationPlayer", true, false)
	if players.is_empty() or index >= _state.get_animations().size():
		return false
	_clips.append(_state.get_animations()[index].resource_name)
	_player = players[0] if players[0].has_animation(_clips[-1]) else null
	return _player != null
