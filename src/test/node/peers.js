// Judges what PeerPoses.java wrote to a folder by three.js, by Blender's poses and by Khronos' validator.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import validator from "gltf-validator";
import { PropertyBinding, Vector3 } from "three";
import { distance } from "./peer-distance.js";
import { arrayBuffer, load, points, unsupported } from "./peer-three.js";

/** Of a model's radius. Every side rounds to single precision, along chains of joints. */
const TOLERANCE = 2e-5;
const BLENDER_RATE = 30;

const folder = process.argv[2];
const readJson = (...path) => JSON.parse(readFileSync(join(folder, ...path), "utf8"));
const decode = (text) => new Float32Array(arrayBuffer(Buffer.from(text, "base64")));
const blender = readJson("blender.json");
const models = readdirSync(join(folder, "ours")).filter((name) => name.endsWith(".json")).map((name) => readJson("ours", name));
const differences = {};

/** A source of poses gives the points at a time of the clip of that number, or with no arguments at rest. */
const posesOfOurs = (ours) => (clip, time) => decode(clip === undefined ? ours.rest : ours.clips[clip].poses.find(({ seconds }) => seconds === time).points);
const posesOfThree = (gltf) => (clip, seconds) => points(gltf, clip, seconds);
const posesOfBlender = (theirs, ours) => (clip, seconds) => decode(clip === undefined ? theirs.rest : theirs.clips[ours.clips[clip].name][Math.round(BLENDER_RATE * seconds)]);

function assertSamePoses(kind, ours, actual, expected) {
  const moments = [[], ...ours.clips.flatMap(({ poses }, clip) => poses.map(({ seconds }) => [clip, seconds]))];
  const found = moments.map((moment) => ({ moment, share: distance(actual(...moment), expected(...moment)) }));
  (differences[kind] ??= []).push(...found.map(({ share }) => ({ share, file: ours.file })));
  const wrong = found.filter(({ share }) => !(share < TOLERANCE));
  assert.ok(wrong.length === 0, wrong.map(({ moment: [clip, seconds], share }) => `${share.toPrecision(2)} of the radius off ${clip === undefined ? "at rest" : `at ${seconds.toFixed(2)} s of ${ours.clips[clip].name}`}`).join("\n"));
}

function assertClose(actual, expected, what) {
  assert.ok(actual.length === expected.length && expected.every((value, i) => Math.abs(actual[i] - value) < 1e-4), `${what}: ${actual}, not ${expected}`);
}

function assertSameProps(ours, { scene, parser }, { hidden, extras, aims }) {
  const named = (name) => scene.getObjectByName(PropertyBinding.sanitizeNodeName(name));
  assert.deepEqual([...new Set(ours.hidden.map((name) => name.replace(/ \(.*/, "")))], hidden);
  for (const [name, own] of Object.entries(extras)) {
    assert.deepEqual(parser.json.nodes.find((node) => node.name === name).extras ?? {}, own);
  }
  for (const [name, { place, forward, up, near, angle }] of Object.entries(aims)) {
    const aimed = named(name).getObjectByProperty(up ? "isCamera" : "isLight", true);
    const world = (...axis) => new Vector3(...axis).transformDirection(aimed.matrixWorld).toArray();
    assertClose(aimed.getWorldPosition(new Vector3()).toArray(), place, `The place of ${name}`);
    assertClose(world(0, 0, -1), forward, `The direction of ${name}`);
    if (up) {
      assertClose(world(0, 1, 0), up, `The top of ${name}`);
      assertClose([aimed.near], [near], `The near plane of ${name}`);
      assertClose([2 * Math.atan(aimed.aspect * Math.tan((aimed.fov * Math.PI) / 360))], [angle], `The view of ${name}`);
    } else if (angle) {
      assertClose([2 * aimed.angle], [angle], `The cone of ${name}`);
    }
  }
}

for (const ours of models.sort((a, b) => a.file.localeCompare(b.file))) {
  await test(ours.file, async (t) => {
    assert.equal(ours.error, undefined);
    const original = /\.gl(b|tf)$/.test(ours.file) ? await load(ours.file) : undefined;
    const theirs = blender[ours.file];
    const files = [ours.export, ...ours.clips.map((clip) => clip.export)];
    const exports = await Promise.all(files.map(load));

    await t.test(`is posed as in ${original ? "three.js" : "Blender"}`, { skip: original ? unsupported(original) : theirs.unsupported }, () => {
      if (original) {
        assertClose(ours.clips.map(({ duration }) => duration), original.animations.map(({ duration }) => duration), "The durations");
        assertSamePoses("glTF against three.js", ours, posesOfOurs(ours), posesOfThree(original));
      } else {
        assert.deepEqual(ours.clips.map(({ name }) => name).sort(), Object.keys(theirs.clips).sort());
        assertClose(ours.clips.map(({ duration }) => duration), ours.clips.map(({ name }) => (theirs.clips[name].length - 1) / BLENDER_RATE), "The durations");
        assertSamePoses("FBX and OBJ against Blender", ours, posesOfOurs(ours), posesOfBlender(theirs, ours));
      }
    });

    await t.test("is exported as valid glTF", async () => {
      for (const file of files) {
        const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(file)));
        assert.ok(issues.numErrors === 0, `${file}: ${JSON.stringify(issues.messages.filter(({ severity }) => severity === 0).slice(0, 3))}`);
      }
    });

    await t.test("is exported with the same poses", { skip: unsupported(exports[0]) }, () => {
      const exported = (clip, seconds) => points(exports[(clip ?? -1) + 1], clip, seconds);
      assertSamePoses("exports in three.js", ours, exported, original ? posesOfThree(original) : posesOfOurs(ours));
    });

    if (theirs?.aims) {
      await t.test("keeps hidden objects, properties, cameras and lights", () => assertSameProps(ours, exports[0], theirs));
    }
  });
}

test("a vertex that is 2 mm off, or missing on either side, is noticed", () => {
  const sound = decode(blender[join(folder, "posed_rig.fbx")].rest);
  const damaged = sound.with(4, sound[4] + 0.002);
  assert.ok(distance(damaged, sound) > TOLERANCE);
  assert.ok(distance(sound.subarray(3), sound) > TOLERANCE && distance(sound, sound.subarray(3)) > TOLERANCE);
});

test("every kind of comparison was made", (t) => {
  assert.equal(Object.keys(differences).length, 3);
  for (const [kind, found] of Object.entries(differences)) {
    const { share, file } = found.reduce((a, b) => (b.share > a.share ? b : a));
    t.diagnostic(`${kind}: ${found.length} poses of ${new Set(found.map((pose) => pose.file)).size} models, at worst ${share.toPrecision(2)} of the radius in ${file}`);
  }
});
