// Reads a package's files into a model and textures.
import { splitHair } from "./hair.js";
import { DataArrayTexture } from "three";
import { decodeImage } from "./images.js";
import { linkFileBytes, splitLinks } from "./link-file.js";
import { loadModel } from "./model.js";
import { probeFileBytes, splitProbes } from "./probe-file.js";
import { dataTexture, padded, typeOf, wordTable, wordTexture } from "./tables.js";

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
 * @property {string} [hair]
 * @property {string} [emission]
 * @property {import("./probe-file.js").ProbeEntry} [probes]
 * @property {ClipEntry & {anchors: string, clips?: (ClipEntry & {keyframes: number})[]}} [animation]
 * @property {Record<string, string>} [files]
 */
/** @typedef {{clip: string, index?: number, duration: number}} ClipEntry */
/** @typedef {(name: string) => Promise<ArrayBuffer>} Reader */
/** @typedef {string | URL | Reader} Source the URL of a package's folder, or a function that gives its files by name */
/** @typedef {Awaited<ReturnType<typeof readPackage>>} Package */
/** @typedef {Awaited<ReturnType<typeof loadModel>> & {manifest?: Manifest}} Model */

const NEWEST_VERSION = 4;
/** The first with links in place of matrices. */
const LINKED_VERSION = 3;

/** @param {Source} source */
export async function loadPackage(source) {
  const read = toReader(source);
  const manifest = await readManifest(read);
  if (manifest?.format !== "afterglow-package") {
    throw new Error("This manifest.json is not that of an Afterglow package.");
  }
  if (manifest.version > NEWEST_VERSION) {
    throw new Error(`The package has version ${manifest.version}. Use the runtime that came with it.`);
  }
  requireMembers(manifest);
  return readPackage(manifest, async (name) => checked(name, await read(name), manifest));
}

/**
 * What can be shown of a package that `loadPackage` refuses.
 * @param {Source} source
 * @returns {Promise<Model>}
 */
export async function loadModelAlone(source) {
  const read = toReader(source);
  const manifest = await readManifest(read).catch(() => undefined);
  const file = await read(manifest?.model ?? "asset.glb").catch(() => read("asset.glb"));
  // The list says which meshes start hidden, but it may be the very thing that is damaged.
  return { ...(await loadModel(file, manifest?.meshes).catch(() => loadModel(file, []))), manifest };
}

/** @type {(source: Source) => Reader} */
const toReader = (source) => (typeof source === "function" ? async (name) => source(name) : fetcher(source));

/** @type {(read: Reader) => Promise<Manifest>} */
async function readManifest(read) {
  const text = new TextDecoder().decode(await read("manifest.json"));
  return decoded("manifest.json", () => JSON.parse(text));
}

/**
 * Nothing checks the manifest's own bytes, and a number that it lacks would silently give no light.
 * @param {Manifest} manifest
 */
function requireMembers({ version, model, basis, points, transfer, animation, probes }) {
  const areCounts = (/** @type {unknown[]} */ ...values) => values.every((value) => Number.isInteger(value) && Number(value) > 0);
  const isPart = (/** @type {PartEntry} */ part) => part?.gamma > 0 && Array.isArray(part.meshes) && part.normWeights?.length === basis?.elements;
  const sound = {
    version: areCounts(version),
    model: typeof model === "string",
    basis: areCounts(basis?.elements, basis?.resolution, basis?.channels) && 4 * basis.textures?.length >= basis.elements * basis.channels,
    points: areCounts(points?.count, points?.supersampling) && points.lift >= 0,
    transfer: areCounts(transfer?.keyframes, transfer?.parts?.length) && transfer.parts.every(isPart),
    animation:
      !animation?.clips ||
      (Array.isArray(animation.clips) &&
        animation.clips.every((clip) => areCounts(clip?.keyframes) && clip.duration >= 0) &&
        animation.clips.reduce((sum, clip) => sum + clip.keyframes, 0) === transfer?.keyframes),
    probes: !probes || (probes.grid?.cell > 0 && probes.grid.origin?.length === 3 && probes.grid.size?.length === 3),
  };
  const fault = Object.entries(sound).find(([, isSound]) => !isSound);
  if (fault) {
    throw new Error(`The package is damaged: "${fault[0]}" in manifest.json is missing or incomplete.`);
  }
}

/**
 * Names the file in place of a decoder's own words.
 * @template T
 * @param {string} name
 * @param {() => T} decode
 */
async function decoded(name, decode) {
  try {
    return await decode();
  } catch (cause) {
    const isOurs = cause instanceof Error && cause.message.startsWith("The package");
    throw isOurs ? cause : new Error(`The package is damaged: ${name} cannot be read.`, { cause });
  }
}

/**
 * @param {Manifest} manifest
 * @param {Reader} read
 */
async function readPackage(manifest, read) {
  const { basis, points, transfer, emission, animation, probes } = manifest;
  const linked = manifest.version >= LINKED_VERSION;
  const size = basis.resolution;
  const sampleCount = points.count * points.supersampling;
  /** @type {(name: string, bytes: number) => Promise<ArrayBuffer>} */
  const readSized = async (name, bytes) => sized(name, await read(name), bytes);
  // Without a map, one texel of zeros names region 0 alone.
  const regionMap = basis.regionMap ? await readSized(basis.regionMap, 4 * size * size) : new ArrayBuffer(4);
  const mapSize = basis.regionMap ? size : 1;
  const triples = basis.regionTriples ? await readSized(basis.regionTriples.file, 8 * basis.regionTriples.count) : new ArrayBuffer(8);
  const model = await read(manifest.model);
  const { gltf, meshes } = await decoded(manifest.model, () => loadModel(model, manifest.meshes));
  if (!transfer.parts.every((part) => part.meshes.every((mesh) => mesh in meshes))) {
    throw new Error("The package is damaged: a part names a mesh that its model lacks.");
  }

  return {
    manifest,
    gltf,
    /** The name, the role and the object of each mesh, by its number. */
    meshes,
    /** The basis, then its slopes along X, Y and Z if it has any. */
    layers: await Promise.all([basis, ...(basis.slopes ?? [])].map((files) => loadLayers(files, basis, read))),
    regionMap: linked ? wordTexture(new Int32Array(regionMap), mapSize) : dataTexture(new Uint8Array(regionMap), mapSize),
    regionTriples: wordTable(new Int32Array(triples)),
    emission: emission ? dataTexture(await readImage(emission, "half", size, read), size) : dataTexture(new Uint8Array(4), 1),
    hair: manifest.hair ? splitHair(await read(manifest.hair), transfer.parts.find(({ kind }) => kind === "hair")?.meshes ?? []) : [],
    samples: new Float32Array(await readSized(points.file, 36 * sampleCount)),
    anchors: animation ? await readSized(animation.anchors, 16 * sampleCount) : null,
    /** In versions 1 and 2: for each part, a texture for each keyframe. */
    matrices: linked ? [] : splitMatrices(manifest, await read(transfer.file)),
    /** In version 3: for each part, the tables of its sources and of each keyframe's links. */
    links: linked ? splitLinks(manifest, await readSized(transfer.file, linkFileBytes(manifest))) : [],
    probes: linked && probes && probes.count > 0 ? splitProbes(probes, await readSized(probes.file, probeFileBytes(probes))) : null,
  };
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

/** @type {(name: string, storage: Storage, size: number, read: Reader) => Promise<Values>} */
async function readImage(name, storage, size, read) {
  const file = await read(name);
  return decoded(name, () => decodeImage(file, storage, size));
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
      values.set(await readImage(name, storage, resolution, read), layer * layerLength);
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
