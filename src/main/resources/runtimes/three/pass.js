// Computes a texture with a fragment shader.
import {
  BufferAttribute,
  BufferGeometry,
  FloatType,
  GLSL3,
  Mesh,
  NearestFilter,
  OrthographicCamera,
  RawShaderMaterial,
  WebGLRenderTarget,
} from "three";

const PRECISIONS = ["float", "int", "sampler2D", "isampler2D", "sampler2DArray"]
  .map((type) => `precision highp ${type};\n`)
  .join("");
const CAMERA = new OrthographicCamera();

export class Pass {
  #mesh;

  /** @param {string} source GLSL that writes `result` */
  constructor(source) {
    const corners = new BufferAttribute(new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]), 3);
    this.#mesh = new Mesh(
      new BufferGeometry().setAttribute("position", corners),
      new RawShaderMaterial({
        glslVersion: GLSL3,
        vertexShader: "in vec3 position; void main() { gl_Position = vec4(position, 1.0); }",
        fragmentShader: `${PRECISIONS}out vec4 result;\n${source}`,
        depthTest: false,
      }),
    );
    this.#mesh.frustumCulled = false;
  }

  /**
   * @param {import("three").WebGLRenderer} renderer
   * @param {WebGLRenderTarget} target
   * @param {Record<string, unknown>} uniforms all of them, on every call
   */
  run(renderer, target, uniforms) {
    for (const [name, value] of Object.entries(uniforms)) {
      (this.#mesh.material.uniforms[name] ??= { value }).value = value;
    }
    this.#mesh.material.uniformsNeedUpdate = true;
    renderer.setRenderTarget(target);
    renderer.render(this.#mesh, CAMERA);
  }

  dispose() {
    this.#mesh.geometry.dispose();
    this.#mesh.material.dispose();
  }
}

/**
 * @param {number} width
 * @param {number} height
 * @param {import("three").RenderTargetOptions} [options]
 */
export function floatTarget(width, height, options) {
  return new WebGLRenderTarget(width, height, {
    type: FloatType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
    depthBuffer: false,
    ...options,
  });
}
