// Step 2 of the runtime for versions 1 and 2: from the direct vector, through one part's matrices, to its coefficients.
import { floatTarget } from "./tables.js";

export class DenseCoefficients {
  /** @type {import("./device.js").PassName} the pass that blends the lightmap from `target`, given `uniforms` */
  blend = "denseBlend";
  sourceLights = null;

  #matrices;
  #constants;
  #pass;

  /**
   * @param {import("./device.js").Device} device
   * @param {import("./package.js").Package} data
   * @param {number} index of the part
   */
  constructor(device, { manifest, matrices, regionMap }, index) {
    const { elements, channels } = manifest.basis;
    const { gamma, regions = 1 } = manifest.transfer.parts[index];
    this.#pass = device.pass("denseCoefficients");
    this.#matrices = matrices[index];
    this.#constants = { gamma, channels };
    this.target = floatTarget(regions, elements * channels);
    this.uniforms = { regionMap };
  }

  /** @param {import("./part.js").Inputs} inputs */
  update({ weights, directVector, normWeights }) {
    // These versions have one clip, so the keyframes that count are neighbours.
    const keyframe = weights.findIndex((weight) => weight > 0);
    this.#pass.run(this.target, {
      ...this.#constants,
      before: this.#matrices[keyframe],
      after: this.#matrices[keyframe + 1] ?? this.#matrices[keyframe],
      between: weights[keyframe + 1] ?? 0,
      normWeights,
      directVector,
    });
  }

  dispose() {
    [...this.#matrices, this.target, this.#pass].forEach((resource) => resource.dispose());
  }
}
