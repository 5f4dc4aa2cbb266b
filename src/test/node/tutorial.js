// Runs the code blocks of docs/tutorial.md in an empty folder. The figure must be black without probes, and reddish with them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser, newPage } from "./browser.js";

/** Then the figure stands outside the beam, with its chest at this pixel. */
const MILLISECONDS = 11_000;
const CHEST = [625, 290];

const [docs, folder] = process.argv.slice(2);
const game = join(folder, "game");
const text = readFileSync(join(docs, "tutorial.md"), "utf8");

/** @param {string} language */
const blocks = (language) => [...text.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map((match) => match[1]);

/** Runs in the page, and leaves it to `drawAt` to start a frame. */
function holdFrames() {
  const waiting = [];
  window.requestAnimationFrame = (callback) => waiting.push(callback);
  window.isWaiting = () => waiting.length > 0;
  window.drawAt = (milliseconds, [x, y]) => {
    waiting.splice(0).forEach((callback) => callback(milliseconds));
    const canvas = document.querySelector("canvas");
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    return { color: [...copy.getImageData(x, y, 1, 1).data.slice(0, 3)], jpeg: canvas.toDataURL("image/jpeg", 0.9) };
  };
}

execFileSync("bash", ["-ec", blocks("sh").join("")], { cwd: folder, stdio: "inherit" });
writeFileSync(join(game, "index.html"), blocks("html")[0]);
const vite = await import(pathToFileURL(createRequire(join(game, "package.json")).resolve("vite")).href);
const browser = await launchBrowser();

/** @param {number} count how many of the page's scripts make the game */
async function play(count) {
  writeFileSync(join(game, "main.js"), blocks("js").slice(0, count).join("\n"));
  const { page, errors } = await newPage(browser, { viewport: { width: 960, height: 540 } });
  const customLogger = Object.assign(vite.createLogger(), { error: (message) => errors.push(message) });
  const server = await (await vite.createServer({ root: game, customLogger })).listen();
  try {
    await page.addInitScript(holdFrames);
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForFunction(() => window.isWaiting(), null, { polling: 200 });
    const frame = await page.evaluate(([time, pixel]) => window.drawAt(time, pixel), [MILLISECONDS, CHEST]);
    assert.deepEqual(errors, []);
    return frame;
  } finally {
    await page.close();
    await server.close();
  }
}

try {
  assert.deepEqual((await play(2)).color, [0, 0, 0]);
  const { color, jpeg } = await play(3);
  assert.ok(color[0] > 40 && color[0] > 1.2 * color[1], `the figure's colour is ${color}`);
  writeFileSync(join(docs, "images/tutorial.jpg"), jpeg.split(",")[1], "base64");
} finally {
  await browser.close();
}
execFileSync("npx", ["vite", "build"], { cwd: game, stdio: "inherit" });
