// Damaged packages and poor devices in Unity: one message each, and the model stays visible.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { FIXTURES, readJson } from "./harness.js";
import { square, URP } from "./unity-harness.js";
import { UnityModel } from "./unity-model.js";

const INTACT = join(FIXTURES, "corner/package");

const changed = (name, change) => (folder) => writeFileSync(join(folder, name), change(readFileSync(join(folder, name))));
const inManifest = (change) => changed("manifest.json", (text) => JSON.stringify(change(JSON.parse(text))));
const cut = (bytes) => bytes.subarray(0, bytes.length - 64);
const withInt = (at, value) => (bytes) => Buffer.concat([bytes.subarray(0, at), Buffer.from(new Int32Array([value]).buffer), bytes.subarray(at + 4)]);
/** Without the checksums, as a package of version 1 may be. */
const unsigned = (damage) => (folder) => [damage, inManifest((manifest) => ({ ...manifest, files: undefined }))].forEach((step) => step(folder));

const DAMAGES = [
  [inManifest((manifest) => ({ ...manifest, version: 5 })), /version 5.*up to 4/],
  [inManifest((manifest) => ({ ...manifest, basis: { ...manifest.basis, elements: 64 } })), /too few textures/],
  [(folder) => rmSync(join(folder, "points.bin")), /points.bin is missing/],
  [changed("links.bin", withInt(400, 7)), /links.bin is not the file that was exported/],
  [unsigned(changed("links.bin", cut)), /links.bin is shorter/],
  [unsigned(changed("links.bin", withInt(0, 1 << 20))), /links.bin has a number that is out of range/],
  [unsigned(changed("regions.bin", withInt(0, 1 << 20))), /names a triple that is not there/],
  [unsigned(changed("probes.bin", cut)), /probes.bin is shorter/],
  [unsigned(changed("basis_01.exr", cut)), /basis_01.exr is not an RGBA image of 96 x 96/],
];

export function testFailures({ call, open }) {
  const { source } = new UnityModel(join(INTACT, "asset.glb"));

  function damaged(t, damage) {
    const folder = mkdtempSync(join(tmpdir(), "afterglow-damaged-"));
    t.after(() => rmSync(folder, { recursive: true }));
    cpSync(INTACT, join(folder, "package"), { recursive: true, filter: (name) => !/runtimes$|viewer.html$/.test(name.slice(INTACT.length)) });
    damage(join(folder, "package"));
    return join(folder, "package/manifest.json");
  }

  async function assertOneMessage(pattern) {
    const messages = await call("TakeMessages");
    assert.equal(messages.length, 1, messages.join("\n"));
    assert.match(messages[0], pattern);
  }

  async function assertUnderDirectLight(pattern) {
    const before = await call("LivingObjects");
    assert.deepEqual([await call("Frame"), await call("Frame")], [{}, {}]);
    await assertOneMessage(pattern);
    assert.ok((await call("Drawn", "model")).every((materials) => materials.length === 1));
    assert.equal(await call("LivingObjects"), before);
  }

  test("Unity: a damaged or too new package gives one dialog, and its model alone is imported", async (t) => {
    for (const [damage, pattern] of DAMAGES) {
      await call("NewProject", URP, false, []);
      assert.deepEqual(await call("Import", damaged(t, damage), source), ["asset.glb"]);
      await assertOneMessage(new RegExp(`^dialog: .*${pattern.source}.*The model alone`));
    }
  });

  test("Unity: nothing is imported from what is no package, and a damaged one leaves the earlier import working", async (t) => {
    for (const [damage, pattern] of [
      [changed("manifest.json", cut), /manifest.json is not valid JSON/],
      [inManifest(() => ({ name: "other" })), /not the manifest of an Afterglow package/],
      [changed("asset.glb", cut), /asset.glb is not the file that was exported/],
    ]) {
      await call("NewProject", URP, false, []);
      assert.deepEqual(await call("Import", damaged(t, damage), source), []);
      await assertOneMessage(pattern);
    }
    await open(INTACT);
    await call("Import", damaged(t, DAMAGES[0][0]), source);
    await assertOneMessage(/version 5/);
    assert.equal((await call("Frame")).LinkedBlend, 1);
  });

  test("Unity: a model that glTFast fails on, or that another importer has rearranged, is refused", async () => {
    for (const [model, pattern] of [[null, /glTFast could not import/], [square(), /does not have its nodes/]]) {
      await call("NewProject", URP, false, []);
      await call("Import", join(INTACT, "manifest.json"), model);
      await assertOneMessage(pattern);
    }
  });

  test("Unity: a device or project that lacks something is told what", async () => {
    for (const [lack, pattern] of Object.entries({
      compute: /has no compute shaders/,
      arrays: /has no texture arrays/,
      ARGBHalf: /has no render textures of floats/,
      RGBAHalf: /has no textures of the format RGBAHalf/,
      size: /has no textures of 2048 x 2048/,
      buffers: /has no buffers of \d+ bytes/,
      "Hidden/Afterglow/Overlay": /no support for AfterglowOverlay.shader/,
      linear: /gamma colour space/,
    })) {
      await open(INTACT, { lacks: [lack] });
      await assertUnderDirectLight(pattern);
    }
  });

  test("Unity: imported data that is spoilt or too new is not run", async () => {
    for (const [request, pattern] of [
      [["Spoil", "links"], /links.bin is shorter/],
      [["Spoil", "points"], /points.bin has \d+ bytes/],
      [["Spoil", "layers"], /Light.asset has lost its textures/],
      [["SetVersion", 5], /version 5/],
      [["Set", "model", "AfterglowAsset", { data: null }], /has no data/],
    ]) {
      await open(INTACT);
      await call(...request);
      await assertUnderDirectLight(pattern);
    }
    await open(INTACT, { fields: null });
    await call("Add", "model", square());
    await call("Set", "model", "AfterglowAsset", {});
    await assertUnderDirectLight(/model is not below this object/);
  });

  test("Unity: an object that wants probes is told once that the package has none", async () => {
    const folder = join(FIXTURES, "paper/package");
    assert.equal(readJson(folder, "manifest.json").probes, undefined);
    await open(folder);
    await call("Add", "thing", square());
    await call("Set", "thing", "AfterglowProbeLit", {});
    await call("Frame");
    await call("Frame");
    await assertOneMessage(/^warning: .*has no probes/);
  });
}
