// What a mesh's role means to the runtime.

/** @typedef {"surface" | "backdrop" | "decal" | "detail" | "sky" | "collision" | "hidden"} Role */

/** @param {Role} role */
export const blocksLight = (role) => role === "surface" || role === "backdrop";

/** @param {Role} role */
export const isInBounds = (role) => role === "surface" || role === "decal" || role === "detail";

/** @param {Role} role */
export const startsHidden = (role) => role === "detail" || role === "collision" || role === "hidden";
