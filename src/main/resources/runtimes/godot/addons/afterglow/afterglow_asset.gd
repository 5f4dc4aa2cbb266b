@tool
class_name AfterglowAsset
extends Node3D
## A package's model with its indirect light. It may be moved, turned and evenly scaled as a whole.

const Data := preload("afterglow_data.gd")
const Lamp := preload("lamp.gd")
const Passes := preload("passes.gd")
const Samples := preload("samples.gd")
const SHADER := preload("afterglow.gdshader")
const MAP_NAMES := ["lightmap", "slope_x", "slope_y", "slope_z"]

## Made by Project > Tools > Import Afterglow Package.
@export var data: Data:
	set(value):
		data = value
		if is_node_ready():
			_build()
## The lights whose light bounces. Give omni and spot lights an attenuation of 2 and ample range.
@export var lights: Array[Light3D] = []
## How many basis elements are used. 0 is all.
@export_range(0, 256) var elements := 0
## A factor on the baked light of the model's own glow.
@export var emission := 1.0
## Seconds into the baked clip, in which this node poses the model.
@export var clip_time := 0.0
## Each sample casts a ray to each light. With fewer than the package has, the light lags by some frames.
@export_range(1, 65536) var samples_per_frame := 4096

static var _shaders := {}

var model: Node3D
var samples: Samples
var passes: Passes

var _player: AnimationPlayer
var _posed_time := NAN
var _last_inputs := []
var _next_point := 0
var _stale_points := 0


func _ready() -> void:
	_build()


func _process(_delta: float) -> void:
	if model == null:
		return
	if _player != null and clip_time != _posed_time:
		_posed_time = clip_time
		_player.seek(clip_time, true)
		samples.follow_pose()
	var lamps: Array[Lamp] = []
	var inputs := [global_transform, clip_time, elements, emission]
	for light in lights:
		if is_instance_valid(light) and light.is_visible_in_tree():
			var lamp := Lamp.new(light)
			lamps.append(lamp)
			inputs += [lamp.position, lamp.direction, lamp.intensity, lamp.cone_scale, lamp.cone_offset]
	if inputs != _last_inputs:
		_last_inputs = inputs
		_stale_points = samples.direct.size()
	if _stale_points > 0:
		_relight(lamps)


func _relight(lamps: Array[Lamp]) -> void:
	for i in mini(_stale_points, ceili(samples_per_frame / data.manifest.points.supersampling)):
		samples.measure(_next_point, global_transform, lamps)
		_next_point = (_next_point + 1) % samples.direct.size()
		_stale_points -= 1
	var all := int(data.manifest.basis.elements)
	var duration: float = data.manifest.get("animation", {}).get("duration", 0.0)
	var share := clampf(clip_time / duration, 0.0, 1.0) if duration > 0.0 else 0.0
	passes.run(samples.direct, share, all if elements == 0 else mini(elements, all), emission)


func _build() -> void:
	if model != null:
		model.queue_free()
		passes.queue_free()
	model = null
	_player = null
	_posed_time = NAN
	_last_inputs = []
	_next_point = 0
	if data == null:
		return
	var state := GLTFState.new()
	var meshes := _load_model(state)
	if model == null:
		return
	samples = Samples.new(data, meshes, _casters(state.json))
	passes = Passes.new(data)
	add_child(passes)
	for part in passes.maps.size():
		var entry: Dictionary = data.manifest.transfer.parts[part]
		for mesh: int in entry.meshes:
			meshes[mesh].material_override = _material(meshes[mesh].get_active_material(0), entry.kind, passes.maps[part])


## Returns the meshes in the order of the model's file, where node i holds mesh i.
func _load_model(state: GLTFState) -> Array[MeshInstance3D]:
	var document := GLTFDocument.new()
	var meshes: Array[MeshInstance3D] = []
	if document.append_from_buffer(data.files[data.manifest.model], "", state) != OK:
		push_error("The package's model cannot be read. Import the package again.")
		return meshes
	# Names from the model need be neither unique nor valid as those of nodes.
	var nodes := state.get_nodes()
	for index in state.get_meshes().size():
		nodes[index].resource_name = "AfterglowMesh%d" % index
	model = document.generate_scene(state)
	add_child(model)
	for index in state.get_meshes().size():
		meshes.append(model.find_child("AfterglowMesh%d" % index, true, false))
		meshes[index].visible = _role(state.json.meshes[index]) not in ["detail", "collision", "hidden"]
	for player: AnimationPlayer in model.find_children("*", "AnimationPlayer", true, false):
		_player = player
		player.assigned_animation = player.get_animation_list()[0]
	return meshes


static func _role(mesh: Dictionary) -> String:
	return mesh.get("extras", {}).get("role", "surface")


## The numbers of the meshes that block light. The rays cannot be tinted, so glass lets all of it through.
static func _casters(gltf: Dictionary) -> Array[int]:
	var casters: Array[int] = []
	for index: int in gltf.meshes.size():
		var primitive: Dictionary = gltf.meshes[index].primitives[0]
		var material: Dictionary = gltf.materials[int(primitive.material)] if primitive.has("material") else {}
		var transmission: float = material.get("extensions", {}).get("KHR_materials_transmission", {}).get("transmissionFactor", 0.0)
		if _role(gltf.meshes[index]) in ["surface", "backdrop"] and material.get("alphaMode", "") != "BLEND" and transmission == 0.0:
			casters.append(index)
	return casters


static func _material(own: BaseMaterial3D, kind: String, maps: Array) -> ShaderMaterial:
	var material := ShaderMaterial.new()
	material.shader = _shader_for(own)
	for map in maps.size():
		material.set_shader_parameter(MAP_NAMES[map], maps[map])
	for property: String in ["albedo_color", "albedo_texture", "metallic", "roughness", "roughness_texture", "normal_texture", "emission_texture"]:
		material.set_shader_parameter(property, own.get(property))
	var has_holes := own.transparency == BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR
	# Godot adds an emission texture to a black colour, where glTF multiplies.
	var adds_texture := own.emission_texture != null and own.emission_operator == BaseMaterial3D.EMISSION_OP_ADD
	var glow := (Color.WHITE if adds_texture else own.emission.srgb_to_linear()) * own.emission_energy_multiplier
	material.set_shader_parameter("scatters", kind != "surface")
	material.set_shader_parameter("alpha_cutoff", own.alpha_scissor_threshold if has_holes else 0.0)
	material.set_shader_parameter("normal_scale", own.normal_scale)
	material.set_shader_parameter("glow", Vector3(glow.r, glow.g, glow.b) if own.emission_enabled else Vector3.ZERO)
	return material


static func _shader_for(own: BaseMaterial3D) -> Shader:
	var defines := "#define NORMAL_MAPPED\n" if own.normal_enabled else ""
	defines += "#define DOUBLE_SIDED\n" if own.cull_mode == BaseMaterial3D.CULL_DISABLED else ""
	defines += "#define BLENDED\n" if own.transparency in [BaseMaterial3D.TRANSPARENCY_ALPHA, BaseMaterial3D.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS] else ""
	if not _shaders.has(defines):
		# A shader made in code has no folder for its include to be relative to.
		var include := '"%s/blend.gdshaderinc"' % SHADER.resource_path.get_base_dir()
		_shaders[defines] = Shader.new()
		_shaders[defines].code = defines + SHADER.code.replace('"blend.gdshaderinc"', include)
	return _shaders[defines]
