"""Writes down how Blender poses FBX and OBJ files, for peers.sh. It also exports FBX files of its own to the folder.

    blender -b --factory-startup -P peer_poses.py -- folder models-folder file...
"""

import base64
import json
import re
import sys
from array import array
from collections.abc import Callable
from pathlib import Path

import bpy
from mathutils import Vector

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).parent))
import peer_scenes as scenes  # noqa: E402

RATE = 30


def y_up(v: Vector) -> list[float]:
    return [v.x, v.z, -v.y]


def sound_vertices() -> dict[str, set[int]]:
    return {holder.name: {vertex for face in holder.data.polygons if face.area > 0 for vertex in face.vertices}
            for holder in bpy.context.scene.objects if holder.type == "MESH"}


def points() -> str:
    graph = bpy.context.evaluated_depsgraph_get()
    values = array("f")
    for name, used in sound_vertices().items():
        posed = bpy.data.objects[name].evaluated_get(graph)
        vertices, matrix = posed.to_mesh().vertices, posed.matrix_world
        for vertex in used:
            values.extend(y_up(matrix @ vertices[vertex].co))
    return base64.b64encode(values).decode()


def frames(first: int, last: int) -> list[str]:
    poses = []
    for frame in range(first, last + 1):
        bpy.context.scene.frame_set(frame)
        poses.append(points())
    return poses


def at_rest() -> dict:
    holders = bpy.context.scene.objects
    return {
        "rest": points(),
        "clips": {},
        "hidden": [holder.name for holder in holders if holder.hide_viewport],
        "extras": {holder.name: {key: value for key, value in holder.items() if isinstance(value, (int, float, str))}
                   for holder in holders},
        "aims": {holder.name: {
            "place": y_up(holder.matrix_world.translation),
            "forward": y_up(-holder.matrix_world.col[2].xyz.normalized()),
            "up": y_up(holder.matrix_world.col[1].xyz.normalized()) if holder.type == "CAMERA" else None,
            "near": holder.data.clip_start if holder.type == "CAMERA" else None,
            "angle": holder.data.angle_x if holder.type == "CAMERA" else getattr(holder.data, "spot_size", None),
        } for holder in holders if holder.type in ("CAMERA", "LIGHT")},
    }


def start() -> None:
    bpy.data.batch_remove([*bpy.data.objects, *bpy.data.meshes, *bpy.data.actions, *bpy.data.materials,
                           *bpy.data.armatures, *bpy.data.cameras, *bpy.data.lights])
    scene = bpy.context.scene
    scene.render.fps, scene.frame_start, scene.frame_end = RATE, 10, 40


def read(file: Path) -> dict:
    start()
    if file.suffix == ".obj":
        if re.search(rb"[\x81-\xfc]\\\r?\n", file.read_bytes()):
            return {"unsupported": "Blender joins lines where a Shift JIS character ends in the byte of a backslash"}
        bpy.ops.wm.obj_import(filepath=str(file))
    elif file.read_bytes().startswith(b"Kaydara FBX Binary"):
        bpy.ops.import_scene.fbx(filepath=str(file))
    else:
        return {"unsupported": "Blender reads no ASCII FBX"}
    return {"rest": points(), "clips": {}}


def export(file: Path, build: Callable[[], object], actions: bool, options: dict[str, str]) -> dict:
    """The scene itself is the reference, so that no fault of Blender's importer is taken for the truth."""
    start()
    build()
    scene = bpy.context.scene
    scene.frame_set(17)
    result = at_rest()
    bpy.ops.export_scene.fbx(filepath=str(file), use_custom_props=True, bake_anim=bool(bpy.data.actions),
                             bake_anim_use_nla_strips=False, bake_anim_use_all_actions=actions,
                             bake_anim_simplify_factor=0, **options)
    if actions:
        owner, = (holder for holder in scene.objects if holder.animation_data and holder.animation_data.action)
        for action in bpy.data.actions:
            owner.animation_data.action = action
            result["clips"][f"{owner.name}|{action.name}"] = frames(*map(int, action.frame_range))
    elif bpy.data.actions:
        result["clips"][scene.name] = frames(scene.frame_start, scene.frame_end)
    return result


def main(folder: Path, models: Path, *files: Path) -> None:
    results = {str(file): read(file) for file in files if file.suffix in (".fbx", ".obj")}

    def add(name: str, build: Callable[[], object], actions: bool = False, **options: str) -> None:
        file = folder / f"{name}.fbx"
        results[str(file)] = export(file, build, actions, options)

    for build in [scenes.posed_rig, scenes.moving_rig, scenes.shape_keys, scenes.moving_shape_keys, scenes.family,
                  scenes.moving_family, scenes.seam, scenes.props]:
        add(build.__name__, build)
    add("two_clips", scenes.two_clips, actions=True)
    add("rig_in_metres_z_up", scenes.moving_rig, apply_scale_options="FBX_SCALE_ALL", axis_forward="Y", axis_up="Z")
    add("props_in_metres", scenes.props, apply_scale_options="FBX_SCALE_ALL")
    add("fox", lambda: scenes.imported(models / "fox/Fox.glb"), actions=True)
    add("figure", lambda: scenes.imported(models / "rigged_figure/RiggedFigure.gltf"), actions=True)
    (folder / "blender.json").write_text(json.dumps(results))


main(*map(Path, sys.argv[sys.argv.index("--") + 1:]))
