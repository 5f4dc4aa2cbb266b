@tool
extends RefCounted
## The clips that were baked, and how much each keyframe's links count while they play.

var _entries: Array = []
var _keyframes: int


## One of the clips that pose the model. Weights add up to one.
class Play:
	var number: int
	var time: float
	var weight: float

	func _init(clip: int, seconds: float, share: float) -> void:
		number = clip
		time = seconds
		weight = share


func _init(manifest: Dictionary) -> void:
	_keyframes = int(manifest.transfer.keyframes)
	if manifest.has("animation"):
		_entries = manifest.animation.get("clips", [manifest.animation.merged({"keyframes": _keyframes})])


func names() -> Array:
	return _entries.map(func(entry: Dictionary) -> String: return entry.get("clip", ""))


## Of each among the model's animations.
func indices() -> Array:
	return _entries.map(func(entry: Dictionary) -> int: return int(entry.get("index", 0)))


func duration(number: int) -> float:
	return _entries[number].duration


## An empty name is the first clip's. So is one that was not baked.
func number_of(name: String) -> int:
	return maxi(0, names().find(name))


func keyframe_weights(plays: Array[Play]) -> PackedFloat32Array:
	var weights := PackedFloat32Array()
	weights.resize(_keyframes)
	if _entries.is_empty():
		weights[0] = 1.0
		return weights
	for play in plays:
		var position := 0.0
		for earlier in play.number:
			position += _entries[earlier].keyframes
		if duration(play.number) > 0.0:
			position += clampf(play.time / duration(play.number), 0.0, 1.0) * (_entries[play.number].keyframes - 1)
		weights[floori(position)] += play.weight * (1.0 - fmod(position, 1.0))
		weights[ceili(position)] += play.weight * fmod(position, 1.0)
	return weights
