@tool
extends "pass.gd"
## Step 2 of the runtime for one part of a package of version 1 or 2: coefficients from dense matrices.

const SHADER := preload("coefficients.gdshader")

## The pass that reads the direct vector.
var first_step: SubViewport = self
## The longest side of any texture here.
var longest_side: int

## A texture for each keyframe.
var _matrices: Array[ImageTexture] = []
var _layer: ShaderMaterial


## Takes the part's matrices from the file, which is at their start.
func _init(manifest: Dictionary, part: Dictionary, file: StreamPeerBuffer, direct_vector: Texture2D) -> void:
	var elements := int(manifest.basis.elements)
	var channels := int(manifest.basis.channels)
	var regions := int(part.get("regions", 1))
	var points := int(manifest.points.count)
	super(Vector2i(regions, elements * channels))
	var half: bool = manifest.transfer.get("storage") == "half"
	for keyframe in int(manifest.transfer.keyframes):
		var bytes: PackedByteArray = file.get_data(points * elements * regions * (6 if half else 12))[1]
		_matrices.append(Tables.texture(points, elements * regions, Image.FORMAT_RGBH if half else Image.FORMAT_RGBF, bytes))
	longest_side = maxi(points, elements * regions)
	_layer = add_layer(SHADER, {
		"norm_weights": Tables.texture(elements, 1, Image.FORMAT_RF, PackedFloat32Array(part.normWeights).to_byte_array()),
		"direct_vector": direct_vector,
		"part_gamma": part.gamma,
		"channel_count": channels,
	})


## These versions have one clip, so the keyframes that count are neighbours.
func choose(keyframe_weights: PackedFloat32Array, _elements: int) -> void:
	var before := 0
	while keyframe_weights[before] == 0.0:
		before += 1
	_layer.set_shader_parameter("before", _matrices[before])
	_layer.set_shader_parameter("after", _matrices[mini(before + 1, _matrices.size() - 1)])
	_layer.set_shader_parameter("between", 1.0 - keyframe_weights[before])
