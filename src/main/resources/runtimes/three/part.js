// Steps 2 and 3 of the runtime: one part's coefficients and lightmap.
import { HalfFloatType, LinearFilter } from "three";
import { DenseCoefficients } from "./dense.js";
import { LinkedCoefficients } from "./linked.js";
import { Snapshot } from "./snapshot.js";
import { dataTexture, floatTarget } from "./tables.js";

/** @import { Texture } from "three" */
/** @typedef {{directVector: Texture, normWeights: Texture, weights: Float64Array, planeCount: number}} Inputs of step 2 */

export class Part {
  #data;
  #transfer;
  #normWeights;
  #blendPass;
  #transferState = new Snapshot();
  #blendState = new Snapshot();

  /**
   * @param {import("./device.js").Device} device
   * @param {import("./package.js").Package} data
   * @param {number} index
   */
  constructor(device, data, index) {
    const { elements, resolution, regionMap } = data.manifest.basis;
    this.entry = data.manifest.transfer.parts[index];
    this.#data = data;
    const Coefficients = data.links.length > 0 ? LinkedCoefficients : DenseCoefficients;
    this.#transfer = new Coefficients(device, data, index);
    this.#normWeights = dataTexture(new Float32Array(this.entry.normWeights.flatMap((w) => [w, 0, 0, 0])), elements);
    this.#blendPass = device.pass(this.#transfer.blend, { oneRegion: !regionMap });
    /** In version 3, a table with the light of each source. */
    this.sourceLights = this.#transfer.sourceLights;
    /** A column for each region and a row for each plane. After every 4,096 regions, a new band of rows starts. */
    this.coefficients = this.#transfer.target;
    /** The lightmap, then its slopes if it has any. The first row is at v = 0. */
    this.maps = data.layers.slice(0, this.entry.kind === "surface" ? undefined : 1).map(() => {
      const map = floatTarget(resolution, resolution, {
        type: HalfFloatType,
        minFilter: LinearFilter,
        magFilter: LinearFilter,
      });
      map.texture.channel = 1;
      return map;
    });
  }

  /**
   * @param {Texture} directVector
   * @param {boolean} isNew whether that has changed
   * @param {{weights: Float64Array, elements: number, intensity: number, emission: number}} state
   */
  update(directVector, isNew, { weights, elements, intensity, emission }) {
    const planeCount = elements * this.#data.manifest.basis.channels;
    const isStale = this.#transferState.changed(weights, [planeCount]) || isNew;
    if (isStale) {
      this.#transfer.update({ directVector, normWeights: this.#normWeights, weights, planeCount });
    }
    if (!this.#blendState.changed([intensity, emission]) && !isStale) {
      return;
    }
    this.maps.forEach((map, i) =>
      this.#blendPass.run(map, {
        ...this.#transfer.uniforms,
        basis: this.#data.layers[i].planes,
        ranges: this.#data.layers[i].ranges,
        coefficients: this.coefficients.texture,
        emissionLight: this.#data.emission,
        planeCount,
        isSlope: i > 0,
        gamma: this.entry.gamma,
        intensity,
        emission,
      }),
    );
  }

  dispose() {
    [...this.maps, this.#transfer, this.#normWeights, this.#blendPass].forEach((resource) => resource.dispose());
  }
}
