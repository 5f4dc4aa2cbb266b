// The export writes shaders.js from the files in shaders/ that have these names.
export const punctual: string;
export const transfer: string;
export const links: string;
export const link_passes: string;
export const blend: string;
export const probes: string;
export const hair: string;
