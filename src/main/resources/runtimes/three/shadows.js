// The asset's shadows on its own samples. three.js's shadow maps are tuned for the picture, and may not hold the asset.
import {
  DoubleSide,
  MathUtils,
  MeshBasicMaterial,
  OrthographicCamera,
  PerspectiveCamera,
  RedFormat,
  Vector3,
} from "three";
import { floatTarget } from "./pass.js";
import { isRibbons, widenRibbons } from "./strands.js";

/** @import { Camera, Object3D, Sphere, WebGLRenderer } from "three" */
/** @import { StandardMesh } from "./materials.js" */
/** @import { Punctual } from "./lights.js" */

/** A wider view spends too few texels on its middle, so the six of a cube take its place. */
const MAX_HALF_ANGLE = 1;
const MARGIN = 1.02;
/** The views see this layer alone, so that nothing else below the root is drawn. */
const CASTING_LAYER = 31;
const CUBE_AXES = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => new Vector3().setComponent(axis, sign)));

/**
 * The views from a light that hold all it can reach of a sphere. Six are a cube's, in the order +X, -X, +Y and so on.
 * @param {Punctual} light
 * @param {Sphere} bounds
 * @param {number} [reach] how far from its centre a mesh may be that casts a shadow into it
 * @returns {Camera[]}
 */
export function shadowViews(light, bounds, reach = bounds.radius) {
  const [radius, outer] = [MARGIN * bounds.radius, MARGIN * reach];
  if (light.kind === 1) {
    const camera = new OrthographicCamera(-radius, radius, radius, -radius, 2 * radius - outer, 3 * radius);
    return [aimed(camera, bounds.center.clone().addScaledVector(light.direction, -2 * radius), light.direction)];
  }
  const toCenter = bounds.center.clone().sub(light.position);
  const distance = toCenter.length();
  const aroundBounds = distance > radius ? Math.asin(radius / distance) : Math.PI;
  const cone = light.coneScale > 0 ? Math.max(0.01, Math.acos(-light.coneOffset / light.coneScale)) : Math.PI;
  const halfAngle = Math.min(cone, aroundBounds);
  const cube = halfAngle > MAX_HALF_ANGLE;
  const fieldOfView = MathUtils.radToDeg(2 * MARGIN * (cube ? Math.PI / 4 : halfAngle));
  const near = Math.max(0.002 * radius, 0.5 * (distance - outer));
  return (cube ? CUBE_AXES : [cone < aroundBounds ? light.direction : toCenter]).map((axis) =>
    aimed(new PerspectiveCamera(fieldOfView, 1, near, distance + radius), light.position, axis),
  );
}

/**
 * @param {Camera} camera
 * @param {Vector3} position
 * @param {Vector3} direction
 */
function aimed(camera, position, direction) {
  camera.position.copy(position);
  camera.quaternion.setFromUnitVectors(new Vector3(0, 0, -1), direction.clone().normalize());
  camera.updateMatrixWorld();
  camera.layers.set(CASTING_LAYER);
  return camera;
}

/** Holds the depth of the nearest surface in units, or 0 where there is none. */
export class ShadowMap {
  #root;
  #meshes;
  #materials;

  /**
   * @param {Object3D} root
   * @param {StandardMesh[]} meshes
   * @param {number} size
   */
  constructor(root, meshes, size) {
    this.#root = root;
    this.#meshes = meshes;
    this.#materials = meshes.map(depthMaterial);
    const side = meshes.length > 0 ? size : 1;
    this.target = floatTarget(side, side, { format: RedFormat, depthBuffer: true });
  }

  /**
   * @param {WebGLRenderer} renderer
   * @param {Camera} view
   */
  draw(renderer, view) {
    const meshes = /** @type {import("three").Mesh[]} */ (this.#meshes);
    const own = meshes.map(({ material, layers }) => ({ material, mask: layers.mask }));
    meshes.forEach((mesh, i) => {
      mesh.material = this.#materials[i];
      mesh.layers.set(CASTING_LAYER);
    });
    renderer.setRenderTarget(this.target);
    renderer.clear();
    renderer.render(this.#root, view);
    meshes.forEach((mesh, i) => {
      mesh.material = own[i].material;
      mesh.layers.mask = own[i].mask;
    });
  }

  /**
   * In units for a directional light, else per unit of distance.
   * @param {Camera} view
   */
  texelWidth(view) {
    return 2 / view.projectionMatrix.elements[0] / this.target.width;
  }

  dispose() {
    [this.target, ...this.#materials].forEach((resource) => resource.dispose());
  }
}

/** @param {StandardMesh} mesh */
function depthMaterial(mesh) {
  const { alphaTest, opacity, map } = mesh.material;
  const material = new MeshBasicMaterial({ side: DoubleSide, alphaTest, opacity, map: alphaTest > 0 ? map : null });
  material.customProgramCacheKey = () => `afterglow depth ${isRibbons(mesh)}`;
  material.onBeforeCompile = (shader) => {
    const end = "#include <clipping_planes_vertex>";
    const last = "#include <dithering_fragment>";
    shader.vertexShader = `varying float depth;\n${shader.vertexShader.replace(end, "depth = -mvPosition.z;")}`;
    shader.fragmentShader = `varying float depth;\n${shader.fragmentShader
      .replace("#include <clipping_planes_fragment>", "")
      .replace(last, "gl_FragColor = vec4(depth, 0.0, 0.0, 1.0);")}`;
    if (isRibbons(mesh)) {
      widenRibbons(shader);
    }
  };
  return material;
}
