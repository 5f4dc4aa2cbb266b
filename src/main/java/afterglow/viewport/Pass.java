package afterglow.viewport;

/** The steps of a frame, in order. */
enum Pass {
    SHADOW_MAPS,
    DIRECT_VECTOR,
    COEFFICIENTS,
    LIGHTMAP,
    SHADING,
    READ_BACK
}
