@tool
extends RefCounted
## Poses a model by a blend of clips. What one clip moves and another leaves alone, the other holds at rest.

const Clips := preload("clips.gd")

var _animations: Array[Animation] = []
var _channels: Array[Channel] = []


## The position, rotation or scale of a node or a bone, or the weight of a blend shape.
class Channel:
	var type: Animation.TrackType
	var rest: Variant
	var write: Callable
	## In each clip, or -1.
	var tracks := PackedInt32Array()

	func _init(node: Node3D, part: String, track_type: Animation.TrackType) -> void:
		type = track_type
		var property: String = {Animation.TYPE_POSITION_3D: "position", Animation.TYPE_SCALE_3D: "scale"}.get(type, "rotation")
		if type == Animation.TYPE_BLEND_SHAPE:
			_follow(node, "blend_shapes/" + part)
		elif part.is_empty():
			_follow(node, "quaternion" if property == "rotation" else property)
			# Godot reads the quaternion off the whole transform, which a mirror gives another.
			rest = Quaternion.from_euler(node.rotation) if property == "rotation" else rest
		else:
			_follow(node, "bones/%d/%s" % [(node as Skeleton3D).find_bone(part), property])

	func _follow(node: Node3D, property: StringName) -> void:
		rest = node.get(property)
		var id := node.get_instance_id()
		write = func(value: Variant) -> void:
			if is_instance_id_valid(id):
				instance_from_id(id).set(property, value)

	func value_in(animation: Animation, track: int, seconds: float) -> Variant:
		if track < 0:
			return rest
		# At its very end, a clip that Godot takes for a loop would be back at its start.
		var time := clampf(seconds, 0.0, 0.999999 * animation.length)
		match type:
			Animation.TYPE_POSITION_3D:
				return animation.position_track_interpolate(track, time)
			Animation.TYPE_ROTATION_3D:
				return animation.rotation_track_interpolate(track, time)
			Animation.TYPE_SCALE_3D:
				return animation.scale_track_interpolate(track, time)
		return animation.blend_shape_track_interpolate(track, time)


## The model must be at rest.
func _init(player: AnimationPlayer, names: Array[String]) -> void:
	var types := [Animation.TYPE_POSITION_3D, Animation.TYPE_ROTATION_3D, Animation.TYPE_SCALE_3D, Animation.TYPE_BLEND_SHAPE]
	var root := player.get_node(player.root_node)
	var seen := {}
	_animations.assign(names.map(player.get_animation))
	for animation in _animations:
		for track in animation.get_track_count():
			var path := animation.track_get_path(track)
			var type := animation.track_get_type(track)
			var node := root.get_node_or_null(NodePath(path.get_concatenated_names())) as Node3D
			if node != null and type in types and not seen.has([path, type]):
				seen[[path, type]] = true
				var channel := Channel.new(node, path.get_concatenated_subnames() if path.get_subname_count() > 0 else &"", type)
				for each in _animations:
					channel.tracks.append(each.find_track(path, type))
				_channels.append(channel)


func pose(plays: Array[Clips.Play]) -> void:
	for channel in _channels:
		var value: Variant = channel.rest
		var weight := 0.0
		for play in plays:
			weight += play.weight
			# On quaternions, lerp goes along the arc.
			value = lerp(value, channel.value_in(_animations[play.number], channel.tracks[play.number], play.time), play.weight / weight)
		channel.write.call(value)
