// Loads and poses glTF files with three.js, with no browser and no textures.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { AnimationMixer, LoopOnce, Matrix4, Triangle, Vector3 } from "three";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { dracoLoader } from "./peer-draco.js";

export const arrayBuffer = (bytes) => new Uint8Array(bytes).buffer;

export function load(file) {
  const read = (uri) => (uri.startsWith("data:") ? Buffer.from(uri.split(",")[1], "base64") : readFileSync(join(dirname(file), decodeURIComponent(uri))));
  return new GLTFLoader()
    .setMeshoptDecoder(MeshoptDecoder)
    .setDRACOLoader(dracoLoader)
    .register((parser) => {
      const embedded = parser.loadBuffer.bind(parser);
      parser.loadBuffer = async (index) => (parser.json.buffers[index].uri ? arrayBuffer(read(parser.json.buffers[index].uri)) : embedded(index));
      parser.assignTexture = async () => null;
      return { name: "files" };
    })
    .parseAsync(arrayBuffer(readFileSync(file)), "");
}

/** Why three.js cannot pose it, if so. */
export function unsupported({ parser }) {
  const many = parser.json.meshes.some(({ primitives }) => primitives.some(({ attributes }) => "JOINTS_1" in attributes));
  return many ? "three.js reads only four joints a vertex" : undefined;
}

function soundVertices({ geometry: { index, attributes } }) {
  const used = new Set();
  const face = new Triangle();
  for (let at = 0; at < (index ?? attributes.position).count; at += 3) {
    const corners = [at, at + 1, at + 2].map((corner) => (index ? index.getX(corner) : corner));
    if (face.setFromAttributeAndIndices(attributes.position, ...corners).getArea() > 0) {
      corners.forEach((vertex) => used.add(vertex));
    }
  }
  return used;
}

/** The vertices of the faces with an area, in world space: at a time of the clip of that number, or at rest. */
export function points({ scene, animations }, clip, seconds) {
  const mixer = new AnimationMixer(scene);
  if (clip !== undefined) {
    mixer.clipAction(animations[clip]).setLoop(LoopOnce).play().clampWhenFinished = true;
    mixer.update(seconds);
  }
  scene.updateMatrixWorld(true);
  const values = [];
  const point = new Vector3();
  for (const mesh of scene.getObjectsByProperty("isMesh", true)) {
    const used = soundVertices(mesh);
    for (let instance = 0; instance < (mesh.isInstancedMesh ? mesh.count : 1); instance++) {
      const matrix = new Matrix4();
      mesh.getMatrixAt?.(instance, matrix);
      matrix.premultiply(mesh.matrixWorld);
      used.forEach((vertex) => values.push(...mesh.getVertexPosition(vertex, point).applyMatrix4(matrix)));
    }
  }
  mixer.stopAllAction();
  return Float32Array.from(values);
}
