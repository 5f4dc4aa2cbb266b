// Moves the camera as a player does: drag to look, W, A, S and D to walk, Q and E to sink and rise.
import { MathUtils, Vector3 } from "three";

// In metres.
const STEP_PER_SECOND = 3;
const STEP_PER_WHEEL_PIXEL = 0.005;
const RADIANS_PER_PIXEL = 0.004;
/** @type {Record<string, number[] | undefined>} */
const KEYS = { KeyW: [0, 0, -1], KeyS: [0, 0, 1], KeyA: [-1, 0, 0], KeyD: [1, 0, 0], KeyQ: [0, -1, 0], KeyE: [0, 1, 0] };
const UP = new Vector3(0, 1, 0);

export class Walk {
  #camera;
  #metre;
  /** @type {Set<number[]>} */
  #held = new Set();

  /**
   * @param {import("three").Camera} camera
   * @param {HTMLElement} canvas
   * @param {number} metre in the model's unit
   * @param {() => void} onChange
   */
  constructor(camera, canvas, metre, onChange) {
    this.#camera = camera;
    this.#metre = metre;
    camera.rotation.reorder("YXZ");
    canvas.style.touchAction = "none";
    canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
    canvas.addEventListener("pointermove", ({ pointerId, movementX, movementY }) => {
      if (canvas.hasPointerCapture(pointerId)) {
        camera.rotation.y -= RADIANS_PER_PIXEL * movementX;
        camera.rotation.x = MathUtils.clamp(camera.rotation.x - RADIANS_PER_PIXEL * movementY, -Math.PI / 2, Math.PI / 2);
        onChange();
      }
    });
    const scroll = (/** @type {WheelEvent} */ { deltaY }) => {
      this.#move([0, 0, deltaY], STEP_PER_WHEEL_PIXEL);
      onChange();
    };
    canvas.addEventListener("wheel", scroll, { passive: true });
    addEventListener("keydown", ({ code, ctrlKey, metaKey, target }) => {
      const direction = KEYS[code];
      // Letters choose from a list, and a browser's shortcut never reports the key's release.
      if (direction && !ctrlKey && !metaKey && !(target instanceof HTMLSelectElement)) {
        this.#held.add(direction);
        onChange();
      }
    });
    addEventListener("keyup", ({ code }) => this.#held.delete(KEYS[code] ?? []));
    addEventListener("blur", () => this.#held.clear());
  }

  /**
   * @param {number} seconds since the last frame
   * @returns {boolean} whether it is still walking
   */
  advance(seconds) {
    this.#held.forEach((direction) => this.#move(direction, STEP_PER_SECOND * seconds));
    return this.#held.size > 0;
  }

  /**
   * @param {number[]} direction as the camera would see it if it looked level
   * @param {number} metres
   */
  #move(direction, metres) {
    const step = new Vector3().fromArray(direction).applyAxisAngle(UP, this.#camera.rotation.y);
    this.#camera.position.addScaledVector(step, metres * this.#metre);
  }
}
