// Writes a copy of a binary glTF file with Draco's compression: node peer-pack.js in.glb out.gltf
import { writeFileSync } from "node:fs";
import { codec } from "./peer-draco.js";
import { load } from "./peer-three.js";

const DRACO = "KHR_draco_mesh_compression";
const draco = codec("draco_encoder.js", "DracoEncoderModule");
const { parser } = await load(process.argv[2]);
const { json } = parser;
const buffer = (bytes) => ({ byteLength: bytes.length, uri: `data:application/octet-stream;base64,${bytes.toString("base64")}` });

async function pack(primitive) {
  const [builder, mesh, encoder, packed] = [new draco.MeshBuilder(), new draco.Mesh(), new draco.Encoder(), new draco.DracoInt8Array()];
  const { count } = json.accessors[primitive.attributes.POSITION];
  const corners = "indices" in primitive ? (await parser.getDependency("accessor", primitive.indices)).array : Array(count).keys();
  const indices = Uint32Array.from(corners);
  builder.AddFacesToMesh(mesh, indices.length / 3, indices);
  const attributes = {};
  for (const [name, index] of Object.entries(primitive.attributes)) {
    const source = await parser.getDependency("accessor", index);
    const values = Array.from({ length: count * source.itemSize }, (_, i) => source.getComponent(Math.floor(i / source.itemSize), i % source.itemSize));
    const add = name.startsWith("JOINTS_") ? "AddUInt16Attribute" : "AddFloatAttribute";
    attributes[name] = builder[add](mesh, name === "POSITION" ? draco.POSITION : draco.GENERIC, count, source.itemSize, values);
  }
  encoder.SetAttributeQuantization(draco.POSITION, 14);
  encoder.SetTrackEncodedProperties(true);
  const length = encoder.EncodeMeshToDracoBuffer(mesh, packed);
  const bytes = Buffer.from(Array.from({ length }, (_, i) => packed.GetValue(i)));
  const bufferView = json.bufferViews.push({ buffer: json.buffers.push(buffer(bytes)) - 1, byteLength: length }) - 1;
  for (const index of Object.values(primitive.attributes)) {
    Object.assign(json.accessors[index], { count: encoder.GetNumberOfEncodedPoints(), bufferView: undefined, byteOffset: undefined });
  }
  primitive.indices = json.accessors.push({ type: "SCALAR", componentType: 5125, count: 3 * encoder.GetNumberOfEncodedFaces() }) - 1;
  primitive.extensions = { [DRACO]: { bufferView, attributes } };
}

for (const primitive of json.meshes.flatMap(({ primitives }) => primitives)) {
  await pack(primitive);
}
json.buffers[0] = buffer(Buffer.from(await parser.getDependency("buffer", 0)));
writeFileSync(process.argv[3], JSON.stringify({ ...json, extensionsUsed: [DRACO], extensionsRequired: [DRACO] }));
