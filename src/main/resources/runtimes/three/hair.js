// What makes the light on strands change with the view: the contents of hair.bin, and the lights that their bounce follows.
import { Data3DTexture, HalfFloatType, LinearFilter, Matrix4, Vector3 } from "three";
import { pack, toPunctual } from "./lights.js";

/**
 * @typedef {object} HairLook
 * @property {number} mesh
 * @property {Vector3[]} weights of the terms of `bounceGain` in shaders/hair.glsl
 * @property {Data3DTexture} table of the fibre's scattering
 */

export const MAX_HAIR_LIGHTS = 16;

const TERMS = 10;
const [AROUND, LIGHTS, VIEWS] = [24, 64, 48];
const TABLE_AT = 4 + 12 * TERMS;
const SET_BYTES = TABLE_AT + 8 * AROUND * LIGHTS * VIEWS;
const IDENTITY = new Matrix4();

/**
 * @param {ArrayBuffer} file
 * @param {number[]} meshes those of the hair's part
 * @returns {HairLook[]}
 */
export function splitHair(file, meshes) {
  if (file.byteLength !== meshes.length * SET_BYTES) {
    throw new Error("The package is damaged: the file of its hair has the wrong size.");
  }
  return [...meshes.keys()].map((set) => {
    const at = set * SET_BYTES;
    const weights = new Float32Array(file, at + 4, 3 * TERMS);
    const table = new Data3DTexture(new Uint16Array(file.slice(at + TABLE_AT, at + SET_BYTES)), AROUND, LIGHTS, VIEWS);
    return {
      mesh: new Int32Array(file, at, 1)[0],
      weights: Array.from({ length: TERMS }, (_, term) => new Vector3().fromArray(weights, 3 * term)),
      table: Object.assign(table, { type: HalfFloatType, minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true }),
    };
  });
}

/** The strongest lights, as uniforms in the world's space. */
export class HairLights {
  packed = Array.from({ length: MAX_HAIR_LIGHTS }, () => new Matrix4());
  count = { value: 0 };

  /**
   * @param {import("three").Light[]} lights
   * @param {import("three").Sphere} bounds of the asset, in the world's space
   */
  follow(lights, { center, radius }) {
    const strength = (/** @type {import("./lights.js").Punctual} */ { kind, position, intensity }) =>
      intensity.length() / (kind === 1 ? 1 : Math.max(radius ** 2, position.distanceToSquared(center)));
    const strongest = lights
      .flatMap((light) => toPunctual(light, IDENTITY))
      .sort((a, b) => strength(b) - strength(a))
      .slice(0, MAX_HAIR_LIGHTS);
    strongest.forEach((light, i) => this.packed[i].copy(pack(light, radius)));
    this.count.value = strongest.length;
  }
}
