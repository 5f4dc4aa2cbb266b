// Steps 2 and 3 of the runtime: one part's coefficients and lightmap.
import { HalfFloatType, LinearFilter } from "three";
import { DenseCoefficients } from "./dense.js";
import { LinkedCoefficients } from "./linked.js";
import { dataTexture } from "./package.js";
import { floatTarget, Pass } from "./pass.js";
import { blend } from "./shaders.js";

/** @import { Texture } from "three" */
/** @typedef {{directVector: Texture, normWeights: Texture, clipShare: number, planeCount: number}} Inputs of step 2 */

/** @param {string} blendAt GLSL with the function of that name */
const blendShader = (blendAt) => `
  uniform sampler2D ranges;
  #define DECODE_LAYER(stored, index) (stored * texelFetch(ranges, ivec2(index, 0), 0) + texelFetch(ranges, ivec2(index, 1), 0))
  ${blend}
  uniform sampler2DArray basis;
  uniform sampler2D coefficients, emissionLight;
  uniform int planeCount;
  uniform float gamma, intensity, emission;
  uniform bool isSlope;

  // A map that the package lacks is one black texel.
  vec4 optional(sampler2D map, ivec2 texel) { return texelFetch(map, min(texel, textureSize(map, 0) - 1), 0); }
  ${blendAt}

  void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec3 sum = blendAt(texel);
    vec3 value = isSlope ? sum : toLight(sum, gamma) + emission * optional(emissionLight, texel).rgb;
    result = vec4(clamp(intensity * value, -65504.0, 65504.0), 1.0);
  }`;

export class Part {
  #data;
  #transfer;
  #normWeights;
  #blendPass;

  /**
   * @param {import("./package.js").Package} data
   * @param {number} index
   */
  constructor(data, index) {
    const { elements, resolution, regionMap } = data.manifest.basis;
    this.entry = data.manifest.transfer.parts[index];
    this.#data = data;
    const Coefficients = data.links.length > 0 ? LinkedCoefficients : DenseCoefficients;
    this.#transfer = new Coefficients(data, index);
    this.#normWeights = dataTexture(new Float32Array(this.entry.normWeights.flatMap((w) => [w, 0, 0, 0])), elements);
    this.#blendPass = new Pass((regionMap ? "" : "#define ONE_REGION\n") + blendShader(Coefficients.BLEND));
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
   * @param {import("three").WebGLRenderer} renderer
   * @param {Texture} directVector
   * @param {{clipShare: number, elements: number, intensity: number, emission: number}} state
   */
  update(renderer, directVector, { clipShare, elements, intensity, emission }) {
    const planeCount = elements * this.#data.manifest.basis.channels;
    this.#transfer.update(renderer, { directVector, normWeights: this.#normWeights, clipShare, planeCount });
    this.maps.forEach((map, i) =>
      this.#blendPass.run(renderer, map, {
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
