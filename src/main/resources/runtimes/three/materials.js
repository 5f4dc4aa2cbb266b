// Makes standard materials show a part's lightmap.
import { MeshBasicMaterial } from "three";
import { blend } from "./shaders.js";
import { isRibbons, widenRibbons } from "./strands.js";

/** @import { BufferGeometry, Matrix3, Mesh, MeshStandardMaterial, Texture } from "three" */
/** @typedef {Mesh<BufferGeometry, MeshStandardMaterial>} StandardMesh */

const TILT = `
  vec3 smoothLight = texture2D(lightMap, vLightMapUv).rgb;
  mat3 slopes = mat3(
    texture2D(slopeMaps[0], vLightMapUv).rgb,
    texture2D(slopeMaps[1], vLightMapUv).rgb,
    texture2D(slopeMaps[2], vLightMapUv).rgb);
  mat3 toAsset = worldToAsset * transpose(mat3(viewMatrix));
  vec3 tilted = tiltedLight(smoothLight, slopes, normalize(toAsset * normal), normalize(toAsset * nonPerturbedNormal));
  irradiance += lightMapIntensity * (tilted - smoothLight);`;

/**
 * Gives the mesh a copy of its material, since meshes of different parts may share one. An unlit one stays as it is.
 * @param {StandardMesh} mesh
 * @param {import("./package.js").Kind} kind
 * @param {Texture[]} maps the lightmap, then its slopes if it has any
 * @param {Matrix3} worldToAsset
 */
export function addLightmap(mesh, kind, [lightmap, ...slopes], worldToAsset) {
  if (mesh.material instanceof MeshBasicMaterial) {
    return;
  }
  const material = (mesh.material = mesh.material.clone());
  material.lightMap = lightmap;
  // three.js takes a light map for irradiance. Scattered radiance must bypass the base colour instead.
  material.lightMapIntensity = kind === "surface" ? Math.PI : 0;
  const tilts = slopes.length > 0 && material.normalMap !== null;
  material.customProgramCacheKey = () => `afterglow ${kind} ${tilts} ${isRibbons(mesh)}`;
  material.onBeforeCompile = (shader) => {
    if (isRibbons(mesh)) {
      widenRibbons(shader);
    }
    if (kind !== "surface") {
      const besides = kind === "hair" ? "outgoingLight" : "totalEmissiveRadiance";
      shader.fragmentShader = shader.fragmentShader.replace(
        "#include <opaque_fragment>",
        `outgoingLight = ${besides} + texture2D(lightMap, vLightMapUv).rgb;\n$&`,
      );
    } else if (tilts) {
      Object.assign(shader.uniforms, { slopeMaps: { value: slopes }, worldToAsset: { value: worldToAsset } });
      shader.fragmentShader = `uniform sampler2D slopeMaps[3];\nuniform mat3 worldToAsset;\n${blend}\n${shader.fragmentShader}`.replace(
        "#include <lights_fragment_maps>",
        `$&${TILT}`,
      );
    }
  };
}
