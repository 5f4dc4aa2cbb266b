package afterglow.trace;

import static afterglow.base.Rows.LANES;
import static afterglow.trace.Bvh.LEAF_SIZE;
import static afterglow.trace.Bvh.NODE_SIZE;
import static afterglow.trace.Bvh.WIDTH;
import static jdk.incubator.vector.VectorOperators.LE;

import afterglow.scene.Role;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * Casts one ray at a time through a {@link Bvh}. Each thread needs its own.
 *
 * <p>Vectors never cross a method boundary here: when the JIT declines to inline such a method, it allocates them.
 */
final class RayCaster {
    private static final int NOTHING = Integer.MAX_VALUE;

    private final float[] boxes;
    private final int[] children;
    private final float[] leaves;
    private final int[] triangles;
    private final Surfaces surfaces;
    private final Curves curves;
    private final float offset;

    private final int[] stack = new int[Bvh.MAX_DEPTH * WIDTH];
    /** Distances as float bits, which order like the floats because none is negative. */
    private final int[] stackDistances = new int[stack.length];

    private final int[] entryDistances = new int[WIDTH];
    private final float[] candidates = new float[3 * WIDTH];

    float originX;
    float originY;
    float originZ;
    float directionX;
    float directionY;
    float directionZ;
    private float inverseX;
    private float inverseY;
    private float inverseZ;
    private float offsetX;
    private float offsetY;
    private float offsetZ;
    private int nearX;
    private int nearY;
    private int nearZ;
    /** How far the ray may go, and afterwards how far it got. */
    float reach;

    /** Whether shadow rays follow each other closely, so that what blocked one is tried first for the next (Haines and Greenberg 1986). */
    boolean coherent;

    /** What glass has left of a ray that was not blocked, as RGB. */
    final float[] tint = {1, 1, 1};

    private int blocker = -1;
    private boolean shadowRay;

    /** How far along the ray the face lies that it has just crossed, and whether that is opaque. */
    private float crossedAt;

    private boolean crossedOpaque;
    private boolean boundariesOnly;
    /** A ray from a strand starts on its axis, and so has to pass through it. */
    private int ownStrand;

    private int hitTriangle;
    private float hitU;
    private float hitV;

    RayCaster(Bvh bvh, Surfaces surfaces, Curves curves, float offset) {
        this.curves = curves;
        boxes = bvh.boxes();
        children = bvh.children();
        leaves = bvh.leaves();
        triangles = bvh.triangles();
        this.surfaces = surfaces;
        this.offset = offset;
    }

    void startAt(float x, float y, float z) {
        ownStrand = -1;
        originX = x;
        originY = y;
        originZ = z;
    }

    /** Starts just above the side of the face that the hit describes, or below it if {@code side} is -1. */
    void startFrom(SurfaceHit hit, float side) {
        float lift = side * offset;
        startAt(hit.x + lift * hit.faceX, hit.y + lift * hit.faceY, hit.z + lift * hit.faceZ);
        ownStrand = hit.strand;
    }

    /** Finds the first surface in a direction and describes the side of it that the ray meets. */
    boolean findClosest(float x, float y, float z, SurfaceHit hit) {
        aim(x, y, z, Float.MAX_VALUE);
        return traverse(hit);
    }

    /** Goes on past the last hit. The origin stays, since a step would also skip the wall right behind a stain. */
    boolean findNext(SurfaceHit hit) {
        float distance = reach;
        int triangle = hitTriangle;
        aim(directionX, directionY, directionZ, Float.MAX_VALUE);
        crossedAt = distance;
        crossedOpaque = !surfaces.isClear(triangle);
        return traverse(hit);
    }

    /** The first surface that stops a shadow ray, past any glass and decals. */
    boolean findBlocker(float x, float y, float z, SurfaceHit hit) {
        aim(x, y, z, Float.MAX_VALUE);
        shadowRay = true;
        return traverse(hit);
    }

    /** The first surface within a distance, among the faces of translucent meshes only. */
    boolean findBoundary(float x, float y, float z, float distance, SurfaceHit hit) {
        aim(x, y, z, distance);
        boundariesOnly = true;
        return traverse(hit);
    }

    /** Starts where the last ray ended. */
    void moveOrigin() {
        startAt(originX + reach * directionX, originY + reach * directionY, originZ + reach * directionZ);
    }

    private boolean traverse(SurfaceHit hit) {
        int size = 0;
        int node = 0;
        while (true) {
            if (node < 0) {
                intersectLeaf(~node);
            } else {
                int lanes = intersectNode(node);
                if (lanes != 0) {
                    int first = Integer.numberOfTrailingZeros(lanes);
                    int others = lanes & (lanes - 1);
                    if (others == 0) {
                        node = children[WIDTH * node + first];
                    } else if ((others & (others - 1)) == 0) {
                        // Which of two is nearer is a coin toss, so it is worked out without a branch.
                        int second = Integer.numberOfTrailingZeros(others);
                        int swap = (first ^ second) & ((entryDistances[second] - entryDistances[first]) >> 31);
                        stack[size] = children[WIDTH * node + (second ^ swap)];
                        stackDistances[size++] = entryDistances[second ^ swap];
                        node = children[WIDTH * node + (first ^ swap)];
                    } else {
                        size = pushNearestLast(node, lanes, size) - 1;
                        node = stack[size];
                    }
                    continue;
                }
            }
            int reachBits = Float.floatToRawIntBits(reach);
            do {
                size--;
            } while (size >= 0 && stackDistances[size] > reachBits);
            if (size < 0) {
                return describeHit(hit);
            }
            node = stack[size];
        }
    }

    /** Whether any opaque surface lies within a distance. */
    boolean isBlocked(float x, float y, float z, float distance) {
        aim(x, y, z, distance);
        shadowRay = true;
        if (blocker >= 0 && intersectLeaf(blocker)) {
            return true;
        }
        tint[0] = tint[1] = tint[2] = 1;
        blocker = -1;
        int size = 0;
        int node = 0;
        while (true) {
            int lanes = node >= 0 ? intersectNode(node) : 0;
            if (lanes != 0) {
                for (int left = lanes & (lanes - 1); left != 0; left &= left - 1) {
                    stack[size++] = children[WIDTH * node + Integer.numberOfTrailingZeros(left)];
                }
                node = children[WIDTH * node + Integer.numberOfTrailingZeros(lanes)];
            } else if (node < 0 && intersectLeaf(~node)) {
                blocker = coherent ? ~node : -1;
                return true;
            } else if (size == 0) {
                return false;
            } else {
                node = stack[--size];
            }
        }
    }

    private void aim(float x, float y, float z, float distance) {
        directionX = x;
        directionY = y;
        directionZ = z;
        inverseX = finiteInverse(x);
        inverseY = finiteInverse(y);
        inverseZ = finiteInverse(z);
        offsetX = -originX * inverseX;
        offsetY = -originY * inverseY;
        offsetZ = -originZ * inverseZ;
        nearX = WIDTH * (Float.floatToRawIntBits(inverseX) >>> 31);
        nearY = WIDTH * (2 + (Float.floatToRawIntBits(inverseY) >>> 31));
        nearZ = WIDTH * (4 + (Float.floatToRawIntBits(inverseZ) >>> 31));
        reach = distance;
        hitTriangle = NOTHING;
        boundariesOnly = false;
        shadowRay = false;
        crossedAt = 0;
        crossedOpaque = false;
    }

    private static float finiteInverse(float value) {
        return 1 / (Math.abs(value) < 1e-18f ? 1e-18f : value);
    }

    private int pushNearestLast(int node, int lanes, int bottom) {
        int size = bottom;
        for (int left = lanes; left != 0; left &= left - 1) {
            int lane = Integer.numberOfTrailingZeros(left);
            int distance = entryDistances[lane];
            int at = size++;
            for (; at > bottom && stackDistances[at - 1] < distance; at--) {
                stack[at] = stack[at - 1];
                stackDistances[at] = stackDistances[at - 1];
            }
            stack[at] = children[WIDTH * node + lane];
            stackDistances[at] = distance;
        }
        return size;
    }

    /** The slab test, as a bit for each child. Integer min and max avoid the cost of Java's rules for NaN. */
    private int intersectNode(int node) {
        int at = NODE_SIZE * node;
        FloatVector scaleX = FloatVector.broadcast(LANES, inverseX);
        FloatVector scaleY = FloatVector.broadcast(LANES, inverseY);
        FloatVector scaleZ = FloatVector.broadcast(LANES, inverseZ);
        FloatVector shiftX = FloatVector.broadcast(LANES, offsetX);
        FloatVector shiftY = FloatVector.broadcast(LANES, offsetY);
        FloatVector shiftZ = FloatVector.broadcast(LANES, offsetZ);
        IntVector enter = FloatVector.fromArray(LANES, boxes, at + nearX)
                .fma(scaleX, shiftX)
                .reinterpretAsInts()
                .max(FloatVector.fromArray(LANES, boxes, at + nearY)
                        .fma(scaleY, shiftY)
                        .reinterpretAsInts())
                .max(FloatVector.fromArray(LANES, boxes, at + nearZ)
                        .fma(scaleZ, shiftZ)
                        .reinterpretAsInts()
                        .max(0));
        IntVector leave = FloatVector.fromArray(LANES, boxes, at + (nearX ^ WIDTH))
                .fma(scaleX, shiftX)
                .reinterpretAsInts()
                .min(FloatVector.fromArray(LANES, boxes, at + (nearY ^ WIDTH))
                        .fma(scaleY, shiftY)
                        .reinterpretAsInts())
                .min(FloatVector.fromArray(LANES, boxes, at + (nearZ ^ WIDTH))
                        .fma(scaleZ, shiftZ)
                        .reinterpretAsInts()
                        .min(Float.floatToRawIntBits(reach)));
        enter.intoArray(entryDistances, 0);
        return (int) enter.compare(LE, leave).toLong();
    }

    private boolean intersectLeaf(int leaf) {
        int lanes = triangles[WIDTH * leaf] >= 0
                ? LeafTests.triangles(leaves, LEAF_SIZE * leaf, this, candidates)
                : LeafTests.segments(leaves, LEAF_SIZE * leaf, this, candidates);
        return lanes != 0 && acceptNearest(leaf, lanes);
    }

    private boolean counts(int primitive, float distance, float u, float v) {
        if (primitive < 0) {
            return !boundariesOnly && distance >= crossedAt && curves.strandOf(~primitive) != ownStrand;
        }
        // At the distance of a crossed face, only an opaque one behind a clear one counts. So a ray always gets on.
        boolean behind =
                distance <= crossedAt && (distance < crossedAt || surfaces.isClear(primitive) || crossedOpaque);
        return !behind
                && (!boundariesOnly || surfaces.mediumOf(primitive) != null)
                && (surfaces.isPlain() || stops(primitive, u, v));
    }

    /** A decal is met from its front alone, so that what it lies on is lit as if it were not there. */
    private boolean stops(int triangle, float u, float v) {
        if (!surfaces.isSolid(triangle, u, v)) {
            return false;
        }
        if (surfaces.roleOf(triangle) == Role.DECAL) {
            return !shadowRay && surfaces.facesAgainst(triangle, directionX, directionY, directionZ);
        }
        boolean crosses = shadowRay && surfaces.isClear(triangle);
        if (crosses) {
            surfaces.tint(triangle, u, v, tint);
        }
        return !crosses;
    }

    private boolean acceptNearest(int leaf, int lanes) {
        boolean accepted = false;
        for (int left = lanes; left != 0; left &= left - 1) {
            int lane = Integer.numberOfTrailingZeros(left);
            int triangle = triangles[WIDTH * leaf + lane];
            if (candidates[lane] < reach
                    && counts(triangle, candidates[lane], candidates[WIDTH + lane], candidates[2 * WIDTH + lane])) {
                reach = candidates[lane];
                hitTriangle = triangle;
                hitU = candidates[WIDTH + lane];
                hitV = candidates[2 * WIDTH + lane];
                accepted = true;
            }
        }
        return accepted;
    }

    private boolean describeHit(SurfaceHit hit) {
        if (hitTriangle == NOTHING) {
            return false;
        }
        if (hitTriangle < 0) {
            curves.locate(~hitTriangle, hitU, hit);
            hit.faceX = -directionX;
            hit.faceY = -directionY;
            hit.faceZ = -directionZ;
            return true;
        }
        surfaces.locate(hitTriangle, hitU, hitV, hit);
        if (hit.faceX * directionX + hit.faceY * directionY + hit.faceZ * directionZ > 0) {
            int twin = surfaces.twinOf(hitTriangle);
            if (twin == hitTriangle) {
                hit.turnOver();
            } else {
                surfaces.locate(twin, hitV, hitU, hit);
            }
        }
        return true;
    }
}
