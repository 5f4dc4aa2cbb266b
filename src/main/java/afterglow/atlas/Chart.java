package afterglow.atlas;

/**
 * A connected patch of one mesh, laid flat.
 *
 * @param corners six coordinates for each of the mesh's {@code triangles}, in model units
 */
record Chart(int[] triangles, float[] corners, double area) {}
