// What the checks share: the packages that RuntimeFixtures.java wrote, a browser, and a measure of difference.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { FloatType } from "three";
import { EXRLoader } from "three/addons/loaders/EXRLoader.js";

export { findProgram, launchBrowser, newPage } from "./browser.js";

export const HERE = fileURLToPath(new URL(".", import.meta.url));
export const FIXTURES = process.env.FIXTURES ?? join(HERE, "../../../target/runtime-check");
export const RELEASED = ["version-1", "version-2", "version-3", "version-3-scene", "version-3-probes", "version-4"].map((version) => join(HERE, "../resources/released", version));
export const NAMES = readdirSync(FIXTURES).filter((name) => existsSync(join(FIXTURES, name, "package")));
assert.ok(NAMES.length > 0, `${FIXTURES} has no packages`);

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** The settings of Godot's node or Unity's component for a lighting's time, under the given names. */
export function playing({ time = 0, clips }, [clip, clipTime, blendClip, blendClipTime, blend]) {
  const [own, other] = clips ?? [];
  return clips
    ? { [clip]: own.clip, [clipTime]: own.time, [blendClip]: other.clip, [blendClipTime]: other.time, [blend]: other.weight / (own.weight + other.weight) }
    : { [clipTime]: time };
}

export const versionOf = (name) => readJson(FIXTURES, name, "package/manifest.json").version;

/** RGBA, first row at v = 0. */
export function readExr(...path) {
  const file = new Uint8Array(readFileSync(join(...path))).buffer;
  const { data, width } = new EXRLoader().setDataType(FloatType).parse(file);
  const rows = Array.from({ length: width }, (_, row) => [...data.subarray(4 * width * row, 4 * width * (row + 1))]);
  return { size: width, rgba: rows.reverse().flat() };
}

/** Asserts that |actual - expected| / |expected| is below a limit, and reports it. */
export function assertClose(test, what, actual, expected, limit) {
  assert.equal(actual.length, expected.length, what);
  const squares = (values) => values.reduce((sum, value) => sum + value * value, 0);
  const difference = Math.sqrt(squares(expected.map((value, i) => value - actual[i])) / squares(expected));
  test.diagnostic(`${what}: ${(100 * difference).toFixed(3)} %`);
  assert.ok(difference < limit, `${what} differs by ${difference}`);
}

/** Opens some HTML whose requests the test answers itself, from a folder for each first part of a path. */
export async function serve(page, html, folders) {
  await page.route("**/*", (route) => {
    const [, first, ...rest] = new URL(route.request().url()).pathname.split("/");
    if (first === "") {
      return route.fulfill({ contentType: "text/html", body: `<!doctype html><link rel="icon" href="data:,">${html}` });
    }
    const file = join(folders[first], ...rest);
    const contentType = { ".js": "text/javascript", ".wasm": "application/wasm" }[extname(file)];
    return existsSync(file) ? route.fulfill({ contentType, body: readFileSync(file) }) : route.fulfill({ status: 404 });
  });
  await page.goto("http://localhost/");
}
