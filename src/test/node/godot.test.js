// The Godot addon, in one running game.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after, test } from "node:test";
import { Vector3 } from "three";
import { startGodot } from "./godot-engine.js";
import { assertClose, FIXTURES, launchBrowser, playing, readExr, readJson, RELEASED } from "./harness.js";
import { FLAT_ROLES, HALF_TURN, imageOf, PLACES, SHIFT, SQUARE, stage, STRIP, SUN, UNINDEXED } from "./stage.js";

/** A shadow map misjudges some samples at the edges of shadows, and a picture has eight bits. */
const LIMIT = 0.02;
/** Without either, half floats remain. */
const EXACT = 0.002;
/** Of the things in things.gd. */
const BASE_COLOUR = [0.8, 0.6, 0.4];

const CLIP_SETTINGS = ["clip", "clip_time", "blend_clip", "blend_clip_time", "blend"];

const packageOf = (name) => join(FIXTURES, name, "package");
const vectorOf = (name) => readJson(packageOf(name), "test-vector.json");
const above = (place, height = 1) => [PLACES[place], height, 0];
const squareOf = (material) => ({ primitives: [{ ...SQUARE, material }] });
const vector3 = (values) => `Vector3(${values.join(", ")})`;
const times = (values, factors) => values.map((value, i) => value * factors[i]);

const browser = await launchBrowser();
after(() => browser.close());
const godot = await startGodot(browser, packageOf("paper"));

async function openFixture(name, properties = {}) {
  const vector = vectorOf(name);
  await godot.open(packageOf(name), vector.lighting.lights, { emission: 0, ...playing(vector.lighting, CLIP_SETTINGS), ...properties });
  return vector;
}

async function assertTexels(t, vector, limit, factor = 1) {
  for (const [part, { texels }] of vector.parts.entries()) {
    const [light, ...slopes] = await godot.call("texels", part, texels);
    assertClose(t, "light", light.flat(), texels.flatMap((texel) => texel.light.map((value) => factor * value)), limit);
    if (texels[0].slopes) {
      assertClose(t, "slopes", slopes.flat(2), [0, 1, 2].flatMap((axis) => texels.flatMap((texel) => texel.slopes[axis])), limit);
    }
  }
}

const openStage = (t, model) => godot.open(join(stage(t, model), "package"), [SUN], { shadow_size: 256 });

/** The direct light at a stage's places, after some changes. */
async function assertPlaces(t, expected, ...changes) {
  assertClose(t, "direct", (await godot.call("direct", changes)).slice(0, PLACES.length).map(([red]) => red), expected, EXACT);
}

/** A copy of a fixture's package, after a function has changed its manifest and its folder. */
function changed(t, name, change) {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-godot-"));
  t.after(() => rmSync(folder, { recursive: true }));
  cpSync(packageOf(name), folder, { recursive: true });
  const manifest = readJson(folder, "manifest.json");
  writeFileSync(join(folder, "manifest.json"), change(manifest, folder) ?? JSON.stringify(manifest));
  return folder;
}

const STILL = ["local", "local-2", "multi-channel", "8-bit", "directional-2", "hair-2", "scene", "room", "wrapped"];
for (const name of [...STILL, "animated-2", "subsurface-keyframes", "scene-animated", "clips"]) {
  test(`${name}: Godot gives the test vector`, async (t) => {
    const vector = await openFixture(name);
    await godot.screenshot(join(FIXTURES, name, "godot.png"));
    const direct = (await godot.call("direct")).filter((_, point) => point % (vector.pointStride ?? 1) === 0);
    assertClose(t, "direct", direct.flat(), vector.direct, LIMIT);
    await assertTexels(t, vector, LIMIT);
  });
}

for (const folder of RELEASED) {
  test(`Godot lights the released ${basename(folder)}`, async (t) => {
    const lighting = readJson(folder, "lighting.json");
    await godot.open(join(folder, "package"), lighting.lights, { emission: 0, samples_per_frame: 1, ...playing(lighting, CLIP_SETTINGS) });
    const { rgba, size } = readExr(folder, "lighting.exr");
    const covered = Array.from({ length: size * size }, (_, texel) => texel).filter((texel) => rgba[4 * texel + 3] > 0.5);
    const [light] = await godot.call("texels", 0, covered.map((texel) => ({ column: texel % size, row: Math.floor(texel / size) })));
    assertClose(t, "light", light.flat(), covered.flatMap((texel) => rgba.slice(4 * texel, 4 * texel + 3)), LIMIT);
  });
}

test("Godot draws base colour times light, also where meshes are generated as in the editor", async (t) => {
  assert.equal(await godot.call("open_as_editor", await godot.upload(packageOf("local")), {}), "");
  await godot.call("light", vectorOf("local").lighting.lights);
  await godot.call("draw");
  const faces = await godot.call("faces");
  assert.ok(faces.length > 8);
  const expected = faces.flatMap(({ base, lightmap, scatters }) => (scatters ? lightmap : times(lightmap, base)));
  assertClose(t, "picture", faces.flatMap(({ drawn }) => drawn), expected, LIMIT);
});

test("in Godot a normal map tilts the light along the tangents of the UVs", async (t) => {
  // RuntimeFixtures.java gives this box planar UVs, and a map that leans along U.
  const [alongU, alongV, lean] = [new Vector3(1, 0.3, 1), new Vector3(0, 1, -0.6), (2 * 200) / 255 - 1];
  await openFixture("directional");
  const faces = (await godot.call("faces")).filter(({ mesh }) => mesh !== "Short block");
  const expected = faces.flatMap(({ base, lightmap, normal, slope_x: x, slope_y: y, slope_z: z }) => {
    const smooth = new Vector3(...normal);
    const tangent = smooth.clone().cross(alongV).normalize();
    const tilt = tangent.multiplyScalar(lean * Math.sign(tangent.dot(alongU))).addScaledVector(smooth, Math.sqrt(1 - lean * lean) - 1);
    return times(lightmap.map((light, i) => Math.max(0, light + tilt.dot(new Vector3(x[i], y[i], z[i])))), base);
  });
  assertClose(t, "picture", faces.flatMap(({ drawn }) => drawn), expected, LIMIT);
});

test("in Godot light as bright as the sun in lux does not overflow", async (t) => {
  const vector = await openFixture("unshadowed");
  await godot.call("light", vector.lighting.lights.map((light) => ({ ...light, intensity: 1e5 * light.intensity })));
  await assertTexels(t, vector, EXACT, 1e5);
});

test("Godot follows a light in the same frame with no read-back, and computes nothing while nothing changes", async () => {
  const { lighting } = await openFixture("local");
  await godot.call("draw");
  const wall = [[-0.5, 1.5, -1], [0.5, 1.6, -1]];
  const [before, still] = [await godot.call("colours", wall), await godot.watch("draw")];
  const moving = await godot.watch("draw", ["asset.lights[0].rotate_y(0.4)"]);
  const atOnce = await godot.call("colours", wall);
  assert.notDeepEqual(atOnce, before);
  assert.equal(moving.reads, 0);
  assert.equal((await godot.watch("draw")).draws, still.draws);
  assert.deepEqual(await godot.call("colours", wall), atOnce);
  assert.equal((await godot.watch("draw", ["set_position(Vector3(1, 2, 3))"])).draws, still.draws);

  const dimming = await godot.watch("draw", ["asset.lights[0].set('light_energy', 1.0)"]);
  assert.ok(still.draws < dimming.draws && dimming.draws < moving.draws, "a change of brightness draws no shadow map");
  await godot.call("draw", ["asset.lights[0].hide()", "asset.lights[1].hide()", "asset.lights[2].hide()"]);
  assert.deepEqual(await godot.call("colours", wall), [[0, 0, 0], [0, 0, 0]]);
  assert.equal((await godot.watch("draw")).draws, still.draws);
  await godot.call("draw", ["asset.lights[0].show()", "asset.lights[1].show()", "asset.lights[2].show()"]);
  await godot.call("draw", [`asset.lights[0].set('light_energy', ${lighting.lights[0].intensity / Math.PI})`]);
  assert.deepEqual(await godot.call("colours", wall), atOnce);
});

test("in Godot listed primitives cast shadows where their nodes and morphs put them", async (t) => {
  await openStage(t, {
    nodes: [
      { name: "Mirror", scale: [-2, 1, 1], translation: [0, 1, 0], children: [2, 3] },
      { name: "First", mesh: 1, translation: [0.75, 0, 0], scale: [0.5, 1, 1] },
      { mesh: 1, translation: [0.25, 0, 0], scale: [0.5, 1, 1] },
      { name: "Morphed", mesh: 2, translation: above(2) },
      { mesh: 3, translation: above(1, 300), scale: [1, 1, 4], name: "Far" },
    ],
    meshes: [{ primitives: [UNINDEXED] }, { primitives: [{ ...SQUARE, targets: [SHIFT] }], weights: [1] }, { primitives: [STRIP] }],
    listed: [[2, 0, "surface"], [4, 0, "surface"], [5, 0, "backdrop"]],
  });
  await assertPlaces(t, [0, 0, 1, 0]);
  await assertPlaces(t, [1, 1, 0, 0], "node('Far').free()", "node('First').set_position(Vector3(-0.25, 0, 0))");
  await assertPlaces(t, [1, 1, 1, 0], "node('Mirror').hide()");
  await assertPlaces(t, [1, 1, 0, 1], "node('Morphed').set_blend_shape_value(0, 0.0)");
});

test("in Godot decals, details, glass and holes cast no shadow, and details are invisible", async (t) => {
  await openStage(t, FLAT_ROLES);
  await assertPlaces(t, [1, 1, 1, 0]);
  assert.equal((await godot.call("visible_meshes")).length, 4);

  const holes = { alphaMode: "MASK", pbrMetallicRoughness: { baseColorTexture: { index: 0 } } };
  await openStage(t, {
    nodes: [
      { name: "Fence", mesh: 1, translation: [-1, 1, 0], scale: [2, 1, 1] },
      { name: "Collision", mesh: 2, translation: above(2), children: [3] },
      { name: "Child", mesh: 2, translation: [1, 1, 0] },
      { name: "Eye", camera: 0 },
    ],
    meshes: [squareOf(0), squareOf()],
    cameras: [{ type: "perspective", perspective: { yfov: 1, znear: 0.1 } }],
    materials: [holes],
    textures: [{ source: 0 }],
    images: [imageOf([[255, 255, 255, 255], [255, 255, 255, 0]])],
    listed: [[1, 0, "surface"], [2, 0, "collision"], [3, 0, "surface"]],
  });
  await assertPlaces(t, [0, 1, 1, 0]);
  assert.ok((await godot.call("visible_meshes")).includes("Child"));
  assert.equal(await godot.call("ask", "node('Eye').get_class()"), "Node3D");
});

test("in Godot samples ride on a mirrored node through the baked clip, on the side that their anchor names", async (t) => {
  const turning = (name, nodes) => ({ name, samplers: [HALF_TURN], channels: nodes.map((node) => ({ sampler: 0, target: { node, path: "rotation" } })) });
  await openStage(t, {
    nodes: [{ mesh: 1, translation: above(0), scale: [-1, 1, 1] }, { mesh: 2, translation: above(3), scale: [-1, 1, 1] }],
    meshes: [squareOf(), { primitives: [UNINDEXED] }],
    animations: [turning("Other", [0]), turning("Rig/Baked: loop", [1, 2])],
    listed: [[1, 0, "surface"], [2, 0, "surface"]],
    animation: { clip: "Rig/Baked: loop", index: 1, duration: 2 },
    anchors: [[1, 0], [1, ~0], [2, 1], [2, ~1]],
  });
  await assertPlaces(t, [1, 0, 1, 0]);
  await assertPlaces(t, [0, 1, 0, 1], "asset.set('clip_time', 1.5)");
  await assertPlaces(t, [0, 1, 0, 1], "asset.set('clip_time', 2.0)");
});

test("in Godot the model's own lights bounce when switched on, in glTF's units", async (t) => {
  const bulb = { type: "point", intensity: 4 * Math.PI };
  const folder = stage(t, {
    nodes: [{ translation: [0, 2, 0.1], extensions: { KHR_lights_punctual: { light: 0 } } }],
    extensionsUsed: ["KHR_lights_punctual"],
    extensions: { KHR_lights_punctual: { lights: [bulb] } },
    listed: [],
  });
  await godot.open(join(folder, "package"), [SUN], { shadow_size: 256 });
  await assertPlaces(t, [1, 1, 1, 1]);
  await assertPlaces(t, PLACES.map((x) => 1 + (4 * 1.99) / Math.hypot(x, 1.99) ** 3), "asset.set('model_lights', true)");
});

test("in Godot a door shadows the samples and so stops the bounce, skinned or not", async (t) => {
  const door = { lit_by_probes: false, shadows_samples: true };
  await openStage(t, { listed: [] });
  await godot.call("add_thing", "door", above(0), door);
  await godot.call("add_thing", "skinned_door", above(2), door);
  await assertPlaces(t, [0, 1, 0, 1]);
  await assertPlaces(t, [1, 0, 1, 0], `node('door').set_position(${vector3(above(1))})`, "node('skinned_door').set_bone_pose_position(0, Vector3(1, 0, 0))");
  await assertPlaces(t, [1, 1, 0, 1], "node('door').hide()", "asset.set_position(Vector3(1, 0, 0))");
  await assertPlaces(t, [1, 0, 1, 1], "level.remove_child(asset)", "level.add_child(asset)", "asset.set_position(Vector3(2, 0, 0))");
  await assertPlaces(t, [1, 1, 1, 1], "node('skinned_door').get_node('Object').free()");

  const brightest = async () => Math.max(...(await godot.call("texels", 0, vectorOf("8-bit").parts[0].texels)).flat(2));
  assert.ok((await brightest()) > 0.01);
  await godot.call("draw", ["node('door').show()", "node('door').set_scale(Vector3(20, 1, 20))"]);
  assert.equal(await brightest(), 0);
});

/** The light of the probes at a place and for a normal, as a card shows it. */
async function lightOnCard(kind, { position, normal }, placing) {
  const eye = position.map((value, axis) => value + 0.06 * normal[axis]);
  const turn = `Quaternion(Vector3(0, 0, 1), ${vector3(normal)}.normalized())`;
  await godot.call("look", eye, position);
  await godot.call("draw", placing(`node('${kind}')`, vector3(position), turn));
  return (await godot.call("colours", [position]))[0];
}
const byNode = (node, position, turn) => [`${node}.set_position(${position})`, `${node}.set_quaternion(${turn})`];
const byBone = (node, position, turn) => [`${node}.set_bone_pose_position(0, ${position})`, `${node}.set_bone_pose_rotation(0, ${turn})`];

test("Godot's probes give the test vector", async (t) => {
  const { probes } = await openFixture("room");
  for (const { position, probes: numbers, weights } of probes.lookups) {
    const chosen = new Map((await godot.call("choose_probes", position)).map(([weight, probe]) => [probe, weight]));
    const expected = new Map(numbers.map((probe, rank) => [probe, weights[rank]]));
    for (const probe of [...chosen.keys(), ...numbers]) {
      assert.ok(Math.abs((chosen.get(probe) ?? 0) - (expected.get(probe) ?? 0)) < 1e-3, `probe ${probe} at ${position}`);
    }
  }
  const listed = Array.from({ length: probes.coefficients.length / 27 }, (_, i) => i * (probes.probeStride ?? 1));
  const rows = await godot.call("probe_coefficients", listed);
  assertClose(t, "coefficients", rows[0].flatMap((_, element) => rows.flatMap((row) => row[element])), probes.coefficients, LIMIT);
});

test("in Godot one node lights an object from the probes, whatever its material or skin", async (t) => {
  const lookups = (await openFixture("room")).probes.lookups.filter(({ light }) => Math.max(...light) > 0.03).slice(0, 4);
  assert.equal(lookups.length, 4);
  for (const [kind, placing] of Object.entries({ card: byNode, skinned_card: byBone, coated_card: byNode, card_with_shader: byNode })) {
    await godot.call("add_thing", kind, [0, 0, 0], {});
    const drawn = [];
    for (const lookup of lookups) {
      drawn.push(await lightOnCard(kind, lookup, placing));
    }
    assertClose(t, kind, drawn.flat(), lookups.flatMap(({ light }) => times(light, BASE_COLOUR)), LIMIT);
    await godot.call("draw", [`node('${kind}').hide()`]);
  }

  const [lookup] = lookups;
  await godot.call("draw", ["node('card').show()", "node('card').mesh.material.set_albedo(Color(1, 1, 1))"]);
  assertClose(t, "recoloured", await lightOnCard("card", lookup, byNode), lookup.light, LIMIT);
  assert.equal((await godot.watch("draw", ["node('card').translate(Vector3(0, 0, 0.001))"])).reads, 0);
  assert.equal(await godot.call("ask", "node('card').get_active_material(0).get_class()"), "StandardMaterial3D");
  await godot.call("draw", ["node('card').get_node('Object').set('lit_by_probes', false)"]);
  assert.deepEqual(await godot.call("colours", [lookup.position]), [[0, 0, 0]]);

  // A light that does not bounce.
  await godot.call("light", [{ type: "directional", direction: lookup.normal.map((value) => -value), color: [1, 1, 1], intensity: 1 }], true);
  await godot.call("draw", ["asset.lights[0].set('light_indirect_energy', 0.0)", "node('card').get_node('Object').set('lit_by_probes', true)"]);
  const [converted] = await godot.call("colours", [lookup.position]);
  await godot.call("draw", ["node('card').get_node('Object').free()"]);
  const [standard] = await godot.call("colours", [lookup.position]);
  assert.ok(standard[0] > 0.2);
  assertClose(t, "direct light, beside Godot's own material", converted, standard, LIMIT);
});

test("in Godot the model's glow reaches the probes and the lightmap", async (t) => {
  const { probes } = readJson(packageOf("directional"), "manifest.json");
  const { parts } = vectorOf("directional");
  await godot.open(packageOf("directional"), [], { emission: 2 });
  const file = readFileSync(join(packageOf("directional"), probes.file));
  const glow = new Float32Array(new Uint8Array(file.subarray(-4 * 27 * probes.count)).buffer);
  assertClose(t, "probes", (await godot.call("probe_coefficients", [0, 1, 2])).flat(2), [...glow.subarray(0, 3 * 27)].map((value) => 2 * value), EXACT);
  const { rgba, size } = readExr(packageOf("directional"), "emission.exr");
  const expected = parts[0].texels.flatMap(({ column, row }) => [0, 1, 2].map((i) => 2 * rgba[4 * (row * size + column) + i]));
  assertClose(t, "lightmap", (await godot.call("texels", 0, parts[0].texels))[0].flat(), expected, EXACT);
});

test("importing again changes the light in an open scene, unless the package is damaged", async (t) => {
  const path = "user://again.res";
  assert.equal(await godot.call("import", await godot.upload(packageOf("8-bit-2")), path), "");
  await godot.call("open_resource", path, {});
  const vector = vectorOf("8-bit");
  await godot.call("light", vector.lighting.lights);
  assert.equal(await godot.call("import", await godot.upload(packageOf("8-bit")), path), "");
  const damaged = changed(t, "8-bit", (_, folder) => rmSync(join(folder, "links.bin")));
  assert.match(await godot.call("import", await godot.upload(damaged), path), /links.bin is missing.*left as it was/);
  assert.deepEqual(await godot.call("ask", "[asset.data.manifest.version, asset.data.resource_path]"), [3, path]);
  await godot.call("draw");
  await assertTexels(t, vector, LIMIT);
});

/** The Cornell box's back wall must show what a lamp before it gives directly. */
async function assertDirectLightAlone(t, game) {
  await game.call("light", [{ type: "point", position: [0, 1.6, 0], color: [1, 1, 1], intensity: 2 }], true);
  await game.call("look", [0, 1.6, 3], [0, 1.6, -1]);
  await game.call("draw");
  const [drawn] = await game.call("colours", [[0, 1.6, -1]]);
  assert.ok(drawn.every((value) => value > 0.3 && value < 0.6), `the wall is ${drawn}`);
  assert.equal(await game.call("ask", "asset.passes"), null);
}

const cutShort = (folder, file) => writeFileSync(join(folder, file), readFileSync(join(folder, file)).subarray(4));
const FAULTS = [
  [/has version 5, and this addon reads up to version 4/, () => JSON.stringify({ format: "afterglow-package", version: 5, model: "asset.glb" })],
  [/has no manifest.json of an Afterglow package/, () => "{"],
  [/links.bin does not match its checksum/, (_, folder) => cutShort(folder, "links.bin")],
  [/points.bin does not have the \d+ bytes/, (manifest) => void manifest.points.count++],
  [/manifest.transfer.parts\[0\].gamma is missing or invalid/, (manifest) => void delete manifest.transfer.parts[0].gamma],
  [/its model has no mesh 99/, (manifest) => void manifest.transfer.parts[0].meshes.push(99)],
];
for (const [message, change] of FAULTS) {
  test(`Godot says once "${message.source}", and shows the model under direct light`, async (t) => {
    const { messages } = await godot.watch("open", await godot.upload(changed(t, "8-bit", change)), {});
    assert.equal(messages.length, 1, messages.join("\n"));
    assert.match(messages[0], message);
    await assertDirectLightAlone(t, godot);
  });
}

test("Godot finds out that a texture is longer than the device allows", async () => {
  assert.match((await godot.watch("try_texture", 100_000)).result, /no textures that are 100000 texels long/);
  assert.equal((await godot.watch("try_texture", 8192)).result, "");
});

test("on a device that cannot draw half floats Godot says so once, and shows the model under direct light", async (t) => {
  const weak = await startGodot(browser, packageOf("paper"), { hiddenExtensions: ["EXT_color_buffer_float", "EXT_color_buffer_half_float"] });
  t.after(weak.close);
  const steps = [await weak.watch("open", await weak.upload(packageOf("8-bit")), {}), await weak.watch("draw"), await weak.watch("draw")];
  const messages = steps.flatMap((step) => step.messages);
  const errors = messages.filter((message) => message.includes("ERROR"));
  assert.equal(errors.length, 1, messages.join("\n"));
  assert.match(errors[0], /cannot draw into signed half floats/);
  await assertDirectLightAlone(t, weak);
});
