"""Renders the lightmaps of the Afterglow dataset that this file lies in, with Cycles.

    blender -b --factory-startup --python-exit-code 1 -P render_cycles.py -- [--samples N] [--part I N]

Lightmaps that exist are kept, so a stopped run goes on where it was. Surfaces are rendered as Afterglow
traces them: diffuse on both sides, with their base colour and alpha mask, and without their own glow.
"""

import argparse
import json
import math
import os
import sys
import uuid
from pathlib import Path
from typing import Any

import bpy
import numpy
from mathutils import Matrix, Vector

Json = dict[str, Any]

CHECKED_VERSION = (3, 4)
BOUNCES = 64
# Blender 4.0 made area lights brighter by 4 / pi.
AREA_WATTS_PER_CANDELA = 4 if bpy.app.version < (4, 0) else math.pi
# The gap between a face and its back, as a share of the model's size.
BACK_FACE_GAP = 1e-4

if "bool" not in vars(numpy):
    setattr(numpy, "bool", bool)  # The glTF importer of Blender 3.4 uses this name, which numpy 1.24 dropped.


def require_renderable(dataset: Json) -> None:
    if dataset.get("format") != "afterglow-dataset" or dataset.get("version") != 1:
        sys.exit("dataset.json is not a dataset of version 1. Export it again.")
    scattering = [mesh["name"] for mesh in dataset["meshes"] if mesh["scattering"]["kind"] != "surface"]
    if scattering:
        sys.exit(f"This script cannot render subsurface scattering, which these meshes have: {', '.join(scattering)}. "
                 "Use \"afterglow bake\", or a script of your own.")
    if bpy.app.version[:2] != CHECKED_VERSION:
        print("Warning: the light units were checked with Blender 3.4 only. "
              "Compare a lightmap with \"afterglow reference\".", file=sys.stderr)


def warn_of_unlike_meshes(file: Path) -> None:
    """Here every mesh blocks light, but for the holes in its mask."""
    data = file.read_bytes()
    model = json.loads(data[20:20 + int.from_bytes(data[12:16], "little")])
    names = []
    for mesh in model["meshes"]:
        material = model["materials"][mesh["primitives"][0]["material"]]
        glass = material.get("alphaMode") == "BLEND" or "KHR_materials_transmission" in material.get("extensions", {})
        if glass or mesh.get("extras", {}).get("role") in ("decal", "detail"):
            names.append(mesh["name"])
    if names:
        print("Warning: glass, decals and lower levels of detail block light here, and not in Afterglow: "
              f"{', '.join(names)}. Set their \"role\" to \"hidden\", or use \"afterglow bake\".", file=sys.stderr)


def load_model(file: Path, has_back_faces: bool) -> Any:
    """Returns the meshes that have a lightmap as one object, so that a lighting takes one bake."""
    warn_of_unlike_meshes(file)
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=str(file))
    meshes = [item for item in bpy.data.objects if item.type == "MESH"]
    if has_back_faces:
        part_back_faces(meshes)
    for material in bpy.data.materials:
        make_diffuse(material)
    receivers = [mesh for mesh in meshes if len(mesh.data.uv_layers) > 1]
    bpy.ops.object.select_all(action="DESELECT")
    for mesh in receivers:
        mesh.select_set(True)
    bpy.context.view_layer.objects.active = receivers[0]
    if len(receivers) > 1:
        bpy.ops.object.join()
    receivers[0].data.uv_layers.active_index = 1
    return receivers[0]


def part_back_faces(meshes: list[Any]) -> None:
    """Each side of a two-sided face is a face of its own, and Cycles lets faces in one place shadow each other."""
    gap = BACK_FACE_GAP * max(mesh.dimensions.length for mesh in meshes)
    for mesh in meshes:
        moved = [vertex.co + gap * vertex.normal for vertex in mesh.data.vertices]
        for vertex, position in zip(mesh.data.vertices, moved):
            vertex.co = position


def add_node(tree: Any, kind: str, *inputs: Any, **properties: Any) -> Any:
    """Each input is a value, or another node's output."""
    node = tree.nodes.new(f"ShaderNode{kind}")
    for name, value in properties.items():
        setattr(node, name, value)
    for socket, value in zip(node.inputs, inputs):
        if isinstance(value, bpy.types.NodeSocket):
            tree.links.new(value, socket)
        else:
            socket.default_value = value
    return node


def source_of(socket: Any) -> Any:
    return socket.links[0].from_socket if socket.links else socket.default_value


def set_surface(tree: Any, shader: Any) -> None:
    output = next(node for node in tree.nodes if node.type.startswith("OUTPUT_"))
    tree.links.new(shader.outputs[0], output.inputs["Surface"])


def make_diffuse(material: Any) -> None:
    tree = material.node_tree
    imported = next(node for node in tree.nodes if node.type == "BSDF_PRINCIPLED")
    shader = add_node(tree, "BsdfDiffuse", source_of(imported.inputs["Base Color"]))
    alpha = source_of(imported.inputs["Alpha"])
    if alpha != 1:
        # Cycles ignores the cutoff that the importer leaves in the material.
        solid = add_node(tree, "Math", alpha, material.alpha_threshold, operation="GREATER_THAN")
        hole = add_node(tree, "BsdfTransparent")
        shader = add_node(tree, "MixShader", solid.outputs[0], hole.outputs[0], shader.outputs[0])
    set_surface(tree, shader)


def z_up(vector: Any) -> Any:
    return Vector((vector[0], -vector[2], vector[1]))


def add_lamp(spec: Json) -> None:
    kind = {"point": "POINT", "spot": "POINT", "directional": "SUN", "area": "AREA"}[spec["type"]]
    lamp = bpy.data.lights.new("Lamp", kind)
    lamp.color = spec["color"]
    axis = z_up(spec.get("direction", (0, -1, 0))).normalized()
    if kind == "SUN":
        lamp.energy, lamp.angle = spec["intensity"], 0
    elif kind == "AREA":
        lamp.energy, lamp.shape = AREA_WATTS_PER_CANDELA * spec["intensity"], "RECTANGLE"
        lamp.size, lamp.size_y = spec["size"]
    else:
        lamp.energy, lamp.shadow_soft_size = 4 * math.pi * spec["intensity"], 0
    if spec["type"] == "spot":
        shape_cone(lamp, axis, spec["innerConeAngle"], spec["outerConeAngle"])
    across = axis.cross(Vector((0, 0, 1) if abs(axis.z) < 0.9 else (1, 0, 0))).normalized()
    holder = bpy.data.objects.new("Lamp", lamp)
    holder.location = z_up(spec.get("position", (0, 0, 0)))
    holder.rotation_euler = Matrix((across, across.cross(axis), -axis)).transposed().to_euler()
    bpy.context.scene.collection.objects.link(holder)


def shape_cone(lamp: Any, axis: Any, inner: float, outer: float) -> None:
    """Gives a point light the cone of KHR_lights_punctual, which Blender's own spot does not have."""
    lamp.use_nodes = True
    tree = lamp.node_tree
    ray = add_node(tree, "NewGeometry").outputs["Incoming"]
    cosine = add_node(tree, "VectorMath", ray, axis, operation="DOT_PRODUCT").outputs["Value"]
    scale = 1 / max(0.001, math.cos(inner) - math.cos(outer))
    ramp = add_node(tree, "Math", cosine, scale, -scale * math.cos(outer), operation="MULTIPLY_ADD", use_clamp=True)
    falloff = add_node(tree, "Math", ramp.outputs[0], ramp.outputs[0], operation="MULTIPLY")
    set_surface(tree, add_node(tree, "Emission", (1, 1, 1, 1), falloff.outputs[0]))


def add_environments(specs: list[Json], folder: Path) -> None:
    world = bpy.context.scene.world = bpy.data.worlds.new("Sky")
    world.use_nodes = True
    tree = world.node_tree
    total = add_node(tree, "Background", (0, 0, 0, 1))
    for spec in specs:
        # The middle of the image is at +X for Blender, and a quarter turn further for Afterglow.
        turn = -math.pi / 2 - spec.get("rotation", 0)
        ray = add_node(tree, "Mapping", add_node(tree, "TexCoord").outputs["Generated"], (0, 0, 0), (0, 0, turn))
        image = bpy.data.images.load(str(folder / spec["image"]), check_existing=True)
        sky = add_node(tree, "TexEnvironment", ray.outputs[0], image=image, interpolation="Closest")
        tinted = add_node(tree, "VectorMath", sky.outputs[0], spec["color"], operation="MULTIPLY")
        light = add_node(tree, "Background", tinted.outputs[0], spec["intensity"])
        total = add_node(tree, "AddShader", total.outputs[0], light.outputs[0])
    set_surface(tree, total)


def set_lighting(file: Path) -> None:
    for lamp in list(bpy.data.lights):
        bpy.data.lights.remove(lamp)
    for world in list(bpy.data.worlds):
        bpy.data.worlds.remove(world)
    specs = json.loads(file.read_text(encoding="utf-8"))["lights"]
    skies = [spec for spec in specs if spec["type"] == "environment"]
    if skies:
        add_environments(skies, file.parent)
    for spec in specs:
        if spec not in skies:
            add_lamp(spec)


def configure_cycles(samples: int, seed: int) -> None:
    bpy.context.scene.render.engine = "CYCLES"
    cycles = bpy.context.scene.cycles
    cycles.samples, cycles.seed = samples, seed
    cycles.use_adaptive_sampling = cycles.use_denoising = False
    cycles.max_bounces = cycles.diffuse_bounces = cycles.transparent_max_bounces = BOUNCES
    cycles.sample_clamp_indirect = cycles.light_sampling_threshold = 0


def new_image(resolution: int) -> Any:
    image = bpy.data.images.new("Lightmap", resolution, resolution, alpha=True, float_buffer=True, is_data=True)
    image.alpha_mode = "CHANNEL_PACKED"
    return image


def add_target(model: Any, resolution: int) -> Any:
    image = new_image(resolution)
    for material in set(model.data.materials):
        material.node_tree.nodes.active = add_node(material.node_tree, "TexImage", image=image)
    return image


def bake(image: Any, passes: set[str]) -> Any:
    """Alpha stays 0 on the pixels that Cycles leaves out."""
    pixels = numpy.zeros(len(image.pixels), dtype=numpy.float32)
    image.pixels.foreach_set(pixels)
    bpy.ops.object.bake(type="DIFFUSE", pass_filter=passes, margin=0, use_clear=False)
    image.pixels.foreach_get(pixels)
    return pixels.reshape(-1, 4)


def render_lightmap(image: Any, file: Path) -> None:
    # Blender 3.4 bakes the indirect pass alone as black. With one seed, the direct light's noise cancels.
    light = bake(image, {"DIRECT", "INDIRECT"})
    light[:, :3] -= bake(image, {"DIRECT"})[:, :3]
    # Saving ties an image to its file, so the bake's target is not the one saved.
    result = new_image(image.size[0])
    result.pixels.foreach_set(light.ravel())
    partial = file.with_name(f".{uuid.uuid4()}.exr")
    result.filepath_raw, result.file_format = str(partial), "OPEN_EXR"
    result.save()
    bpy.data.images.remove(result)
    os.replace(partial, file)


def parse_arguments(samples: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="render_cycles.py", description="Renders this folder's lightmaps.")
    parser.add_argument("--samples", type=int, default=samples, help="paths for each texel (default: %(default)s)")
    parser.add_argument("--part", type=int, nargs=2, default=(0, 1), metavar=("I", "N"),
                        help="render only share I, from 0, of N")
    arguments = parser.parse_args(sys.argv[sys.argv.index("--") + 1:] if "--" in sys.argv else [])
    if arguments.samples < 1 or not 0 <= arguments.part[0] < arguments.part[1]:
        parser.error("--samples must be at least 1, and --part I N needs I from 0 to N - 1")
    return arguments


def main() -> None:
    folder = Path(__file__).resolve().parent
    dataset = json.loads((folder / "dataset.json").read_text(encoding="utf-8"))
    require_renderable(dataset)
    arguments = parse_arguments(dataset["samples"])
    part, parts = arguments.part
    share = list(enumerate(dataset["images"]))[part::parts]
    wanted = [(number, entry) for number, entry in share if not (folder / entry["lightmap"]).exists()]
    has_back_faces = any(mesh["backFaces"] for mesh in dataset["meshes"])
    loaded, image = None, None
    for done, (number, entry) in enumerate(wanted):
        if entry["model"] != loaded:
            loaded = entry["model"]
            image = add_target(load_model(folder / loaded, has_back_faces), dataset["resolution"])
        # A fit would learn noise that all lightmaps share.
        configure_cycles(arguments.samples, seed=number)
        set_lighting(folder / entry["lighting"])
        (folder / entry["lightmap"]).parent.mkdir(exist_ok=True)
        render_lightmap(image, folder / entry["lightmap"])
        print(f"{entry['lightmap']} ({done + 1} of {len(wanted)})", flush=True)
    print(f"Rendered {len(wanted)} lightmaps and kept {len(share) - len(wanted)}.")


main()
