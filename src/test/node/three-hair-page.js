// Runs in the browser, after three-page.js has loaded a package: draws it under a sun that casts shadows, as a game would.
import * as THREE from "three";
import { asset, draw, mount, renderer, toLight } from "./three-page.js";

/** RGB, top row first. The view is in the asset's space, and each pixel is the mean of `supersampling` squared. */
export async function sunlit({ sun, lux, eye, forward, field, size, supersampling }, { direct = true } = {}) {
  const { center, radius } = asset.direct.samples.bounds;
  const light = toLight({ type: "directional", direction: sun, color: [1, 1, 1], intensity: lux });
  light.position.fromArray(sun).setLength(-2 * radius).add(center);
  const reach = 1.1 * radius * mount.scale.x;
  Object.assign(light.shadow.camera, { left: -reach, right: reach, top: reach, bottom: -reach, near: 0, far: 3 * reach });
  light.shadow.mapSize.setScalar(2048);
  light.castShadow = renderer.shadowMap.enabled = true;
  asset.meshes.forEach((mesh) => (mesh.castShadow = mesh.receiveShadow = true));

  const camera = new THREE.PerspectiveCamera(THREE.MathUtils.radToDeg(field), 1, 0.1 * reach, 20 * reach);
  camera.quaternion.setFromRotationMatrix(new THREE.Matrix4().lookAt(new THREE.Vector3(), new THREE.Vector3(...forward), camera.up));
  mount.localToWorld(camera.position.fromArray(eye));
  camera.quaternion.premultiply(mount.quaternion);

  asset.update(mount.add(light));
  light.visible = direct;
  const side = size * supersampling;
  const rgba = await draw(camera, side);
  mount.remove(light);
  renderer.shadowMap.enabled = false;

  const rgb = new Array(3 * size * size).fill(0);
  for (let pixel = 0; pixel < side * side; pixel++) {
    const row = renderer.isWebGLRenderer ? side - 1 - Math.floor(pixel / side) : Math.floor(pixel / side);
    const at = 3 * (Math.floor(row / supersampling) * size + Math.floor((pixel % side) / supersampling));
    [0, 1, 2].forEach((channel) => (rgb[at + channel] += rgba[4 * pixel + channel] / supersampling ** 2));
  }
  return rgb;
}

/** A strand of the hairball has eight segments, of two triangles each. */
export function keepFirstStrand() {
  asset.meshes[0].geometry.setDrawRange(0, 8 * 6);
}
