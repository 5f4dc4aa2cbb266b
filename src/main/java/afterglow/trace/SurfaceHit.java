package afterglow.trace;

/** A place on a triangle, filled in by {@link RayCaster} and {@link Surfaces}. Reused, so that tracing never allocates. */
final class SurfaceHit {
    /** -1 on a triangle. On a strand, {@link Curves#locate} and {@link FibreEvent#prepare} say what the other fields hold. */
    int strand = -1;

    int triangle;
    /** The weights of the triangle's second and third corner. */
    float u;

    float v;

    /** The position, relative to the model's centre. */
    float x;

    float y;
    float z;

    /** The unit normal of the flat triangle. */
    float faceX;

    float faceY;
    float faceZ;

    /** The interpolated unit normal. */
    float normalX;

    float normalY;
    float normalZ;

    /** Whether both normals were turned round to describe the back of the face. */
    boolean back;

    float red;
    float green;
    float blue;

    void turnOver() {
        back = !back;
        faceX = -faceX;
        faceY = -faceY;
        faceZ = -faceZ;
        normalX = -normalX;
        normalY = -normalY;
        normalZ = -normalZ;
    }
}
