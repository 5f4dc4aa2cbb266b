"""Renders a translucent mesh or a set of strands with Blender Cycles, for CyclesPictures.java.

    blender -b --factory-startup -P cycles_picture.py -- scene.json out.exr
"""

import json
import math
import sys
from pathlib import Path

import bpy
from mathutils import Vector


def z_up(v):
    return Vector((v[0], -v[2], v[1]))


def add(name, data):
    holder = bpy.data.objects.new(name, data)
    bpy.context.scene.collection.objects.link(holder)
    return holder


def material(spec):
    result = bpy.data.materials.new("material")
    result.use_nodes = True
    nodes = result.node_tree.nodes
    if "distance" in spec:
        shader = nodes.new("ShaderNodeSubsurfaceScattering")
        shader.falloff = "RANDOM_WALK_FIXED_RADIUS"
        shader.inputs["Radius"].default_value = spec["distance"]
        # Cycles divides this kind of radius by 4 pi.
        shader.inputs["Scale"].default_value = 4 * math.pi
    else:
        shader = nodes.new("ShaderNodeBsdfHairPrincipled")
        shader.inputs["Roughness"].default_value = spec["roughness"]
        shader.inputs["Radial Roughness"].default_value = spec["radialRoughness"]
    shader.inputs["Color"].default_value = (*spec["color"], 1)
    result.node_tree.links.new(shader.outputs[0], nodes["Material Output"].inputs["Surface"])
    return result


def turn_edges_into_hair(edges, look):
    """Blender 3.4 has no call that fills hair curves, but its geometry nodes do."""
    tree = bpy.data.node_groups.new("hair", "GeometryNodeTree")
    tree.outputs.new("NodeSocketGeometry", "Geometry")
    kinds = ["GeometryNodeObjectInfo", "GeometryNodeMeshToCurve", "NodeGroupOutput"]
    source, curves, output = map(tree.nodes.new, kinds)
    source.inputs["Object"].default_value = edges
    tree.links.new(source.outputs["Geometry"], curves.inputs[0])
    tree.links.new(curves.outputs[0], output.inputs[0])
    hair = add("hair", bpy.data.hair_curves.new("hair"))
    hair.modifiers.new("hair", "NODES").node_group = tree
    bpy.context.view_layer.objects.active = hair
    bpy.ops.object.modifier_apply(modifier="hair")
    hair.data.materials.clear()
    hair.data.materials.append(look)
    bpy.data.objects.remove(edges)


def add_model(spec):
    mesh = bpy.data.meshes.new("model")
    mesh.from_pydata([z_up(p) for p in spec["points"]], spec.get("edges", []), spec.get("faces", []))
    mesh.materials.append(material(spec))
    mesh.polygons.foreach_set("use_smooth", [True] * len(mesh.polygons))
    holder = add("model", mesh)
    if "radii" in spec:
        mesh.attributes.new("radius", "FLOAT", "POINT").data.foreach_set("value", spec["radii"])
        turn_edges_into_hair(holder, mesh.materials[0])


def main():
    source, target = sys.argv[sys.argv.index("--") + 1:]
    spec = json.loads(Path(source).read_text())
    bpy.ops.wm.read_factory_settings(use_empty=True)
    add_model(spec)
    sun = add("sun", bpy.data.lights.new("sun", "SUN"))
    sun.data.energy, sun.data.angle = spec["lux"], 0
    sun.rotation_euler = z_up(spec["sun"]).to_track_quat("-Z", "Y").to_euler()
    scene = bpy.context.scene
    scene.camera = add("camera", bpy.data.cameras.new("camera"))
    scene.camera.location = z_up(spec["eye"])
    scene.camera.rotation_euler = z_up(spec["forward"]).to_track_quat("-Z", "Y").to_euler()
    scene.camera.data.angle = spec["field"]
    scene.render.engine = "CYCLES"
    scene.render.resolution_x = scene.render.resolution_y = spec["size"]
    cycles = scene.cycles
    cycles.samples, cycles.use_adaptive_sampling, cycles.use_denoising = spec["samples"], False, False
    cycles.max_bounces = cycles.diffuse_bounces = cycles.glossy_bounces = cycles.transmission_bounces = 512
    cycles.sample_clamp_indirect = cycles.light_sampling_threshold = cycles.blur_glossy = 0
    scene.render.image_settings.file_format = "OPEN_EXR"
    scene.render.filepath = str(Path(target).resolve())
    bpy.ops.render.render(write_still=True)


main()
