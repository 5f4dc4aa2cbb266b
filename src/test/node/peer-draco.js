// Google's Draco codec, as three.js ships it. Its own DRACOLoader needs a browser's workers.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import { BufferAttribute, BufferGeometry } from "three";

/** The scripts are CommonJS in a package of modules, which Node refuses to import. */
export function codec(script, factory) {
  const require = createRequire(import.meta.url);
  const file = require.resolve(`three/addons/libs/draco/${script}`);
  return compileFunction(`${readFileSync(file, "utf8")}\nreturn ${factory}();`, ["require", "__dirname"])(require, dirname(file));
}

const draco = await codec("draco_decoder.js", "DracoDecoderModule");

export const dracoLoader = {
  preload() {},
  decodeDracoFile(buffer, done, ids, types) {
    const [decoder, mesh, geometry] = [new draco.Decoder(), new draco.Mesh(), new BufferGeometry()];
    decoder.DecodeArrayToMesh(new Int8Array(buffer), buffer.byteLength, mesh);
    for (const [name, id] of Object.entries(ids)) {
      const attribute = decoder.GetAttributeByUniqueId(mesh, id);
      const values = new draco.DracoFloat32Array();
      decoder.GetAttributeFloatForAllPoints(mesh, attribute, values);
      const array = globalThis[types[name]].from({ length: values.size() }, (_, i) => values.GetValue(i));
      geometry.setAttribute(name, new BufferAttribute(array, attribute.num_components()));
    }
    const face = new draco.DracoInt32Array();
    const corners = Array.from({ length: mesh.num_faces() }, (_, i) => {
      decoder.GetFaceFromMesh(mesh, i, face);
      return [0, 1, 2].map((corner) => face.GetValue(corner));
    });
    done(geometry.setIndex(corners.flat()));
  },
};
