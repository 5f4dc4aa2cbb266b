// How the light on strands changes with the view.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DataUtils, Vector3 } from "three";
import { assertClose, FIXTURES, readJson } from "./harness.js";
import { check, checkOnBoth, open, runtime } from "./three-checks.js";

const HAIR = join(FIXTURES, "hair");
const TABLE_AT = 124;
/** From so far away that all strands are seen from one direction. */
const VIEW = { lux: 2, eye: [0, 0, 12], forward: [0, 0, -1], field: 0.1, size: 8, supersampling: 24 };
const FROM_BEHIND = [0.2, -0.3, 1];
const FROM_THE_FRONT = [0.2, -0.6, -1];

const sum = (values) => values.reduce((a, b) => a + b);

async function picture(call, sun, options) {
  return call.in("three-hair-page.js")("sunlit", { ...VIEW, sun }, options);
}

/** A copy of the fixture, with the file that a function makes of its hair.bin, or with none. */
function edited(t, change) {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-hair-"));
  t.after(() => rmSync(folder, { recursive: true }));
  cpSync(join(HAIR, "package"), join(folder, "package"), { recursive: true });
  const manifest = readJson(folder, "package/manifest.json");
  const file = change(new Uint8Array(readFileSync(join(folder, "package", manifest.hair))).buffer);
  writeFileSync(join(folder, "package", manifest.hair), new Uint8Array(file));
  writeFileSync(join(folder, "package/manifest.json"), JSON.stringify({ ...manifest, files: undefined, hair: file ? manifest.hair : undefined }));
  return folder;
}

check("the bounce on strands is that of a package without hair.bin, times the gain", async (t) => {
  const weighted = edited(t, (file) => {
    new Float32Array(file, 4, 30).set([0.5, 1, 1.5, 2, 2.5, 0, 0, 0, 0, 0].flatMap((weight) => [weight, weight, weight]));
    return file;
  });
  const older = edited(t, () => null);
  for (const sun of [FROM_BEHIND, FROM_THE_FRONT]) {
    const gain = 0.5 + (2 * Math.acos(-new Vector3(...sun).normalize().z)) / Math.PI;
    const even = await picture(await open(t, older), sun, { direct: false });
    assertClose(t, "bounce", await picture(await open(t, weighted), sun, { direct: false }), even.map((light) => gain * light), 0.02);
  }
});

check("direct light on strands comes from the fibre's table, and a lone ribbon does not shadow itself", async (t) => {
  const scattered = 0.25;
  const call = await open(t, edited(t, (file) => {
    new Float32Array(file, 4, 30).fill(0);
    new Uint16Array(file, TABLE_AT).fill(DataUtils.toHalfFloat(scattered));
    return file;
  }));
  await call.in("three-hair-page.js")("keepFirstStrand");
  const [behind, front] = [await picture(call, FROM_BEHIND), await picture(call, FROM_THE_FRONT)];

  const covered = sum(front) / 3 / (scattered * VIEW.lux / VIEW.supersampling ** 2);
  assert.ok(covered > 10 && Math.abs(covered - Math.round(covered)) < 0.01, `${covered} pixels are lit`);
  assertClose(t, "from behind", behind, front, 0.02);
});

checkOnBoth("strands are brighter from behind, as WebGLRenderer draws them", async (t) => {
  const call = await open(t, HAIR);
  const [behind, front] = [await picture(call, FROM_BEHIND), await picture(call, FROM_THE_FRONT)];
  assert.ok(sum(behind) > 1.5 * sum(front), `${sum(behind)} against ${sum(front)}`);
  if (t.renderer !== "WebGLRenderer") {
    assertClose(t, "picture", behind, await picture(await runtime.open(HAIR), FROM_BEHIND), 0.05);
  }
});

check("a cut hair.bin is refused", async (t) => {
  await assert.rejects(open(t, edited(t, (file) => file.slice(0, 1000))), /damaged: the file of its hair/);
});
