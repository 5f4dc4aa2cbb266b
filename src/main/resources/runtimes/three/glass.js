// Tints the rays that cross blended or transmissive faces.
import { Color, MeshPhysicalMaterial, SRGBColorSpace } from "three";
import { countTwins } from "./back-faces.js";
import { Occluders } from "./occluders.js";
import { dataTexture } from "./package.js";
import { paddedLength, tableSize } from "./tables.js";
import { Texels } from "./texels.js";

/** @import { Material, WebGLRenderer } from "three" */
/** @import { PosedMesh } from "./posed-mesh.js" */

const LINEAR = Array.from({ length: 256 }, (_, byte) => new Color().setRGB(byte / 255, 0, 0, SRGBColorSpace).r);

/** @param {Material} material */
const transmissionOf = (material) => (material instanceof MeshPhysicalMaterial ? material.transmission : 0);

/** @param {Material} material */
export const isGlass = (material) => material.transparent || transmissionOf(material) > 0;

export class Glass {
  #occluders;
  #tints;
  /** @type {Map<PosedMesh, Pane>} */
  #panes;
  /** @type {{pane: Pane, first: number}[]} for each triangle of the tree, its mesh and the number of that one's first */
  #owners = [];

  /**
   * @param {PosedMesh[]} meshes
   * @param {number} sampleCount
   */
  constructor(meshes, sampleCount) {
    this.#occluders = new Occluders(meshes);
    this.#panes = new Map(meshes.map((mesh) => [mesh, new Pane(mesh)]));
    this.#tints = new Float32Array(4 * paddedLength(sampleCount));
    /** A table with the share of each colour that passed on each sample's last ray. */
    this.texture = dataTexture(this.#tints, tableSize(sampleCount)[0]);
  }

  /** @param {WebGLRenderer} renderer */
  followPose(renderer) {
    if (this.#occluders.followPose()) {
      let next = 0;
      this.#owners = this.#occluders.shown.flatMap((mesh) => {
        const owner = { pane: /** @type {Pane} */ (this.#panes.get(mesh)), first: next };
        owner.pane.readTextures(renderer);
        next += mesh.triangles;
        return Array(mesh.triangles).fill(owner);
      });
    }
  }

  /**
   * @param {number} sample
   * @param {Float64Array} ray
   */
  cast(sample, ray) {
    const { tree } = this.#occluders;
    this.#tints.fill(1, 4 * sample, 4 * sample + 3);
    tree.findBlocker(ray, (triangle) => {
      const { pane, first } = this.#owners[triangle];
      return pane.tint(triangle - first, tree.weights, this.#tints, 4 * sample);
    });
  }
}

/** One mesh's glass, with its material as it was loaded. */
class Pane {
  #mesh;
  #material;
  #color;
  #firstTwin;
  /** @type {Texels | null} */
  #colors = null;
  /** @type {Texels | null} */
  #transmissions = null;

  /** @param {PosedMesh} mesh */
  constructor(mesh) {
    this.#mesh = mesh;
    this.#material = mesh.mesh.material.clone();
    this.#color = this.#material.color.toArray();
    this.#firstTwin = mesh.triangles - countTwins(mesh);
  }

  /** @param {WebGLRenderer} renderer */
  readTextures(renderer) {
    const { map } = this.#material;
    const transmissionMap = this.#material instanceof MeshPhysicalMaterial ? this.#material.transmissionMap : null;
    this.#colors ??= map && new Texels(renderer, map);
    this.#transmissions ??= transmissionMap && new Texels(renderer, transmissionMap);
  }

  /**
   * Multiplies a colour by what passes at a place on a triangle.
   * @param {number} triangle
   * @param {Float64Array} weights of its corners
   * @param {Float32Array} tints
   * @param {number} at where the colour starts in them
   * @returns {boolean} whether any of it is left
   */
  tint(triangle, weights, tints, at) {
    if (triangle >= this.#firstTwin) {
      return true;
    }
    const [material, colors, transmissions] = [this.#material, this.#colors, this.#transmissions];
    const texel = colors?.offsetAt(this.#mesh, triangle, weights) ?? 0;
    const alpha = material.opacity * (colors ? colors.bytes[texel + 3] / 255 : 1);
    if (alpha < material.alphaTest) {
      return true;
    }
    const a = material.transparent ? alpha : 1;
    const t = transmissionOf(material) * (transmissions ? transmissions.bytes[transmissions.offsetAt(this.#mesh, triangle, weights)] / 255 : 1);
    for (let channel = 0; channel < 3; channel++) {
      const c = this.#color[channel] * (colors ? LINEAR[colors.bytes[texel + channel]] : 1);
      tints[at + channel] *= (1 - a) * (1 - a + a * c) + a * t * c;
    }
    return tints[at] + tints[at + 1] + tints[at + 2] > 0;
  }
}
