// A material's texture, for looking up on the CPU.
import { NearestFilter, NoColorSpace, UnsignedByteType, Vector2 } from "three";
import { floatTarget, Pass } from "./pass.js";

/** @import { Texture, WebGLRenderer } from "three" */

const COPY = `
  uniform sampler2D image;
  uniform vec2 size;
  void main() { result = textureLod(image, gl_FragCoord.xy / size, 0.0); }`;

const [uv, cornerUv] = [new Vector2(), new Vector2()];

/** @type {WeakMap<object, Uint8Array>} by image, since textures that differ in their transform share one */
const copies = new WeakMap();

export class Texels {
  #texture;
  #size;

  /**
   * @param {WebGLRenderer} renderer
   * @param {Texture} texture
   */
  constructor(renderer, texture) {
    this.#texture = texture;
    this.#size = new Vector2(texture.width, texture.height).clampScalar(1, renderer.capabilities.maxTextureSize);
    texture.updateMatrix();
    /** RGBA as the file has it. */
    this.bytes = copies.get(texture.source) ?? readBack(renderer, texture, this.#size);
    copies.set(texture.source, this.bytes);
  }

  /**
   * Where in `bytes` the texel at a place on a triangle starts. The bake does not filter either.
   * @param {import("./posed-mesh.js").PosedMesh} posed
   * @param {number} triangle
   * @param {Float64Array} weights of its corners
   */
  offsetAt(posed, triangle, weights) {
    const { channel } = this.#texture;
    const uvs = posed.mesh.geometry.attributes[`uv${channel || ""}`];
    uv.setScalar(0);
    for (let corner = 0; uvs && corner < 3; corner++) {
      const vertex = posed.vertexAt(triangle, corner);
      uv.addScaledVector(cornerUv.set(uvs.getX(vertex), uvs.getY(vertex)), weights[corner]);
    }
    const { x, y } = this.#texture.transformUv(uv).multiply(this.#size).floor();
    const { width, height } = this.#size;
    return 4 * (Math.min(y, height - 1) * width + Math.min(x, width - 1));
  }
}

/**
 * Through the graphics card, because a canvas loses the colour of transparent texels.
 * @param {WebGLRenderer} renderer
 * @param {Texture} texture
 * @param {Vector2} size
 */
function readBack(renderer, texture, size) {
  const plain = { colorSpace: NoColorSpace, minFilter: NearestFilter, magFilter: NearestFilter, generateMipmaps: false };
  const image = Object.assign(texture.clone(), plain);
  const target = floatTarget(size.width, size.height, { type: UnsignedByteType });
  const copy = new Pass(COPY);
  const bytes = new Uint8Array(4 * size.width * size.height);
  copy.run(renderer, target, { image, size });
  renderer.readRenderTargetPixels(target, 0, 0, size.width, size.height, bytes);
  [image, target, copy].forEach((resource) => resource.dispose());
  return bytes;
}
