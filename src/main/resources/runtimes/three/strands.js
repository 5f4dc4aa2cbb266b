// Turns the lines of a package's strands into ribbons that face whoever looks at them.
import { BufferAttribute, BufferGeometry, DoubleSide, Mesh, MeshStandardMaterial, Vector3 } from "three";

/** This share of the hair's colour, lit as a surface, stands in for the fibre under ambient and area lights, and in a package without hair.bin. */
const SINGLE_SCATTERING = 0.2;

/** In radii. A ribbon's shadow is cast from this far behind its axis, so that it never falls on the ribbon that the camera sees. */
export const SHADOW_SETBACK = 1.5;

/**
 * @param {import("three").LineSegments<BufferGeometry, import("three").LineBasicMaterial>} lines
 */
export function toRibbons(lines) {
  const { position, uv1, _radius: radius } = lines.geometry.attributes;
  const ends = /** @type {BufferAttribute} */ (lines.geometry.index).array;
  const tangents = new BufferAttribute(new Float32Array(3 * position.count), 3);
  const indices = new Uint32Array(3 * ends.length);
  const [step, other] = [new Vector3(), new Vector3()];
  for (let i = 0; i < ends.length; i += 2) {
    const [from, to] = [ends[i], ends[i + 1]];
    step.fromBufferAttribute(position, to).sub(other.fromBufferAttribute(position, from));
    for (const point of [from, to]) {
      other.fromBufferAttribute(tangents, point).add(step).toArray(tangents.array, 3 * point);
    }
    indices.set([2 * from, 2 * from + 1, 2 * to, 2 * to, 2 * from + 1, 2 * to + 1], 3 * i);
  }
  const signedRadius = Float32Array.from({ length: 2 * radius.count }, (_, i) => radius.getX(i >> 1) * (i % 2 ? -1 : 1));
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(indices, 1))
    .setAttribute("position", doubled(position))
    .setAttribute("normal", doubled(tangents))
    .setAttribute("strandTangent", doubled(tangents))
    .setAttribute("uv1", doubled(uv1))
    .setAttribute("strandRadius", new BufferAttribute(signedRadius, 1));
  const color = lines.material.color.clone().multiplyScalar(SINGLE_SCATTERING);
  const ribbons = new Mesh(geometry, new MeshStandardMaterial({ color, roughness: 0.5, side: DoubleSide }));
  Object.assign(ribbons, { name: lines.name, userData: lines.userData });
  ribbons.applyMatrix4(lines.matrix);
  return ribbons;
}

/** @param {Mesh} mesh */
export function isRibbons(mesh) {
  return mesh.geometry.hasAttribute("strandRadius");
}

/** @param {BufferAttribute | import("three").InterleavedBufferAttribute} attribute */
function doubled(attribute) {
  const size = attribute.itemSize;
  const values = new Float32Array(2 * size * attribute.count);
  for (let i = 0; i < values.length; i++) {
    values[i] = attribute.getComponent(Math.floor(i / size) >> 1, i % size);
  }
  return new BufferAttribute(values, size);
}
