@tool
class_name AfterglowAsset
extends Node3D
## A package's model with its indirect light. It may be moved, turned and evenly scaled as a whole.

## The model and its light have been made anew.
signal rebuilt
## For AfterglowObject: the frame is about to be drawn.
signal _following(to_asset: Transform3D)

const Casters := preload("casters.gd")
const Clips := preload("clips.gd")
const Data := preload("afterglow_data.gd")
const DeviceCheck := preload("device_check.gd")
const Materials := preload("materials.gd")
const Model := preload("model.gd")
const PackageCheck := preload("package_check.gd")
const Passes := preload("passes.gd")
const ProbeGrid := preload("probe_grid.gd")
const ProbeRows := preload("probe_rows.gd")
const Riders := preload("riders.gd")
const Samples := preload("samples.gd")
const Tables := preload("tables.gd")
## The groups in which assets and objects find each other.
const ASSETS := &"afterglow_assets"
const OBJECTS := &"afterglow_objects"
## The poses of a clip that the shadow maps are fitted to.
const BOUNDING_POSES := 16

## Made by Project > Tools > Import Afterglow Package.
@export var data: Data:
	set(value):
		if data != null:
			data.changed.disconnect(_build)
		data = value
		if data != null:
			data.changed.connect(_build)
		_build()
## The lights whose light bounces. Give omni and spot lights an attenuation of 2 and ample range.
@export var lights: Array[Light3D] = []
## Switches on the lights in the model's own file, which then bounce as well.
@export var model_lights := false:
	set(value):
		model_lights = value
		_switch_model_lights()
## How many basis elements are used. 0 is all.
@export_range(0, 256) var elements := 0
## A factor on the baked light of the model's own glow.
@export var emission := 1.0
## The baked clip by which this node poses the model. Empty is the first.
@export var clip := "":
	set(value):
		clip = value
		_check_name(clip)
		_pose()
## Seconds into that clip.
@export var clip_time := 0.0:
	set(value):
		clip_time = value
		_pose()
## A second baked clip to mix in.
@export var blend_clip := "":
	set(value):
		blend_clip = value
		_check_name(blend_clip)
		_pose()
## Seconds into the second clip.
@export var blend_clip_time := 0.0:
	set(value):
		blend_clip_time = value
		_pose()
## How much the second clip counts.
@export_range(0.0, 1.0) var blend := 0.0:
	set(value):
		blend = clampf(value, 0.0, 1.0)
		_pose()
## The side of a spot's shadow map on the samples. A sun's has twice that, and an omni light has six of half that.
@export_range(64, 4096) var shadow_size := 1024
## @deprecated: It has no effect, since every sample is shaded in the frame in which a light changes.
@export_storage var samples_per_frame := 4096

## Why the model has only direct light, or an empty text.
var problem := ""
var model: Node3D
## These two are null while there is no baked light.
var samples: Samples
var passes: Passes

var _model: Model
## Null if the manifest cannot be read.
var _clips: Clips
var _casters: Casters
var _riders: Riders
var _probes: ProbeRows
var _own_casters: Array[Node] = []
var _lit_pieces: Array[Model.Piece] = []
## The materials that need to know how the asset is turned.
var _tilting: Array[ShaderMaterial] = []
var _turn: Basis
var _choice := []


func _ready() -> void:
	_build()


func _enter_tree() -> void:
	add_to_group(ASSETS)
	get_tree().call_group(OBJECTS, &"_join")
	# By then every script has moved its lights, in whatever order they run.
	RenderingServer.frame_pre_draw.connect(_follow)


func _exit_tree() -> void:
	RenderingServer.frame_pre_draw.disconnect(_follow)


func _get_configuration_warnings() -> PackedStringArray:
	return [] if problem.is_empty() else [problem]


func _follow() -> void:
	if passes == null or not is_visible_in_tree() or global_basis.determinant() == 0.0:
		return
	var to_asset := global_transform.affine_inverse()
	_following.emit(to_asset)
	var has_changed := samples.follow(lights + _model.lights if model_lights else lights, to_asset, shadow_size)
	var choice := [clip, clip_time, blend_clip, blend_clip_time, blend, elements, emission, samples.gain]
	if choice != _choice:
		has_changed = true
		_choice = choice
		_choose()
	if has_changed:
		if _riders != null:
			_riders.follow(to_asset)
		samples.run()
		passes.run()
	if _probes != null:
		_probes.follow(has_changed)
	if to_asset.basis != _turn:
		_turn = to_asset.basis
		for material in _tilting:
			material.set_shader_parameter(&"afterglow_world_to_asset", _turn)


func _choose() -> void:
	var all := int(data.manifest.basis.elements)
	passes.choose(_clips.keyframe_weights(_plays()), all if elements <= 0 else mini(elements, all), emission, samples.gain)
	if _probes != null:
		_probes.choose(emission, samples.gain)


func _plays() -> Array[Clips.Play]:
	var share := blend if _clips.names().size() > 1 else 0.0
	var plays: Array[Clips.Play] = []
	if share < 1.0:
		plays.append(Clips.Play.new(_clips.number_of(clip), clip_time, 1.0 - share))
	if share > 0.0:
		plays.append(Clips.Play.new(_clips.number_of(blend_clip), blend_clip_time, share))
	return plays


func _pose() -> void:
	if model != null and _clips != null:
		_model.pose(_plays())


func _check_name(played: String) -> void:
	if _clips != null and not played.is_empty() and not played in _clips.names():
		push_error("%s has no baked clip %s, so its first plays. The baked clips are %s." % [name, played, _clips.names()])


func _build() -> void:
	if not is_node_ready():
		return
	if not is_inside_tree():
		request_ready()
		return
	_remove_light()
	if model != null:
		remove_child(model)
		model.queue_free()
	model = null
	_clips = null
	var fault := "" if data == null else _add_model()
	# A server draws nothing.
	if model != null and fault.is_empty() and DisplayServer.get_name() != "headless":
		fault = _add_light()
	problem = fault
	if not problem.is_empty():
		_remove_light()
		push_error("%s has no indirect light. %s" % [name, problem])
	update_configuration_warnings()
	rebuilt.emit()


## These two return what is wrong, or an empty text.
func _add_model() -> String:
	var fault := data.find_problem()
	_model = Model.new(data.model_bytes())
	model = _model.root
	if model == null:
		return "The package's model cannot be read. Import the package again." if fault.is_empty() else fault
	# Duplicating this node leaves internal children out, so the copy does not get two models.
	add_child(model, false, INTERNAL_MODE_BACK)
	_switch_model_lights()
	if PackageCheck.manifest_problem(data.manifest).is_empty():
		var mismatch := _model.match_manifest(data.manifest)
		fault = mismatch if fault.is_empty() else fault
		_clips = Clips.new(data.manifest)
	_check_name(clip)
	_check_name(blend_clip)
	_pose()
	return fault


func _add_light() -> String:
	var lack := DeviceCheck.find_problem(self, Tables.ROW)
	if not lack.is_empty():
		return lack
	var manifest := data.manifest
	_riders = Riders.new(manifest, data.files, _model.pieces) if manifest.has("animation") else null
	if _riders != null and not _riders.problem.is_empty():
		return _riders.problem
	var grid := ProbeGrid.new(manifest.probes, data.files[manifest.probes.file]) if manifest.has("probes") else null
	if grid != null and not grid.is_whole():
		return PackageCheck.damaged("%s names an entry that it lacks" % manifest.probes.file)
	_casters = Casters.new(_bounds())
	if manifest.points.shadowed:
		_add_casters()
	samples = Samples.new(data, _casters, _riders)
	passes = Passes.new(data, samples)
	var longest_side := maxi(samples.longest_side, passes.longest_side)
	if grid != null:
		_probes = ProbeRows.new(manifest.probes, grid, passes.source_lights)
		passes.add_child(_probes)
		longest_side = maxi(longest_side, _probes.longest_side)
	add_child(passes, false, INTERNAL_MODE_BACK)
	_add_materials()
	return DeviceCheck.find_problem(self, longest_side)


func _remove_light() -> void:
	if passes != null:
		passes.queue_free()
		passes.propagate_call(&"set_update_mode", [SubViewport.UPDATE_DISABLED])
	for caster: Variant in _own_casters:
		if is_instance_valid(caster):
			caster.queue_free()
	for piece in _lit_pieces:
		if is_instance_valid(piece.instance):
			piece.show_with(null)
	samples = null
	passes = null
	_casters = null
	_riders = null
	_probes = null
	_own_casters = []
	_lit_pieces = []
	_tilting = []
	_turn = Basis.IDENTITY
	_choice = []


func _box_of(piece: Model.Piece) -> AABB:
	return global_transform.affine_inverse() * piece.instance.global_transform * piece.instance.get_aabb()


## Backdrops and skies would spread the shadow maps too thin.
func _bounds() -> AABB:
	var inner := _model.pieces.filter(func(piece: Model.Piece) -> bool: return piece.role in ["surface", "decal"])
	var boxes := (_model.pieces if inner.is_empty() else inner).map(_box_of)
	var bounds: AABB = boxes.reduce(func(all: AABB, box: AABB) -> AABB: return all.merge(box)) if boxes else AABB()
	if _riders != null:
		for number in _clips.names().size():
			for step in BOUNDING_POSES:
				_model.pose([Clips.Play.new(number, _clips.duration(number) * step / (BOUNDING_POSES - 1), 1.0)])
				bounds = _riders.enclose(bounds, global_transform.affine_inverse())
		_pose()
	return bounds


func _add_casters() -> void:
	var surfaces := {}
	for piece in _model.pieces:
		if piece.casts_shadow():
			surfaces.get_or_add(piece.instance, {})[piece.surface] = piece.own_material()
			_casters.reach_to(_box_of(piece))
	for instance: MeshInstance3D in surfaces:
		_own_casters.append(_casters.add(instance, surfaces[instance]))


func _add_materials() -> void:
	for part in passes.maps.size():
		var entry: Dictionary = data.manifest.transfer.parts[part]
		var converted := {}
		for mesh: int in entry.meshes:
			var piece := _model.pieces[mesh]
			var own := piece.own_material()
			if own.shading_mode == BaseMaterial3D.SHADING_MODE_UNSHADED or piece.role in Model.INVISIBLE_ROLES:
				continue
			if not converted.has(own):
				converted[own] = Materials.lightmapped(own, entry.kind, passes.maps[part])
				if own.normal_enabled:
					_tilting.append(converted[own])
			piece.show_with(converted[own])
			_lit_pieces.append(piece)


func _switch_model_lights() -> void:
	if model != null:
		for light in _model.lights:
			light.visible = model_lights
