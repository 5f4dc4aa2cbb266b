// Shows a package under one light that can be dragged or carried.
import {
  AgXToneMapping,
  AnimationMixer,
  Box3,
  Color,
  DoubleSide,
  Light,
  LoopOnce,
  PerspectiveCamera,
  Scene,
  Sphere,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { AfterglowAsset } from "../three/afterglow.js";
import { isGlass } from "../three/glass.js";
import { blocksLight } from "../three/roles.js";
import { Ball } from "./ball.js";
import { readEmbedded } from "./embedded.js";
import { Lamp } from "./lamp.js";
import { Walk } from "./walk.js";

/** @import { PlainAsset } from "../three/plain-asset.js" */
/** @typedef {{front: number[], light: import("./lamp.js").LightEntry, inside?: import("./lamp.js").Inside}} FirstLook */

/** On a slow machine, motion slows down rather than jumps. */
const LONGEST_FRAME_SECONDS = 0.25;

/** @param {string} id */
const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * Names come from the model, so they only ever become text nodes.
 * @param {PlainAsset} asset
 * @param {FirstLook} firstLook
 */
function fillPanel({ elements, bakedClips, names, hasProbes, error }, firstLook) {
  Object.assign(control("elements"), { max: String(elements), value: String(elements) });
  control("basis").hidden = control("view").disabled = error !== null;
  control("torch").hidden = control("torch").disabled = !firstLook.inside;
  control("ball").hidden = !(firstLook.inside && hasProbes);
  control("type").value = firstLook.light.type;
  control("moving").checked = Boolean(firstLook.inside) && !matchMedia("(prefers-reduced-motion: reduce)").matches;
  control("clip").hidden = bakedClips.length === 0;
  control("clips").hidden = bakedClips.length < 2;
  control("played").append(...bakedClips.map(({ name }, index) => new Option(name, String(index))));
  for (const name of names) {
    control("meshes").append(Object.assign(document.createElement("li"), { textContent: name }));
  }
}

/**
 * Leaves the viewer's lamp as the only light, with shadows from what is opaque in the bake.
 * @param {PlainAsset} asset
 */
function prepareForLamp({ object, meshes, roles }) {
  meshes.forEach((mesh, number) => {
    mesh.castShadow = blocksLight(roles[number]) && !isGlass(mesh.material);
    mesh.receiveShadow = roles[number] !== "sky";
    // Both sides of a face block light in the bake.
    mesh.material.shadowSide = DoubleSide;
  });
  object.traverse((node) => {
    if (node instanceof Light) {
      // Hiding it would hide its node's children too.
      node.layers.disableAll();
    }
  });
}

/**
 * A camera that walks through a room or a level, or orbits anything else.
 * @param {FirstLook} firstLook
 * @param {Sphere} bounds
 * @param {Sphere} whole with skies and backdrops
 * @param {HTMLElement} canvas
 * @param {() => void} onChange
 */
function steeredCamera({ front, inside }, { center, radius }, whole, canvas, onChange) {
  const beyond = whole.center.distanceTo(center) + whole.radius;
  const back = new Vector3().fromArray(front);
  if (inside) {
    const camera = new PerspectiveCamera(64, 1, 0.05 * inside.metre, 10 * radius + beyond);
    camera.position.fromArray(inside.eye);
    camera.lookAt(camera.position.clone().sub(back));
    return { camera, walk: new Walk(camera, canvas, inside.metre, onChange), help: "look, and walk with W, A, S, D or the wheel" };
  }
  const camera = new PerspectiveCamera(40, 1, 0.01 * radius, 100 * radius + beyond);
  camera.position.copy(center).addScaledVector(back, 3 * radius);
  const orbit = new OrbitControls(camera, canvas);
  orbit.target.copy(center);
  orbit.update();
  orbit.addEventListener("change", onChange);
  return { camera, walk: null, help: "orbit, and scroll to zoom" };
}

async function start() {
  /** @type {FirstLook} */
  const firstLook = JSON.parse(new TextDecoder().decode(await readEmbedded("first-look.json")));

  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
  const renderer = new WebGLRenderer({ canvas, antialias: true });
  renderer.toneMapping = AgXToneMapping;
  renderer.shadowMap.enabled = true;
  renderer.shadowMap.autoUpdate = false;
  const asset = await AfterglowAsset.load(renderer, readEmbedded);
  fillPanel(asset, firstLook);
  prepareForLamp(asset);
  const scene = new Scene().add(asset.object);
  scene.background = new Color(0x14161a);
  const mixer = new AnimationMixer(asset.object);

  const whole = new Box3().setFromObject(asset.object).getBoundingSphere(new Sphere());
  const { bounds, reach } = asset instanceof AfterglowAsset ? asset.direct.samples : { bounds: whole, reach: whole.radius };
  const ball = firstLook.inside && asset.hasProbes ? new Ball(asset, firstLook.inside.metre) : null;
  if (ball) {
    scene.add(ball.mesh);
  }
  const holdsTorch = () => control("type").value === "torch";
  const carriesBall = () => ball !== null && control("carrying").checked;
  const { camera, walk, help } = steeredCamera(firstLook, bounds, whole, canvas, () => redraw(false));
  const lamp = new Lamp(firstLook.light, bounds, reach, firstLook.inside);

  function relight() {
    const clip = asset.bakedClips.at(Number(control("played").value));
    if (clip) {
      control("clip-name").textContent = `Clip: ${clip.name}`;
      control("time").max = String(clip.duration);
      const action = mixer.stopAllAction().clipAction(clip).setLoop(LoopOnce, 1);
      Object.assign(action.play(), { time: control("time").valueAsNumber, clampWhenFinished: true });
      mixer.update(0);
    }
    const light = lamp.shine(/** @type {import("./lamp.js").LightType} */ (control("type").value), camera);
    if (carriesBall()) {
      ball?.carry(camera);
    }
    scene.remove(...Object.values(lamp.lights));
    if (control("view").value !== "indirect") {
      scene.add(light);
    }
    renderer.shadowMap.needsUpdate = true;
    asset.elements = control("elements").valueAsNumber;
    asset.intensity = control("view").value === "direct" ? 0 : 1;
    asset.update([light], mixer);
    control("count").textContent = `${asset.elements} of ${control("elements").max}`;
    control("light").hidden = control("moving").disabled = holdsTorch();
    const advice = holdsTorch() ? `Drag to ${help}.` : `Drag the bright dot to move the light. Drag elsewhere to ${help}.`;
    const status = asset.error ? `${asset.error.message} The model is shown under direct light alone.` : advice;
    // A screen reader repeats a status whenever it is set.
    if (control("status").textContent !== status) {
      control("status").textContent = status;
    }
  }

  let lightIsStale = true;
  let frame = 0;
  let askedAt = performance.now();

  function draw() {
    const seconds = Math.min(LONGEST_FRAME_SECONDS, (performance.now() - askedAt) / 1000);
    frame = 0;
    if (walk?.advance(seconds)) {
      redraw(false);
    }
    if (control("moving").checked && !holdsTorch()) {
      lamp.circle(seconds);
      redraw(true);
    }
    if (lightIsStale || holdsTorch() || carriesBall()) {
      relight();
      lightIsStale = false;
    }
    renderer.toneMappingExposure = 2 ** control("exposure").valueAsNumber;
    renderer.render(scene, camera);
    const [x, y] = lamp.onScreen(camera);
    Object.assign(control("light").style, { left: `${x}px`, top: `${y}px` });
  }

  /** @param {boolean} lightChanged */
  function redraw(lightChanged) {
    lightIsStale ||= lightChanged;
    if (frame === 0) {
      askedAt = performance.now();
      frame = requestAnimationFrame(draw);
    }
  }

  function fitWindow() {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(innerWidth, innerHeight, false);
    // The model is centred in what the panel leaves free.
    const covered = Math.min(control("panel").offsetWidth, innerWidth / 3);
    camera.setViewOffset(innerWidth, innerHeight, -covered / 2, 0, innerWidth, innerHeight);
  }

  fitWindow();
  draw();
  lamp.attach(control("light"), camera, () => {
    control("moving").checked = false;
    redraw(true);
  });
  control("panel").addEventListener("input", (event) => redraw(event.target !== control("exposure")));
  canvas.addEventListener("webglcontextrestored", () => redraw(true));
  addEventListener("resize", () => {
    fitWindow();
    redraw(false);
  });
  control("status").className = asset.error ? "unlit" : "";
}

start().then(
  () => (document.body.dataset.state = "ready"),
  (error) => {
    control("status").textContent = `The package cannot be shown. ${error.message}`;
    control("status").className = document.body.dataset.state = "failed";
  },
);
