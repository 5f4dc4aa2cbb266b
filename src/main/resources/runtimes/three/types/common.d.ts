// What both renderers' modules offer to TypeScript.
import type { AnimationClip, AnimationMixer, BufferGeometry, Group, Light, Mesh, MeshStandardMaterial, Object3D } from "three";

/** The URL of a package's folder, or a function that gives its files by name. */
export type Source = string | URL | ((name: string) => Promise<ArrayBuffer>);

export type Role = "surface" | "backdrop" | "decal" | "detail" | "sky" | "collision" | "hidden";

/** A package that has been read and checked. One asset takes it over. */
export interface Package {
  readonly manifest: { readonly version: number; readonly basis: { readonly elements: number; readonly resolution: number } };
}

/** For the shadows on the measurement samples. */
export interface Options {
  /** The side of a spot's or a sun's shadow map. 2048 if absent. */
  shadowMapSize?: number;
  /** How many faces of glass in a row tint the light. 4 if absent. */
  glassLayers?: number;
  /** Opaque meshes up to so many triangles cast exact shadows instead, with rays on the CPU. 0 if absent. */
  rayTriangles?: number;
}

/** One of the clips that pose an asset. */
export interface Play {
  /** A baked clip, or its name. */
  clip: AnimationClip | string;
  /** Seconds into it. */
  time: number;
  /** Only its share of all weights counts. 1 if absent. */
  weight?: number;
}

/** A package's model with its indirect light. */
export declare class Asset {
  /** Add it to a scene. It may be moved, turned and evenly scaled as a whole. */
  readonly object: Group;
  /** By their numbers in the manifest. */
  readonly meshes: Mesh<BufferGeometry, MeshStandardMaterial>[];
  /** Those of the meshes, as the studio shows them. */
  readonly names: string[];
  /** That of each of the meshes. */
  readonly roles: Role[];
  /** All of the model's clips, for an `AnimationMixer` on `object`. */
  readonly clips: AnimationClip[];
  /** Those that were baked. */
  readonly bakedClips: AnimationClip[];
  /** The first of those, if any. */
  readonly clip: AnimationClip | undefined;
  /** Why there is no baked light, or null. */
  readonly error: Error | null;
  /** Whether there are probes for `lightFromProbes`. */
  readonly hasProbes: boolean;
  /** The game's own objects that shadow the samples, with all that is below them. They do not block the bounce itself. */
  readonly occluders: Set<Object3D>;
  /** How many basis elements are used. Fewer are faster and blurrier. */
  elements: number;
  /** A factor on all the baked light. */
  intensity: number;
  /** A factor on the baked light of the model's own glow. */
  emission: number;

  /**
   * Call it before rendering a frame. It computes only what has changed since the last call.
   * @param lights a scene, whose visible lights count, or the lights themselves
   * @param playing what the asset is already posed by: its mixer, a list of clips, or seconds into `clip`
   */
  update(lights: Object3D | Light[], playing?: AnimationMixer | Play[] | number): void;

  /**
   * From the next `update` on, the probes light an object wherever it moves. Its meshes get copies of their materials.
   * @returns what ends that, and gives the materials back
   */
  lightFromProbes(object: Object3D): { dispose(): void };

  /** Frees what the light takes on the graphics card. The model's own geometry and textures stay. */
  dispose(): void;
}

/** Rejects a package that is damaged or too new. */
export declare function loadPackage(source: Source): Promise<Package>;
