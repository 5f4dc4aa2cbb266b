// Runs the runtime's passes and draws on WebGPURenderer. TSL serves both of its backends.
import { Fn, ivec2, positionGeometry, screenCoordinate, uniform, vec4 } from "three/tsl";
import { Color, NoBlending, NodeMaterial, OrthographicCamera } from "three/webgpu";
import { coverMesh } from "../cover.js";
import { casterMaterial } from "./casters.js";
import { showHair } from "./hair.js";
import { showLightmap, showProbes, widenRibbons } from "./materials.js";
import { textureSlot } from "./nodes.js";
import { PASSES } from "./passes.js";

/** @import { WebGPURenderer } from "three/webgpu" */
/** @import { Device } from "../device.js" */
/** @import { Value } from "./nodes.js" */

/** No shader here reads it. */
const CAMERA = new OrthographicCamera();

/** @implements {Device} */
export class NodeDevice {
  casterMaterial = casterMaterial;
  widenRibbons = widenRibbons;
  showLightmap = showLightmap;
  showHair = showHair;
  showProbes = showProbes;

  #renderer;
  /** @type {(() => void) | null} while the renderer is borrowed and has been used */
  #giveBack = null;

  /** @param {WebGPURenderer} renderer */
  constructor(renderer) {
    if (!renderer?.backend) {
      throw new Error("afterglow-webgpu.js needs a WebGPURenderer. For a WebGLRenderer, import afterglow.js, or afterglow-three from npm.");
    }
    if (!renderer.initialized) {
      throw new Error("The renderer has not started. Await renderer.init() first.");
    }
    const { device, gl } = /** @type {{device?: {limits: {maxTextureDimension2D: number}}, gl?: WebGL2RenderingContext}} */ (renderer.backend);
    this.#renderer = renderer;
    /** @type {number} */
    this.maxTextureSize = gl ? gl.getParameter(gl.MAX_TEXTURE_SIZE) : device?.limits.maxTextureDimension2D;
    this.rendersFloats = !gl || gl.getExtension("EXT_color_buffer_float") !== null;
  }

  /** This renderer does not come back from a lost device. */
  onRestored() {
    return () => {};
  }

  /** @type {Device["borrow"]} */
  borrow(work) {
    try {
      work();
    } finally {
      this.#giveBack?.();
      this.#giveBack = null;
    }
  }

  /** @type {Device["pass"]} */
  pass(name, variant = {}) {
    const material = Object.assign(new NodeMaterial(), { name: `Afterglow ${name}`, blending: NoBlending, depthTest: false, fog: false });
    const mesh = coverMesh(material);
    /** @type {Record<string, Value>} numbers and flags become floats */
    const nodes = {};
    material.vertexNode = vec4(positionGeometry.xy, 0, 1);
    material.fragmentNode = Fn(() => vec4(PASSES[name](nodes, ivec2(screenCoordinate).toVar(), variant), 1))();
    return {
      run: (target, uniforms) => {
        for (const key in uniforms) {
          /** @type {Value} */
          const value = typeof uniforms[key] === "boolean" ? Number(uniforms[key]) : uniforms[key];
          (nodes[key] ??= value.isTexture ? textureSlot(value) : uniform(value)).value = value;
        }
        this.#render(mesh, target, false);
      },
      dispose: () => [mesh.geometry, material].forEach((resource) => resource.dispose()),
    };
  }

  /** @type {Device["drawCasters"]} */
  drawCasters(casters, map) {
    this.#render(casters, map, true);
  }

  /** @type {(object: import("three").Object3D, target: import("three").RenderTarget, clears: boolean) => void} */
  #render(object, target, clears) {
    const renderer = this.#renderer;
    this.#giveBack ??= take(renderer);
    renderer.autoClear = clears;
    renderer.setRenderTarget(target);
    renderer.render(object, CAMERA);
  }
}

/**
 * Switches off what a game may have set for its picture.
 * @param {WebGPURenderer} renderer
 * @returns {() => void} which sets that again
 */
function take(renderer) {
  const [target, face, level] = [renderer.getRenderTarget(), renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()];
  const [color, alpha] = [renderer.getClearColor(/** @type {Value} */ (new Color())), renderer.getClearAlpha()];
  const { autoClear, autoClearColor, autoClearDepth, sortObjects, xr } = renderer;
  const [outputs, inXr] = [renderer.getMRT(), xr.enabled];
  renderer.sortObjects = xr.enabled = false;
  renderer.autoClearColor = renderer.autoClearDepth = true;
  renderer.setMRT(null);
  renderer.setClearColor(0, 0);
  return () => {
    Object.assign(renderer, { autoClear, autoClearColor, autoClearDepth, sortObjects });
    xr.enabled = inXr;
    renderer.setMRT(outputs);
    renderer.setRenderTarget(target, face, level);
    renderer.setClearColor(color, alpha);
  };
}
