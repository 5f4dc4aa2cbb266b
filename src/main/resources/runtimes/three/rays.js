// Exact shadows on the samples, as in the bake. A shadow map misjudges samples near walls, which then light the next room.
import { Occluders } from "./occluders.js";
import { dataTexture } from "./package.js";
import { isRibbons } from "./strands.js";
import { paddedLength, tableSize } from "./tables.js";

/** @import { Matrix4, Vector3, WebGLRenderer } from "three" */
/** @import { PosedMesh } from "./posed-mesh.js" */

/** In radii, along the normal. The bake starts its rays so, and a sample that is lifted onto another face must agree. */
const RAY_OFFSET = 1e-5;

/**
 * The meshes without holes or strands, as far as a number of triangles allows.
 * @param {PosedMesh[]} meshes
 * @param {number} triangles
 */
export function chooseForRays(meshes, triangles) {
  let left = triangles;
  return meshes.filter(({ mesh, triangles: count }) => {
    const chosen = count <= left && mesh.material.alphaTest === 0 && !isRibbons(mesh);
    left -= chosen ? count : 0;
    return chosen;
  });
}

export class RayShadows {
  #occluders;
  #glass;
  #samples;
  #blocked;
  /** @type {Int32Array[]} for each light, the triangle that last blocked each sample, or -1 */
  #blockers = [];

  /**
   * @param {PosedMesh[]} meshes
   * @param {import("./glass.js").Glass | null} glass which is handed the rays that those meshes let by
   * @param {Float32Array} samples twelve values each, which start with the position and, from the fifth, the normal
   */
  constructor(meshes, glass, samples) {
    const count = samples.length / 12;
    this.#occluders = new Occluders(meshes);
    this.#glass = glass;
    this.#samples = samples;
    this.#blocked = new Uint8Array(4 * paddedLength(count));
    /** A table whose red is 1 for each sample that the light of the last `cast` does not reach. */
    this.texture = dataTexture(this.#blocked, tableSize(count)[0]);
  }

  /**
   * Also notices meshes that have been hidden or shown.
   * @param {WebGLRenderer} renderer
   */
  followPose(renderer) {
    if (this.#occluders.followPose()) {
      this.#blockers = [];
    }
    this.#glass?.followPose(renderer);
  }

  /**
   * Most of a level is in shadow, behind the same triangle as in the last frame or as the sample before. Those two are tried
   * before the tree, which changes the time and never the result.
   * @param {import("./lights.js").Punctual} light
   * @param {number} number of the light among the scene's
   * @param {Matrix4} toWorld from the asset's space
   * @param {number} radius of the asset's bounds
   * @param {number} reach the radius of a sphere that also holds the backdrops
   */
  cast(light, number, toWorld, radius, reach) {
    const toAsset = toWorld.clone().invert();
    const axis = light.direction.clone().transformDirection(toAsset);
    // The way to the light is this less `own` times the sample's position.
    const own = light.kind === 1 ? 0 : 1;
    const { x, y, z } = own ? light.position.clone().applyMatrix4(toAsset) : axis.clone().multiplyScalar(-2 * reach);
    const [samples, tree, glass, ray] = [this.#samples, this.#occluders.tree, this.#glass, new Float64Array(6)];
    const blockers = (this.#blockers[number] ??= new Int32Array(samples.length / 12).fill(-1));
    const offset = RAY_OFFSET * radius;
    this.#blocked.fill(255);
    for (let sample = 0, at = 0, previous = -1; at < samples.length; sample++, at += 12) {
      ray[3] = x - own * (ray[0] = samples[at] + offset * samples[at + 4]);
      ray[4] = y - own * (ray[1] = samples[at + 1] + offset * samples[at + 5]);
      ray[5] = z - own * (ray[2] = samples[at + 2] + offset * samples[at + 6]);
      if (ray[3] * samples[at + 4] + ray[4] * samples[at + 5] + ray[5] * samples[at + 6] <= 0 || !isInCone(ray, axis, light)) {
        continue;
      }
      if (blockers[sample] < 0 || !tree.blocks(blockers[sample], ray)) {
        blockers[sample] = previous >= 0 && tree.blocks(previous, ray) ? previous : tree.findBlocker(ray);
      }
      previous = blockers[sample];
      this.#blocked[4 * sample] = previous < 0 ? 0 : 255;
      if (glass && previous < 0) {
        glass.cast(sample, ray);
      }
    }
    this.texture.needsUpdate = true;
    if (glass) {
      glass.texture.needsUpdate = true;
    }
  }
}

/** @type {(ray: Float64Array, axis: Vector3, light: import("./lights.js").Punctual) => boolean} */
const isInCone = (ray, axis, { coneScale, coneOffset }) =>
  coneScale === 0 ||
  coneOffset * Math.sqrt(ray[3] * ray[3] + ray[4] * ray[4] + ray[5] * ray[5]) > coneScale * (ray[3] * axis.x + ray[4] * axis.y + ray[5] * axis.z);
