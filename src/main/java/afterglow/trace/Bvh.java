package afterglow.trace;

import afterglow.base.Rows;

/**
 * A bounding volume hierarchy as wide as a vector register: one step tests all children of a node, or all triangles of
 * a leaf (Wald et al. 2008). Node 0 is the root.
 *
 * @param boxes for each node, vectors of min x, max x, min y, max y, min z, max z
 * @param children for each node and lane, a node's number or the complement of a leaf's
 * @param leaves for each leaf, vectors of x, y, z of the first corner, both edges and their cross product; or of a segment's start and axis, then that axis's squared length and the squared radius
 * @param triangles for each leaf and lane, a triangle's number or the complement of a segment's; a leaf never has both
 */
record Bvh(float[] boxes, int[] children, float[] leaves, int[] triangles) {

    static final int WIDTH = Rows.LANES.length();
    static final int NODE_SIZE = 6 * WIDTH;
    static final int LEAF_SIZE = 12 * WIDTH;
    static final int MAX_DEPTH = 64;
}
