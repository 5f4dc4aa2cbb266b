import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { FIXTURES, newPage, readJson } from "./harness.js";
import { launchChosenBrowser } from "./three-harness.js";

const BACKGROUND = 0x14161a;
const WINDOW = { width: 640, height: 480 };
/** Where the carried ball is, in that window. */
const BALL = { x: 305, y: 355 };

/** CI has no time for these. three-viewer.sh and firefox.sh in src/test/external run them. */
const slowTest = (name, body) => test(name, { skip: !process.env.SLOW_VIEWER_CHECKS }, body);

const browser = await launchChosenBrowser();
after(() => browser.close());

/** From its file, with no network. A screenshot stays beside the package. */
async function open(t, name, file = "package/viewer.html", expectedErrors = []) {
  const { page, errors } = await newPage(browser, { viewport: WINDOW, offline: !process.env.FIREFOX });
  const url = pathToFileURL(join(FIXTURES, name, file)).href;
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, expectedErrors);
    // Firefox does not report the file itself.
    assert.deepEqual(requests.filter((other) => !/^(data|blob):/.test(other)), process.env.FIREFOX ? [] : [url]);
  });
  await page.goto(url);
  await page.waitForSelector("body[data-state]");
  assert.equal(await page.getAttribute("body", "data-state"), "ready", await page.textContent("#status"));
  await page.screenshot({ path: join(FIXTURES, name, "viewer.png") });
  return page;
}

/** Of the model alone. */
async function shot(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  return (await page.screenshot({ style: "#panel, #light { visibility: hidden }" })).toString("base64");
}

/** Of a shot's pixels. */
function shareOf(picture, counts) {
  const { data } = PNG.sync.read(Buffer.from(picture, "base64"));
  return data.filter((_, i) => i % 4 === 0 && counts(data.readUIntBE(i, 3))).length / (data.length / 4);
}

async function assertChangesPicture(page, what, action) {
  const before = await shot(page);
  await action();
  assert.ok((await shot(page)) !== before, `${what} changes nothing`);
}

test("the baked light follows the dragged light, the keys and the basis slider", async (t) => {
  const page = await open(t, "local");
  await assertChangesPicture(page, "the view", () => page.selectOption("#view", "indirect"));
  const first = await shot(page);
  await assertChangesPicture(page, "the slider", () => page.fill("#elements", "1"));
  await page.fill("#elements", "10");
  assert.ok((await shot(page)) === first, "the same settings give another picture");

  await assertChangesPicture(page, "dragging", async () => {
    await page.hover("#light");
    await page.mouse.down();
    await page.mouse.move(520, 220);
    await page.mouse.up();
  });
  const { x, y, width, height } = await page.locator("#light").boundingBox();
  assert.deepEqual([x + width / 2, y + height / 2].map(Math.round), [520, 220]);
  await assertChangesPicture(page, "a key", () => page.press("#light", "ArrowLeft"));
  for (const type of ["point", "directional"]) {
    await assertChangesPicture(page, `a ${type} light`, () => page.selectOption("#type", type));
  }
});

for (const name of ["animated", "scene-animated"]) {
  (name === "animated" ? slowTest : test)(`${name}: the clip can be scrubbed`, async (t) => {
    const page = await open(t, name);
    await assertChangesPicture(page, "the time", () => page.fill("#time", "0.7"));
  });
}

slowTest("clips: another baked clip can be chosen", async (t) => {
  const page = await open(t, "clips");
  await page.fill("#time", "0.7");
  await assertChangesPicture(page, "the clip", () => page.selectOption("#played", { label: "Move" }));
});

for (const name of ["hair", "directional", "directional-2", "scene", "glass", "glass-2"]) {
  slowTest(`${name}: the picture has baked light`, async (t) => {
    const page = await open(t, name);
    await assertChangesPicture(page, "the baked light", () => page.selectOption("#view", "direct"));
  });
}

/** A viewer's page with the text of one of the files in it changed. */
function edited(html, file, change) {
  const piece = new RegExp(`(?<=data-file="${file}">)[^<]*`);
  return html.replace(piece, (base64) => btoa(change(atob(base64))));
}

slowTest("the scene's own lights do not shine, and its meshes are listed", async (t) => {
  const html = readFileSync(join(FIXTURES, "scene/package/viewer.html"), "utf8");
  const withoutLights = edited(html, "asset.glb", (model) => model.replaceAll("KHR_lights_punctual", "OFF_lights_punctual"));
  assert.ok(withoutLights !== html, "the scene has no lights");
  const unchecked = edited(withoutLights, "manifest.json", (json) => JSON.stringify({ ...JSON.parse(json), files: undefined }));
  writeFileSync(join(FIXTURES, "scene/without-lights.html"), unchecked);

  const expected = await shot(await open(t, "scene", "without-lights.html"));
  const page = await open(t, "scene");
  assert.ok((await shot(page)) === expected, "the scene's lights change the picture");
  const { meshes } = readJson(FIXTURES, "scene/package/manifest.json");
  assert.deepEqual(await page.locator("#meshes li").allTextContents(), meshes.map(({ name }) => name));
});

test("a room opens from within, where its lamp circles and the keys walk", async (t) => {
  const page = await open(t, "room");
  await page.selectOption("#view", "indirect");
  await assertChangesPicture(page, "the circling lamp", () => page.evaluate(() => new Promise(requestAnimationFrame)));
  await page.uncheck("#moving");
  const still = await shot(page);
  assert.ok((await shot(page)) === still, "the picture changes with the lamp at rest");
  assert.ok(shareOf(still, (rgb) => rgb === BACKGROUND) < 0.01, "the room does not fill the window");

  await assertChangesPicture(page, "walking", async () => {
    await page.keyboard.down("KeyS");
    await shot(page);
    await page.keyboard.up("KeyS");
  });
  await assertChangesPicture(page, "looking around", async () => {
    await page.mouse.move(600, 400);
    await page.mouse.down();
    await page.mouse.move(500, 400);
    await page.mouse.up();
  });
});

test("a torch goes with the eye", async (t) => {
  const page = await open(t, "room");
  await page.selectOption("#type", "torch");
  await page.waitForSelector("#light", { state: "hidden" });
  const brightAhead = async () => {
    const { data, width, height } = PNG.sync.read(Buffer.from(await shot(page), "base64"));
    const green = (x, y) => data[4 * (Math.round(y * height) * width + Math.round(x * width)) + 1];
    return green(0.72, 0.45) > 2 * green(0.05, 0.05);
  };
  assert.ok(await brightAhead(), "the torch does not light what is ahead");
  await page.mouse.move(600, 400);
  await page.mouse.down();
  await page.mouse.move(300, 400);
  await page.mouse.up();
  assert.ok(await brightAhead(), "the torch does not turn with the eye");
});

test("the probes light a ball, which is carried or left behind", async (t) => {
  const page = await open(t, "room");
  await page.uncheck("#moving");
  await page.selectOption("#view", "indirect");
  const walk = async (deltaY) => {
    await page.mouse.move(600, 400);
    await page.mouse.wheel(0, deltaY);
    await shot(page);
    const { data, width } = PNG.sync.read(Buffer.from(await shot(page), "base64"));
    return data[4 * (BALL.y * width + BALL.x) + 1];
  };
  const carried = await walk(-200);
  assert.ok(carried > 60, `the ball has a brightness of ${carried}`);
  await page.uncheck("#carrying");
  await walk(200);
  await assertChangesPicture(page, "picking the ball up", () => page.check("#carrying"));
});

test("a damaged package shows its model under direct light, and says why", async (t) => {
  const html = readFileSync(join(FIXTURES, "paper/package/viewer.html"), "utf8");
  writeFileSync(join(FIXTURES, "paper/damaged.html"), edited(html, "points.bin", (points) => points.slice(0, 4)));
  const message = "The package is damaged: points.bin has 4 bytes where 27648 are needed. The model is shown under direct light alone.";

  const page = await open(t, "paper", "damaged.html", [`Afterglow: ${message}`]);
  assert.equal(await page.textContent("#status"), message);
  assert.ok(shareOf(await shot(page), (rgb) => rgb > 0x600000) > 0.01, "nothing is lit");
});

test("names from the model stay text", async (t) => {
  const page = await open(t, "corner");
  assert.match(await page.textContent("#meshes"), /<\/script><img src=x onerror=/);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.title(), "Afterglow viewer");
});
