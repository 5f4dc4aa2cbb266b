import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv/dist/2020.js";
import validator from "gltf-validator";
import { FIXTURES, NAMES, readJson, RELEASED } from "./harness.js";

const manifestOf = (name) => readJson(FIXTURES, name, "package/manifest.json");
const isValid = new Ajv().compile(readJson(FIXTURES, "paper/package/manifest.schema.json"));

for (const name of NAMES) {
  test(`${name}: the model has no errors in the glTF validator`, async () => {
    const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(join(FIXTURES, name, "package/asset.glb"))));
    assert.equal(issues.numErrors, 0, JSON.stringify(issues.messages.filter(({ severity }) => severity === 0).slice(0, 5)));
  });

  test(`${name}: the manifest fits the schema`, () => assert.ok(isValid(manifestOf(name)), JSON.stringify(isValid.errors)));
}

test("the released manifests fit the schema", () => RELEASED.forEach((folder) => assert.ok(isValid(readJson(folder, "package/manifest.json")))));

test("the schema refuses what no runtime could read", () => {
  const faults = [
    (manifest) => (manifest.version = 1),
    (manifest) => (manifest.version = 3),
    (manifest) => (manifest.transfer.parts[0].regions = 129),
    (manifest) => (manifest.model = "../asset.glb"),
    (manifest) => delete manifest.basis.scale,
    (manifest) => (manifest.transfer.parts = []),
  ];
  for (const fault of faults) {
    const manifest = manifestOf("8-bit-2");
    fault(manifest);
    assert.equal(isValid(manifest), false, String(fault));
  }
});

test("the schema refuses a faulty list of meshes", () => {
  const faults = [
    (manifest) => (manifest.meshes[0].role = "wall"),
    (manifest) => (manifest.meshes[0].node = -1),
    (manifest) => delete manifest.meshes[0].primitive,
    (manifest) => (manifest.animation.index = 0.5),
  ];
  for (const fault of faults) {
    const manifest = manifestOf("scene-animated");
    fault(manifest);
    assert.equal(isValid(manifest), false, String(fault));
  }
  assert.equal(isValid({ ...manifestOf("8-bit-2"), meshes: manifestOf("scene").meshes }), false);
});

test("the schema allows several clips in version 4 alone", () => {
  const faults = [
    (manifest) => (manifest.version = 3),
    (manifest) => delete manifest.animation.clips,
    (manifest) => delete manifest.animation.clips[1].keyframes,
  ];
  for (const fault of faults) {
    const manifest = manifestOf("clips");
    fault(manifest);
    assert.equal(isValid(manifest), false, String(fault));
  }
});

test("the schema refuses a version 3 that lacks its tables", () => {
  const faults = [
    (manifest) => (manifest.version = 2),
    (manifest) => (manifest.version = 4),
    (manifest) => delete manifest.basis.regionTriples,
    (manifest) => delete manifest.transfer.parts[0].links,
  ];
  for (const fault of faults) {
    const manifest = manifestOf("wrapped");
    fault(manifest);
    assert.equal(isValid(manifest), false, String(fault));
  }
});
