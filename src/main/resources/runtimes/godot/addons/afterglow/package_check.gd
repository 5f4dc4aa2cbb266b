@tool
extends RefCounted
## Finds what would make a package give wrong light, so that the other scripts can trust it.

const FORMAT := "afterglow-package"
const NEWEST_VERSION := 4

enum Kind { TEXT, FLAG, NUMBER, INDEX, COUNT }

## A name that ends in ? may be absent. A list stands for a list of such entries.
const LAYER := {"textures": [Kind.TEXT], "scale?": [Kind.NUMBER], "bias?": [Kind.NUMBER]}
const MANIFEST := {
	"version": Kind.COUNT,
	"model": Kind.TEXT,
	"basis": {
		"elements": Kind.COUNT, "resolution": Kind.COUNT, "channels": Kind.COUNT, "slopes?": [LAYER],
		"regionMap?": Kind.TEXT, "regionTriples?": {"file": Kind.TEXT, "count": Kind.COUNT},
	},
	"points": {"file": Kind.TEXT, "count": Kind.COUNT, "supersampling": Kind.COUNT, "lift": Kind.NUMBER, "shadowed": Kind.FLAG},
	"transfer": {
		"file": Kind.TEXT, "keyframes": Kind.COUNT, "storage?": Kind.TEXT,
		"parts": [{"kind": Kind.TEXT, "gamma": Kind.NUMBER, "regions?": Kind.COUNT, "meshes": [Kind.INDEX], "normWeights": [Kind.NUMBER]}],
	},
	"meshes?": [{"node": Kind.INDEX, "primitive": Kind.INDEX, "role": Kind.TEXT}],
	"emission?": Kind.TEXT,
	"animation?": {
		"duration": Kind.NUMBER, "anchors": Kind.TEXT, "index?": Kind.INDEX,
		"clips?": [{"clip": Kind.TEXT, "index": Kind.INDEX, "duration": Kind.NUMBER, "keyframes": Kind.COUNT}],
	},
	"probes?": {
		"file": Kind.TEXT, "count": Kind.INDEX, "planes": Kind.INDEX, "links": Kind.INDEX, "emission?": Kind.FLAG,
		"grid": {"origin": [Kind.NUMBER], "cell": Kind.NUMBER, "size": [Kind.COUNT], "entries": Kind.INDEX},
	},
}
const LINKED := {"transfer": {"parts": [{"sources": Kind.INDEX, "links": [Kind.INDEX]}]}}


static func damaged(cause: String) -> String:
	return "The package is damaged: %s. Export and import it again." % cause


static func manifest_problem(manifest: Dictionary) -> String:
	if _is_kind(manifest.get("version"), Kind.COUNT) and manifest.version > NEWEST_VERSION:
		var text := "The package has version %d, and this addon reads up to version %d. Use the addon that came with the package."
		return text % [manifest.version, NEWEST_VERSION]
	var member := _misfit(manifest, MANIFEST, "manifest")
	if member.is_empty():
		member = _misfit(manifest.basis, LAYER, "manifest.basis")
	if member.is_empty() and manifest.version >= 3:
		member = _misfit(manifest, LINKED, "manifest")
	if member.is_empty():
		member = _wrong_length(manifest)
	return "" if member.is_empty() else damaged("%s is missing or invalid" % member)


## For a manifest that has no problem.
static func files_problem(manifest: Dictionary, files: Dictionary) -> String:
	var sizes := _byte_sizes(manifest)
	for file: String in sizes:
		if not files.get(file) is PackedByteArray or files[file].size() != sizes[file]:
			return damaged("%s does not have the %d bytes that the manifest implies" % [file, sizes[file]])
	var images := [manifest.emission] if manifest.has("emission") else []
	for layer: Dictionary in [manifest.basis] + manifest.basis.get("slopes", []):
		images += layer.textures
	var side := int(manifest.basis.resolution)
	for file: String in images:
		if not files.get(file) is Image or files[file].get_size() != Vector2i(side, side):
			return damaged("%s is not an image of %d by %d" % [file, side, side])
	return ""


## The path of the first member that does not fit the shape.
static func _misfit(value: Variant, shape: Variant, path: String) -> String:
	if shape is int:
		return "" if _is_kind(value, shape) else path
	if typeof(value) != typeof(shape):
		return path
	var found := ""
	if shape is Array:
		for i: int in value.size():
			found = _misfit(value[i], shape[0], "%s[%d]" % [path, i]) if found.is_empty() else found
		return found
	for key: String in shape:
		var member := key.trim_suffix("?")
		if found.is_empty() and (value.has(member) or member == key):
			found = _misfit(value.get(member), shape[key], "%s.%s" % [path, member])
	return found


static func _is_kind(value: Variant, kind: int) -> bool:
	if kind == Kind.TEXT:
		return value is String
	if kind == Kind.FLAG:
		return value is bool
	if not (value is float or value is int):
		return false
	return kind == Kind.NUMBER or (value == floorf(value) and value >= (1 if kind == Kind.COUNT else 0))


static func _wrong_length(manifest: Dictionary) -> String:
	for layer: Dictionary in [manifest.basis] + manifest.basis.get("slopes", []):
		if 4 * layer.textures.size() < manifest.basis.elements * manifest.basis.channels:
			return "manifest.basis.textures"
	for part: Dictionary in manifest.transfer.parts:
		var lacks_links: bool = manifest.version >= 3 and part.links.size() != manifest.transfer.keyframes
		if lacks_links or part.normWeights.size() != manifest.basis.elements or part.gamma <= 0.0:
			return "manifest.transfer.parts"
	if manifest.transfer.parts.is_empty():
		return "manifest.transfer.parts"
	if manifest.version >= 3 and manifest.basis.has("regionMap") != manifest.basis.has("regionTriples"):
		return "manifest.basis.regionTriples"
	if manifest.get("animation", {}).has("clips"):
		var keyframes: float = manifest.animation.clips.reduce(func(sum: float, clip: Dictionary) -> float: return sum + clip.keyframes, 0.0)
		if keyframes != manifest.transfer.keyframes:
			return "manifest.animation.clips"
	if manifest.has("probes"):
		var grid: Dictionary = manifest.probes.grid
		if manifest.version < 3 or grid.origin.size() != 3 or grid["size"].size() != 3 or grid.cell <= 0.0:
			return "manifest.probes"
	return ""


static func _byte_sizes(manifest: Dictionary) -> Dictionary:
	var samples: float = manifest.points.count * manifest.points.supersampling
	var sizes := {manifest.points.file: 36 * samples, manifest.transfer.file: _transfer_bytes(manifest)}
	if manifest.basis.has("regionMap"):
		sizes[manifest.basis.regionMap] = 4 * manifest.basis.resolution ** 2
	if manifest.basis.has("regionTriples"):
		sizes[manifest.basis.regionTriples.file] = 8 * manifest.basis.regionTriples.count
	if manifest.has("animation"):
		sizes[manifest.animation.anchors] = 16 * samples
	if manifest.has("probes"):
		var probes: Dictionary = manifest.probes
		var cells: float = probes.grid["size"][0] * probes.grid["size"][1] * probes.grid["size"][2]
		var of_each := 6 + (27 if probes.get("emission", false) else 0)
		sizes[probes.file] = 4 * (of_each * probes.count + 4 * probes.planes + cells + probes.grid.entries + 5 * probes.links + 3)
	return sizes


static func _transfer_bytes(manifest: Dictionary) -> float:
	var elements: float = manifest.basis.elements
	var bytes := 0.0
	for part: Dictionary in manifest.transfer.parts:
		var regions: float = part.get("regions", 1)
		if manifest.version < 3:
			var of_entry := 6 if manifest.transfer.get("storage") == "half" else 12
			bytes += manifest.transfer.keyframes * elements * regions * manifest.points.count * of_entry
			continue
		bytes += 8 * part.sources
		for links: float in part.links:
			bytes += 4 * (regions + 1 + links * (2 + ceili(elements / 4)))
	return bytes
