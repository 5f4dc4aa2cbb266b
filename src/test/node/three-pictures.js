// Draws a package with three.js for CyclesPictures.java: FIXTURES=... node three-pictures.js NAME RENDERER VIEW.json OUT.bin ...
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { FIXTURES, readJson } from "./harness.js";
import { startRuntime } from "./three-harness.js";

const [name, renderer, ...files] = process.argv.slice(2);
const runtime = await startRuntime(join(FIXTURES, name, "package/runtimes/three"));
try {
  const call = await runtime.open(join(FIXTURES, name), {}, renderer);
  for (let i = 0; i < files.length; i += 2) {
    writeFileSync(files[i + 1], Float32Array.from(await call.in("three-hair-page.js")("sunlit", readJson(files[i]))));
  }
} finally {
  await runtime.close();
}
