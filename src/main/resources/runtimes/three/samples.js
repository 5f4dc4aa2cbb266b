// The measurement samples, which ride on the triangles of an animated asset.
import { Box3, Sphere, Vector3 } from "three";
import { dataTexture, padded } from "./package.js";
import { blocksLight, isInBounds } from "./roles.js";
import { paddedLength, tableSize } from "./tables.js";

/** @import { PosedMesh } from "./posed-mesh.js" */

export class Samples {
  #lift;
  #meshes;
  #riders;
  /** Of the meshes and samples in the asset's space, as last posed. Backdrops and the samples on them are left out. */
  bounds = new Sphere();
  /** The radius around the same centre that holds those too. */
  reach = 0;

  /**
   * @param {import("./package.js").Package} data
   * @param {PosedMesh[]} meshes by their numbers
   */
  constructor({ manifest, samples, anchors }, meshes) {
    const vectors = samples.length / 3;
    const table = padded(samples, new Float32Array(4 * paddedLength(vectors)));
    /** Position, normal and albedo of each sample, each padded to four values. */
    this.values = table.subarray(0, 4 * vectors);
    this.#lift = manifest.points.lift;
    this.#meshes = meshes.filter(({ role }) => isInBounds(role) || blocksLight(role));
    this.#riders = anchors ? readRiders(anchors, meshes, manifest.meshes ? null : samples) : [];
    /** The same as a table. */
    this.texture = dataTexture(table, tableSize(vectors)[0]);
    this.#measure();
  }

  followPose() {
    if (this.#riders.length === 0 && !this.#meshes.some((mesh) => mesh.moved)) {
      return;
    }
    const [position, normal, scratch] = [new Vector3(), new Vector3(), new Vector3()];
    for (const { sample, mesh, triangle, weights, side } of this.#riders) {
      position.setScalar(0);
      normal.setScalar(0);
      weights.forEach((weight, corner) => {
        position.addScaledVector(scratch.fromArray(mesh.positions, 3 * mesh.vertexAt(triangle, corner)), weight);
        normal.addScaledVector(mesh.normalAt(triangle, corner, scratch), weight);
      });
      normal.setLength(side).toArray(this.values, 12 * sample + 4);
      position.addScaledVector(normal, this.#lift).toArray(this.values, 12 * sample);
    }
    this.texture.needsUpdate = true;
    this.#measure();
  }

  #measure() {
    const [box, backdrops] = [new Box3(), new Box3()];
    this.#meshes.forEach((mesh) => (isInBounds(mesh.role) ? box : backdrops).union(mesh.box));
    const near = box.clone().expandByScalar(backdrops.isEmpty() ? Infinity : 2 * this.#lift);
    const position = new Vector3();
    for (let at = 0; at < this.values.length; at += 12) {
      position.fromArray(this.values, at);
      (near.containsPoint(position) ? box : backdrops).expandByPoint(position);
    }
    this.bounds = box.getBoundingSphere(new Sphere());
    const whole = backdrops.union(box).getBoundingSphere(new Sphere());
    this.reach = whole.radius + whole.center.distanceTo(this.bounds.center);
  }
}

/**
 * @param {ArrayBuffer} anchors
 * @param {PosedMesh[]} meshes
 * @param {Float32Array | null} atRest the samples, in the flat layout, whose anchors do not say which side they are on
 */
function readRiders(anchors, meshes, atRest) {
  const [ints, floats] = [new Int32Array(anchors), new Float32Array(anchors)];
  return Array.from({ length: ints.length / 4 }, (_, sample) => sample)
    .filter((sample) => ints[4 * sample] >= 0)
    .map((sample) => {
      const mesh = meshes[ints[4 * sample]];
      const stored = ints[4 * sample + 1];
      const triangle = stored < 0 ? ~stored : stored;
      const [second, third] = floats.subarray(4 * sample + 2, 4 * sample + 4);
      const weights = [1 - second - third, second, third];
      const reversed = atRest ? opposes(new Vector3().fromArray(atRest, 9 * sample + 3), mesh, triangle, weights) : stored < 0;
      return { sample, mesh, triangle, weights, side: reversed ? -1 : 1 };
    });
}

/**
 * Whether a normal points against the one that is interpolated at rest.
 * @param {Vector3} normal
 * @param {PosedMesh} posed
 * @param {number} triangle
 * @param {number[]} weights
 */
function opposes(normal, posed, triangle, weights) {
  const normals = posed.mesh.geometry.attributes.normal;
  const terms = weights.map((weight, corner) => weight * new Vector3().fromBufferAttribute(normals, posed.vertexAt(triangle, corner)).dot(normal));
  return terms.reduce((sum, term) => sum + term) < 0;
}
