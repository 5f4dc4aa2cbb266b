extends Node
## Steps 2 and 3 of the runtime, as a viewport for each texture that they compute.

const Data := preload("afterglow_data.gd")
const COEFFICIENTS := preload("coefficients.gdshader")
const BLEND := preload("blend.gdshader")

## For each part, its lightmap and then its slopes if it has any.
var maps: Array[Array] = []

var _manifest: Dictionary
var _direct_vector: ImageTexture
## For each part, a texture for each keyframe.
var _matrices: Array[Array] = []
var _coefficient_passes: Array[ShaderMaterial] = []
var _blend_passes: Array[ShaderMaterial] = []
var _viewports: Array[SubViewport] = []


func _init(data: Data) -> void:
	_manifest = data.manifest
	_direct_vector = ImageTexture.create_from_image(Image.create_empty(int(_manifest.points.count), 1, false, Image.FORMAT_RGBF))
	_split_matrices(data.files[_manifest.transfer.file])
	var layers := data.layers().map(_layer_inputs.bind(data))
	for part: Dictionary in _manifest.transfer.parts:
		_add_part(part, layers.slice(0, layers.size() if part.kind == "surface" else 1))


func run(direct: PackedVector3Array, clip_share: float, elements: int, emission: float) -> void:
	var floats := PackedFloat32Array()
	for value in direct:
		floats.append_array([value.x, value.y, value.z])
	_direct_vector.update(Image.create_from_data(direct.size(), 1, false, Image.FORMAT_RGBF, floats.to_byte_array()))
	var keyframe: float = clip_share * (_manifest.transfer.keyframes - 1)
	for part in _matrices.size():
		_coefficient_passes[part].set_shader_parameter("before", _matrices[part][floori(keyframe)])
		_coefficient_passes[part].set_shader_parameter("after", _matrices[part][ceili(keyframe)])
		_coefficient_passes[part].set_shader_parameter("between", fmod(keyframe, 1.0))
	for blend in _blend_passes:
		blend.set_shader_parameter("plane_count", elements * int(_manifest.basis.channels))
		blend.set_shader_parameter("emission", emission)
	for viewport in _viewports:
		viewport.render_target_update_mode = SubViewport.UPDATE_ONCE


func _split_matrices(file: PackedByteArray) -> void:
	var half: bool = _manifest.transfer.get("storage") == "half"
	var points := int(_manifest.points.count)
	var from := 0
	for part: Dictionary in _manifest.transfer.parts:
		var rows := int(_manifest.basis.elements * part.get("regions", 1))
		var keyframes := []
		for keyframe in int(_manifest.transfer.keyframes):
			var bytes := file.slice(from, from + points * rows * (6 if half else 12))
			keyframes.append(_texture(points, rows, Image.FORMAT_RGBH if half else Image.FORMAT_RGBF, bytes))
			from += bytes.size()
		_matrices.append(keyframes)


func _layer_inputs(layer_files: Dictionary, data: Data) -> Dictionary:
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
		"ranges": _texture(images.size(), 2, Image.FORMAT_RGBAF, ranges.to_byte_array()),
		"is_slope": layer_files != _manifest.basis,
	}
	if _manifest.basis.has("regionMap"):
		var size := images[0].get_width()
		inputs.region_map = _texture(size, size, Image.FORMAT_RGBA8, data.files[_manifest.basis.regionMap])
	if _manifest.has("emission") and not inputs.is_slope:
		inputs.emission_light = ImageTexture.create_from_image(data.files[_manifest.emission])
	return inputs


func _add_part(part: Dictionary, layers: Array) -> void:
	var elements := int(_manifest.basis.elements)
	var channels := int(_manifest.basis.channels)
	var coefficients := _add_pass(COEFFICIENTS, Vector2i(int(part.get("regions", 1)), elements * channels), {
		"norm_weights": _texture(elements, 1, Image.FORMAT_RF, PackedFloat32Array(part.normWeights).to_byte_array()),
		"direct_vector": _direct_vector,
		"part_gamma": part.gamma,
		"channel_count": channels,
	}, _coefficient_passes)
	# A viewport is drawn before the one that holds it, so these are nested, with the coefficients innermost.
	var holder: Node = self
	var part_maps := []
	for inputs: Dictionary in layers:
		var own := inputs.merged({"part_coefficients": coefficients.get_texture(), "part_gamma": part.gamma})
		var map := _add_pass(BLEND, Vector2i.ONE * int(_manifest.basis.resolution), own, _blend_passes)
		holder.add_child(map)
		holder = map
		part_maps.append(map.get_texture())
	holder.add_child(coefficients)
	maps.append(part_maps)


func _add_pass(shader: Shader, size: Vector2i, inputs: Dictionary, materials: Array[ShaderMaterial]) -> SubViewport:
	var material := ShaderMaterial.new()
	material.shader = shader
	for input: String in inputs:
		material.set_shader_parameter(input, inputs[input])
	materials.append(material)
	var viewport := SubViewport.new()
	# No viewport is smaller than this. The shaders mind the spare row or column.
	viewport.size = size.max(Vector2i(2, 2))
	viewport.disable_3d = true
	viewport.use_hdr_2d = true
	viewport.transparent_bg = true
	viewport.render_target_update_mode = SubViewport.UPDATE_DISABLED
	var cover := ColorRect.new()
	cover.size = viewport.size
	cover.material = material
	viewport.add_child(cover)
	_viewports.append(viewport)
	return viewport


static func _texture(width: int, height: int, format: Image.Format, bytes: PackedByteArray) -> ImageTexture:
	return ImageTexture.create_from_image(Image.create_from_data(width, height, false, format, bytes))
