"""Scenes for peer_poses.py to export as FBX. Each function fills an empty scene whose clip runs from frame 10 to 40."""

import math
from pathlib import Path

import bpy
import numpy
from bpy.types import Object

Triple = tuple[float, float, float]


def add(name: str, data: bpy.types.ID | None, place: Triple, turn: Triple = (0, 0, 0),
        scale: Triple = (1, 1, 1), parent: Object | None = None) -> Object:
    holder = bpy.data.objects.new(name, data)
    holder.location, holder.rotation_euler, holder.scale, holder.parent = place, turn, scale, parent
    bpy.context.scene.collection.objects.link(holder)
    return holder


def horn() -> bpy.types.Mesh:
    """It has no symmetry, behind which a wrong turn or a mirror could hide, and two materials, at which Assimp cuts."""
    points = [(x * (1 - 0.15 * z) + 0.03 * z * z, y, 0.5 * z)
              for z in range(5) for x, y in [(0, 0), (0.5, 0.1), (0.1, 0.3)]]
    faces = [(3 * z + i, 3 * z + (i + 1) % 3, 3 * z + 3 + (i + 1) % 3, 3 * z + 3 + i)
             for z in range(4) for i in range(3)]
    mesh = bpy.data.meshes.new("Horn")
    mesh.from_pydata(points, [], faces)
    for name in ["Root", "Tip"]:
        mesh.materials.append(bpy.data.materials.new(name))
    for face in mesh.polygons[6:]:
        face.material_index = 1
    return mesh


def animate(owner: bpy.types.bpy_struct, path: str, *values: float | Triple) -> None:
    for i, value in enumerate(values):
        setattr(owner, path, value)
        owner.keyframe_insert(path, frame=10 + 30 * i // (len(values) - 1))


def add_key(holder: Object, name: str, weight: float, shift: Triple, first: int = 0) -> bpy.types.ShapeKey:
    if not holder.data.shape_keys:
        holder.shape_key_add(name="Basis")
    key = holder.shape_key_add(name=name, from_mix=False)
    for i, point in enumerate(key.data[first:]):
        point.co = [own + more * (1 + i) / 15 for own, more in zip(point.co, shift)]
    key.value = weight
    return key


def posed_rig(loose: int = 3) -> Object:
    """The first few vertices follow no bone."""
    rig = add("Rig", bpy.data.armatures.new("Rig"), (1, 0.5, 0.2), (0.2, 0.1, 0.7), (1.5, 1.5, 1.5))
    bpy.context.view_layer.objects.active = rig
    bpy.ops.object.mode_set(mode="EDIT")
    parent = None
    for i in range(3):
        bone = rig.data.edit_bones.new(f"Bone{i}")
        bone.head, bone.tail, bone.roll, bone.parent = (0.1 * i, 0, 0.7 * i), (0.1, 0.1, 0.7 * i + 0.7), i, parent
        parent = bone
    bpy.ops.object.mode_set(mode="OBJECT")
    skin = add("Skin", horn(), (0.1, -0.1, 0), (0, 0.1, 0.4), parent=rig)
    skin.modifiers.new("Rig", "ARMATURE").object = rig
    for i, bone in enumerate(rig.pose.bones):
        group = skin.vertex_groups.new(name=bone.name)
        for vertex in skin.data.vertices[loose:]:
            group.add([vertex.index], max(0, 1 - abs(vertex.co.z - 0.8 * i)), "REPLACE")
        bone.rotation_mode = "XYZ"
        bone.rotation_euler = (0.4, -0.2 * i, 0.3)
    return rig


def moving_rig() -> None:
    # Blender writes a skin without its parent, so in the file a loose vertex would not travel with the rig.
    rig = posed_rig(loose=0)
    animate(rig, "location", (1, 0.5, 0.2), (0, 1, 1))
    animate(rig.pose.bones[1], "rotation_euler", (0.1, 0, 0), (1, 0.5, 0), (0, -1, 0.5))
    animate(rig.pose.bones[2], "scale", (1, 1, 1), (1.5, 1.5, 1.5))
    animate(add_key(bpy.data.objects["Skin"], "Swell", 0, (0.3, 0.2, 0)), "value", 0.2, 0.9)
    prop = add("Prop", horn(), (0.2, 0, 0), scale=(0.3, 0.3, 0.3), parent=rig)
    prop.parent_type, prop.parent_bone = "BONE", "Bone2"


def shape_keys() -> list[Object]:
    holders = [add(name, horn(), (i, 0, 0), (0, 0.3 * i, 0)) for i, name in enumerate(["Zed", "Abe", "Child"])]
    holders[2].parent = holders[0]
    for holder, weight in zip(holders, [0.3, 0.8, 0.55]):
        add_key(holder, "Bend", weight, (0.5, 0, 0.1))
    add_key(holders[0], "Bend.001", 0.6, (0, 0.4, 0), first=12)
    add_key(holders[0], "Unused", 0, (0, 0, 1))
    return holders


def moving_shape_keys() -> None:
    holders = shape_keys()
    # three.js plays a node's weights on its children too.
    holders[2].parent = None
    first, second, _ = (holder.data.shape_keys.key_blocks for holder in holders)
    animate(first["Bend"], "value", 0.1, 1, 0.4)
    animate(first["Unused"], "value", 0.7, 0.2)
    animate(second["Bend"], "value", 0.9, 0)


def seam() -> None:
    """Three squares in a row, whose shared corners differ only in how they move."""
    rig = posed_rig(loose=0)
    mesh = bpy.data.meshes.new("Squares")
    corners = [(x + i, y, 0) for i in range(3) for x, y in [(0, 0), (1, 0), (1, 1), (0, 1)]]
    mesh.from_pydata(corners, [], [range(i, i + 4) for i in (0, 4, 8)])
    squares = add("Squares", mesh, (0, 0, 0), parent=rig)
    squares.modifiers.new("Rig", "ARMATURE").object = rig
    squares.vertex_groups.new(name="Bone0").add(range(4), 1, "REPLACE")
    squares.vertex_groups.new(name="Bone2").add(range(4, 12), 1, "REPLACE")
    animate(add_key(squares, "Part", 0, (3, 0, 0), first=8), "value", 0, 1)


def family() -> list[Object]:
    top = add("Top", None, (1, 2, 0.5), (0.3, 0.2, 1), (2, 1, 0.5))
    mirrored = add("Mirrored", horn(), (0.5, 0, 1), (0.5, 0, 0.3), (-1, 1.5, 1), top)
    return [top, mirrored, add("Twin", mirrored.data, (0, 1, 0), (0, 1, 0), (1, -0.5, 2), mirrored)]


def moving_family() -> None:
    top, mirrored, twin = family()
    animate(top, "rotation_euler", (0, 0, 0), (1, 2, 7))
    animate(mirrored, "scale", (-1, 1.5, 1), (-2, 0.5, 1))
    animate(twin, "location", (0, 1, 0), (1, 0, 1), (0, 0, 0))
    animate(add("Growing", horn(), (-1, 0, 0), (1, 0.5, 0)), "scale", (1, 1, 1), (0, 0, 0), (1, 2, 1), (1, 1, 1))


def two_clips() -> None:
    door = add("Door", horn(), (1, 0, 0), (0.2, 0, 0))
    animate(door, "rotation_euler", (0.2, 0, 0), (0.2, 0, 2))
    door.animation_data.action.use_fake_user = True
    door.animation_data.action = None
    animate(door, "rotation_euler", (0, 0, 0), (1, 0, 0), (0, 1, 0))


def props() -> None:
    crate = add("Crate", horn(), (0, 0, 0))
    crate["mass"], crate["loot"], crate["count"] = 2.5, "gold", 3
    hidden = add("Ghost", horn(), (1, 0, 0))
    add("Camera", bpy.data.cameras.new("Camera"), (3, -4, 2), (1.1, 0.2, 0.6), parent=crate)
    add("Spot", bpy.data.lights.new("Spot", "SPOT"), (-1, 1, 3), (0.4, -0.3, 2)).data.spot_size = math.radians(50)
    add("Sun", bpy.data.lights.new("Sun", "SUN"), (0, 0, 5), (-0.7, 0.1, 1))
    bpy.context.view_layer.update()
    hidden.hide_viewport = True


def imported(file: Path) -> None:
    # The importer of Blender 3.4 uses a name that NumPy 1.24 dropped.
    numpy.bool = bool
    bpy.ops.import_scene.gltf(filepath=str(file))
    for action in bpy.data.actions:
        # FBX is sampled at whole frames.
        start, end = action.frame_range
        action.use_frame_range, action.frame_start, action.frame_end = True, math.floor(start), math.floor(end)
    for holder in bpy.data.objects:
        for track in list(holder.animation_data.nla_tracks if holder.animation_data else []):
            holder.animation_data.nla_tracks.remove(track)
