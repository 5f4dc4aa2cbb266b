// Shows a package under one light that can be dragged.
import {
  AgXToneMapping,
  AnimationMixer,
  Color,
  DoubleSide,
  LoopOnce,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { AfterglowAsset, loadPackage } from "../three/afterglow.js";
import { readEmbedded } from "./embedded.js";
import { Lamp } from "./lamp.js";

/** @typedef {{front: number[], light: import("./lamp.js").LightEntry}} FirstLook */

/** @param {string} id */
const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * Names come from the model, so they only ever become text nodes.
 * @param {import("../three/package.js").Package} data
 * @param {FirstLook} firstLook
 */
function fillPanel({ manifest, gltf }, firstLook) {
  const elements = String(manifest.basis.elements);
  Object.assign(control("elements"), { max: elements, value: elements });
  control("type").value = firstLook.light.type;
  if (manifest.animation) {
    control("clip").hidden = false;
    control("clip-name").textContent = `Clip: ${manifest.animation.clip}`;
    control("time").max = String(manifest.animation.duration);
  }
  for (const { name } of gltf.parser.json.meshes) {
    control("meshes").append(Object.assign(document.createElement("li"), { textContent: name }));
  }
}

async function start() {
  const data = await loadPackage(readEmbedded);
  /** @type {FirstLook} */
  const firstLook = JSON.parse(new TextDecoder().decode(await readEmbedded("first-look.json")));
  fillPanel(data, firstLook);

  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
  const renderer = new WebGLRenderer({ canvas, antialias: true });
  renderer.toneMapping = AgXToneMapping;
  renderer.shadowMap.enabled = true;
  const asset = new AfterglowAsset(renderer, data);
  for (const mesh of asset.meshes) {
    mesh.castShadow = mesh.receiveShadow = true;
    // Both sides of a face block light in the bake.
    mesh.material.shadowSide = DoubleSide;
  }
  const scene = new Scene().add(asset.object);
  scene.background = new Color(0x14161a);
  const mixer = new AnimationMixer(asset.object);
  const action = asset.clip && mixer.clipAction(asset.clip).setLoop(LoopOnce, 1);

  const { bounds } = asset.direct.samples;
  const camera = new PerspectiveCamera(40, 1, 0.01 * bounds.radius, 100 * bounds.radius);
  camera.position.copy(bounds.center).addScaledVector(new Vector3().fromArray(firstLook.front), 3 * bounds.radius);
  const orbit = new OrbitControls(camera, canvas);
  orbit.target.copy(bounds.center);
  orbit.update();
  const lamp = new Lamp(firstLook.light, bounds);

  function relight() {
    const time = control("time").valueAsNumber;
    if (action) {
      Object.assign(action.reset().play(), { time, clampWhenFinished: true });
      mixer.update(0);
    }
    const light = lamp.shine(/** @type {import("./lamp.js").LightType} */ (control("type").value));
    scene.remove(...Object.values(lamp.lights));
    if (control("view").value !== "indirect") {
      scene.add(light);
    }
    asset.elements = control("elements").valueAsNumber;
    asset.intensity = control("view").value === "direct" ? 0 : 1;
    asset.update([light], time);
    control("count").textContent = `${asset.elements} of ${data.manifest.basis.elements}`;
  }

  let lightIsStale = true;
  let frame = 0;

  function draw() {
    frame = 0;
    if (lightIsStale) {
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
    frame ||= requestAnimationFrame(draw);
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
  lamp.attach(control("light"), camera, () => redraw(true));
  control("panel").addEventListener("input", (event) => redraw(event.target !== control("exposure")));
  orbit.addEventListener("change", () => redraw(false));
  canvas.addEventListener("webglcontextrestored", () => redraw(true));
  addEventListener("resize", () => {
    fitWindow();
    redraw(false);
  });
  control("status").textContent = "Drag the bright dot to move the light. Drag elsewhere to orbit, and scroll to zoom.";
}

start().then(
  () => (document.body.dataset.state = "ready"),
  (error) => {
    control("status").textContent = `The package cannot be shown. ${error.message}`;
    control("status").className = document.body.dataset.state = "failed";
  },
);
