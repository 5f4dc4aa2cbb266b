// A mesh in the asset's space, as its nodes, its skin and its morph targets pose it.
import { Box3, Matrix3, Matrix4, SkinnedMesh, Triangle, Vector3 } from "three";

/** @import { Object3D } from "three" */

const scratch = new Vector3();
const chain = new Matrix4();
const face = new Triangle();

export class PosedMesh {
  /** Whether the last `follow` found another pose than the one before. */
  moved = false;
  /** Whether the mesh and the nodes above it are visible. */
  shown = true;
  box = new Box3();

  #root;
  #toAsset = new Matrix4();
  #normalToAsset = new Matrix3();
  /** @type {number[] | null} */
  #weights = null;

  /**
   * @param {import("./materials.js").StandardMesh} mesh
   * @param {import("./roles.js").Role} role
   * @param {Object3D} root
   */
  constructor(mesh, role, root) {
    const { index, attributes } = mesh.geometry;
    this.mesh = mesh;
    this.role = role;
    this.#root = root;
    this.triangles = Math.floor((index ?? attributes.position).count / 3);
    /** Three values for each vertex. */
    this.positions = new Float32Array(3 * attributes.position.count);
    this.follow();
  }

  /**
   * @param {number} triangle
   * @param {number} corner
   */
  vertexAt(triangle, corner) {
    return this.mesh.geometry.index?.getX(3 * triangle + corner) ?? 3 * triangle + corner;
  }

  /** The objects' matrices must be up to date. */
  follow() {
    // World matrices would bring in the root's own motion as rounding errors, and a still mesh would seem to move.
    chain.identity();
    /** @type {Object3D | null} */
    let node = this.mesh;
    for (this.shown = true; node && node !== this.#root; node = node.parent) {
      chain.premultiply(node.matrix);
      this.shown &&= node.visible;
    }
    this.shown &&= node !== null;
    const weights = this.mesh.morphTargetInfluences ?? [];
    const sameWeights = this.#weights?.every((weight, target) => weight === weights[target]);
    this.moved = this.mesh instanceof SkinnedMesh || !sameWeights || !chain.equals(this.#toAsset);
    if (this.moved) {
      this.#weights = [...weights];
      this.#pose(chain);
    }
  }

  /** @param {Matrix4} toAsset */
  #pose(toAsset) {
    this.#toAsset.copy(toAsset);
    // A skinned node's own transform has no effect: three.js has put its inverse into the skin, and this takes it out.
    if (this.mesh instanceof SkinnedMesh) {
      this.#normalToAsset.setFromMatrix4(toAsset);
    } else {
      this.#normalToAsset.getNormalMatrix(toAsset);
    }
    this.box.makeEmpty();
    for (let vertex = 0; 3 * vertex < this.positions.length; vertex++) {
      this.mesh.getVertexPosition(vertex, scratch).applyMatrix4(toAsset).toArray(this.positions, 3 * vertex);
      this.box.expandByPoint(scratch);
    }
  }

  /**
   * @param {number} triangle
   * @param {number} corner
   * @param {Vector3} normal receives the result
   */
  normalAt(triangle, corner, normal) {
    const { mesh } = this;
    if (!mesh.geometry.hasAttribute("normal")) {
      [face.a, face.b, face.c].forEach((point, i) => point.fromArray(this.positions, 3 * this.vertexAt(triangle, i)));
      const mirrored = !(mesh instanceof SkinnedMesh) && this.#toAsset.determinant() < 0;
      return face.getNormal(normal).multiplyScalar(mirrored ? -1 : 1);
    }
    const vertex = this.vertexAt(triangle, corner);
    normal.fromBufferAttribute(mesh.geometry.attributes.normal, vertex);
    mesh.geometry.morphAttributes.normal?.forEach((change, target) =>
      normal.addScaledVector(scratch.fromBufferAttribute(change, vertex), mesh.morphTargetInfluences?.[target] ?? 0),
    );
    if (mesh instanceof SkinnedMesh) {
      // Skinning is affine, so a direction is the difference of two skinned points.
      mesh.applyBoneTransform(vertex, normal).sub(mesh.applyBoneTransform(vertex, scratch.setScalar(0)));
    }
    return normal.applyNormalMatrix(this.#normalToAsset);
  }
}
