// Adds the baked light to the shaders of WebGLRenderer's own materials.
import { MeshDepthMaterial, MeshDistanceMaterial, RGBADepthPacking } from "three";
import { MAX_HAIR_LIGHTS } from "../hair.js";
import { blend, hair, probes } from "../shaders.js";
import { SHADOW_SETBACK } from "../strands.js";

/** @import { Material, WebGLProgramParametersWithUniforms } from "three" */
/** @import { Device } from "../device.js" */

/** Where `irradiance` has been given that of the light map. */
const AFTER_LIGHTMAP = "#include <lights_fragment_maps>";

const TILT = `
  vec3 smoothLight = texture2D(lightMap, vLightMapUv).rgb;
  mat3 slopes = mat3(
    texture2D(slopeMaps[0], vLightMapUv).rgb,
    texture2D(slopeMaps[1], vLightMapUv).rgb,
    texture2D(slopeMaps[2], vLightMapUv).rgb);
  mat3 toAsset = worldToAsset * transpose(mat3(viewMatrix));
  vec3 tilted = tiltedLight(smoothLight, slopes, normalize(toAsset * normal), normalize(toAsset * nonPerturbedNormal));
  irradiance += lightMapIntensity * (tilted - smoothLight);`;

const PROBES = `
  vec3 probeCoefficients[9];
  for (int i = 0; i < 9; i++) {
    probeCoefficients[i] = texelFetch(probeTable, ivec2(i, probeRow), 0).rgb;
  }
  irradiance += PI * probeLight(probeCoefficients, normalize(worldToProbes * (normal * mat3(viewMatrix))));`;

const ACROSS_STRAND = `
  attribute vec3 strandTangent;
  attribute float strandRadius;
  vec3 acrossStrand() {
    bool parallel = projectionMatrix[2][3] == 0.0;
    vec3 toEye = parallel ? vec3(0.0, 0.0, 1.0) : -(modelViewMatrix * vec4(position, 1.0)).xyz;
    vec3 across = cross(normalize(toEye * mat3(modelViewMatrix)), normalize(strandTangent));
    return across / max(length(across), 1e-6);
  }`;

/** Goes where three.js has declared its lights. The columns of a light are those of `pack`. webgpu/hair.js is its twin. */
const FIBRE = `
  ${hair}
  uniform highp sampler3D fibreTable;
  uniform vec3 bounceWeights[10];
  uniform mat4 hairLights[${MAX_HAIR_LIGHTS}];
  uniform int hairLightCount;
  varying vec3 tangentInView;

  vec3 scatteredOnce(IncidentLight light, vec3 toEye) {
    return light.color * textureLod(fibreTable, fibreCoordinates(toEye, light.direction, normalize(tangentInView)), 0.0).rgb;
  }
  #undef RE_Direct
  #define RE_Direct(light, position, normal, toEye, clearcoat, material, sums) sums.directSpecular += scatteredOnce(light, toEye)

  vec3 strandGain(vec3 toEye) {
    vec3 position = cameraPosition - vViewPosition * mat3(viewMatrix);
    vec3 sum = vec3(NO_SHARE), shares = sum;
    for (int i = 0; i < hairLightCount; i++) {
      mat4 light = hairLights[i];
      bool isSun = light[0].w > 0.5;
      vec3 away = isSun ? -light[1].xyz : light[0].xyz - position;
      float cone = saturate(light[2].w - light[1].w * dot(normalize(away), light[1].xyz));
      vec3 share = light[2].xyz * (cone * (light[0].w < -0.5 ? 1.0 : cone) + SHARE_BEYOND_CONE) / (isSun ? 1.0 : max(dot(away, away), light[3].x));
      sum += share * bounceGain(bounceWeights, toEye, normalize(mat3(viewMatrix) * away), normalize(tangentInView));
      shares += share;
    }
    return sum / shares;
  }`;

/** @type {Device["showHair"]} */
export function showHair(material, { weights, table }, { packed, count }) {
  patch(material, "fibre", (shader) => {
    Object.assign(shader.uniforms, { fibreTable: { value: table }, bounceWeights: { value: weights }, hairLights: { value: packed }, hairLightCount: count });
    // A light's normalBias then moves along the strand. Across it, a light from behind would be lost.
    const tangent = "tangentInView = transformedNormal = normalize(mat3(modelViewMatrix) * strandTangent);";
    shader.vertexShader = `varying vec3 tangentInView;\n${shader.vertexShader}`.replace("#include <shadowmap_vertex>", `${tangent}\n$&`);
    shader.fragmentShader = shader.fragmentShader
      .replace("#include <lights_physical_pars_fragment>", `$&\n${FIBRE}`)
      .replace("#include <opaque_fragment>", "outgoingLight += strandGain(geometryViewDir) * texture2D(lightMap, vLightMapUv).rgb;\n$&");
  });
}

/** @type {Device["showLightmap"]} */
export function showLightmap(material, kind, slopes, worldToAsset) {
  if (kind !== "surface") {
    const besides = kind === "hair" ? "outgoingLight" : "totalEmissiveRadiance";
    patch(material, kind, (shader) => {
      shader.fragmentShader = shader.fragmentShader.replace(
        "#include <opaque_fragment>",
        `outgoingLight = ${besides} + texture2D(lightMap, vLightMapUv).rgb;\n$&`,
      );
    });
  } else if (slopes.length > 0) {
    patch(material, "slopes", (shader) => {
      Object.assign(shader.uniforms, { slopeMaps: { value: slopes }, worldToAsset: { value: worldToAsset } });
      const declarations = `uniform sampler2D slopeMaps[3];\nuniform mat3 worldToAsset;\n${blend}\n`;
      shader.fragmentShader = declarations + shader.fragmentShader.replace(AFTER_LIGHTMAP, `$&${TILT}`);
    });
  }
}

/** @type {Device["showProbes"]} */
export function showProbes(material, coefficients, row, worldToAsset) {
  patch(material, "probes", (shader) => {
    Object.assign(shader.uniforms, { probeTable: { value: coefficients }, probeRow: { value: row }, worldToProbes: { value: worldToAsset } });
    const declarations = `uniform highp sampler2D probeTable;\nuniform int probeRow;\nuniform mat3 worldToProbes;\n${probes}\n`;
    shader.fragmentShader = declarations + shader.fragmentShader.replace(AFTER_LIGHTMAP, `$&${PROBES}`);
  });
}

/** @type {Device["widenRibbons"]} */
export function widenRibbons(ribbons) {
  const casters = { customDepthMaterial: new MeshDepthMaterial({ depthPacking: RGBADepthPacking }), customDistanceMaterial: new MeshDistanceMaterial() };
  Object.assign(ribbons, casters);
  for (const material of [ribbons.material, ...Object.values(casters)]) {
    const setback = material === ribbons.material ? 0 : SHADOW_SETBACK;
    const facing = "cross(normalize(strandTangent), acrossStrand())";
    patch(material, "ribbons", (shader) => {
      shader.vertexShader = `${ACROSS_STRAND}\n${shader.vertexShader}`
        .replace("#include <beginnormal_vertex>", `vec3 objectNormal = ${facing};`)
        .replace("#include <begin_vertex>", `$&\ntransformed += strandRadius * acrossStrand() - float(${setback}) * abs(strandRadius) * ${facing};`);
    });
  }
}

/**
 * Changes a material's shader, after the changes that it already has.
 * @param {Material} material
 * @param {string} name the same for all changes that give the same code
 * @param {(shader: WebGLProgramParametersWithUniforms) => void} change
 */
function patch(material, name, change) {
  const [earlier, key] = [material.onBeforeCompile, material.customProgramCacheKey()];
  material.customProgramCacheKey = () => `${key} afterglow ${name}`;
  material.onBeforeCompile = (shader, renderer) => {
    earlier.call(material, shader, renderer);
    change(shader);
  };
}
