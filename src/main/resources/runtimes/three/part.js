// Steps 2 and 3 of the runtime: one part's coefficients and lightmap.
import { HalfFloatType, LinearFilter } from "three";
import { dataTexture } from "./package.js";
import { floatTarget, Pass } from "./pass.js";
import { blend, transfer } from "./shaders.js";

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

const BLEND = `
  uniform sampler2D ranges;
  #define DECODE_LAYER(stored, index) (stored * texelFetch(ranges, ivec2(index, 0), 0) + texelFetch(ranges, ivec2(index, 1), 0))
  ${blend}
  uniform sampler2DArray basis;
  uniform sampler2D coefficients, regionMap, emissionLight;
  uniform int planeCount;
  uniform float gamma, intensity, emission;
  uniform bool isSlope;

  // A map that the package lacks is one black texel.
  vec4 optional(sampler2D map, ivec2 texel) { return texelFetch(map, min(texel, textureSize(map, 0) - 1), 0); }

  void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec3 sum = blendTexel(basis, coefficients, optional(regionMap, texel), texel, planeCount);
    vec3 value = isSlope ? sum : toLight(sum, gamma) + emission * optional(emissionLight, texel).rgb;
    result = vec4(clamp(intensity * value, -65504.0, 65504.0), 1.0);
  }`;

export class Part {
  #data;
  #matrices;
  #normWeights;
  #coefficientPass = new Pass(COEFFICIENTS);
  #blendPass;

  /**
   * @param {import("./package.js").Package} data
   * @param {number} index
   */
  constructor(data, index) {
    const { elements, channels, resolution, regionMap } = data.manifest.basis;
    this.entry = data.manifest.transfer.parts[index];
    this.#data = data;
    this.#matrices = data.matrices[index];
    this.#normWeights = dataTexture(new Float32Array(this.entry.normWeights.flatMap((w) => [w, 0, 0, 0])), elements);
    this.#blendPass = new Pass((regionMap ? "" : "#define ONE_REGION\n") + BLEND);
    /** A column for each region and a row for each plane. */
    this.coefficients = floatTarget(this.entry.regions ?? 1, elements * channels);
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
   * @param {import("three").Texture} directVector
   * @param {{clipShare: number, elements: number, intensity: number, emission: number}} state
   */
  update(renderer, directVector, { clipShare, elements, intensity, emission }) {
    const { channels } = this.#data.manifest.basis;
    const { gamma } = this.entry;
    const keyframe = clipShare * (this.#matrices.length - 1);
    this.#coefficientPass.run(renderer, this.coefficients, {
      before: this.#matrices[Math.floor(keyframe)],
      after: this.#matrices[Math.ceil(keyframe)],
      between: keyframe % 1,
      normWeights: this.#normWeights,
      directVector,
      gamma,
      channels,
    });
    this.maps.forEach((map, i) =>
      this.#blendPass.run(renderer, map, {
        basis: this.#data.layers[i].planes,
        ranges: this.#data.layers[i].ranges,
        coefficients: this.coefficients.texture,
        regionMap: this.#data.regionMap,
        emissionLight: this.#data.emission,
        planeCount: elements * channels,
        isSlope: i > 0,
        gamma,
        intensity,
        emission,
      }),
    );
  }

  dispose() {
    [...this.#matrices, ...this.maps, this.coefficients, this.#normWeights, this.#coefficientPass, this.#blendPass].forEach(
      (resource) => resource.dispose(),
    );
  }
}
