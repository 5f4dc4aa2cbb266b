@tool
class_name AfterglowData
extends Resource
## A package as one resource. Its files never meet Godot's importers, which would compress the
## basis, rewrite colours under low alpha, reorder triangles or replace the lightmap UVs.

const NEWEST_VERSION := 2

@export_storage var manifest := {}
## By file name: an Image for each texture, and bytes for the rest.
@export_storage var files := {}


## Reads a package's folder. Returns what is wrong with it, or an empty text.
func read(folder: String) -> String:
	var json: Variant = JSON.parse_string(FileAccess.get_file_as_string(folder.path_join("manifest.json")))
	if not json is Dictionary or json.get("format") != "afterglow-package":
		return "%s has no manifest.json of an Afterglow package." % folder
	if json.version > NEWEST_VERSION:
		return "The package has version %d, and the Godot addon reads versions 1 and 2. Export it with --package-version 2." % json.version
	manifest = json
	var names := [manifest.model, manifest.points.file, manifest.transfer.file]
	names += [manifest.basis.get("regionMap"), manifest.get("emission"), manifest.get("animation", {}).get("anchors")]
	for layer_files: Dictionary in layers():
		names += layer_files.textures
	for file: String in names.filter(func(item: Variant) -> bool: return item != null):
		var path := folder.path_join(file.get_file())
		if not FileAccess.file_exists(path):
			return "The package is damaged: %s is missing." % file
		if manifest.has("files") and FileAccess.get_sha256(path) != manifest.files.get(file):
			return "The package is damaged: %s does not match its checksum." % file
		if file.get_extension() in ["exr", "png"]:
			files[file] = _load_image(path)
		else:
			files[file] = FileAccess.get_file_as_bytes(path)
		if files[file] == null:
			return "This Godot cannot read the image %s." % file
	return ""


## The basis, then its slopes along X, Y and Z if it has any.
func layers() -> Array:
	return [manifest.basis] + manifest.basis.get("slopes", [])


func _load_image(path: String) -> Image:
	return Image.load_from_file(path)
