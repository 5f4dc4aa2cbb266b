// A package's model without its baked light. It has the members of a lit one, so that a game runs on when that cannot be had.
import { LineSegments } from "three";
import { clipEntries } from "./keyframes.js";
import { startsHidden } from "./roles.js";
import { toRibbons } from "./strands.js";

/** @import { Light, Object3D } from "three" */
/** @import { Device, StandardMesh } from "./device.js" */

export class PlainAsset {
  /** A factor on all the baked light. */
  intensity = 1;
  /** A factor on the baked light of the model's own glow. */
  emission = 1;
  /** How many basis elements are used. Fewer are faster and blurrier. */
  elements = 0;
  /** Whether there are probes for `lightFromProbes`. */
  hasProbes = false;
  /** @type {Set<Object3D>} the game's own objects that shadow the samples, with all that is below them */
  occluders = new Set();

  /**
   * @param {Device} device
   * @param {import("./package.js").Model} model
   * @param {Error | null} error
   */
  constructor(device, { gltf, meshes, manifest }, error) {
    /** Why there is no baked light, or null. */
    this.error = error;
    /** Add it to a scene. It may be moved, turned and evenly scaled as a whole. */
    this.object = gltf.scene;
    /** All of the model's clips, for an `AnimationMixer` on `object`. */
    this.clips = gltf.animations;
    /** Those that were baked. */
    this.bakedClips = clipEntries(manifest).flatMap((entry) => this.clips[entry?.index ?? 0] ?? []);
    /** The first of those, if any. */
    this.clip = this.bakedClips.at(0);
    /** By their numbers in the manifest. */
    this.meshes = meshes.map((entry) => takeMesh(device, entry));
    /** Those of the meshes, as the studio shows them. */
    this.names = meshes.map(({ name }) => name);
    /** That of each of the meshes. */
    this.roles = meshes.map(({ role }) => role);
    // three.js keeps the bounds of a skinned mesh's first pose.
    this.object.traverse((object) => (object.frustumCulled &&= !("isSkinnedMesh" in object)));
    this.object.updateMatrixWorld(true);
  }

  /** @type {(lights: Object3D | Light[], playing?: import("./keyframes.js").Playing) => void} */
  update() {}

  /** @type {(object: Object3D) => {dispose(): void}} */
  lightFromProbes() {
    return { dispose() {} };
  }

  dispose() {}
}

/**
 * @param {Device} device
 * @param {import("./package.js").Model["meshes"][number]} entry
 */
function takeMesh(device, { object, role }) {
  const isStrands = object instanceof LineSegments && object.geometry.hasAttribute("_radius");
  const mesh = /** @type {StandardMesh} */ (isStrands ? toRibbons(object) : object);
  if (isStrands) {
    object.parent?.add(mesh).remove(object);
    device.widenRibbons(mesh);
  }
  mesh.visible &&= !startsHidden(role);
  return mesh;
}
