// Unity's runtime against a package's test vector.
import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { test } from "node:test";
import { assertClose, playing, readExr, readJson } from "./harness.js";
import { toUnityLight } from "./unity-harness.js";
import { mirrored } from "./unity-model.js";

const LIMIT = 0.005;
/** With 768 samples, each one that a shadow map misjudges at a shadow's edge counts. */
const MAP_LIMIT = 0.02;
/** Strands are about as wide as a texel, so their shadows are all edge. */
const STRAND_LIMIT = 0.05;
const ROW = 4096;
const CLIP_FIELDS = ["clip", "clipTime", "blendClip", "blendClipTime", "blend"];

/** Every stride-th of a table's first entries, without alpha. */
const thinned = (table, count, stride = 1) =>
  Array.from({ length: Math.ceil(count / stride) }, (_, i) => [...table.subarray(4 * stride * i, 4 * stride * i + 3)]).flat();

/** As [element][region][red, green, blue]. */
function listed(coefficients, { elements, channels }, regions, stride = 1) {
  const at = (plane, region) => 4 * ((Math.floor(region / ROW) * elements * channels + plane) * Math.min(regions, ROW) + (region % ROW));
  const chosen = Array.from({ length: Math.ceil(regions / stride) }, (_, i) => i * stride);
  return Array.from({ length: elements }, (_, element) =>
    chosen.flatMap((region) => [0, 1, 2].map((channel) => coefficients[at(channels === 1 ? element : 3 * element + channel, region) + channel])),
  ).flat();
}

/** Opens a package with its test vector's lights and pose. */
export async function openLit({ call, open }, folder, options = {}) {
  const { animation } = readJson(folder, "manifest.json");
  const { lighting } = readJson(folder, "test-vector.json");
  const model = await open(folder, { ...options, fields: { ...playing(lighting, CLIP_FIELDS), emission: 0, ...options.fields } });
  await call("SetLights", lighting.lights.map(toUnityLight));
  if (animation) {
    const indexOf = (name) => animation.clips.find(({ clip }) => clip === name).index;
    const [own, other] = lighting.clips?.map(({ clip, time, weight }) => [indexOf(clip), time, weight]) ?? [[animation.index ?? 0, lighting.time]];
    await call("Move", "model", other ? model.blendedPoses(own, other) : model.poses(...own));
  }
  return model;
}

/** For a package from before test vectors, beside a lightmap that `relight` made. */
export function testRelight({ call, open }, fixture) {
  test(`${basename(fixture)}: Unity gives the lightmap of relight`, async (t) => {
    await open(join(fixture, "package"));
    await call("SetLights", readJson(fixture, "lighting.json").lights.map(toUnityLight));
    await call("Frame");
    const lightmap = await call("Lightmap", 0);
    const { size, rgba } = readExr(fixture, "lighting.exr");
    const covered = [...rgba.keys()].filter((i) => i % 4 < 3 && rgba[i | 3] > 0.5);
    const flipped = (i) => 4 * size * (size - 1 - Math.floor(i / (4 * size))) + (i % (4 * size));
    assertClose(t, "light", covered.map((i) => lightmap[flipped(i)]), covered.map((i) => rgba[i]), MAP_LIMIT);
  });
}

export function testVector(unity, fixture) {
  const { call } = unity;
  const folder = join(fixture, "package");
  const { basis, points, transfer, probes } = readJson(folder, "manifest.json");
  const vector = readJson(folder, "test-vector.json");
  const size = basis.resolution;
  const hasStrands = transfer.parts.some(({ kind }) => kind === "hair");
  const assertDirect = async (t, what, limit) =>
    assertClose(t, what, thinned(await call("DirectVector"), points.count, vector.pointStride), vector.direct, limit);

  async function assertPart(t, index) {
    const { kind, regions, sources, meshes } = transfer.parts[index];
    const expected = vector.parts[index];
    if (sources) {
      assertClose(t, "sources", thinned(await call("Sources", index), sources, expected.sourceStride), expected.sources, LIMIT);
    }
    assertClose(t, "coefficients", listed(await call("Coefficients", index), basis, regions ?? 1, expected.regionStride), expected.coefficients, LIMIT);

    const normal = [0.48, 0.8, 0.36];
    const tilt = [normal[0], normal[1] - 1, normal[2]];
    const tilted = expected.texels.flatMap(({ light, slopes = [] }) =>
      light.map((value, channel) => Math.max(0, slopes.reduce((sum, slope, axis) => sum + slope[channel] * tilt[axis], value)) * (kind === "surface" ? 0.5 : 1)),
    );
    const shown = await call("Graph", meshes.at(-1), mirrored(normal));
    const at = ({ column, row }) => 4 * ((size - 1 - row) * size + column);
    assertClose(t, "light", expected.texels.flatMap((texel) => [...shown.subarray(at(texel), at(texel) + 3)]), tilted, LIMIT);
  }

  async function assertProbes(t) {
    const { probeStride = 1, coefficients, lookups } = vector.probes;
    const found = [];
    for (let probe = 0; probe < probes.count; probe += probeStride) {
      found.push(await call("Probe", probe));
    }
    const byElement = Array.from({ length: 9 }, (_, element) => found.flatMap((probe) => [...probe.subarray(4 * element, 4 * element + 3)]));
    assertClose(t, "probes", byElement.flat(), coefficients, LIMIT);
    const weights = [];
    for (const lookup of lookups) {
      const chosen = await call("ChooseProbes", lookup.position);
      weights.push(...lookup.probes.map((probe) => chosen.weights[chosen.probes.indexOf(probe)] ?? 0));
    }
    assertClose(t, "weights", weights, lookups.flatMap((lookup) => lookup.weights), 1e-4);
  }

  test(`${basename(fixture)}: Unity gives the test vector`, async (t) => {
    await openLit(unity, folder, { fields: { overlay: false } });
    await call("Frame");
    assert.deepEqual(await call("TakeMessages"), []);
    await assertDirect(t, "direct, by shadow maps", !points.shadowed ? LIMIT : hasStrands ? STRAND_LIMIT : MAP_LIMIT);

    // Raycasts are exact, so the later steps are checked behind them. They tint nothing, and no collider stands for strands.
    if (basename(fixture).startsWith("glass")) {
      return;
    }
    if (hasStrands) {
      await call("AnswerRays", vector.lit);
    }
    await call("Set", "model", "AfterglowAsset", { raycasts: true, samplesPerFrame: points.count * points.supersampling });
    await call("Frame");
    await assertDirect(t, "direct, by raycasts", LIMIT);
    for (const index of transfer.parts.keys()) {
      await assertPart(t, index);
    }
    if (probes) {
      await assertProbes(t);
    }
  });
}
