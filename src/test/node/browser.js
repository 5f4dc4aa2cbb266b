// Starts the browser of the checks. This needs no baked packages, unlike harness.js.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export const findProgram = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** Chromium, with WebGL and WebGPU on SwiftShader. */
export function launchBrowser(switches = []) {
  const software = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader"];
  return chromium.launch({ executablePath: findProgram("chromium"), args: [...software, ...switches, "--disable-quic"] });
}

/** A page and the errors that it has logged. */
export async function newPage(browser, options) {
  const page = await browser.newPage({ viewport: { width: 900, height: 600 }, ...options });
  const errors = [];
  page.setDefaultTimeout(180_000);
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error" || /GL_INVALID|WebGL: /.test(message.text())) {
      errors.push(message.text());
    }
  });
  return { page, errors };
}
