// Step 2 of the runtime for version 3: from the direct vector, through one part's sources and links, to its coefficients.
import { floatTarget, tableSize, tableTarget } from "./tables.js";

/** As in shaders/links.glsl. */
export const BLOCK_POINTS = 256;
/** Software renderers cut a shader's loops short after 65,535 steps in all. */
const LINKS_PER_RUN = 32768;

export class LinkedCoefficients {
  /** @type {import("./device.js").PassName} the pass that blends the lightmap from `target`, given `uniforms` */
  blend = "linkedBlend";

  #tables;
  #constants;
  #blocks;
  #sourceLights;
  #spare;
  #passes;

  /**
   * @param {import("./device.js").Device} device
   * @param {import("./package.js").Package} data
   * @param {number} index of the part
   */
  constructor(device, data, index) {
    const { manifest, regionMap, regionTriples } = data;
    const { elements, channels } = manifest.basis;
    const { gamma, regions = 1, sources = 0 } = manifest.transfer.parts[index];
    const [width, bands] = tableSize(regions);
    this.#passes = { blocks: device.pass("blocks"), sources: device.pass("sources"), coefficients: device.pass("linkedCoefficients") };
    this.#tables = data.links[index];
    this.#constants = { gamma, regions, elements, channels, pointCount: manifest.points.count, sourceCount: sources };
    this.#blocks = tableTarget(2 * Math.ceil(manifest.points.count / BLOCK_POINTS));
    this.#sourceLights = tableTarget(sources);
    /** A table with the light of each source. */
    this.sourceLights = this.#sourceLights.texture;
    this.#spare = floatTarget(width, bands * elements * channels);
    this.target = floatTarget(width, bands * elements * channels);
    this.uniforms = { regionMap, regionTriples, regions, planes: elements * channels };
  }

  /** @param {import("./part.js").Inputs} inputs */
  update({ weights, directVector, normWeights, planeCount }) {
    const { gamma, regions, elements, channels, pointCount, sourceCount } = this.#constants;
    const blocks = this.#blocks.texture;
    this.#passes.blocks.run(this.#blocks, { directVector, gamma, pointCount });
    this.#passes.sources.run(this.#sourceLights, { directVector, gamma, blocks, sourceCount, sources: this.#tables.sources });

    const { keyframes } = this.#tables;
    const runs = keyframes.flatMap(({ table, mostInARegion }, keyframe) => {
      const keyframeWeight = weights[keyframe];
      const length = keyframeWeight > 0 ? 1 + Math.floor(mostInARegion / LINKS_PER_RUN) : 0;
      return Array.from({ length }, (_, run) => ({ links: table, keyframeWeight, firstLink: run * LINKS_PER_RUN }));
    });
    // Each run reads one target and writes the other, and the last must write `target`.
    const targets = runs.length % 2 === 0 ? [this.target, this.#spare] : [this.#spare, this.target];
    runs.forEach(({ links, keyframeWeight, firstLink }, i) => {
      this.#passes.coefficients.run(targets[1], {
        regions,
        elements,
        channels,
        pointCount,
        planeCount,
        blocks,
        normWeights,
        links,
        keyframeWeight,
        firstLink,
        sourceLights: this.sourceLights,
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
