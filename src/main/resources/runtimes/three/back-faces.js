// Finds the reversed twins that give the backs of faces their own light. A face and its twin are one face to a ray.

/** @import { PosedMesh } from "./posed-mesh.js" */

/**
 * A mesh with n twins ends with n fronts and then those, each with its second and third corner swapped.
 * @param {PosedMesh} posed
 */
export function countTwins(posed) {
  const last = posed.triangles - 1;
  for (let count = 1; 2 * count <= posed.triangles; count++) {
    if (areTwins(posed, last - count, last)) {
      return Array.from({ length: count }, (_, i) => last - i).every((back) => areTwins(posed, back - count, back)) ? count : 0;
    }
  }
  return 0;
}

/** @type {(posed: PosedMesh, front: number, back: number) => boolean} */
function areTwins(posed, front, back) {
  const { position } = posed.mesh.geometry.attributes;
  return [0, 2, 1].every((swapped, corner) =>
    [0, 1, 2].every((axis) => position.getComponent(posed.vertexAt(front, corner), axis) === position.getComponent(posed.vertexAt(back, swapped), axis)),
  );
}
