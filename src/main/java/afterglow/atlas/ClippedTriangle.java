package afterglow.atlas;

/** A triangle in the plane, cut down to an axis-aligned strip or box (Sutherland and Hodgman 1974). */
final class ClippedTriangle {
    static final int X = 0;
    static final int Y = 1;

    private final double[] points = new double[16];
    private final double[] scratch = new double[16];
    private int count;

    /** Takes the numbered triangle of an array with six coordinates for each. */
    void set(float[] triangles, int triangle) {
        for (int i = 0; i < 6; i++) {
            points[i] = triangles[6 * triangle + i];
        }
        count = 3;
    }

    /** Becomes the part of {@code source} from {@code low} to {@code low + 1} along an axis. */
    void setToSlice(ClippedTriangle source, int axis, int low) {
        int kept = clip(source.points, source.count, axis, low, 1, scratch);
        count = clip(scratch, kept, axis, low + 1, -1, points);
    }

    private static int clip(double[] from, int count, int axis, double limit, int side, double[] to) {
        int kept = 0;
        for (int a = count - 1, b = 0; b < count; a = b++) {
            double depthA = side * (from[2 * a + axis] - limit);
            double depthB = side * (from[2 * b + axis] - limit);
            if (depthA * depthB < 0) {
                double t = depthA / (depthA - depthB);
                to[2 * kept + axis] = limit;
                to[2 * kept++ + 1 - axis] =
                        from[2 * a + 1 - axis] + t * (from[2 * b + 1 - axis] - from[2 * a + 1 - axis]);
            }
            if (depthB >= 0) {
                to[2 * kept] = from[2 * b];
                to[2 * kept++ + 1] = from[2 * b + 1];
            }
        }
        return kept;
    }

    /** The first unit interval along an axis that the shape reaches. */
    int first(int axis) {
        double min = Integer.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            min = Math.min(min, points[2 * i + axis]);
        }
        return (int) Math.floor(min);
    }

    /** The interval after the last one that the shape reaches. */
    int end(int axis) {
        double max = Integer.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            max = Math.max(max, points[2 * i + axis]);
        }
        return (int) Math.ceil(max);
    }

    double area() {
        double twice = 0;
        for (int i = 2; i < count; i++) {
            twice += fanArea(i);
        }
        return Math.abs(twice) / 2;
    }

    double centroid(int axis) {
        double weights = 0;
        double sum = 0;
        for (int i = 2; i < count; i++) {
            double weight = fanArea(i);
            weights += weight;
            sum += weight * (points[axis] + points[2 * i - 2 + axis] + points[2 * i + axis]);
        }
        return sum / (3 * weights);
    }

    private double fanArea(int i) {
        return (points[2 * i - 2] - points[0]) * (points[2 * i + 1] - points[1])
                - (points[2 * i] - points[0]) * (points[2 * i - 1] - points[1]);
    }
}
