// Reads a package's files into a model and textures.
import { DataArrayTexture, DataTexture, FloatType, HalfFloatType, RGBAFormat, UnsignedByteType } from "three";
import { decodeImage } from "./images.js";
import { linkFileBytes, splitLinks } from "./link-file.js";
import { loadModel } from "./model.js";
import { wordTable, wordTexture } from "./tables.js";

/** @import { Storage, Values } from "./images.js" */
/** @typedef {{textures: string[], scale?: number[], bias?: number[]}} LayerFiles */
/** @typedef {"surface" | "subsurface" | "hair"} Kind */
/**
 * @typedef {{kind: Kind, gamma: number, regions?: number, meshes: number[], normWeights: number[],
 *   sources?: number, links?: number[]}} PartEntry
 */
/**
 * @typedef {object} Manifest
 * @property {string} format
 * @property {number} version
 * @property {string} model
 * @property {import("./model.js").MeshEntry[]} [meshes]
 * @property {LayerFiles & {elements: number, resolution: number, channels: number, storage: Storage,
 *   regionMap?: string, regionTriples?: {file: string, count: number}, slopes?: LayerFiles[]}} basis
 * @property {{file: string, count: number, supersampling: number, lift: number, shadowed: boolean}} points
 * @property {{file: string, storage?: Storage, keyframes: number, parts: PartEntry[]}} transfer
 * @property {string} [emission]
 * @property {{clip: string, index?: number, duration: number, anchors: string}} [animation]
 * @property {Record<string, string>} [files]
 */
/** @typedef {(name: string) => Promise<ArrayBuffer>} Reader */
/** @typedef {Awaited<ReturnType<typeof loadPackage>>} Package */

const NEWEST_VERSION = 3;
/** The first with links in place of matrices. */
const LINKED_VERSION = 3;

/**
 * @param {string | URL | Reader} source the URL of a package's folder, or a function that gives its files by name
 */
export async function loadPackage(source) {
  const readUnchecked = typeof source === "function" ? source : fetcher(source);
  /** @type {Manifest} */
  const manifest = JSON.parse(new TextDecoder().decode(await readUnchecked("manifest.json")));
  if (manifest.format !== "afterglow-package") {
    throw new Error("This manifest.json is not that of an Afterglow package.");
  }
  if (manifest.version > NEWEST_VERSION) {
    throw new Error(`The package has version ${manifest.version}. Use the runtime that came with it.`);
  }
  /** @type {Reader} */
  const read = async (name) => checked(name, await readUnchecked(name), manifest);
  const { basis, points, transfer, emission, animation } = manifest;
  const linked = manifest.version >= LINKED_VERSION;
  const size = basis.resolution;
  const sampleCount = points.count * points.supersampling;
  /** @type {(name: string, bytes: number) => Promise<ArrayBuffer>} */
  const readSized = async (name, bytes) => sized(name, await read(name), bytes);
  // Without a map, one texel of zeros names region 0 alone.
  const regionMap = basis.regionMap ? await readSized(basis.regionMap, 4 * size * size) : new ArrayBuffer(4);
  const mapSize = basis.regionMap ? size : 1;
  const triples = basis.regionTriples ? await readSized(basis.regionTriples.file, 8 * basis.regionTriples.count) : new ArrayBuffer(8);
  const { gltf, meshes } = await loadModel(await read(manifest.model), manifest.meshes);

  return {
    manifest,
    gltf,
    /** The name, the role and the object of each mesh, by its number. */
    meshes,
    /** The basis, then its slopes along X, Y and Z if it has any. */
    layers: await Promise.all([basis, ...(basis.slopes ?? [])].map((files) => loadLayers(files, basis, read))),
    regionMap: linked ? wordTexture(new Int32Array(regionMap), mapSize) : dataTexture(new Uint8Array(regionMap), mapSize),
    regionTriples: wordTable(new Int32Array(triples)),
    emission: emission
      ? dataTexture(decodeImage(await read(emission), "half", size), size)
      : dataTexture(new Uint8Array(4), 1),
    samples: new Float32Array(await readSized(points.file, 36 * sampleCount)),
    anchors: animation ? await readSized(animation.anchors, 16 * sampleCount) : null,
    /** In versions 1 and 2: for each part, a texture for each keyframe. */
    matrices: linked ? [] : splitMatrices(manifest, await read(transfer.file)),
    /** In version 3: for each part, the tables of its sources and of each keyframe's links. */
    links: linked ? splitLinks(manifest, await readSized(transfer.file, linkFileBytes(manifest))) : [],
  };
}

/**
 * An unfiltered RGBA texture.
 * @param {Values} values
 * @param {number} width
 */
export function dataTexture(values, width) {
  const texture = new DataTexture(values, width, values.length / 4 / width, RGBAFormat, typeOf(values));
  texture.needsUpdate = true;
  return texture;
}

/**
 * Spreads RGB values to RGBA, since graphics cards have no RGB float textures.
 * @template {Values} T
 * @param {Values} rgb
 * @param {T} rgba
 */
export function padded(rgb, rgba) {
  for (let pixel = 0; 3 * pixel < rgb.length; pixel++) {
    rgba[4 * pixel] = rgb[3 * pixel];
    rgba[4 * pixel + 1] = rgb[3 * pixel + 1];
    rgba[4 * pixel + 2] = rgb[3 * pixel + 2];
  }
  return rgba;
}

/** @param {Values} values */
function typeOf(values) {
  return values instanceof Float32Array ? FloatType : values instanceof Uint16Array ? HalfFloatType : UnsignedByteType;
}

/**
 * @param {Storage} storage
 * @param {number} length
 */
function allocate(storage, length) {
  return new { half: Uint16Array, float: Float32Array, "8-bit": Uint8Array }[storage](length);
}

/**
 * @param {string | URL} folder
 * @returns {Reader}
 */
function fetcher(folder) {
  return async (name) => {
    if (!/^\w[\w.-]*$/.test(name)) {
      throw new Error(`The package is damaged: ${name} is not a file inside it.`);
    }
    const url = `${String(folder).replace(/\/$/, "")}/${name}`;
    const response = await fetch(url);
    if (!response.ok) {
      throw new Error(`Cannot load ${url}: the server answers ${response.status}.`);
    }
    return response.arrayBuffer();
  };
}

/**
 * Pages on plain HTTP have no `crypto.subtle`, and go without this check.
 * @param {string} name
 * @param {ArrayBuffer} file
 * @param {Manifest} manifest
 */
async function checked(name, file, manifest) {
  if (manifest.files && globalThis.crypto?.subtle) {
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", file));
    if (Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") !== manifest.files[name]) {
      throw new Error(`The package is damaged: ${name} does not match its checksum.`);
    }
  }
  return file;
}

/**
 * @param {string} name
 * @param {ArrayBuffer} file
 * @param {number} bytes
 */
function sized(name, file, bytes) {
  if (file.byteLength !== bytes) {
    throw new Error(`The package is damaged: ${name} has ${file.byteLength} bytes where ${bytes} are needed.`);
  }
  return file;
}

/**
 * @param {LayerFiles} files
 * @param {Manifest["basis"]} basis
 * @param {Reader} read
 */
async function loadLayers(files, { storage, resolution }, read) {
  const count = files.textures.length;
  const layerLength = 4 * resolution * resolution;
  const values = allocate(storage, count * layerLength);
  await Promise.all(
    files.textures.map(async (name, layer) => {
      values.set(decodeImage(await read(name), storage, resolution), layer * layerLength);
    }),
  );
  const planes = new DataArrayTexture(values, resolution, resolution, count);
  planes.type = typeOf(values);
  planes.needsUpdate = true;
  const ranges = new Float32Array(8 * count).fill(1, 0, 4 * count);
  ranges.set(files.scale ?? []);
  ranges.set(files.bias ?? [], 4 * count);
  return { planes, ranges: dataTexture(ranges, count) };
}

/**
 * @param {Manifest} manifest
 * @param {ArrayBuffer} file
 */
function splitMatrices({ basis, points, transfer }, file) {
  const storage = transfer.storage ?? "float";
  const sizes = transfer.parts.map((part) => basis.elements * (part.regions ?? 1) * points.count);
  const total = 3 * transfer.keyframes * sizes.reduce((sum, size) => sum + size);
  sized(transfer.file, file, total * (storage === "half" ? 2 : 4));
  const values = storage === "half" ? new Uint16Array(file) : new Float32Array(file);
  let end = 0;
  return sizes.map((size) =>
    Array.from({ length: transfer.keyframes }, () => {
      end += 3 * size;
      return dataTexture(padded(values.subarray(end - 3 * size, end), allocate(storage, 4 * size)), points.count);
    }),
  );
}
