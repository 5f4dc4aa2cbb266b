// Runs the steps of the runtime for one package, each only when its inputs have changed.
import { MathUtils, Matrix3, Matrix4, MeshBasicMaterial } from "three";
import { DirectVector } from "./direct-vector.js";
import { HairLights } from "./hair.js";
import { keyframeWeights } from "./keyframes.js";
import { toPunctual, visibleLights } from "./lights.js";
import { copyOf } from "./materials.js";
import { loadModelAlone, loadPackage } from "./package.js";
import { Part } from "./part.js";
import { PlainAsset } from "./plain-asset.js";
import { Probes } from "./probes.js";
import { tableSize } from "./tables.js";

/** @import { Light, Object3D } from "three" */
/** @import { Device } from "./device.js" */
/** @import { Package } from "./package.js" */

/**
 * For the shadows on the measurement samples.
 * @typedef {object} Options
 * @property {number} [shadowMapSize] the side of a spot's or a sun's shadow map
 * @property {number} [glassLayers] how many faces of glass in a row tint the light
 * @property {number} [rayTriangles] opaque meshes up to so many triangles cast exact shadows instead, with rays on the CPU
 */

export class LitAsset extends PlainAsset {
  #device;
  #data;
  #probes;
  #stopListening;
  #hairLights = new HairLights();
  #toAsset = new Matrix4();
  #worldToAsset = new Matrix3();

  /**
   * @param {Device} device
   * @param {Package} data
   * @param {Options} [options]
   */
  constructor(device, data, { shadowMapSize = 2048, glassLayers = 4, rayTriangles = 0 } = {}) {
    requireCount("shadowMapSize", shadowMapSize);
    requireCount("glassLayers", glassLayers);
    requireSupport(device, data);
    super(device, data, null);
    this.#device = device;
    this.#data = data;
    this.elements = data.manifest.basis.elements;
    this.direct = new DirectVector(device, data, this.meshes, { shadowMapSize, glassLayers, rayTriangles });
    this.parts = data.manifest.transfer.parts.map((_, index) => new Part(device, data, index));
    this.parts.forEach((part) => part.entry.meshes.forEach((mesh) => this.#addLightmap(mesh, part)));
    this.#probes = data.probes && new Probes(device, data.probes, this.#worldToAsset);
    this.hasProbes = this.#probes !== null;
    this.#stopListening = device.onRestored(() => this.direct.forget());
  }

  /**
   * Gives the mesh a copy of its material, since meshes of different parts may share one. An unlit one stays as it is.
   * @param {number} number
   * @param {Part} part
   */
  #addLightmap(number, { entry: { kind }, maps }) {
    const mesh = this.meshes[number];
    if (mesh.material instanceof MeshBasicMaterial) {
      return;
    }
    const [lightmap, ...slopes] = maps.map((map) => map.texture);
    const material = (mesh.material = copyOf(mesh.material));
    material.lightMap = lightmap;
    // three.js takes a light map for irradiance. Scattered radiance must bypass the base colour instead.
    material.lightMapIntensity = kind === "surface" ? Math.PI : 0;
    const look = this.#data.hair.find((set) => set.mesh === number);
    if (look) {
      this.#device.showHair(material, look, this.#hairLights);
    } else {
      this.#device.showLightmap(material, kind, material.normalMap ? slopes : [], this.#worldToAsset);
    }
  }

  /**
   * Call it before rendering a frame. It computes only what has changed since the last call.
   * @param {Object3D | Light[]} lights a scene, whose visible lights count, or the lights themselves
   * @param {import("./keyframes.js").Playing} [playing] what the asset is already posed by
   */
  update(lights, playing = 0) {
    const { manifest } = this.#data;
    const state = {
      weights: keyframeWeights(manifest, this.bakedClips, playing),
      elements: MathUtils.clamp(Math.floor(this.elements), 0, manifest.basis.elements),
      intensity: this.intensity,
      emission: this.emission,
    };
    this.object.updateWorldMatrix(true, false);
    this.object.updateMatrixWorld(true);
    const toAsset = this.#toAsset.copy(this.object.matrixWorld).invert();
    this.#worldToAsset.setFromMatrix4(toAsset);
    const shining = (Array.isArray(lights) ? lights : visibleLights(lights)).filter((light) => light.intensity > 0);
    const punctual = shining.flatMap((light) => toPunctual(light, toAsset));
    if (this.#data.hair.length > 0) {
      this.#hairLights.follow(shining, this.direct.samples.bounds.clone().applyMatrix4(this.object.matrixWorld));
    }
    this.#device.borrow(() => {
      const isNew = this.direct.measure(punctual, this.occluders, toAsset);
      this.parts.forEach((part) => part.update(this.direct.target.texture, isNew, state));
      this.#probes?.update(this.parts[0].sourceLights, isNew, state, toAsset);
    });
  }

  /**
   * From the next `update` on, the probes light an object wherever it moves. Its meshes get copies of their materials.
   * @param {Object3D} object
   * @returns {{dispose(): void}} which ends that, and gives the materials back
   */
  lightFromProbes(object) {
    if (!this.#probes) {
      throw new Error("The package has no probes. Bake a still model with probes, and export it as version 3.");
    }
    return this.#probes.add(object);
  }

  /** Frees what the light takes on the graphics card. The model's own geometry and textures stay. */
  dispose() {
    const { layers, regionMap, regionTriples, emission } = this.#data;
    const basis = layers.flatMap(({ planes, ranges }) => [planes, ranges]);
    [this.direct, ...this.parts, this.#probes, regionMap, regionTriples, emission, ...basis].forEach((resource) => resource?.dispose());
    this.#data.hair.forEach(({ table }) => table.dispose());
    this.#stopListening();
  }
}

/**
 * A lit asset, or else the plain model. It only fails if not even that can be read.
 * @template {LitAsset} Lit
 * @param {Device} device
 * @param {import("./package.js").Source} source
 * @param {(data: Package) => Lit} light
 * @returns {Promise<Lit | PlainAsset>}
 */
export async function loadAsset(device, source, light) {
  let data;
  try {
    data = await loadPackage(source);
    requireSupport(device, data);
  } catch (cause) {
    const error = /** @type {Error} */ (cause);
    const model = data ?? (await loadModelAlone(source).catch(() => null));
    if (!model) {
      throw error;
    }
    console.error(`Afterglow: ${error.message} The model is shown under direct light alone.`);
    return new PlainAsset(device, model, error);
  }
  return light(data);
}

/** @type {(option: string, value: number) => void} */
function requireCount(option, value) {
  if (!Number.isInteger(value) || value < 1) {
    throw new Error(`The option ${option} must be a whole number above 0, not ${value}.`);
  }
}

/**
 * @param {Device} device
 * @param {Package} data
 */
function requireSupport({ rendersFloats, maxTextureSize }, { manifest: { basis, points, transfer }, matrices, links, probes }) {
  if (!rendersFloats) {
    throw new Error("This browser cannot render to float textures (EXT_color_buffer_float), which the light needs.");
  }
  const linkTables = links.flatMap(({ keyframes }) => keyframes.map(({ table }) => table));
  const needed = Math.max(
    basis.resolution,
    ...tableSize(3 * points.count * points.supersampling),
    ...transfer.parts.map(({ regions = 1 }) => tableSize(regions)[1] * basis.elements * basis.channels),
    ...[...matrices.flat(), ...linkTables, ...(probes ? [probes.links] : [])].flatMap(({ image }) => [image.width, image.height]),
  );
  if (needed > maxTextureSize) {
    throw new Error(
      `The package needs textures of ${needed} texels, and this graphics card has ${maxTextureSize}. ` +
        "Bake with fewer regions, links, points, elements or texels.",
    );
  }
}
