// Plays glTFast's part for the stand-in: it describes the objects, meshes and materials that glTFast makes of a model. X is mirrored,
// triangles are reversed, V is flipped, and a node's primitives with the same attributes become the submeshes of one mesh.
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { Color, Matrix4, Quaternion, SRGBColorSpace, Vector3 } from "three";

const ARRAYS = { 5120: Int8Array, 5121: Uint8Array, 5122: Int16Array, 5123: Uint16Array, 5125: Uint32Array, 5126: Float32Array };
const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
const MIRROR = new Matrix4().makeScale(-1, 1, 1);

/** @param {number[]} vector */
const between = (path, a, b, share) =>
  path === "rotation" ? new Quaternion(...a).slerp(new Quaternion(...b), share).toArray() : a.map((value, i) => value + share * (b[i] - value));

export const mirrored = ([x, ...others]) => [-x, ...others];

/** @param {number[]} linear a colour, which Unity's fields hold in sRGB */
export const inGamma = ([r, g, b, ...alpha]) => [...Object.values(new Color(r, g, b).getRGB({}, SRGBColorSpace)), ...alpha];

const base64 = (/** @type {ArrayBufferView} */ array) => Buffer.from(array.buffer).toString("base64");
const flipV = ([u, v]) => [u, 1 - v];
const same = (/** @type {number[]} */ vector) => vector;
const ATTRIBUTES = {
  POSITION: ["position", mirrored],
  NORMAL: ["normal", mirrored],
  TANGENT: ["tangent", ([x, y, z, w]) => [-x, y, z, -w]],
  TEXCOORD_0: ["uv0", flipV],
  TEXCOORD_1: ["uv1", flipV],
  COLOR_0: ["color", same],
  JOINTS_0: ["joints", same],
  WEIGHTS_0: ["weights", same],
};

/**
 * A mesh for the stand-in, from lists of vectors in Unity's axes.
 * @param {Record<string, number[][]>} attributes
 * @param {number[][]} subMeshes
 */
export const meshOf = (attributes, subMeshes) => ({ attributes: packed(attributes), subMeshes: subMeshes.map((indices) => base64(new Int32Array(indices))) });

const packed = (/** @type {Record<string, number[][]>} */ lists) =>
  Object.fromEntries(Object.entries(lists).map(([name, vectors]) => [name, base64(new Float32Array(vectors.flat()))]));

export class UnityModel {
  #json;
  #binary;
  /** For each object, its node if it has one. */
  #nodes = [];
  /** For ModelSource.cs. */
  source = { objects: [], materials: [] };

  /** @param {string} file */
  constructor(file) {
    const glb = readFileSync(file);
    const json = (this.#json = JSON.parse(glb.toString("utf8", 20, 20 + glb.readInt32LE(12))));
    this.#binary = glb.subarray(28 + glb.readInt32LE(12));
    const roots = json.scenes[json.scene ?? 0].nodes;
    if (roots.length === 1 && !json.animations) {
      this.#addNode(roots[0], -1);
    } else {
      this.#add({ parent: -1 });
      roots.forEach((node) => this.#addNode(node, 0));
    }
    this.source.objects[0].name = "asset";
    this.source.objects.forEach((object) => (object.bones = object.bones?.map((node) => this.objectOf(node)) ?? []));
    this.source.materials = [...(json.materials ?? []), {}].map((material) => this.#material(material));
  }

  /** @param {number} node */
  objectOf(node) {
    return this.#nodes.indexOf(node);
  }

  /**
   * Of each object, at a time in a clip.
   * @param {number} clip
   * @param {number} time
   */
  poses(clip, time) {
    return this.#posesOf(this.#nodesAt(clip, time));
  }

  /** The same for two clips, each as its number, time and weight. */
  blendedPoses([clip, time, weight], [otherClip, otherTime, otherWeight]) {
    const share = otherWeight / (weight + otherWeight);
    const [own, other] = [this.#nodesAt(clip, time), this.#nodesAt(otherClip, otherTime)];
    const mixed = own.map((node, number) => {
      const rest = { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1], weights: this.#json.meshes[node.mesh]?.weights };
      const moved = Object.keys(rest).filter((path) => node[path] ?? other[number][path]);
      return { ...node, ...Object.fromEntries(moved.map((path) => [path, between(path, node[path] ?? rest[path], other[number][path] ?? rest[path], share)])) };
    });
    return this.#posesOf(mixed);
  }

  #posesOf(nodes) {
    return this.#nodes.map((node) => (node === undefined ? null : this.#pose(nodes[node])));
  }

  #nodesAt(clip, time) {
    const nodes = structuredClone(this.#json.nodes);
    const { channels, samplers } = this.#json.animations[clip];
    for (const { sampler, target } of channels) {
      const times = this.#read(samplers[sampler].input).flat();
      const values = this.#read(samplers[sampler].output).flat();
      const size = values.length / times.length;
      const before = Math.max(0, times.findLastIndex((key) => key <= time));
      const after = Math.min(before + 1, times.length - 1);
      const share = after === before || samplers[sampler].interpolation === "STEP" ? 0 : Math.max(0, (time - times[before]) / (times[after] - times[before]));
      const [a, b] = [before, after].map((key) => values.slice(size * key, size * (key + 1)));
      nodes[target.node][target.path] = between(target.path, a, b, share);
    }
    return nodes;
  }

  #add(object, node) {
    this.#nodes.push(node);
    return this.source.objects.push(object) - 1;
  }

  #addNode(number, parent) {
    const node = this.#json.nodes[number];
    const [first, ...others] = node.mesh === undefined ? [] : this.#renderers(node);
    const object = this.#add({ name: node.name ?? `Node-${number}`, parent, pose: this.#pose(node), ...first }, number);
    node.children?.forEach((child) => this.#addNode(child, object));
    others.forEach((renderer) => this.#add({ name: this.#json.meshes[node.mesh].name ?? "Mesh", parent: object, ...renderer }));
  }

  #pose({ matrix, translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1], weights, mesh }) {
    const parts = [new Vector3(...translation), new Quaternion(...rotation), new Vector3(...scale)];
    if (matrix) {
      new Matrix4().fromArray(matrix).decompose(...parts);
    }
    const [x, y, z, w] = parts[1].toArray();
    return { position: mirrored(parts[0].toArray()), rotation: [x, -y, -z, w], scale: parts[2].toArray(), weights: weights ?? this.#json.meshes[mesh]?.weights ?? [] };
  }

  #renderers({ mesh, skin }) {
    const groups = {};
    for (const primitive of this.#json.meshes[mesh].primitives) {
      (groups[`${Object.keys(primitive.attributes).sort()} ${primitive.mode === 1}`] ??= []).push(primitive);
    }
    const { joints = [], inverseBindMatrices } = this.#json.skins?.[skin] ?? {};
    const bindPoses = joints.map((_, joint) => {
      const matrix = inverseBindMatrices === undefined ? new Matrix4() : new Matrix4().fromArray(this.#read(inverseBindMatrices)[joint]);
      return matrix.premultiply(MIRROR).multiply(MIRROR).toArray();
    });
    return Object.values(groups).map((primitives) => ({
      mesh: { ...this.#mesh(primitives), bindPoses },
      materials: primitives.map(({ material }) => material ?? this.#json.materials?.length ?? 0),
      bones: joints,
    }));
  }

  #mesh(primitives) {
    const joined = (/** @type {Record<string, number>[]} */ accessors) =>
      Object.fromEntries(
        Object.keys(accessors[0])
          .filter((name) => name in ATTRIBUTES)
          .map((name) => [ATTRIBUTES[name][0], accessors.flatMap((each) => this.#read(each[name]).map(ATTRIBUTES[name][1]))]),
      );
    let first = 0;
    const subMeshes = primitives.map(({ attributes, indices, mode }) => {
      const { count } = this.#json.accessors[attributes.POSITION];
      const listed = indices === undefined ? [...Array(count).keys()] : this.#read(indices).flat();
      const corners = mode === 5 ? listed.slice(2).flatMap((last, i) => [listed[i + (i % 2)], listed[i + 1 - (i % 2)], last]) : listed;
      first += count;
      return corners.map((_, i) => first - count + corners[mode === 1 ? i : i + [0, 1, -1][i % 3]]);
    });
    return {
      ...meshOf(joined(primitives.map(({ attributes }) => attributes)), subMeshes),
      shapes: (primitives[0].targets ?? []).map((_, shape) => packed(joined(primitives.map(({ targets }) => targets[shape])))),
      hasLines: primitives[0].mode === 1,
    };
  }

  #material({ name = "", pbrMetallicRoughness: pbr = {}, normalTexture, alphaMode, alphaCutoff = 0.5, doubleSided, extensions = {} }) {
    const maps = Object.entries({ baseColorTexture: pbr.baseColorTexture, normalTexture });
    const transforms = maps.flatMap(([map, info]) => {
      const { offset = [0, 0], scale = [1, 1] } = info?.extensions?.KHR_texture_transform ?? {};
      return [[`${map}_ST`, [...scale, offset[0], 1 - offset[1] - scale[1]]], [`${map}_texCoord`, [info?.texCoord ?? 0]]];
    });
    return {
      name,
      shader: extensions.KHR_materials_unlit ? "glTF/Unlit" : "glTF/PbrMetallicRoughness",
      queue: alphaMode === "BLEND" || extensions.KHR_materials_transmission ? 3000 : alphaMode === "MASK" ? 2450 : 2000,
      numbers: {
        baseColorFactor: inGamma(pbr.baseColorFactor ?? [1, 1, 1, 1]),
        alphaCutoff: [alphaCutoff],
        _CullMode: [doubleSided ? 0 : 2],
        ...Object.fromEntries(transforms),
      },
      textures: Object.fromEntries(maps.map(([map, info]) => [map, info ? this.#texture(info.index, map === "normalTexture") : null])),
    };
  }

  /** Only PNG is read. */
  #texture(index, linear) {
    const { uri, bufferView } = this.#json.images[this.#json.textures[index].source] ?? {};
    const { byteOffset = 0, byteLength = 0 } = this.#json.bufferViews[bufferView] ?? {};
    const file = uri ? Buffer.from(uri.split(",")[1], "base64") : this.#binary.subarray(byteOffset, byteOffset + byteLength);
    if (file.toString("latin1", 1, 4) !== "PNG") {
      return null;
    }
    const { width, height, data } = PNG.sync.read(file);
    const rows = Array.from({ length: height }, (_, row) => data.subarray(4 * width * row, 4 * width * (row + 1)));
    return { width, height, linear, rgba: Buffer.concat(rows.reverse()).toString("base64") };
  }

  /** @returns {number[][]} */
  #read(accessor) {
    const { bufferView, byteOffset = 0, componentType, count, type, normalized } = this.#json.accessors[accessor];
    const [List, size, view] = [ARRAYS[componentType], SIZES[type], this.#json.bufferViews[bufferView]];
    const stride = view.byteStride ? view.byteStride / List.BYTES_PER_ELEMENT : size;
    const values = new List(new Uint8Array(this.#binary.subarray((view.byteOffset ?? 0) + byteOffset, (view.byteOffset ?? 0) + view.byteLength)).buffer);
    const largest = normalized ? 256 ** List.BYTES_PER_ELEMENT - 1 : 1;
    return Array.from({ length: count }, (_, i) => Array.from(values.subarray(stride * i, stride * i + size), (value) => value / largest));
  }
}
