// Reads the sources and links of a package of version 3 into tables.
import { wordTable } from "./tables.js";

/** @import { Manifest } from "./package.js" */

/** @type {(regions: number, links: number, elements: number) => number} */
const keyframeWords = (regions, links, elements) => regions + 1 + links * (2 + Math.ceil(elements / 4));

/**
 * The size that the file must have.
 * @param {Manifest} manifest
 */
export function linkFileBytes({ basis, transfer }) {
  return transfer.parts
    .flatMap(({ regions = 1, sources = 0, links = [] }) => [2 * sources, ...links.map((count) => keyframeWords(regions, count, basis.elements))])
    .reduce((bytes, words) => bytes + 4 * words, 0);
}

/**
 * The shaders' loops run as far as this file says, so its runs are checked even where its checksum cannot be.
 * @param {Manifest} manifest
 * @param {ArrayBuffer} file
 */
export function splitLinks({ basis, points, transfer }, file) {
  const words = new Int32Array(file);
  let end = 0;
  const next = (/** @type {number} */ length) => words.subarray(end, (end += length));
  /** @type {(sound: boolean, fault: string) => void} */
  const require = (sound, fault) => {
    if (!sound) {
      throw new Error(`The package is damaged: ${transfer.file} has ${fault}.`);
    }
  };
  return transfer.parts.map(({ regions = 1, sources = 0, links = [] }) => {
    const runs = next(2 * sources);
    require(
      runs.every((word, i) => (i % 2 === 0 ? word >= 0 : word > 0 && runs[i - 1] + word <= points.count)),
      "a source with points that the package lacks",
    );
    const keyframes = links.map((count) => {
      const keyframe = next(keyframeWords(regions, count, basis.elements));
      const lengths = keyframe.subarray(1, regions + 1).map((after, region) => after - keyframe[region]);
      require(
        keyframe[0] === 0 && keyframe[regions] === count && lengths.every((length) => length >= 0),
        "regions whose links do not follow each other",
      );
      return { table: wordTable(keyframe), mostInARegion: lengths.reduce((most, length) => Math.max(most, length)) };
    });
    return { sources: wordTable(runs), keyframes };
  });
}
