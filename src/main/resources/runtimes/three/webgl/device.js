// Runs the runtime's passes and draws on WebGLRenderer.
import { Color, GLSL3, OrthographicCamera, RawShaderMaterial } from "three";
import { coverMesh } from "../cover.js";
import { casterMaterial } from "./casters.js";
import { showHair, showLightmap, showProbes, widenRibbons } from "./materials.js";
import { PASSES } from "./passes.js";

/** @import { Device } from "../device.js" */

const PRECISIONS = ["float", "int", "sampler2D", "isampler2D", "sampler2DArray"].map((type) => `precision highp ${type};\n`).join("");
/** No shader here reads it. */
const CAMERA = new OrthographicCamera();

/** @implements {Device} */
export class WebGLDevice {
  casterMaterial = casterMaterial;
  widenRibbons = widenRibbons;
  showLightmap = showLightmap;
  showHair = showHair;
  showProbes = showProbes;

  #renderer;
  /** @type {(() => void) | null} while the renderer is borrowed and has been used */
  #giveBack = null;

  /** @param {import("three").WebGLRenderer} renderer */
  constructor(renderer) {
    if (!renderer?.capabilities) {
      throw new Error("afterglow.js needs a WebGLRenderer. For a WebGPURenderer, import afterglow-webgpu.js, or afterglow-three/webgpu from npm.");
    }
    this.#renderer = renderer;
    this.maxTextureSize = renderer.capabilities.maxTextureSize;
    this.rendersFloats = renderer.extensions.has("EXT_color_buffer_float");
  }

  /** @type {Device["onRestored"]} */
  onRestored(listener) {
    const canvas = this.#renderer.domElement;
    canvas.addEventListener("webglcontextrestored", listener);
    return () => canvas.removeEventListener("webglcontextrestored", listener);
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
  pass(name, { oneRegion = false } = {}) {
    const material = new RawShaderMaterial({
      name: `Afterglow ${name}`,
      glslVersion: GLSL3,
      defines: { ONE_REGION: oneRegion },
      vertexShader: "in vec3 position; void main() { gl_Position = vec4(position, 1.0); }",
      fragmentShader: `${PRECISIONS}out vec4 result;\n${PASSES[name]}`,
      depthTest: false,
    });
    const mesh = coverMesh(material);
    return {
      run: (target, uniforms) => {
        for (const key in uniforms) {
          (material.uniforms[key] ??= { value: null }).value = uniforms[key];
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

  /** @type {(object: import("three").Object3D, target: import("three").WebGLRenderTarget, clears: boolean) => void} */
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
 * @param {import("three").WebGLRenderer} renderer
 * @returns {() => void} which sets that again
 */
function take(renderer) {
  const [target, face, level] = [renderer.getRenderTarget(), renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()];
  const [color, alpha] = [renderer.getClearColor(new Color()), renderer.getClearAlpha()];
  const { autoClear, autoClearColor, autoClearDepth, clippingPlanes, sortObjects, shadowMap, xr } = renderer;
  const enabled = [shadowMap.enabled, xr.enabled];
  renderer.sortObjects = shadowMap.enabled = xr.enabled = false;
  renderer.autoClearColor = renderer.autoClearDepth = true;
  renderer.clippingPlanes = [];
  renderer.setClearColor(0, 0);
  return () => {
    Object.assign(renderer, { autoClear, autoClearColor, autoClearDepth, clippingPlanes, sortObjects });
    [shadowMap.enabled, xr.enabled] = enabled;
    renderer.setRenderTarget(target, face, level);
    renderer.setClearColor(color, alpha);
  };
}
