extends Node3D
## Lights the package in /package with its test vector's lights, and prints what the addon computes and draws.

const Asset := preload("res://addons/afterglow/afterglow_asset.gd")
const Data := preload("res://addons/afterglow/afterglow_data.gd")

var _probes := {}


## The web build's OpenEXR decoder needs threads, which that build lacks. So the test hands over decoded floats.
class DataWithDecodedExr extends Data:
	func _load_image(path: String) -> Image:
		if path.get_extension() != "exr":
			return super(path)
		var size := int(manifest.basis.resolution)
		var image := Image.create_from_data(size, size, false, Image.FORMAT_RGBAF, FileAccess.get_file_as_bytes(path + ".floats"))
		image.convert(Image.FORMAT_RGBAH if manifest.basis.storage == "half" else Image.FORMAT_RGBAF)
		return image


func _ready() -> void:
	var reader := DataWithDecodedExr.new()
	var problem := reader.read("/package")
	if not problem.is_empty():
		print("RESULT ", JSON.stringify({"problem": problem}))
		return
	var data := Data.new()
	data.manifest = reader.manifest
	data.files = reader.files
	ResourceSaver.save(data, "user://imported.res")
	var vector: Dictionary = JSON.parse_string(FileAccess.get_file_as_string("/package/test-vector.json"))
	var asset := Asset.new()
	asset.data = load("user://imported.res")
	asset.emission = 0.0
	asset.clip_time = vector.lighting.time
	# Moving the asset and its lights together must change nothing.
	transform = Transform3D(Basis.from_euler(Vector3(0.4, 1.0, -0.2)), Vector3(3, -1, 2))
	for entry: Dictionary in vector.lighting.lights:
		asset.lights.append(_add_light(entry))
	add_child(asset)
	var camera := Camera3D.new()
	camera.fov = 45.0
	camera.position = Vector3(0, 1, 3.6)
	add_child(camera)
	for maps in asset.passes.maps:
		for map: Texture2D in maps:
			_add_probe(map)
	await RenderingServer.frame_post_draw
	await RenderingServer.frame_post_draw

	var parts := []
	for part in asset.passes.maps.size():
		parts.append(asset.passes.maps[part].map(_texels.bind(vector.parts[part].texels)))
	var direct := Array(asset.samples.direct).map(func(value: Vector3) -> Array: return [value.x, value.y, value.z])
	var shown := asset.model.find_children("*", "MeshInstance3D", true, false).map(func(mesh: Node3D) -> bool: return mesh.visible)
	print("RESULT ", JSON.stringify({"direct": direct, "parts": parts, "visible": shown, "faces": _faces(asset, camera)}))


## The lights shine on a layer that nothing is on, so that the picture has the baked light alone.
func _add_light(entry: Dictionary) -> Light3D:
	var light: Light3D = {"spot": SpotLight3D, "point": OmniLight3D, "directional": DirectionalLight3D}[entry.type].new()
	light.light_cull_mask = 2
	light.light_color = Color(entry.color[0], entry.color[1], entry.color[2]).linear_to_srgb()
	light.light_energy = entry.intensity / PI
	light.basis = Basis.looking_at(_vector(entry.get("direction", [0, 0, -1])))
	light.position = _vector(entry.get("position", [0, 0, 0]))
	if light is SpotLight3D:
		var ramp := (cos(entry.innerConeAngle) - cos(entry.outerConeAngle)) / (1.0 - cos(entry.outerConeAngle))
		light.spot_angle = rad_to_deg(entry.outerConeAngle)
		light.spot_angle_attenuation = ramp / (1.5 - ramp)
	add_child(light)
	return light


func _add_probe(map: Texture2D) -> void:
	var probe := SubViewport.new()
	probe.size = Vector2i(3, 1) * map.get_width()
	probe.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	var cover := ColorRect.new()
	cover.size = probe.size
	cover.material = ShaderMaterial.new()
	cover.material.shader = preload("probe.gdshader")
	cover.material.set_shader_parameter("map", map)
	probe.add_child(cover)
	add_child(probe)
	_probes[map] = probe


func _read(map: Texture2D) -> Image:
	var bands: Image = _probes[map].get_texture().get_image()
	var size := bands.get_height()
	var image := Image.create_empty(size, size, false, Image.FORMAT_RGBF)
	for y in size:
		for x in size:
			var sum := Color(-128, -128, -128)
			for band in [2, 1, 0]:
				sum += bands.get_pixel(band * size + x, y) * (255.0 * pow(256.0, band - 2))
			image.set_pixel(x, y, sum)
	return image


func _texels(map: Texture2D, texels: Array) -> Array:
	var image := _read(map)
	return texels.map(func(texel: Dictionary) -> Array: return _rgb(image.get_pixel(int(texel.column), int(texel.row))))


## For a place on each triangle that the camera sees: the colour drawn, the base colour, and the lightmap UVs.
func _faces(asset: Asset, camera: Camera3D) -> Array:
	var picture := get_viewport().get_texture().get_image()
	var meshes := asset.model.find_children("*", "MeshInstance3D", true, false)
	var solids := meshes.map(func(mesh: MeshInstance3D) -> TriangleMesh: return mesh.mesh.generate_triangle_mesh())
	var faces := []
	if asset.data.manifest.has("animation") or null in solids:
		return faces
	for mesh: MeshInstance3D in meshes:
		var arrays := mesh.mesh.surface_get_arrays(0)
		for first in range(0, arrays[Mesh.ARRAY_INDEX].size(), 3):
			var middle := Vector3.ZERO
			var uv := Vector2.ZERO
			for vertex: int in arrays[Mesh.ARRAY_INDEX].slice(first, first + 3):
				middle += arrays[Mesh.ARRAY_VERTEX][vertex] / 3.0
				uv += arrays[Mesh.ARRAY_TEX_UV2][vertex] / 3.0
			var to_eye := middle.direction_to(camera.position)
			var hidden := solids.any(func(solid: TriangleMesh) -> bool:
				return not solid.intersect_segment(middle + 0.001 * to_eye, camera.position).is_empty())
			if not hidden and to_eye.dot(arrays[Mesh.ARRAY_NORMAL][arrays[Mesh.ARRAY_INDEX][first]]) > 0.2:
				var drawn := picture.get_pixelv(camera.unproject_position(to_global(middle)))
				var base: Color = mesh.mesh.surface_get_material(0).albedo_color
				faces.append({
					"drawn": _rgb(drawn.srgb_to_linear()),
					"base": _rgb(base.srgb_to_linear()),
					"light": _bilinear(_read(mesh.material_override.get_shader_parameter("lightmap")), uv),
					"scatters": mesh.material_override.get_shader_parameter("scatters"),
				})
	return faces


static func _bilinear(image: Image, uv: Vector2) -> Array:
	var at := uv * image.get_width() - Vector2(0.5, 0.5)
	var corner := Vector2i(at.floor())
	var rows := [0, 1].map(func(row: int) -> Color:
		return image.get_pixel(corner.x, corner.y + row).lerp(image.get_pixel(corner.x + 1, corner.y + row), at.x - corner.x))
	return _rgb(rows[0].lerp(rows[1], at.y - corner.y))


static func _vector(values: Array) -> Vector3:
	return Vector3(values[0], values[1], values[2])


static func _rgb(color: Color) -> Array:
	return [color.r, color.g, color.b]
