// Lists in textures, wrapped into rows as shaders/links.glsl reads them.
import { DataTexture, IntType, RedIntegerFormat } from "three";
import { floatTarget } from "./pass.js";

/** 2 ^ ROW_BITS in the shader. */
export const ROW = 4096;

/**
 * The width and the height of a table.
 * @param {number} entries
 * @returns {[number, number]}
 */
export const tableSize = (entries) => [Math.min(entries, ROW), Math.ceil(entries / ROW)];

/**
 * The number of entries that fills a table's last row.
 * @param {number} entries
 */
export const paddedLength = (entries) => tableSize(entries)[0] * tableSize(entries)[1];

/**
 * To compute entries into.
 * @param {number} entries
 */
export const tableTarget = (entries) => floatTarget(...tableSize(entries));

/** @param {Int32Array} words */
export function wordTable(words) {
  const filled = new Int32Array(paddedLength(words.length));
  filled.set(words);
  return wordTexture(filled, tableSize(words.length)[0]);
}

/**
 * @param {Int32Array} words
 * @param {number} width
 */
export function wordTexture(words, width) {
  const texture = new DataTexture(words, width, words.length / width, RedIntegerFormat, IntType);
  texture.needsUpdate = true;
  return texture;
}
