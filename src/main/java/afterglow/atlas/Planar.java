package afterglow.atlas;

import afterglow.scene.Mesh;

/** Operations on points in the plane, stored as x, y pairs. */
final class Planar {
    /** Bounds the work for large charts, whose first edges are as good a choice of angles as any. */
    private static final int MAX_ANGLES_TRIED = 48;

    private Planar() {}

    /** Minimum x and y, then maximum x and y. */
    static float[] boundingBox(float[] points) {
        float[] box = {Float.MAX_VALUE, Float.MAX_VALUE, -Float.MAX_VALUE, -Float.MAX_VALUE};
        for (int i = 0; i < points.length; i++) {
            box[i % 2] = Math.min(box[i % 2], points[i]);
            box[2 + i % 2] = Math.max(box[2 + i % 2], points[i]);
        }
        return box;
    }

    static double triangleArea(float[] p, int triangle) {
        int at = 6 * triangle;
        return Math.abs(((double) p[at + 2] - p[at]) * (p[at + 5] - p[at + 1])
                        - ((double) p[at + 4] - p[at]) * (p[at + 3] - p[at + 1]))
                / 2;
    }

    /** Turns and scales by the complex number (cos, sin), then moves the bounding box's corner to the origin. */
    static float[] turned(float[] points, double cos, double sin) {
        float[] result = new float[points.length];
        for (int i = 0; i < points.length; i += 2) {
            result[i] = (float) (cos * points[i] - sin * points[i + 1]);
            result[i + 1] = (float) (sin * points[i] + cos * points[i + 1]);
        }
        float[] box = boundingBox(result);
        for (int i = 0; i < result.length; i++) {
            result[i] -= box[i % 2];
        }
        return result;
    }

    /** Turns triangles so that the edge which gives the smallest bounding box lies along an axis. */
    static float[] aligned(float[] triangles) {
        float[] best = triangles;
        double bestArea = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < Math.min(triangles.length / 2, MAX_ANGLES_TRIED); corner++) {
            int next = Mesh.following(corner);
            double angle = Math.atan2(
                    triangles[2 * next + 1] - triangles[2 * corner + 1], triangles[2 * next] - triangles[2 * corner]);
            float[] candidate = turned(triangles, Math.cos(angle), -Math.sin(angle));
            float[] box = boundingBox(candidate);
            if ((double) box[2] * box[3] < bestArea) {
                bestArea = (double) box[2] * box[3];
                best = candidate;
            }
        }
        return best;
    }
}
