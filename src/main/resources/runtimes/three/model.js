// Reads a package's model, and finds the meshes that the manifest's numbers mean.
import { Group } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

/** @import { Object3D } from "three" */
/** @import { GLTFParser } from "three/addons/loaders/GLTFLoader.js" */
/** @import { Role } from "./roles.js" */
/** @typedef {{name: string, node: number, primitive: number, role: Role}} MeshEntry */

/**
 * @param {ArrayBuffer} file
 * @param {MeshEntry[]} [listed] by the manifest. Without them the layout is flat
 */
export async function loadModel(file, listed) {
  /** @type {Object3D[][]} */
  const primitives = [];
  const gltf = await new GLTFLoader().register((parser) => primitiveRecorder(parser, primitives)).parseAsync(file, "");
  const { json } = gltf.parser;
  // An object has one parent, so another scene may have taken a node that it shares with this one.
  for (const node of json.scenes[json.scene ?? 0].nodes ?? []) {
    gltf.scene.add(await gltf.parser.getDependency("node", node));
  }
  const meshes = (listed ?? flatEntries(json.meshes)).map(({ name, node, primitive, role }) => {
    const object = primitives[node]?.[primitive];
    if (!object) {
      throw new Error(`The package is damaged: its model has no primitive ${primitive} on node ${node}.`);
    }
    return { name, role, object };
  });
  return { gltf, meshes };
}

/**
 * Node i holds mesh i, which is one primitive.
 * @param {{name: string, extras?: {role?: Role}}[]} meshes
 * @returns {MeshEntry[]}
 */
function flatEntries(meshes) {
  return meshes.map(({ name, extras }, node) => ({ name, node, primitive: 0, role: extras?.role ?? "surface" }));
}

/**
 * A plugin for the loader, whose own associations mix up the nodes that share a mesh.
 * @param {GLTFParser} parser
 * @param {Object3D[][]} primitives receives those of each node
 */
function primitiveRecorder(parser, primitives) {
  return {
    name: "afterglow",
    createNodeMesh: (/** @type {number} */ node) =>
      parser.createNodeMesh(node)?.then((object) => {
        const isAlone = !(object instanceof Group);
        primitives[node] = isAlone ? [object] : [...object.children];
        // A lone primitive would become the node itself, and hiding it would hide the node's children.
        return isAlone && parser.json.nodes[node].children ? new Group().add(object) : object;
      }),
  };
}
