// Adds the baked light to WebGPURenderer's materials. It copies the members of a classic material into a node material, so
// these work on both kinds.
import {
  attribute,
  cameraPosition,
  cameraProjectionMatrix,
  cameraViewMatrix,
  cross,
  directionToFaceDirection,
  Fn,
  ivec2,
  materialEmissive,
  materialLightMap,
  materialReference,
  modelWorldMatrixInverse,
  normalLocal,
  normalView,
  normalViewGeometry,
  positionLocal,
  select,
  texture,
  uniform,
  uv,
  vec3,
  vec4,
} from "three/tsl";
import { IrradianceNode } from "three/webgpu";
import { SHADOW_SETBACK } from "../strands.js";
import { textureSlot } from "./nodes.js";

/** @import { Material, Matrix3 } from "three" */
/** @import { Device } from "../device.js" */
/** @import { Value } from "./nodes.js" */

/** @type {Device["showLightmap"]} */
export function showLightmap(material, kind, slopes, worldToAsset) {
  const light = texture(material.lightMap ?? undefined, uv(1)).rgb;
  if (kind === "hair") {
    addNode(material, "emissiveNode", materialEmissive.add(light));
  } else if (kind === "subsurface") {
    addNode(material, "scatteredNode", light, { setupLighting: () => materialEmissive.add(light) });
  } else if (slopes.length > 0) {
    const tilt = inAsset(normalView, worldToAsset).sub(inAsset(directionToFaceDirection(normalViewGeometry), worldToAsset));
    const tilted = slopes.reduce((sum, slope, axis) => sum.add(texture(slope, uv(1)).rgb.mul(tilt["xyz"[axis]])), /** @type {Value} */ (light));
    setIrradiance(material, tilted.max(0).mul(materialReference("lightMapIntensity", "float")));
  }
}

/** @type {Device["showProbes"]} */
export function showProbes(material, coefficients, row, worldToAsset) {
  // As a uniform, the row leaves the code the same for all objects.
  const [table, at] = [textureSlot(coefficients), uniform(row)];
  const light = Fn(() => {
    // shaders/probes.glsl has the same.
    const { x, y, z } = inAsset(normalView, worldToAsset).toVar();
    const terms = [1, x, y, z, x.mul(y), y.mul(z), z.mul(x), x.mul(x).sub(y.mul(y)), z.mul(z).mul(3).sub(1)];
    return terms.reduce((sum, term, i) => sum.add(table.load(ivec2(i, at.toInt())).rgb.mul(term)), vec3(0)).max(0).mul(Math.PI);
  })();
  setIrradiance(material, "lightMap" in material && material.lightMap ? light.add(materialLightMap) : light);
}

/** @type {Device["widenRibbons"]} */
export function widenRibbons({ material }) {
  const position = (/** @type {number} */ setback) => Fn(() => {
    const isParallel = /** @type {Value} */ (cameraProjectionMatrix).element(2).w.equal(0);
    const eye = select(isParallel, vec4(vec4(0, 0, 1, 0).mul(cameraViewMatrix).xyz, 0), vec4(cameraPosition, 1)).toVar();
    const tangent = attribute("strandTangent", "vec3").normalize();
    const crossed = cross(modelWorldMatrixInverse.mul(eye).xyz.sub(positionLocal.mul(eye.w)).normalize(), tangent);
    const across = crossed.div(crossed.length().max(1e-6)).toVar();
    const [facing, radius] = [cross(tangent, across).toVar(), attribute("strandRadius", "float")];
    normalLocal.assign(facing);
    return positionLocal.add(across.mul(radius)).sub(facing.mul(radius.abs().mul(setback)));
  })();
  addNode(material, "positionNode", position(0));
  addNode(material, "castShadowPositionNode", position(SHADOW_SETBACK));
}

/** @type {(normal: Value, worldToAsset: Matrix3) => Value} */
const inAsset = (normal, worldToAsset) => uniform(worldToAsset).mul(vec4(normal, 0).mul(cameraViewMatrix).xyz).normalize();

/** @type {(material: Material, irradiance: Value) => void} */
const setIrradiance = (material, irradiance) => addNode(material, "irradianceNode", irradiance, { setupLightMap: () => new IrradianceNode(irradiance) });

/**
 * A node among its members makes the renderer update a material's uniforms for every object. The key keeps its textures apart.
 * @type {(material: Material, name: string, node: Value, methods?: object) => void}
 */
export function addNode(material, name, node, methods) {
  const earlier = material.customProgramCacheKey;
  Object.assign(material, { [name]: node, ...methods, customProgramCacheKey: () => `${earlier.call(material)} afterglow ${node.id}` });
}
