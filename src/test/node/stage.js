// Packages in which the direct light can be worked out by hand: four places on a floor, under whatever a test puts above them.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PNG } from "pngjs";
import { FIXTURES, readJson } from "./harness.js";

/** The x of the places, which are at z = 0.1. */
export const PLACES = [-1.5, -0.5, 0.5, 1.5];
/** Nearly straight down, since Godot cannot look along its up. It gives 1 at a place that it reaches. */
export const SUN = { type: "directional", direction: [0, -1, 0.005], color: [1, 1, 1], intensity: Math.PI };
/** Primitives of a level square from -0.5 to 0.5, whose U runs along X. */
export const SQUARE = { attributes: { POSITION: 0, NORMAL: 1, TEXCOORD_0: 2, TEXCOORD_1: 2, TEXCOORD_2: 3 }, indices: 4 };
export const STRIP = { attributes: { POSITION: 0 }, mode: 5 };
export const UNINDEXED = { attributes: { POSITION: 5 } };
/** With a reversed twin of each triangle, as a back with light of its own has. */
export const TWINNED = { attributes: { POSITION: 13 } };
/** It moves a square by 1 along X. */
export const SHIFT = { POSITION: 6 };
/** Of a clip that turns a node half around X in a second, and holds it for another. */
export const HALF_TURN = { input: 7, output: 8 };

/** A model in the flat layout, where only a backdrop over the last place casts a shadow. A detail is over the second. */
export const FLAT_ROLES = {
  nodes: PLACES.map((_, place) => ({ mesh: place + 1 })),
  meshes: ["decal", "detail", undefined, "backdrop"].map((role, place) => ({
    primitives: [{ ...SQUARE, attributes: { ...SQUARE.attributes, POSITION: 9 + place }, material: role ? 0 : 1 }],
    extras: { role },
  })),
  materials: [{}, { alphaMode: "BLEND", pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 0] } }],
  floor: { primitives: [{ ...SQUARE, material: 0 }] },
};

const CORNERS = [[-0.5, 0, -0.5], [-0.5, 0, 0.5], [0.5, 0, -0.5], [0.5, 0, 0.5]];
const INDICES = [0, 1, 2, 2, 1, 3];
const ACCESSORS = [
  CORNERS,
  CORNERS.map(() => [0, 1, 0]),
  CORNERS.map(([x, , z]) => [0.5 + x, 0.5 + z]),
  CORNERS.map(([x, , z]) => [0.5 - x, 0.5 + z]),
  INDICES.map((index) => [index]),
  INDICES.map((index) => CORNERS[index]),
  CORNERS.map(() => [1, 0, 0]),
  [[0], [1], [2]],
  [[0, 0, 0, 1], [1, 0, 0, 0], [1, 0, 0, 0]],
  ...PLACES.map((place) => CORNERS.map(([x, , z]) => [place + x, 1, z])),
  [...INDICES, 0, 2, 1, 2, 3, 1].map((index) => CORNERS[index]),
];
const LIFT = 0.01;

/** An image of one row, from RGBA bytes for each texel. */
export function imageOf(texels) {
  const file = PNG.sync.write({ width: texels.length, height: 1, data: Buffer.from(texels.flat()) });
  return { uri: `data:image/png;base64,${file.toString("base64")}` };
}

/** With the accessors above. */
function toGlb(model) {
  const arrays = ACCESSORS.map((rows, i) => Buffer.from(new (i === SQUARE.indices ? Uint32Array : Float32Array)(rows.flat()).buffer));
  const binary = Buffer.concat(arrays);
  const extreme = (rows, pick) => rows[0].map((_, axis) => pick(...rows.map((row) => row[axis])));
  const json = JSON.stringify({
    ...model,
    buffers: [{ byteLength: binary.length }],
    bufferViews: arrays.map(({ length }, i) => ({ buffer: 0, byteOffset: Buffer.concat(arrays.slice(0, i)).length, byteLength: length })),
    accessors: ACCESSORS.map((rows, bufferView) => ({
      bufferView,
      componentType: bufferView === SQUARE.indices ? 5125 : 5126,
      count: rows.length,
      type: rows[0].length === 1 ? "SCALAR" : `VEC${rows[0].length}`,
      min: extreme(rows, Math.min),
      max: extreme(rows, Math.max),
    })),
  });
  const length = 4 * Math.ceil(json.length / 4);
  const ints = (...values) => Buffer.from(new Uint32Array(values).buffer);
  const chunks = [ints(length), Buffer.from(`JSON${json.padEnd(length)}`), ints(binary.length), Buffer.from("BIN\0"), binary];
  return Buffer.concat([Buffer.from("glTF"), ints(2, 28 + length + binary.length), ...chunks]);
}

/**
 * Writes a package and gives its folder. Node 0, mesh 0 and the manifest's mesh 0 are the floor, so a test's own count from 1.
 * `listed` has the node, the primitive and the role of each; without it the package has version 2.
 * `anchors` are those of the places.
 */
export function stage(t, { floor = { primitives: [SQUARE] }, nodes = [], meshes = [], listed, anchors, animation, ...others }) {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-stage-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const write = (name, content) => writeFileSync(join(folder, "package", name), content);
  cpSync(join(FIXTURES, listed ? "8-bit" : "8-bit-2", "package"), join(folder, "package"), { recursive: true });

  const allNodes = [{ mesh: 0, scale: [4, 1, 4] }, ...nodes];
  const roots = [...allNodes.keys()].filter((node) => !allNodes.some(({ children }) => children?.includes(node)));
  const model = { asset: { version: "2.0" }, scene: 0, scenes: [{ nodes: roots }], nodes: allNodes, meshes: [floor, ...meshes] };
  write("asset.glb", toGlb({ ...model, ...others }));

  const manifest = readJson(folder, "package/manifest.json");
  const { count, supersampling } = manifest.points;
  const placeOf = (sample) => Math.floor(sample / supersampling) % PLACES.length;
  const samples = Array.from({ length: count * supersampling }, (_, sample) => placeOf(sample));
  write("points.bin", new Float32Array(samples.flatMap((place) => [PLACES[place], LIFT, 0.1, 0, 1, 0, 1, 1, 1])));
  if (anchors) {
    const anchorOf = ([mesh, triangle]) => [new Int32Array([mesh, triangle]), new Float32Array([0.3, 0.3])];
    write("anchors.bin", Buffer.concat(samples.flatMap((place) => anchorOf(anchors[place])).map(({ buffer }) => Buffer.from(buffer))));
  }
  manifest.points.lift = LIFT;
  manifest.transfer.parts[0].meshes = listed ? [0] : [...model.meshes.keys()];
  manifest.meshes = listed && [[0, 0, "surface"], ...listed].map(([node, primitive, role]) => ({ name: role, node, primitive, role }));
  write("manifest.json", JSON.stringify({ ...manifest, files: undefined, animation: animation && { ...animation, anchors: "anchors.bin" } }));
  const vector = readJson(folder, "package/test-vector.json");
  write("test-vector.json", JSON.stringify({ ...vector, lighting: { time: 0, lights: [SUN] } }));
  return folder;
}
