// Exact shadows on the samples, as in the bake. With few samples, one that a shadow map misjudges can shift the light by
// some percent. The samples are sorted into a grid in the light's view, which each triangle then visits: an irregular
// Z-buffer.
import { MathUtils, Matrix4, SkinnedMesh, Vector3 } from "three";
import { dataTexture } from "./package.js";
import { isRibbons } from "./strands.js";

/** @import { BufferAttribute } from "three" */
/** @import { StandardMesh } from "./materials.js" */

const CELLS = 128;

/**
 * The meshes without holes or strands, as far as a number of triangles allows.
 * @param {StandardMesh[]} meshes
 * @param {number} triangles
 */
export function chooseForRays(meshes, triangles) {
  let left = 3 * triangles;
  return meshes.filter((mesh) => {
    const { count } = /** @type {BufferAttribute} */ (mesh.geometry.index);
    const chosen = count <= left && mesh.material.alphaTest === 0 && !isRibbons(mesh);
    left -= chosen ? count : 0;
    return chosen;
  });
}

export class RayShadows {
  #occluders;
  #samples;
  #seenSamples;
  #blocked;
  #firstInCell = new Int32Array(CELLS * CELLS);
  #nextInCell;

  /**
   * @param {StandardMesh[]} meshes
   * @param {Float32Array} samples twelve values each, which start with the position
   * @param {number} supersampling
   */
  constructor(meshes, samples, supersampling) {
    const count = samples.length / 12;
    this.#occluders = meshes.map((mesh) => {
      const vertices = mesh.geometry.attributes.position.count;
      return { mesh, positions: pose(mesh, new Float32Array(3 * vertices)), seen: new Float64Array(4 * vertices) };
    });
    this.#samples = samples;
    this.#seenSamples = new Float64Array(4 * count);
    this.#nextInCell = new Int32Array(count);
    this.#blocked = new Uint8Array(4 * count);
    /** Red is 1 for each sample that the last `cast` found in shadow. */
    this.texture = dataTexture(this.#blocked, supersampling);
  }

  followPose() {
    this.#occluders.filter(({ mesh }) => mesh instanceof SkinnedMesh).forEach(({ mesh, positions }) => pose(mesh, positions));
  }

  /**
   * @param {import("three").Camera} view from the light
   * @param {Matrix4} toWorld from the asset's space
   */
  cast(view, toWorld) {
    const toView = new Matrix4().multiplyMatrices(view.matrixWorldInverse, toWorld);
    const toClip = new Matrix4().multiplyMatrices(view.projectionMatrix, toView);
    project(this.#samples, 12, toView, toClip, this.#seenSamples);
    this.#sortSamples();
    this.#blocked.fill(0);
    for (const { mesh, positions, seen } of this.#occluders.filter((occluder) => occluder.mesh.visible)) {
      project(positions, 3, toView, toClip, seen);
      const indices = /** @type {BufferAttribute} */ (mesh.geometry.index).array;
      for (let i = 0; i < indices.length; i += 3) {
        this.#block(seen, 4 * indices[i], 4 * indices[i + 1], 4 * indices[i + 2]);
      }
    }
    this.texture.needsUpdate = true;
  }

  #sortSamples() {
    const seen = this.#seenSamples;
    this.#firstInCell.fill(-1);
    for (let sample = 0, at = 0; at < seen.length; sample++, at += 4) {
      if (seen[at + 2] > Math.max(Math.abs(seen[at]), Math.abs(seen[at + 1]))) {
        const cell = CELLS * cellOf(seen[at + 1] / seen[at + 2]) + cellOf(seen[at] / seen[at + 2]);
        this.#nextInCell[sample] = this.#firstInCell[cell];
        this.#firstInCell[cell] = sample;
      }
    }
  }

  /**
   * @param {Float64Array} v projected vertices
   * @param {number} a where a corner starts in them, as do `b` and `c`
   * @param {number} b
   * @param {number} c
   */
  #block(v, a, b, c) {
    const volume = determinant(v, a, v, b, v, c);
    if (volume === 0 || Math.max(v[a + 2], v[b + 2], v[c + 2]) <= 0) {
      return;
    }
    // A triangle that reaches behind the light has no bounds in its view.
    const bounded = Math.min(v[a + 2], v[b + 2], v[c + 2]) > 0;
    const left = bounded ? cellOf(extreme(Math.min, v, a, b, c, 0)) : 0;
    const right = bounded ? cellOf(extreme(Math.max, v, a, b, c, 0)) : CELLS - 1;
    const bottom = bounded ? cellOf(extreme(Math.min, v, a, b, c, 1)) : 0;
    const top = bounded ? cellOf(extreme(Math.max, v, a, b, c, 1)) : CELLS - 1;
    const s = this.#seenSamples;
    for (let row = bottom; row <= top; row++) {
      for (let column = left; column <= right; column++) {
        for (let sample = this.#firstInCell[CELLS * row + column]; sample >= 0; sample = this.#nextInCell[sample]) {
          const at = 4 * sample;
          const ofA = determinant(s, at, v, b, v, c) / volume;
          const ofB = determinant(v, a, s, at, v, c) / volume;
          const ofC = determinant(v, a, v, b, s, at) / volume;
          const depth = (ofA * v[a + 3] + ofB * v[b + 3] + ofC * v[c + 3]) / (ofA + ofB + ofC);
          if (ofA >= 0 && ofB >= 0 && ofC >= 0 && depth < s[at + 3]) {
            this.#blocked[at] = 255;
          }
        }
      }
    }
  }
}

/** @param {number} coordinate from -1 to 1 across the view */
const cellOf = (coordinate) => MathUtils.clamp(Math.floor(((coordinate + 1) / 2) * CELLS), 0, CELLS - 1);

/** @type {(pick: typeof Math.min, v: Float64Array, a: number, b: number, c: number, axis: number) => number} */
const extreme = (pick, v, a, b, c, axis) => pick(v[a + axis] / v[a + 2], v[b + axis] / v[b + 2], v[c + axis] / v[c + 2]);

/** @type {(p: Float64Array, i: number, q: Float64Array, j: number, r: Float64Array, k: number) => number} */
const determinant = (p, i, q, j, r, k) =>
  p[i] * (q[j + 1] * r[k + 2] - q[j + 2] * r[k + 1]) +
  p[i + 1] * (q[j + 2] * r[k] - q[j] * r[k + 2]) +
  p[i + 2] * (q[j] * r[k + 1] - q[j + 1] * r[k]);

/**
 * @param {StandardMesh} mesh
 * @param {Float32Array} positions receives the result
 */
function pose(mesh, positions) {
  const position = new Vector3();
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    mesh.getVertexPosition(vertex, position).toArray(positions, 3 * vertex);
  }
  return positions;
}

/**
 * @param {Float32Array} positions
 * @param {number} stride
 * @param {Matrix4} toView
 * @param {Matrix4} toClip
 * @param {Float64Array} seen receives x, y and w in clip space, and the depth
 */
function project(positions, stride, toView, toClip, seen) {
  /** @type {(m: number[], row: number, at: number) => number} */
  const times = (m, row, at) => m[row] * positions[at] + m[row + 4] * positions[at + 1] + m[row + 8] * positions[at + 2] + m[row + 12];
  for (let from = 0, to = 0; from < positions.length; from += stride, to += 4) {
    seen[to] = times(toClip.elements, 0, from);
    seen[to + 1] = times(toClip.elements, 1, from);
    seen[to + 2] = times(toClip.elements, 3, from);
    seen[to + 3] = -times(toView.elements, 2, from);
  }
}
