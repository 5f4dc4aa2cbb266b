// Decodes a package's images to RGBA values, first row at v = 0.
import { FloatType, HalfFloatType } from "three";
import { unzlibSync } from "three/addons/libs/fflate.module.js";
import { EXRLoader } from "three/addons/loaders/EXRLoader.js";

/** @typedef {"half" | "float" | "8-bit"} Storage */
/** @typedef {Uint8Array | Uint16Array | Float32Array} Values */

const PNG_SIGNATURE_BYTES = 8;

/**
 * @param {ArrayBuffer} file
 * @param {Storage} storage
 * @param {number} size the width and height that it must have
 * @returns {Values}
 */
export function decodeImage(file, storage, size) {
  return storage === "8-bit" ? decodePng(file, size) : decodeExr(file, storage, size);
}

/**
 * @param {ArrayBuffer} file
 * @param {Storage} storage
 * @param {number} size
 */
function decodeExr(file, storage, size) {
  const { data, width, height } = new EXRLoader().setDataType(storage === "half" ? HalfFloatType : FloatType).parse(file);
  requireSize(width, height, size);
  // EXRLoader returns the last row first.
  const rows = data.slice();
  for (let row = 0; row < size; row++) {
    rows.set(data.subarray(4 * size * row, 4 * size * (row + 1)), 4 * size * (size - 1 - row));
  }
  return rows;
}

/**
 * Browsers may multiply colour by alpha while they decode, and here alpha is data.
 * @param {ArrayBuffer} file 8-bit RGBA, not interlaced
 * @param {number} size
 */
function decodePng(file, size) {
  const view = new DataView(file);
  requireSize(view.getUint32(16), view.getUint32(20), size);
  const packed = new Uint8Array(file.byteLength);
  let length = 0;
  for (let chunk = PNG_SIGNATURE_BYTES; chunk < file.byteLength; chunk += 12 + view.getUint32(chunk)) {
    if (String.fromCharCode(...new Uint8Array(file, chunk + 4, 4)) === "IDAT") {
      packed.set(new Uint8Array(file, chunk + 8, view.getUint32(chunk)), length);
      length += view.getUint32(chunk);
    }
  }
  const filtered = unzlibSync(packed.subarray(0, length));
  const stride = 4 * size;
  const rgba = new Uint8Array(stride * size);
  for (let row = 0; row < size; row++) {
    const filter = filtered[row * (stride + 1)];
    for (let i = 0, at = row * stride; i < stride; i++, at++) {
      const left = i < 4 ? 0 : rgba[at - 4];
      const above = row === 0 ? 0 : rgba[at - stride];
      const corner = i < 4 || row === 0 ? 0 : rgba[at - stride - 4];
      rgba[at] = filtered[at + row + 1] + predict(filter, left, above, corner);
    }
  }
  return rgba;
}

/**
 * The five row filters of the PNG specification.
 * @param {number} filter
 * @param {number} left
 * @param {number} above
 * @param {number} corner
 */
function predict(filter, left, above, corner) {
  if (filter < 4) {
    return filter === 0 ? 0 : filter === 1 ? left : filter === 2 ? above : (left + above) >> 1;
  }
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

/**
 * @param {number} width
 * @param {number} height
 * @param {number} size
 */
function requireSize(width, height, size) {
  if (width !== size || height !== size) {
    throw new Error(`The package is damaged: an image is ${width} x ${height}, not ${size} x ${size}.`);
  }
}
