// The light of the three.js runtime, step by step and in pictures, on a package of every mode.
import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { Vector3 } from "three";
import { assertClose, FIXTURES, NAMES, readExr, readJson, RELEASED } from "./harness.js";
import { check, checkOnAll, checkOnBoth, open, runtime } from "./three-checks.js";

const LIMIT = 0.02;
const ROW = 4096;
const FRONT = [0.13, 0.17, 1];
/** As docs/three.md advises, since the strands are thinner than a texel of the default map. */
const FOR_STRANDS_OVER_A_FLOOR = { shadowMapSize: 6000 };

/** Between them these take nearly every path through the passes. */
const CHECKS = { glass: checkOnAll, "8-bit-2": checkOnBoth, wrapped: checkOnBoth, clips: checkOnBoth };

const rgb = (rgba, pixel) => rgba.slice(4 * pixel, 4 * pixel + 3);
const everyNth = (count, stride = 1) => Array.from({ length: Math.ceil(count / stride) }, (_, i) => i * stride);

function bilinear(rgba, size, [u, v]) {
  const [x, y] = [u * size - 0.5, v * size - 0.5];
  const taps = [0, 1, 2, 3].map((tap) => [Math.floor(x) + (tap % 2), Math.floor(y) + (tap >> 1)]);
  const inside = (index) => Math.min(size - 1, Math.max(0, index));
  return taps.reduce((sum, [column, row]) => {
    const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
    return sum.addScaledVector(new Vector3().fromArray(rgba, 4 * (inside(row) * size + inside(column))), weight);
  }, new Vector3());
}

async function assertMatchesRelight(t, call, folder) {
  const { size, rgba } = readExr(folder, "lighting.exr");
  const { parts } = await call("relight", readJson(folder, "lighting.json"));
  const owners = parts.length > 1 ? await call("partOfPixels", size) : Array(size * size).fill(0);
  parts.forEach(({ maps: [lightmap] }, part) => {
    const pixels = [...owners.keys()].filter((pixel) => owners[pixel] === part && rgba[4 * pixel + 3] === 1);
    const [actual, expected] = [lightmap, rgba].map((image) => pixels.flatMap((pixel) => rgb(image, pixel)));
    assertClose(t, `part ${part} against relight`, actual, expected, LIMIT);
  });
}

for (const name of NAMES) {
  (CHECKS[name] ?? check)(`${name}: the light is that of relight and of the test vector`, async (t) => {
    const folder = join(FIXTURES, name);
    const call = await open(t, folder, name === "scene-hair" ? FOR_STRANDS_OVER_A_FLOOR : undefined);
    await assertMatchesRelight(t, call, folder);

    const vector = readJson(folder, "package/test-vector.json");
    const { basis, points, transfer } = readJson(folder, "package/manifest.json");
    const { resolution, elements, channels } = basis;
    const { direct, parts } = await call("relight", vector.lighting);
    assertClose(t, "direct", everyNth(points.count, vector.pointStride).flatMap((point) => rgb(direct, point)), vector.direct, LIMIT);
    vector.parts.forEach(({ texels, coefficients, regionStride }, part) => {
      if (channels === 1) {
        const { regions } = transfer.parts[part];
        const texelOf = (element, region) => (Math.floor(region / ROW) * elements + element) * Math.min(regions, ROW) + (region % ROW);
        const listed = everyNth(elements).flatMap((element) => everyNth(regions, regionStride).map((region) => texelOf(element, region)));
        assertClose(t, "coefficients", listed.flatMap((texel) => rgb(parts[part].coefficients, texel)), coefficients, LIMIT);
      }
      const at = (map) => texels.flatMap(({ column, row }) => rgb(map, row * resolution + column));
      const [lightmap, ...slopes] = parts[part].maps;
      assertClose(t, "test vector", at(lightmap), texels.flatMap(({ light }) => light), LIMIT);
      if (texels[0].slopes) {
        const expected = [0, 1, 2].flatMap((axis) => texels.flatMap((texel) => texel.slopes[axis]));
        assertClose(t, "slopes", slopes.flatMap(at), expected, LIMIT);
      }
    });
  });
}

for (const name of ["local", "scene", "scene-animated", "glass"]) {
  check(`${name}: rays can stand in for the shadow maps`, async (t) => {
    const folder = join(FIXTURES, name);
    await assertMatchesRelight(t, await open(t, folder, { rayTriangles: 100_000 }), folder);
  });
}

check("a list of clips gives the light of the mixer, another list does not, and an unknown clip is refused", async (t) => {
  const folder = join(FIXTURES, "clips");
  const call = await open(t, folder);
  const lighting = readJson(folder, "lighting.json");
  const light = async (asList) => (await call("relight", { ...lighting, asList })).parts[0].maps[0].filter((_, i) => i % 4 < 3);

  const mixed = await light(undefined);
  assertClose(t, "list", await light(lighting.clips), mixed, 1e-4);
  const ofOneClip = await light(lighting.clips.slice(0, 1));
  assert.throws(() => assertClose(t, "one clip", ofOneClip, mixed, 2 * LIMIT));
  await assert.rejects(light([{ clip: "Fly", time: 0 }]), /Fly.*baked clips: Idle, Move/);
});

check("hidden meshes cast no shadow, and cast it again when shown", async (t) => {
  const call = await open(t, join(FIXTURES, "paper"));
  const fromBehind = { lights: [{ type: "directional", direction: [0.1, -0.3, 1], color: [1, 1, 1], intensity: 1 }] };
  const total = async () => (await call("relight", fromBehind)).direct.filter((_, i) => i % 4 === 0).reduce((a, b) => a + b);

  const shadowed = await total();
  await call("show", false);
  assert.ok((await total()) > 2 * shadowed);
  await call("show", true);
  assert.equal(await total(), shadowed);
});

RELEASED.forEach((folder) =>
  check(`the released ${basename(folder)} gives its light`, async (t) => assertMatchesRelight(t, await open(t, folder), folder)),
);

check("materials draw base colour x light on a surface, and the light alone on a subsurface", async (t) => {
  const folder = join(FIXTURES, "subsurface");
  const call = await open(t, folder);
  const { size, rgba } = readExr(folder, "lighting.exr");
  await call("relight", readJson(folder, "lighting.json"));
  const pixels = (await call("picture", FRONT)).filter(({ hit }) => hit);

  const expected = pixels.flatMap(({ hit }) => bilinear(rgba, size, hit.uv).multiply(new Vector3(...hit.tint)).toArray());
  assertClose(t, "picture", pixels.flatMap(({ drawn }) => drawn), expected, LIMIT);
});

check("a normal map tilts the light along the slopes", async (t) => {
  const folder = join(FIXTURES, "directional");
  const call = await open(t, folder);
  const { size } = readExr(folder, "lighting.exr");
  const [{ maps }] = (await call("relight", readJson(folder, "lighting.json"))).parts;
  const pixels = (await call("picture", FRONT)).filter(({ hit }) => hit && Math.max(...hit.glow) === 0);

  const [across, , out] = [200, 127, 230].map((byte) => byte / 127.5 - 1);
  const expected = pixels.map(({ hit }) => {
    const [light, ...slopes] = maps.map((map) => bilinear(map, size, hit.uv));
    const normal = new Vector3(...hit.normal);
    const tilt = new Vector3(...hit.tangent).multiplyScalar(across).addScaledVector(normal, out).normalize().sub(normal);
    const tilted = slopes.reduce((sum, slope, axis) => sum.addScaledVector(slope, tilt.getComponent(axis)), light.clone());
    return [light, tilted.max(new Vector3())].map((value) => value.multiply(new Vector3(...hit.tint)).toArray());
  });
  const drawn = pixels.flatMap((pixel) => pixel.drawn);
  assertClose(t, "picture", drawn, expected.flatMap(([, tilted]) => tilted), LIMIT);
  assert.throws(() => assertClose(t, "without the tilt", drawn, expected.flatMap(([light]) => light), 2 * LIMIT));
});

check("strands are drawn with their light, as WebGLRenderer draws them", async (t) => {
  const folder = join(FIXTURES, "hair");
  const total = async (call) => {
    await call("shine", readJson(folder, "lighting.json"));
    return call("totalColor", FRONT);
  };
  const drawn = await total(await open(t, folder));
  assert.ok(drawn[0] > 1, `the picture's light is ${drawn}`);
  if (t.renderer !== "WebGLRenderer") {
    assertClose(t, "picture", drawn, await total(await runtime.open(folder)), LIMIT);
  }
});

check("a lightmap that is bright in one corner shows that corner bright", async (t) => {
  const folder = join(FIXTURES, "corner");
  const call = await open(t, folder);
  await call("relight", readJson(folder, "lighting.json"));
  const floor = (await call("picture", [0, 1, 0.01])).filter(({ hit }) => hit?.position[1] < 0.001);

  const brightness = (x, z) =>
    floor.filter(({ hit }) => hit.position[0] * x > 0.4 && hit.position[2] * z > 0.4).reduce((sum, { drawn }) => sum + drawn[1], 0);
  assert.ok(brightness(1, -1) > 2 * Math.max(brightness(1, 1), brightness(-1, 1), brightness(-1, -1)));
});

check("the model's own glow is added, and no light gives none", async (t) => {
  const call = await open(t, join(FIXTURES, "directional"));
  const total = async (emission) => (await call("relight", { lights: [] }, emission)).parts[0].maps[0].filter((_, i) => i % 4 === 2).reduce((a, b) => a + b);

  assert.equal(await total(0), 0);
  assert.ok((await total(1)) > 0);
  assertClose(t, "glow", [await total(2)], [2 * (await total(1))], 0.002);
});
