// The twin of shaders/hair.glsl, and of `showHair` in webgl/materials.js.
import { attribute, cameraViewMatrix, Fn, Loop, materialEmissive, modelViewMatrix, positionViewDirection, positionWorld, select, texture, texture3D, uniformArray, uv, vec2, vec3, vec4 } from "three/tsl";
import { PhysicalLightingModel } from "three/webgpu";
import { addNode } from "./materials.js";
import { following } from "./nodes.js";

/** @import { Value } from "./nodes.js" */

const SHARE_BEYOND_CONE = 0.05;
const NO_SHARE = 1e-20;

const tangentInView = () => modelViewMatrix.mul(vec4(attribute("strandTangent", "vec3"), 0)).xyz.normalize();

/** @type {import("../device.js").Device["showHair"]} */
export function showHair(material, { weights, table }, lights) {
  const [packed, count, terms] = [uniformArray(lights.packed, "mat4"), following(lights.count), uniformArray(weights, "vec3")];
  const gain = Fn(() => {
    const [sum, shares] = [vec3(NO_SHARE).toVar(), vec3(NO_SHARE).toVar()];
    const [toEye, tangent, position] = [positionViewDirection.toVar(), tangentInView().toVar(), positionWorld.toVar()];
    Loop(count.toInt(), (/** @type {Value} */ { i }) => {
      const light = /** @type {Value} */ (packed.element(i)).toVar();
      const [place, axis, intensity, limit] = [0, 1, 2, 3].map((column) => light.element(column));
      const isSun = place.w.greaterThan(0.5);
      const away = select(isSun, axis.xyz.negate(), place.xyz.sub(position)).toVar();
      const cone = intensity.w.sub(axis.w.mul(away.normalize().dot(axis.xyz))).saturate();
      const share = intensity.xyz.mul(cone.mul(select(place.w.lessThan(-0.5), 1, cone)).add(SHARE_BEYOND_CONE)).div(select(isSun, 1, away.dot(away).max(limit.x))).toVar();
      sum.addAssign(share.mul(bounceGain(terms, toEye, cameraViewMatrix.mul(vec4(away, 0)).xyz.normalize(), tangent)));
      shares.addAssign(share);
    });
    return sum.div(shares);
  })();
  const light = texture(material.lightMap ?? undefined, uv(1)).rgb.mul(gain);
  addNode(material, "emissiveNode", materialEmissive.add(light), { setupLightingModel: () => new FibreLighting(table) });
}

/** Ambient and area lights still meet the surface that stands in for the fibre. */
class FibreLighting extends PhysicalLightingModel {
  /** @param {import("three").Data3DTexture} table */
  constructor(table) {
    super();
    this.table = table;
  }

  /** @param {Value} light */
  direct({ lightDirection, lightColor, reflectedLight }) {
    const scattered = texture3D(this.table, fibreCoordinates(positionViewDirection, lightDirection, tangentInView()), 0);
    reflectedLight.directSpecular.addAssign(lightColor.mul(scattered.rgb));
  }
}

/** @type {(toEye: Value, toLight: Value, tangent: Value) => Value} */
function fibreCoordinates(toEye, toLight, tangent) {
  const sines = vec2(toLight.dot(tangent), toEye.dot(tangent)).toVar();
  const squaredCosines = vec2(1.00001).sub(sines.mul(sines));
  const cosAround = toLight.dot(toEye).sub(sines.x.mul(sines.y)).div(squaredCosines.x.mul(squaredCosines.y).sqrt());
  return vec3(cosAround.mul(0.5).add(0.5).abs().sqrt(), sines.mul(0.5).add(0.5));
}

/** @type {(weights: Value, toEye: Value, toLight: Value, tangent: Value) => Value} */
function bounceGain(weights, toEye, toLight, tangent) {
  const eighths = toEye.dot(toLight).clamp(-1, 1).acos().div(Math.PI / 4).toVar();
  const offCone = tangent.dot(toEye.add(toLight)).toVar();
  const cone = offCone.mul(offCone).mul(-4).exp().toVar();
  const terms = [0, 1, 2, 3, 4].map((k) => weights.element(5 + k).mul(cone).add(weights.element(k)).mul(eighths.sub(k).abs().oneMinus().max(0)));
  return terms.reduce((sum, term) => sum.add(term)).max(0);
}
