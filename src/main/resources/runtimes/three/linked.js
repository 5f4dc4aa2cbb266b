// Step 2 of the runtime for version 3: from the direct vector, through one part's sources and links, to its coefficients.
import { floatTarget, Pass } from "./pass.js";
import { link_passes, links } from "./shaders.js";
import { tableSize, tableTarget } from "./tables.js";

/** As in shaders/links.glsl. */
const BLOCK_POINTS = 256;
/** Software renderers cut a shader's loops short after 65,535 steps in all. */
const LINKS_PER_RUN = 32768;

/** @param {"DIRECT_VECTOR" | "BLOCKS" | "SOURCES" | "COEFFICIENTS"} name in shaders/link_passes.glsl */
export function linkPass(name) {
  return new Pass(`#define ${name}\n${links}${link_passes}void main() { result = vec4(valueAt(ivec2(gl_FragCoord.xy)), 1.0); }`);
}

export class LinkedCoefficients {
  /** GLSL that blends a texel of the lightmap from `target`, given `uniforms`. */
  static BLEND = `${links}
    uniform isampler2D regionMap, regionTriples;
    uniform int regions, planes;
    vec3 blendAt(ivec2 texel) {
      int word = texelFetch(regionMap, min(texel, textureSize(regionMap, 0) - 1), 0).r;
      ivec3 mixed = regionsOfWord(regionTriples, regions, word);
      return blendRegions(
        basis, coefficients,
        coefficientTexel(mixed.x, planes), coefficientTexel(mixed.y, planes), coefficientTexel(mixed.z, planes),
        word >> 21, texel, planeCount);
    }`;

  #tables;
  #constants;
  #blocks;
  #sourceLights;
  #spare;
  #passes = { blocks: linkPass("BLOCKS"), sources: linkPass("SOURCES"), coefficients: linkPass("COEFFICIENTS") };

  /**
   * @param {import("./package.js").Package} data
   * @param {number} index of the part
   */
  constructor(data, index) {
    const { manifest, regionMap, regionTriples } = data;
    const { elements, channels } = manifest.basis;
    const { gamma, regions = 1, sources = 0 } = manifest.transfer.parts[index];
    const [width, bands] = tableSize(regions);
    this.#tables = data.links[index];
    this.#constants = { gamma, regions, elements, channels, pointCount: manifest.points.count, sourceCount: sources };
    this.#blocks = tableTarget(2 * Math.ceil(manifest.points.count / BLOCK_POINTS));
    this.#sourceLights = tableTarget(sources);
    this.#spare = floatTarget(width, bands * elements * channels);
    this.target = floatTarget(width, bands * elements * channels);
    this.uniforms = { regionMap, regionTriples, regions, planes: elements * channels };
  }

  /**
   * @param {import("three").WebGLRenderer} renderer
   * @param {import("./part.js").Inputs} inputs
   */
  update(renderer, { clipShare, ...inputs }) {
    const shared = { ...this.#constants, ...inputs, blocks: this.#blocks.texture };
    this.#passes.blocks.run(renderer, this.#blocks, shared);
    this.#passes.sources.run(renderer, this.#sourceLights, { ...shared, sources: this.#tables.sources });

    const { keyframes } = this.#tables;
    const runs = keyframes.flatMap(({ table, mostInARegion }, keyframe) => {
      const keyframeWeight = 1 - Math.abs(clipShare * (keyframes.length - 1) - keyframe);
      const length = keyframeWeight > 0 ? 1 + Math.floor(mostInARegion / LINKS_PER_RUN) : 0;
      return Array.from({ length }, (_, run) => ({ links: table, keyframeWeight, firstLink: run * LINKS_PER_RUN }));
    });
    // Each run reads one target and writes the other, and the last must write `target`.
    const targets = runs.length % 2 === 0 ? [this.target, this.#spare] : [this.#spare, this.target];
    runs.forEach((run, i) => {
      this.#passes.coefficients.run(renderer, targets[1], {
        ...shared,
        ...run,
        sourceLights: this.#sourceLights.texture,
        coefficients: targets[0].texture,
        isFirstRun: i === 0,
        linksPerRun: LINKS_PER_RUN,
      });
      targets.reverse();
    });
  }

  dispose() {
    const tables = [this.#tables.sources, ...this.#tables.keyframes.map(({ table }) => table)];
    [...tables, this.#blocks, this.#sourceLights, this.#spare, this.target, ...Object.values(this.#passes)].forEach(
      (resource) => resource.dispose(),
    );
  }
}
