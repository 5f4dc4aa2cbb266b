// Exact shadows on the samples, as in the bake. A shadow map misjudges samples near walls, which then light the next room.
// The samples are sorted into a grid in the light's view, which each triangle then visits: an irregular Z-buffer.
import { Matrix4, OrthographicCamera, SkinnedMesh, Vector3, Vector4 } from "three";
import { dataTexture } from "./package.js";
import { isRibbons } from "./strands.js";
import { paddedLength, tableSize } from "./tables.js";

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
  /** The triangle at hand: for each corner, its weight at (x, y) in the view is the dot product of three of these with (x, y, 1). */
  #edges = new Float64Array(9);

  /**
   * @param {StandardMesh[]} meshes
   * @param {Float32Array} samples twelve values each, which start with the position
   */
  constructor(meshes, samples) {
    const count = samples.length / 12;
    this.#occluders = meshes.map((mesh) => {
      const vertices = mesh.geometry.attributes.position.count;
      const positions = pose(mesh, new Float32Array(3 * vertices));
      return { mesh, positions, seen: new Float64Array(4 * vertices), sides: new Uint8Array(vertices) };
    });
    this.#samples = samples;
    this.#seenSamples = new Float64Array(4 * count);
    this.#nextInCell = new Int32Array(count);
    this.#blocked = new Uint8Array(4 * paddedLength(count));
    /** A table whose red is 1 for each sample that the light of the last `cast` does not reach within its view. */
    this.texture = dataTexture(this.#blocked, tableSize(count)[0]);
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
    const light = view instanceof OrthographicCamera ? new Vector4(0, 0, 1, 0) : new Vector4(0, 0, 0, 1);
    this.#sortSamples(light.applyMatrix4(toView.clone().invert()));
    for (const { mesh, positions, seen, sides } of this.#occluders.filter((occluder) => occluder.mesh.visible)) {
      project(positions, 3, toView, toClip, seen);
      sides.forEach((_, vertex) => (sides[vertex] = sidesBeyond(seen, 4 * vertex)));
      const indices = /** @type {BufferAttribute} */ (mesh.geometry.index).array;
      for (let i = 0; i < indices.length; i += 3) {
        if ((sides[indices[i]] & sides[indices[i + 1]] & sides[indices[i + 2]]) === 0) {
          this.#block(seen, 4 * indices[i], 4 * indices[i + 1], 4 * indices[i + 2]);
        }
      }
    }
    this.texture.needsUpdate = true;
  }

  /**
   * Puts the samples that are in the view and face the light into the grid, and takes them as reached.
   * @param {Vector4} light its position, or with a w of 0 the direction towards it
   */
  #sortSamples({ x, y, z, w }) {
    const [own, seen] = [this.#samples, this.#seenSamples];
    this.#firstInCell.fill(-1);
    this.#blocked.fill(255);
    for (let sample = 0, at = 0, i = 0; at < seen.length; sample++, at += 4, i += 12) {
      if (sidesBeyond(seen, at) === 0 && own[i + 4] * (x - w * own[i]) + own[i + 5] * (y - w * own[i + 1]) + own[i + 6] * (z - w * own[i + 2]) > 0) {
        const cell = CELLS * cellOf(seen[at + 1] / seen[at + 2]) + cellOf(seen[at] / seen[at + 2]);
        this.#nextInCell[sample] = this.#firstInCell[cell];
        this.#firstInCell[cell] = sample;
        this.#blocked[at] = 0;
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
    const edges = this.#edges;
    cross(v, b, c, edges, 0);
    cross(v, c, a, edges, 3);
    cross(v, a, b, edges, 6);
    const winding = Math.sign(v[a] * edges[0] + v[a + 1] * edges[1] + v[a + 2] * edges[2]);
    if (winding === 0) {
      return;
    }
    for (let i = 0; i < 9; i++) {
      edges[i] *= winding;
    }
    // A triangle that reaches behind the light has no bounds in its view, but its edges still do.
    const bounded = Math.min(v[a + 2], v[b + 2], v[c + 2]) > 0;
    const [ax, bx, cx] = [v[a] / v[a + 2], v[b] / v[b + 2], v[c] / v[c + 2]];
    const [ay, by, cy] = [v[a + 1] / v[a + 2], v[b + 1] / v[b + 2], v[c + 1] / v[c + 2]];
    const top = bounded ? cellOf(Math.max(ay, by, cy)) : CELLS - 1;
    for (let row = bounded ? cellOf(Math.min(ay, by, cy)) : 0; row <= top; row++) {
      let left = bounded ? Math.min(ax, bx, cx) : -1;
      let right = bounded ? Math.max(ax, bx, cx) : 1;
      for (let i = 0; i < 9; i += 3) {
        // Where the edge crosses the row's upper or lower border, whichever lets more in.
        const y = (2 * (edges[i + 1] > 0 ? row + 1 : row)) / CELLS - 1;
        const crossing = -(edges[i + 1] * y + edges[i + 2]) / edges[i];
        left = edges[i] > 0 ? Math.max(left, crossing) : left;
        right = edges[i] < 0 ? Math.min(right, crossing) : right;
      }
      for (let cell = CELLS * row + cellOf(left), last = CELLS * row + cellOf(right); cell <= last; cell++) {
        if (this.#firstInCell[cell] >= 0) {
          this.#blockCell(cell, v[a + 3], v[b + 3], v[c + 3]);
        }
      }
    }
  }

  /**
   * Takes the samples behind the triangle at hand out of a cell, so that no later triangle tests them.
   * @param {number} cell
   * @param {number} depthA of a corner, as are the other two
   * @param {number} depthB
   * @param {number} depthC
   */
  #blockCell(cell, depthA, depthB, depthC) {
    const e = this.#edges;
    const s = this.#seenSamples;
    const next = this.#nextInCell;
    for (let sample = this.#firstInCell[cell], previous = -1; sample >= 0; sample = next[sample]) {
      const at = 4 * sample;
      const ofA = e[0] * s[at] + e[1] * s[at + 1] + e[2] * s[at + 2];
      const ofB = e[3] * s[at] + e[4] * s[at + 1] + e[5] * s[at + 2];
      const ofC = e[6] * s[at] + e[7] * s[at + 1] + e[8] * s[at + 2];
      if (ofA >= 0 && ofB >= 0 && ofC >= 0 && ofA * depthA + ofB * depthB + ofC * depthC < s[at + 3] * (ofA + ofB + ofC)) {
        this.#blocked[at] = 255;
        if (previous < 0) {
          this.#firstInCell[cell] = next[sample];
        } else {
          next[previous] = next[sample];
        }
      } else {
        previous = sample;
      }
    }
  }
}

/** @param {number} coordinate from -1 to 1 across the view */
const cellOf = (coordinate) => Math.max(0, Math.min(CELLS - 1, ((coordinate + 1) / 2) * CELLS)) | 0;

/**
 * A bit for each of the view's four sides that a projected point lies beyond.
 * @type {(v: Float64Array, at: number) => number}
 */
const sidesBeyond = (v, at) =>
  +(v[at] >= v[at + 2]) | (+(-v[at] >= v[at + 2]) << 1) | (+(v[at + 1] >= v[at + 2]) << 2) | (+(-v[at + 1] >= v[at + 2]) << 3);

/** @type {(v: Float64Array, i: number, j: number, product: Float64Array, at: number) => void} */
function cross(v, i, j, product, at) {
  product[at] = v[i + 1] * v[j + 2] - v[i + 2] * v[j + 1];
  product[at + 1] = v[i + 2] * v[j] - v[i] * v[j + 2];
  product[at + 2] = v[i] * v[j + 1] - v[i + 1] * v[j];
}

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
