// Step 2 of the runtime for versions 1 and 2: from the direct vector, through one part's matrices, to its coefficients.
import { floatTarget, Pass } from "./pass.js";
import { transfer } from "./shaders.js";

const COEFFICIENTS = `${transfer}
  uniform sampler2D before, after, normWeights, directVector;
  uniform float between, gamma;
  uniform int channels;
  void main() {
    ivec2 at = ivec2(gl_FragCoord.xy);
    result = vec4(coefficient(before, normWeights, directVector, gamma, channels, at.y, at.x), 1.0);
    if (between > 0.0) {
      result.rgb = mix(result.rgb, coefficient(after, normWeights, directVector, gamma, channels, at.y, at.x), between);
    }
  }`;

export class DenseCoefficients {
  /** GLSL that blends a texel of the lightmap from `target`, given `uniforms`. */
  static BLEND = `
    uniform sampler2D regionMap;
    vec3 blendAt(ivec2 texel) { return blendTexel(basis, coefficients, optional(regionMap, texel), texel, planeCount); }`;

  #matrices;
  #constants;
  #pass = new Pass(COEFFICIENTS);

  /**
   * @param {import("./package.js").Package} data
   * @param {number} index of the part
   */
  constructor({ manifest, matrices, regionMap }, index) {
    const { elements, channels } = manifest.basis;
    const { gamma, regions = 1 } = manifest.transfer.parts[index];
    this.#matrices = matrices[index];
    this.#constants = { gamma, channels };
    this.target = floatTarget(regions, elements * channels);
    this.uniforms = { regionMap };
  }

  /**
   * @param {import("three").WebGLRenderer} renderer
   * @param {import("./part.js").Inputs} inputs
   */
  update(renderer, { clipShare, directVector, normWeights }) {
    const keyframe = clipShare * (this.#matrices.length - 1);
    this.#pass.run(renderer, this.target, {
      ...this.#constants,
      before: this.#matrices[Math.floor(keyframe)],
      after: this.#matrices[Math.ceil(keyframe)],
      between: keyframe % 1,
      normWeights,
      directVector,
    });
  }

  dispose() {
    [...this.#matrices, this.target, this.#pass].forEach((resource) => resource.dispose());
  }
}
