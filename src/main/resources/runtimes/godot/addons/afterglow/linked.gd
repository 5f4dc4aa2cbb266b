@tool
extends "pass.gd"
## Step 2 of the runtime for one part of a package of version 3: coefficients from sources and links.

const Pass := preload("pass.gd")
const BLOCKS := preload("blocks.gdshader")
const SOURCES := preload("sources.gdshader")
const LINKED := preload("linked.gdshader")
## As in links.gdshaderinc.
const BLOCK_POINTS := 256
## A driver may cut a longer loop short, as Mesa's llvmpipe does.
const LINKS_PER_LAYER := 8192

## The pass that reads the direct vector.
var first_step: Pass
var sources: Pass
## The longest side of any texture here.
var longest_side: int

## For each keyframe.
var _layers: Array[Array] = []


## Takes the part's tables from the file, which is at their start.
func _init(manifest: Dictionary, part: Dictionary, file: StreamPeerBuffer, direct_vector: Texture2D) -> void:
	var elements := int(manifest.basis.elements)
	var regions := int(part.get("regions", 1))
	super(Tables.size_for(regions) * Vector2i(1, elements * int(manifest.basis.channels)))
	var inputs := {"direct_vector": direct_vector, "point_count": int(manifest.points.count), "part_gamma": part.gamma}
	first_step = Pass.new(Tables.size_for(2 * ceili(manifest.points.count / float(BLOCK_POINTS))))
	first_step.add_layer(BLOCKS, inputs)
	inputs.blocks = first_step.get_texture()
	sources = Pass.new(Tables.size_for(part.sources))
	sources.add_layer(SOURCES, inputs.merged({"sources": Tables.of_words(_take(file, 2 * part.sources)), "source_count": int(part.sources)}))
	sources.add_child(first_step)
	add_child(sources)
	inputs.merge({
		"source_lights": sources.get_texture(),
		"norm_weights": Tables.of_words(PackedFloat32Array(part.normWeights).to_byte_array()),
		"region_count": regions,
		"element_count": elements,
		"channel_count": int(manifest.basis.channels),
	})
	longest_side = size.y
	for links: int in part.links:
		var words := _take(file, regions + 1 + links * (2 + ceili(elements / 4.0)))
		inputs.links = Tables.of_words(words)
		longest_side = maxi(longest_side, inputs.links.get_height())
		var layers := []
		for first in range(0, clampi(_most_links(words, regions), 1, maxi(links, 1)), LINKS_PER_LAYER):
			layers.append(add_layer(LINKED, inputs.merged({"link_span": Vector2i(first, first + LINKS_PER_LAYER)})))
		_layers.append(layers)


func choose(keyframe_weights: PackedFloat32Array, elements: int) -> void:
	for number in _layers.size():
		var weight := keyframe_weights[number]
		for layer: ShaderMaterial in _layers[number]:
			show_layer(layer, weight > 0.0)
			if weight > 0.0:
				layer.set_shader_parameter("keyframe_weight", weight)
				layer.set_shader_parameter("used_elements", elements)


func run() -> void:
	first_step.run()
	sources.run()
	super()


static func _take(file: StreamPeerBuffer, words: int) -> PackedByteArray:
	return file.get_data(4 * words)[1] if words > 0 else PackedByteArray()


static func _most_links(table: PackedByteArray, regions: int) -> int:
	var most := 0
	for region in regions:
		most = maxi(most, table.decode_s32(4 * region + 4) - table.decode_s32(4 * region))
	return most
