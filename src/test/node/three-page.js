// Runs in the browser: uses the three.js runtime as a game would, and reads back what it computes and draws.
import * as THREE from "three";

// Rays go through every sixteenth pixel. A small picture would be blurred by the rasteriser's rounding of corners.
const PICTURE_SIZE = 768;
const RAY_STEP = 16;
export const scene = new THREE.Scene();
export const mount = new THREE.Group();
export let renderer, runtime, asset;
/** It is disposed one package late, so that its compiled shaders serve the next. */
let retired;

export async function start(kind, parameters) {
  if (kind === "WebGLRenderer") {
    renderer = new THREE.WebGLRenderer(parameters);
    runtime = await import("/runtime/afterglow.js");
    return;
  }
  const forceWebGL = kind !== "WebGPURenderer";
  renderer = await new (await import("three/webgpu")).WebGPURenderer({ ...parameters, forceWebGL }).init();
  runtime = await import("/runtime/afterglow-webgpu.js");
  if (!forceWebGL && !renderer.backend.isWebGPUBackend) {
    throw new Error("This browser has no WebGPU.");
  }
}

export async function load(url, options) {
  use(new runtime.AfterglowAsset(renderer, await runtime.loadPackage(url), options));
}

/** The asset and its lights are moved, turned and doubled together, which must change nothing. */
export function use(next) {
  retired?.dispose();
  [retired, asset] = [asset, next];
  mount.clear();
  mount.position.set(3, -1, 2);
  mount.rotation.set(0.4, 1, -0.2);
  mount.scale.setScalar(2);
  scene.add(mount.add(asset.object));
  // The expected values are without the scene's own lights.
  asset.object.traverse((object) => object.isLight && (object.intensity = 0));
}

export function toLight({ type, position = [0, 0, 0], direction, color, intensity, innerConeAngle, outerConeAngle, size }) {
  const light = {
    spot: () => new THREE.SpotLight(0, 4 * intensity, 0, outerConeAngle, 1 - innerConeAngle / outerConeAngle),
    point: () => new THREE.PointLight(0, 4 * intensity),
    area: () => new THREE.RectAreaLight(0, intensity / (size[0] * size[1]), 2 * size[0], 2 * size[1]),
    directional: () => new THREE.DirectionalLight(0, intensity),
  }[type]();
  light.color.fromArray(color);
  light.position.fromArray(position);
  if (light.isRectAreaLight) {
    light.lookAt(new THREE.Vector3(...direction).add(light.position));
  } else if (light.target) {
    light.add(light.target).target.position.fromArray(direction);
  }
  return light;
}

export function show(visible) {
  asset.meshes.forEach((mesh) => (mesh.visible = visible));
}

export function setVisible(name, visible) {
  asset.object.getObjectByName(name).visible = visible;
}

export function place(name, position) {
  asset.object.getObjectByName(name).position.fromArray(position);
}

/** What a game can see of the asset. A mesh is drawn if the nodes above it are visible too. */
export function inventory() {
  const drawn = new Set();
  scene.traverseVisible((object) => drawn.add(object));
  return {
    roles: asset.roles,
    drawn: asset.meshes.map((mesh) => drawn.has(mesh)),
    lightmapped: asset.meshes.map((mesh) => Boolean(mesh.material.lightMap)),
    clip: asset.clip?.name ?? null,
    clips: asset.clips.map(({ name }) => name),
    radius: asset.direct.samples.bounds.radius,
  };
}

/** RGBA, with the row that the runtime's shaders call 0 first. */
export async function read(target, from = renderer) {
  const { width, height, texture } = target;
  const half = texture.type === THREE.HalfFloatType;
  const values = new Float32Array(4 * width * height);
  let stored = half ? new Uint16Array(values.length) : values;
  if (from.isWebGLRenderer) {
    from.readRenderTargetPixels(target, 0, 0, width, height, stored);
  } else {
    stored = await from.readRenderTargetPixelsAsync(target, 0, 0, width, height);
  }
  // WebGPU pads its rows to 256 bytes, and its fallback stores them in reverse.
  const unit = from.backend?.isWebGPUBackend ? 256 / stored.BYTES_PER_ELEMENT : 1;
  const stride = unit * Math.ceil((4 * width) / unit);
  for (let row = 0; row < height && stored !== values; row++) {
    const first = stride * (from.backend?.isWebGLBackend ? height - 1 - row : row);
    const line = stored.subarray(first, first + 4 * width);
    values.set(half ? Float32Array.from(line, THREE.DataUtils.fromHalfFloat) : line, 4 * width * row);
  }
  return values;
}

const list = async (target) => Array.from(await read(target));

/** The scene's picture. WebGLRenderer has its bottom row first, and WebGPURenderer its top row. */
export async function draw(camera, size) {
  const target = new THREE.WebGLRenderTarget(size, size, { type: THREE.FloatType });
  renderer.setRenderTarget(target);
  renderer.render(scene, camera);
  const rgba = await read(target);
  renderer.setRenderTarget(null);
  target.dispose();
  return rgba;
}

let mixer;

/** Leaves the scene with the baked light alone. `asList` is what `update` is told in place of the truth. */
export function shine({ lights, time = 0, clips, asList }, emission = 0) {
  mixer?.stopAllAction();
  mixer = new THREE.AnimationMixer(asset.object);
  for (const play of clips ?? (asset.clip ? [{ clip: asset.clip.name, time, weight: 1 }] : [])) {
    const action = mixer.clipAction(asset.clips.find(({ name }) => name === play.clip));
    Object.assign(action.play(), { time: play.time, weight: play.weight });
  }
  mixer.update(0);
  const shining = lights.map(toLight);
  shining.forEach((light) => mount.add(light));
  asset.emission = emission;
  asset.update(scene, asList ?? (clips ? mixer : time));
  shining.forEach((light) => mount.remove(light));
}

/** As `shine`, with the result of each step. */
export async function relight(lighting, emission) {
  shine(lighting, emission);
  const parts = [];
  for (const { coefficients, maps } of asset.parts) {
    parts.push({ coefficients: await list(coefficients), maps: await Promise.all(maps.map(list)) });
  }
  return { direct: await list(asset.direct.target), parts };
}

/** For each pixel of the lightmap, the part whose triangles cover its centre or whose strands have a vertex in it, or -1. */
export async function partOfPixels(size) {
  const plain = renderer.isWebGLRenderer ? renderer : new THREE.WebGLRenderer();
  const target = new THREE.WebGLRenderTarget(size, size, { type: THREE.FloatType });
  const layout = new THREE.Scene();
  asset.parts.forEach(({ entry }, part) => {
    const material = new THREE.ShaderMaterial({
      vertexShader: "attribute vec2 uv1; void main() { gl_Position = vec4(2.0 * uv1 - 1.0, 0.0, 1.0); gl_PointSize = 1.0; }",
      fragmentShader: `void main() { gl_FragColor = vec4(${part + 1}.0); }`,
      side: THREE.DoubleSide,
    });
    const Shape = entry.kind === "hair" ? THREE.Points : THREE.Mesh;
    entry.meshes.forEach((mesh) => layout.add(Object.assign(new Shape(asset.meshes[mesh].geometry, material), { frustumCulled: false })));
  });
  plain.setRenderTarget(target);
  plain.render(layout, new THREE.Camera());
  return Array.from(await read(target, plain)).filter((_, i) => i % 4 === 0).map((value) => value - 1);
}

/** From a direction in the asset's space. */
function cameraAt(from) {
  const { center, radius } = asset.direct.samples.bounds;
  const camera = new THREE.OrthographicCamera(-1.2 * radius, 1.2 * radius, 1.2 * radius, -1.2 * radius, 0, 10 * radius);
  camera.position.fromArray(from).setLength(2 * radius).add(center);
  camera.quaternion.setFromRotationMatrix(new THREE.Matrix4().lookAt(camera.position, center, camera.up));
  mount.localToWorld(camera.position);
  camera.quaternion.premultiply(mount.quaternion);
  return camera;
}

/** The sum of each channel over a picture. */
export async function totalColor(from) {
  const rgba = await draw(cameraAt(from), PICTURE_SIZE / 2);
  return [0, 1, 2].map((channel) => rgba.reduce((sum, value, i) => sum + (i % 4 === channel ? value : 0), 0));
}

/** What the materials draw, with what a ray meets at each pixel. */
export async function picture(from) {
  const camera = cameraAt(from);
  const rgba = await draw(camera, PICTURE_SIZE);
  const caster = new THREE.Raycaster();
  const rays = PICTURE_SIZE / RAY_STEP;
  return Array.from({ length: rays ** 2 }, (_, ray) => {
    const pixel = RAY_STEP * (Math.floor(ray / rays) * PICTURE_SIZE + (ray % rays));
    const onScreen = new THREE.Vector2(pixel % PICTURE_SIZE, Math.floor(pixel / PICTURE_SIZE));
    onScreen.y = renderer.isWebGLRenderer ? onScreen.y : PICTURE_SIZE - 1 - onScreen.y;
    caster.setFromCamera(onScreen.addScalar(0.5).divideScalar(PICTURE_SIZE / 2).subScalar(1), camera);
    const [hit] = caster.intersectObjects(asset.meshes);
    return { drawn: [...rgba.slice(4 * pixel, 4 * pixel + 3)], hit: hit && describe(hit) };
  });
}

function describe({ object, uv1, point, face }) {
  const { material, geometry } = object;
  const part = asset.parts.find(({ entry }) => entry.meshes.includes(asset.meshes.indexOf(object)));
  const corners = (name, Vector) => [face.a, face.b, face.c].map((i) => new Vector().fromBufferAttribute(geometry.attributes[name], i));
  const [p, t] = [corners("position", THREE.Vector3), corners("uv", THREE.Vector2)];
  const [second, third] = [1, 2].map((i) => ({ edge: p[i].sub(p[0]), step: t[i].sub(t[0]) }));
  // Without tangents, three.js takes the gradients of U and V, and scales the longer one to unit length.
  const [alongU, alongV] = ["x", "y"].map((axis) =>
    third.edge.clone().cross(face.normal).multiplyScalar(second.step[axis]).addScaledVector(face.normal.clone().cross(second.edge), third.step[axis]),
  );
  return {
    uv: uv1.toArray(),
    position: mount.worldToLocal(point).toArray(),
    normal: face.normal.toArray(),
    tangent: alongU.divideScalar(Math.max(alongU.length(), alongV.length())).toArray(),
    tint: part.entry.kind === "surface" ? material.color.toArray() : [1, 1, 1],
    glow: material.emissive.clone().multiplyScalar(material.emissiveIntensity).toArray(),
  };
}
