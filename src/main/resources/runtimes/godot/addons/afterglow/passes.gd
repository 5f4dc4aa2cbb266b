@tool
extends "pass.gd"
## Steps 2 and 3 of the runtime, from the direct vector to the lightmaps. This viewport only holds the others, which puts
## them before a game's own SubViewport beside it, as in a split screen.

const Data := preload("afterglow_data.gd")
const Dense := preload("dense.gd")
const Linked := preload("linked.gd")
const Pass := preload("pass.gd")
const BLEND := preload("blend.gdshader")

## For each part, its lightmap and then its slopes if it has any.
var maps: Array[Array] = []
## The light of the first part's sources, in version 3.
var source_lights: Texture2D
## The longest side of any texture here.
var longest_side: int

var _manifest: Dictionary
var _coefficients: Array[Pass] = []
var _blends: Array[Pass] = []
var _blend_layers: Array[ShaderMaterial] = []


func _init(data: Data, direct_vector: Pass) -> void:
	super()
	_manifest = data.manifest
	longest_side = _manifest.basis.resolution
	var layers := data.layers().map(_layer_inputs.bind(data))
	var file := StreamPeerBuffer.new()
	file.data_array = data.files[_manifest.transfer.file]
	var innermost: Node = self
	for part: Dictionary in _manifest.transfer.parts:
		var method: GDScript = Linked if _manifest.version >= 3 else Dense
		var coefficients: Pass = method.new(_manifest, part, file, direct_vector.get_texture())
		_coefficients.append(coefficients)
		longest_side = maxi(longest_side, coefficients.longest_side)
		innermost = _add_maps(innermost, part, coefficients, layers if part.kind == "surface" else layers.slice(0, 1))
		innermost.add_child(coefficients)
		innermost = coefficients.first_step
	innermost.add_child(direct_vector)
	if _coefficients[0] is Linked:
		source_lights = _coefficients[0].sources.get_texture()


func choose(keyframe_weights: PackedFloat32Array, elements: int, emission: float, gain: float) -> void:
	for coefficients in _coefficients:
		coefficients.choose(keyframe_weights, elements)
	for layer in _blend_layers:
		layer.set_shader_parameter("plane_count", elements * int(_manifest.basis.channels))
		layer.set_shader_parameter("emission", emission)
		layer.set_shader_parameter("gain", gain)


func run() -> void:
	for coefficients in _coefficients:
		coefficients.run()
	for blend in _blends:
		blend.run()


func _layer_inputs(layer_files: Dictionary, data: Data) -> Dictionary:
	var basis: Dictionary = _manifest.basis
	var images: Array[Image] = []
	for file: String in layer_files.textures:
		images.append(data.files[file])
	var planes := Texture2DArray.new()
	planes.create_from_images(images)
	var ranges := PackedFloat32Array(layer_files.get("scale", []))
	while ranges.size() < 4 * images.size():
		ranges.append(1.0)
	ranges.append_array(PackedFloat32Array(layer_files.get("bias", [])))
	ranges.resize(8 * images.size())
	var inputs := {
		"layers": planes,
		"ranges": Tables.texture(images.size(), 2, Image.FORMAT_RGBAF, ranges.to_byte_array()),
		"all_planes": int(basis.elements * basis.channels),
		"is_slope": layer_files != basis,
		"has_triples": basis.has("regionTriples"),
	}
	if basis.has("regionMap"):
		inputs.region_map = Tables.texture(basis.resolution, basis.resolution, Image.FORMAT_RGBA8, data.files[basis.regionMap])
	if inputs.has_triples:
		inputs.triples = Tables.of_words(data.files[basis.regionTriples.file])
	if _manifest.has("emission") and not inputs.is_slope:
		inputs.emission_light = ImageTexture.create_from_image(data.files[_manifest.emission])
	return inputs


## Returns the innermost of the new passes.
func _add_maps(holder: Node, part: Dictionary, coefficients: Pass, layers: Array) -> Node:
	var own := {"part_coefficients": coefficients.get_texture(), "part_gamma": part.gamma, "region_count": int(part.get("regions", 1))}
	var part_maps := []
	for inputs: Dictionary in layers:
		var blend := Pass.new(Vector2i.ONE * int(_manifest.basis.resolution))
		_blend_layers.append(blend.add_layer(BLEND, inputs.merged(own)))
		_blends.append(blend)
		part_maps.append(blend.get_texture())
		holder.add_child(blend)
		holder = blend
	maps.append(part_maps)
	return holder
