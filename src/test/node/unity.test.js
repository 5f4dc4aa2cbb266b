// Runs Unity's runtime without Unity: its Core under Mono, then its HLSL on Mesa, through glslang and SPIRV-Cross. This file
// plays Unity's part between the two: it mirrors X, reverses triangles and puts an image's bottom row first.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { PNG } from "pngjs";
import { AnimationMixer, MathUtils, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { assertClose, FIXTURES, HERE, NAMES, readExr, readJson, versionOf } from "./harness.js";
import { FLAT_ROLES, stage } from "./stage.js";

const LIMIT = 0.005;
/** Unity does not tint the light, so it cannot give this one's test vector. */
const GLASS = "glass-2";
const PACKAGE = join(FIXTURES, "paper/package");
const RUNTIME = join(PACKAGE, "runtimes/unity/Runtime");
const OWN = join(HERE, "../resources/runtimes/unity");

const run = (command, ...words) => execFileSync(command, words, { encoding: "utf8" });
const sourcesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith(".cs")).map((name) => join(folder, name));

const check = join(FIXTURES, "CoreCheck.exe");
run("mcs", "-warnaserror", "-r:System.Numerics", "-r:System.Web.Extensions", `-out:${check}`, join(OWN, "CoreCheck.cs"), ...sourcesIn(join(RUNTIME, "Core")));

function compile(file, kernel) {
  const spirv = join(FIXTURES, `${kernel}.spv`);
  const includes = [join(RUNTIME, "Shaders"), join(PACKAGE, "shaders/hlsl")].map((folder) => `-I${folder}`);
  run("glslangValidator", "-D", "-V", "-S", "comp", "-e", kernel, "--auto-map-bindings", ...includes, "-o", spirv, file);
  return run("spirv-cross", "--version", "430", "--no-es", "--glsl-emit-ubo-as-plain-uniforms", spirv);
}

const kernels = Object.fromEntries([
  ...["Downsample", "Coefficients", "Blend"].map((name) => [name, compile(join(RUNTIME, "Shaders/Afterglow.compute"), name)]),
  ...["Shade", "Graph"].map((name) => [name, compile(join(OWN, "Probes.compute"), name)]),
]);

const java = [join(process.env.JAVA_HOME, "bin/java"), `@${join(HERE, "../../build/jvm.args")}`, "afterglow.viewport.ComputeServer"];
const server = spawn(java[0], java.slice(1), { stdio: ["pipe", "pipe", "inherit"] });
const answers = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
after(() => server.stdin.end());

const floatsOf = (bytes) => [...new Float32Array(new Uint8Array(bytes).buffer)];
const floats = (width, rgba) => ({
  width,
  height: rgba.length / 4 / width,
  storage: "float",
  bytes: Buffer.from(new Float32Array(rgba).buffer).toString("base64"),
});
const BLACK = floats(1, [0, 0, 0, 0]);
const withoutAlpha = (rgba) => rgba.filter((_, i) => i % 4 < 3);
const mirrored = ([x, y, z]) => [-x, y, z];

async function dispatch(kernel, size, inputs) {
  server.stdin.write(`${JSON.stringify({ source: kernels[kernel], size, inputs })}\n`);
  return floatsOf(Buffer.from((await answers.next()).value, "base64"));
}

const toUnityLight = ({ type, position = [0, 0, 0], direction = [0, 0, -1], color, intensity, innerConeAngle = 0, outerConeAngle = 0 }) => ({
  type,
  position: mirrored(position),
  forward: mirrored(direction),
  intensity: color.map((channel) => channel * intensity),
  innerSpotAngle: 2 * MathUtils.radToDeg(innerConeAngle),
  spotAngle: 2 * MathUtils.radToDeg(outerConeAngle),
});

/** The meshes at rest and at a time, as glTFast and BakeMesh would give them. */
async function toUnityMeshes(folder, time) {
  const gltf = await new GLTFLoader().parseAsync(new Uint8Array(readFileSync(join(folder, "asset.glb"))).buffer, "");
  const mixer = new AnimationMixer(gltf.scene);
  mixer.clipAction(gltf.animations[0]).play();
  mixer.setTime(time);
  gltf.scene.updateMatrixWorld(true);
  const convert = (posed) => (mesh) => {
    const { index, attributes } = mesh.geometry;
    const move = (vertex, value) => (posed && mesh.isSkinnedMesh ? mesh.applyBoneTransform(vertex, value) : value);
    const each = (name, change) =>
      Array.from({ length: attributes[name].count }, (_, vertex) => mirrored(change(vertex, new Vector3().fromBufferAttribute(attributes[name], vertex)))).flat();
    return {
      triangles: Array.from(index.array, (_, i) => index.array[i + [0, 1, -1][i % 3]]),
      vertices: each("position", move),
      normals: each("normal", (vertex, normal) => move(vertex, normal).sub(move(vertex, new Vector3())).normalize()),
    };
  };
  const meshes = gltf.scene.children.filter((node) => node.isMesh);
  return { rest: meshes.map(convert(false)), posed: meshes.map(convert(true)) };
}

function toUnityLayers(folder, { textures }, size) {
  const rgba = textures.flatMap((name) => {
    const image = name.endsWith(".png") ? Array.from(PNG.sync.read(readFileSync(join(folder, name))).data, (byte) => byte / 255) : readExr(folder, name).rgba;
    return Array.from({ length: size }, (_, row) => image.slice(4 * size * row, 4 * size * (row + 1))).reverse().flat();
  });
  return { ...floats(size, rgba), height: size, layers: textures.length };
}

test("Unity refuses version 3, and says how to export for it", () => {
  const read = () => execFileSync("mono", [check, join(FIXTURES, "wrapped/package")], { input: "{}", stdio: "pipe" });
  assert.throws(read, /version 3.*--package-version 2/);
});

test("Unity finds the meshes that cast no shadow, and those that start invisible", (t) => {
  const found = (fixture) => {
    const { withoutShadow, hidden } = JSON.parse(execFileSync("mono", [check, join(fixture, "package")], { input: "{}", maxBuffer: 1 << 28 }));
    return { withoutShadow, hidden };
  };
  assert.deepEqual(found(stage(t, FLAT_ROLES)), { withoutShadow: [1, 2, 3], hidden: [2] });
  assert.deepEqual(found(join(FIXTURES, GLASS)), { withoutShadow: [2, 3], hidden: [] });
});

for (const name of NAMES.filter((other) => versionOf(other) < 3 && other !== GLASS)) {
  test(`${name}: the C# and the HLSL give the test vector`, async (t) => {
    const folder = join(FIXTURES, name, "package");
    const { basis, points, transfer, animation } = readJson(folder, "manifest.json");
    const { lighting, lit, direct, parts } = readJson(folder, "test-vector.json");
    const size = basis.resolution;
    const scene = { lights: lighting.lights.map(toUnityLight), lit, time: lighting.time, ...(animation && (await toUnityMeshes(folder, lighting.time))) };
    const core = JSON.parse(execFileSync("mono", [check, folder], { input: JSON.stringify(scene), maxBuffer: 1 << 28 }));

    const directVector = await dispatch("Downsample", [points.count, 1], { ShadedSamples: floats(points.supersampling, core.shaded) });
    assertClose(t, "direct", withoutAlpha(directVector), direct, LIMIT);

    for (const [index, { gamma, regions, kind }] of transfer.parts.entries()) {
      const matrix = (key) => ({ width: points.count, height: basis.elements * regions, storage: transfer.storage, bytes: core.parts[index].matrices[key] });
      const numbers = { Gamma: gamma, Channels: basis.channels, PlaneCount: basis.elements * basis.channels, Between: core.keyframe % 1, Emission: 0 };
      const coefficients = await dispatch("Coefficients", [regions, numbers.PlaneCount], {
        ...numbers,
        MatrixBefore: matrix(Math.floor(core.keyframe)),
        MatrixAfter: matrix(Math.ceil(core.keyframe)),
        NormWeights: floats(basis.elements, core.parts[index].normWeights),
        DirectVector: floats(points.count, directVector),
      });
      const packed = basis.channels === 1 ? withoutAlpha(coefficients) : coefficients.filter((_, i) => i % 4 === (i >> 2) % 3);
      assertClose(t, "coefficients", packed, parts[index].coefficients, LIMIT);

      const maps = [];
      for (const [map, layers] of [basis, ...(basis.slopes ?? [])].entries()) {
        const lightmap = await dispatch("Blend", [size, size], {
          ...numbers,
          IsSlope: map,
          Basis: toUnityLayers(folder, layers, size),
          Ranges: floats(layers.textures.length, core.ranges[map]),
          PartCoefficients: floats(regions, coefficients),
          RegionMap: core.regionMap ? { width: size, height: size, storage: "8-bit", bytes: core.regionMap } : BLACK,
          EmissionLight: BLACK,
        });
        maps.push(floats(size, lightmap));
      }
      const mappedNormal = [0.48, 0.8, 0.36];
      const shown = await dispatch("Graph", [size, size], {
        _AfterglowLightmap: maps[0],
        ...Object.fromEntries([..."XYZ"].map((axis, i) => [`_AfterglowSlope${axis}`, maps[i + 1] ?? BLACK])),
        _AfterglowWorldToAsset: [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
        _AfterglowScatters: kind === "surface" ? 0 : 1,
        MappedNormal: mirrored(mappedNormal),
      });
      const tilt = [mappedNormal[0], mappedNormal[1] - 1, mappedNormal[2]];
      const expected = parts[index].texels.flatMap(({ light, slopes = [] }) =>
        light.map((value, channel) => Math.max(0, slopes.reduce((sum, slope, axis) => sum + slope[channel] * tilt[axis], value)) * (kind === "surface" ? 0.5 : 1)),
      );
      const at = ({ column, row }) => 4 * ((size - 1 - row) * size + column);
      assertClose(t, "light", parts[index].texels.flatMap((texel) => shown.slice(at(texel), at(texel) + 3)), expected, LIMIT);
    }
  });
}

test("punctual.hlsl gives the direct vector", async (t) => {
  const { count, supersampling } = readJson(PACKAGE, "manifest.json").points;
  const { lighting, lit, direct } = readJson(PACKAGE, "test-vector.json");
  const samples = floatsOf(readFileSync(join(PACKAGE, "points.bin"))).flatMap((value, i) => (i % 3 === 2 ? [value, 0] : [value]));
  const sums = Array(3 * count).fill(0);
  for (const [index, light] of lighting.lights.entries()) {
    const scale = light.type === "spot" ? 1 / (Math.cos(light.innerConeAngle) - Math.cos(light.outerConeAngle)) : 0;
    const shaded = await dispatch("Shade", [1, count * supersampling], {
      Samples: floats(3, samples),
      Position: light.position ?? [0, 0, 0],
      Direction: light.direction ?? [0, 0, -1],
      Intensity: light.color.map((channel) => channel * light.intensity),
      Kind: light.type === "directional" ? 1 : 0,
      ConeScale: scale,
      ConeOffset: scale ? -Math.cos(light.outerConeAngle) * scale : 1,
    });
    withoutAlpha(shaded).forEach((value, i) => {
      const sample = Math.floor(i / 3);
      sums[3 * Math.floor(sample / supersampling) + (i % 3)] += (value * Number(lit[index][sample])) / supersampling;
    });
  }
  assertClose(t, "direct", sums, direct, LIMIT);
});

test("the glue that needs Unity is well-formed C#", () => {
  assert.doesNotThrow(() => run("mcs", "--parse", ...sourcesIn(RUNTIME), ...sourcesIn(join(RUNTIME, "../Editor"))));
});
