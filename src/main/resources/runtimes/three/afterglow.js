// Lights an Afterglow package in three.js. README.md in the package shows how to use it.
import { Color, LineSegments, MathUtils, Matrix3 } from "three";
import { DirectVector } from "./direct-vector.js";
import { toPunctual, visibleLights } from "./lights.js";
import { addLightmap } from "./materials.js";
import { Part } from "./part.js";
import { startsHidden } from "./roles.js";
import { toRibbons } from "./strands.js";
import { tableSize } from "./tables.js";

export { loadPackage } from "./package.js";

/** @import { Light, Object3D, WebGLRenderer } from "three" */
/** @import { StandardMesh } from "./materials.js" */

/** A package's model with its indirect light. */
export class AfterglowAsset {
  /** A factor on all the baked light. */
  intensity = 1;
  /** A factor on the baked light of the model's own glow. */
  emission = 1;

  #renderer;
  #data;
  #worldToAsset = new Matrix3();

  /**
   * @param {WebGLRenderer} renderer
   * @param {import("./package.js").Package} data which this asset takes over
   * @param {{rayTriangles?: number, shadowMapSize?: number}} [options] for the shadows on the measurement samples: up
   *   to `rayTriangles` cast exact ones on the CPU, and the other meshes share a shadow map
   */
  constructor(renderer, data, { rayTriangles = 100_000, shadowMapSize = 2048 } = {}) {
    requireSupport(renderer, data);
    this.#renderer = renderer;
    this.#data = data;
    /** Add it to a scene. It may be moved, turned and evenly scaled as a whole. */
    this.object = data.gltf.scene;
    /** All of the model's clips, for an `AnimationMixer` on `object`. */
    this.clips = data.gltf.animations;
    /** The one that was baked, if any. */
    this.clip = data.manifest.animation && this.clips.at(data.manifest.animation.index ?? 0);
    /** How many basis elements are used. Fewer are faster and blurrier. */
    this.elements = data.manifest.basis.elements;
    /** By their numbers in the manifest. */
    this.meshes = data.meshes.map(takeMesh);
    /** That of each of the meshes. */
    this.roles = data.meshes.map(({ role }) => role);
    // three.js keeps the bounds of a skinned mesh's first pose.
    this.object.traverse((object) => (object.frustumCulled &&= !("isSkinnedMesh" in object)));
    this.object.updateMatrixWorld(true);
    this.direct = new DirectVector(data, this.meshes, { rayTriangles, shadowMapSize });
    this.parts = data.manifest.transfer.parts.map((_, index) => new Part(data, index));
    for (const { entry, maps } of this.parts) {
      const textures = maps.map((map) => map.texture);
      entry.meshes.forEach((mesh) => addLightmap(this.meshes[mesh], entry.kind, textures, this.#worldToAsset));
    }
  }

  /**
   * Call it before rendering, whenever a light, the pose or a property of this asset has changed.
   * @param {Object3D | Light[]} lights a scene, whose visible lights count, or the lights themselves
   * @param {number} [time] seconds into the clip, in which the asset is already posed
   */
  update(lights, time = 0) {
    const { basis, animation } = this.#data.manifest;
    const state = {
      clipShare: animation?.duration ? MathUtils.clamp(time / animation.duration, 0, 1) : 0,
      elements: MathUtils.clamp(Math.floor(this.elements), 0, basis.elements),
      intensity: this.intensity,
      emission: this.emission,
    };
    const punctual = (Array.isArray(lights) ? lights : visibleLights(lights))
      .filter((light) => light.intensity > 0)
      .flatMap(toPunctual);
    this.object.updateWorldMatrix(true, false);
    this.object.updateMatrixWorld(true);
    this.#worldToAsset.setFromMatrix4(this.object.matrixWorld).invert();
    borrow(this.#renderer, () => {
      this.direct.measure(this.#renderer, punctual);
      this.parts.forEach((part) => part.update(this.#renderer, this.direct.target.texture, state));
    });
  }

  /** Frees what the light takes on the graphics card. The model's own geometry and textures stay. */
  dispose() {
    const { layers, regionMap, regionTriples, emission } = this.#data;
    const basis = layers.flatMap(({ planes, ranges }) => [planes, ranges]);
    [this.direct, ...this.parts, regionMap, regionTriples, emission, ...basis].forEach((resource) => resource.dispose());
  }
}

/** @param {import("./package.js").Package["meshes"][number]} entry */
function takeMesh({ object, role }) {
  const isStrands = object instanceof LineSegments && object.geometry.hasAttribute("_radius");
  const mesh = /** @type {StandardMesh} */ (isStrands ? toRibbons(object) : object);
  if (isStrands) {
    object.parent?.add(mesh).remove(object);
  }
  mesh.visible &&= !startsHidden(role);
  return mesh;
}

/**
 * @param {WebGLRenderer} renderer
 * @param {import("./package.js").Package} data
 */
function requireSupport(renderer, { manifest: { basis, points, transfer }, matrices, links }) {
  if (!renderer.extensions.has("EXT_color_buffer_float")) {
    throw new Error("This browser cannot render to float textures (EXT_color_buffer_float), which the light needs.");
  }
  const tables = [...matrices.flat(), ...links.flatMap(({ keyframes }) => keyframes.map(({ table }) => table))];
  const needed = Math.max(
    basis.resolution,
    ...tableSize(3 * points.count * points.supersampling),
    ...transfer.parts.map(({ regions = 1 }) => tableSize(regions)[1] * basis.elements * basis.channels),
    ...tables.flatMap(({ image }) => [image.width, image.height]),
  );
  if (needed > renderer.capabilities.maxTextureSize) {
    throw new Error(
      `The package needs textures of ${needed} texels, and this graphics card has ${renderer.capabilities.maxTextureSize}. ` +
        "Bake with fewer regions, links, points, elements or texels.",
    );
  }
}

/**
 * Runs passes, and leaves the renderer as it was.
 * @param {WebGLRenderer} renderer
 * @param {() => void} passes
 */
function borrow(renderer, passes) {
  const target = renderer.getRenderTarget();
  const color = renderer.getClearColor(new Color());
  const alpha = renderer.getClearAlpha();
  const { autoClear, clippingPlanes, shadowMap, xr } = renderer;
  const enabled = [shadowMap.enabled, xr.enabled];
  renderer.autoClear = shadowMap.enabled = xr.enabled = false;
  renderer.clippingPlanes = [];
  renderer.setClearColor(0, 0);
  try {
    passes();
  } finally {
    Object.assign(renderer, { autoClear, clippingPlanes });
    [shadowMap.enabled, xr.enabled] = enabled;
    renderer.setRenderTarget(target);
    renderer.setClearColor(color, alpha);
  }
}
