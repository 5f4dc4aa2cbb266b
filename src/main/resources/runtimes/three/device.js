// What the runtime needs of a renderer. webgl/ provides it in GLSL for WebGLRenderer, and webgpu/ in TSL for WebGPURenderer.

/** @import { BufferGeometry, Material, Matrix3, Mesh, MeshStandardMaterial, Scene, Texture, WebGLRenderTarget } from "three" */

/** @typedef {Mesh<BufferGeometry, MeshStandardMaterial>} StandardMesh */
/**
 * @typedef {"reach" | "directVector" | "blocks" | "sources" | "linkedCoefficients" | "denseCoefficients" | "linkedBlend" |
 *   "denseBlend" | "probes"} PassName
 */

/**
 * A fragment shader that computes every texel of a texture.
 * @typedef {object} Pass
 * @property {(target: WebGLRenderTarget, uniforms: Record<string, unknown>) => void} run with the same names on every call
 * @property {() => void} dispose
 */

/**
 * @typedef {object} Device
 * @property {number} maxTextureSize
 * @property {boolean} rendersFloats
 * @property {(listener: () => void) => () => void} onRestored for when the targets have lost their contents; gives its undoing
 * @property {(work: () => void) => void} borrow runs passes and draws, and leaves the renderer as it was
 * @property {(name: PassName, variant?: {oneRegion?: boolean}) => Pass} pass
 * @property {(look: import("./caster.js").Look, view: import("./shadow-view.js").ViewUniforms) => Material} casterMaterial
 * @property {(casters: Scene, map: WebGLRenderTarget) => void} drawCasters after clearing the map to zero
 * @property {(ribbons: StandardMesh) => void} widenRibbons
 * @property {(material: MeshStandardMaterial, kind: import("./package.js").Kind, slopes: Texture[], worldToAsset: Matrix3) => void}
 *   showLightmap makes a material show its `lightMap` as that kind of part needs, tilted by the slopes if there are any
 * @property {(material: MeshStandardMaterial, look: import("./hair.js").HairLook, lights: import("./hair.js").HairLights) => void}
 *   showHair does that for ribbons whose package says how they scatter, and lights them as fibres
 * @property {(material: Material, coefficients: Texture, row: number, worldToAsset: Matrix3) => void} showProbes
 */

export {};
