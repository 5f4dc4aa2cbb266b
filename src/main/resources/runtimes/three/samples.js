// The measurement samples, which ride on the triangles of an animated asset.
import { Box3, SkinnedMesh, Sphere, Vector3 } from "three";
import { dataTexture, padded } from "./package.js";
import { paddedLength, tableSize } from "./tables.js";

/** @import { BufferAttribute, Mesh } from "three" */

export class Samples {
  #lift;
  #meshes;
  #riders;

  /**
   * @param {import("./package.js").Package} data
   * @param {Mesh[]} meshes
   */
  constructor({ manifest, samples, anchors }, meshes) {
    const vectors = samples.length / 3;
    const table = padded(samples, new Float32Array(4 * paddedLength(vectors)));
    /** Position, normal and albedo of each sample, each padded to four values. */
    this.values = table.subarray(0, 4 * vectors);
    this.#lift = manifest.points.lift;
    this.#meshes = meshes;
    this.#riders = anchors ? readRiders(anchors, samples, meshes) : [];
    /** The same as a table. */
    this.texture = dataTexture(table, tableSize(vectors)[0]);
    /** Of the meshes and samples in the asset's space, as last posed. */
    this.bounds = this.#measure();
  }

  followPose() {
    if (this.#riders.length === 0) {
      return;
    }
    const [position, normal, corner] = [new Vector3(), new Vector3(), new Vector3()];
    for (const { sample, mesh, vertices, weights, side } of this.#riders) {
      position.setScalar(0);
      normal.setScalar(0);
      vertices.forEach((vertex, i) => {
        position.addScaledVector(mesh.getVertexPosition(vertex, corner), weights[i]);
        normal.addScaledVector(posedNormal(mesh, vertex, corner), weights[i]);
      });
      normal.setLength(side).toArray(this.values, 12 * sample + 4);
      position.addScaledVector(normal, this.#lift).toArray(this.values, 12 * sample);
    }
    this.texture.needsUpdate = true;
    this.bounds = this.#measure();
  }

  #measure() {
    const box = new Box3();
    for (const mesh of this.#meshes) {
      const owner = mesh instanceof SkinnedMesh ? mesh : mesh.geometry;
      owner.computeBoundingBox();
      box.union(/** @type {Box3} */ (owner.boundingBox));
    }
    const position = new Vector3();
    for (let at = 0; at < this.values.length; at += 12) {
      box.expandByPoint(position.fromArray(this.values, at));
    }
    return box.getBoundingSphere(new Sphere());
  }
}

/**
 * @param {ArrayBuffer} anchors
 * @param {Float32Array} samples
 * @param {Mesh[]} meshes
 */
function readRiders(anchors, samples, meshes) {
  const [ints, floats] = [new Int32Array(anchors), new Float32Array(anchors)];
  return Array.from({ length: ints.length / 4 }, (_, sample) => sample)
    .filter((sample) => ints[4 * sample] >= 0)
    .map((sample) => {
      const mesh = meshes[ints[4 * sample]];
      const indices = /** @type {BufferAttribute} */ (mesh.geometry.index);
      const vertices = [0, 1, 2].map((corner) => indices.getX(3 * ints[4 * sample + 1] + corner));
      const [second, third] = floats.subarray(4 * sample + 2, 4 * sample + 4);
      const weights = [1 - second - third, second, third];
      const own = new Vector3().fromArray(samples, 9 * sample + 3);
      const agreement = vertices
        .map((vertex, i) => weights[i] * new Vector3().fromBufferAttribute(mesh.geometry.attributes.normal, vertex).dot(own))
        .reduce((sum, term) => sum + term);
      return { sample, mesh, vertices, weights, side: agreement < 0 ? -1 : 1 };
    });
}

const scratch = new Vector3();

/**
 * @param {Mesh} mesh
 * @param {number} vertex
 * @param {Vector3} normal receives the result
 */
function posedNormal(mesh, vertex, normal) {
  normal.fromBufferAttribute(mesh.geometry.attributes.normal, vertex);
  mesh.geometry.morphAttributes.normal?.forEach((change, target) =>
    normal.addScaledVector(scratch.fromBufferAttribute(change, vertex), mesh.morphTargetInfluences?.[target] ?? 0),
  );
  if (mesh instanceof SkinnedMesh) {
    // Skinning is affine, so a direction is the difference of two skinned points.
    mesh.applyBoneTransform(vertex, normal).sub(mesh.applyBoneTransform(vertex, scratch.setScalar(0)));
  }
  return normal.normalize();
}
