// The viewer's one light, and the handle that moves it.
import { DirectionalLight, MathUtils, PointLight, SpotLight, Vector3 } from "three";

/** @typedef {"spot" | "point" | "directional"} LightType */
/**
 * @typedef {object} LightEntry
 * @property {LightType} type
 * @property {number[]} [position]
 * @property {number[]} [direction]
 * @property {number[]} color
 * @property {number} intensity
 * @property {number} [innerConeAngle]
 * @property {number} [outerConeAngle]
 */

const HANDLE_MARGIN = 20;
const KEY_STEP = 16;
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Lamp {
  #bounds;
  #aim;

  /**
   * @param {LightEntry} first as the bake's scenario would have it
   * @param {import("three").Sphere} bounds
   */
  constructor(first, bounds) {
    this.#bounds = bounds;
    const direction = first.direction ? new Vector3().fromArray(first.direction) : null;
    this.position = first.position
      ? new Vector3().fromArray(first.position)
      : bounds.center.clone().addScaledVector(direction ?? new Vector3(), -1.3 * bounds.radius);
    const reach = Math.max(0.5 * bounds.radius, this.position.distanceTo(bounds.center));
    this.#aim = direction ? this.position.clone().addScaledVector(direction, reach) : bounds.center;
    const lux = first.type === "directional" ? first.intensity : first.intensity / reach ** 2;
    const { outerConeAngle: outer = 0.5, innerConeAngle: inner = 0.3 } = first;
    this.lights = {
      spot: new SpotLight(0xffffff, lux * reach ** 2, 0, outer, 1 - inner / outer),
      point: new PointLight(0xffffff, lux * reach ** 2),
      directional: new DirectionalLight(0xffffff, lux),
    };
    for (const light of Object.values(this.lights)) {
      light.color.fromArray(first.color);
      light.castShadow = true;
      light.shadow.mapSize.setScalar(light instanceof PointLight ? 1024 : 2048);
      light.shadow.normalBias = 0.006 * bounds.radius;
    }
  }

  /**
   * The light of a type, put where the handle is.
   * @param {LightType} type
   */
  shine(type) {
    const light = this.lights[type];
    const { center, radius } = this.#bounds;
    light.position.copy(this.position);
    if (light instanceof DirectionalLight) {
      light.position.sub(center).setLength(2 * radius).add(center);
      Object.assign(light.shadow.camera, { left: -radius, right: radius, top: radius, bottom: -radius });
    }
    if (!(light instanceof PointLight)) {
      light.target.position.copy(light instanceof SpotLight ? this.#aim : center);
      light.target.updateMatrixWorld();
    }
    const distance = light.position.distanceTo(center);
    light.shadow.camera.near = Math.max(0.01 * radius, 0.5 * (distance - radius));
    light.shadow.camera.far = distance + radius;
    light.shadow.camera.updateProjectionMatrix();
    return light;
  }

  /**
   * @param {HTMLElement} handle
   * @param {import("three").Camera} camera
   * @param {() => void} onMove
   */
  attach(handle, camera, onMove) {
    /** @type {(x: number, y: number) => void} */
    const moveTo = (x, y) => {
      const inView = this.position.clone().applyMatrix4(camera.matrixWorldInverse);
      // The light keeps its depth, unless that is behind the viewer.
      const depth = (inView.z < 0 ? this.position : this.#bounds.center).clone().project(camera).z;
      this.position.set((2 * x) / innerWidth - 1, 1 - (2 * y) / innerHeight, depth).unproject(camera);
      onMove();
    };
    handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
    handle.addEventListener("pointermove", (event) => {
      if (handle.hasPointerCapture(event.pointerId)) {
        moveTo(event.clientX, event.clientY);
      }
    });
    handle.addEventListener("keydown", (event) => {
      const step = ARROWS[event.key];
      if (step) {
        const [x, y] = this.onScreen(camera);
        moveTo(x + KEY_STEP * step[0], y + KEY_STEP * step[1]);
      }
    });
    handle.hidden = false;
  }

  /**
   * In pixels, and held inside the window so that the handle can always be reached.
   * @param {import("three").Camera} camera
   */
  onScreen(camera) {
    const { x, y } = this.position.clone().project(camera);
    return [
      MathUtils.clamp(((1 + x) / 2) * innerWidth, HANDLE_MARGIN, innerWidth - HANDLE_MARGIN),
      MathUtils.clamp(((1 - y) / 2) * innerHeight, HANDLE_MARGIN, innerHeight - HANDLE_MARGIN),
    ];
  }
}
