package afterglow.trace;

import afterglow.base.IntList;
import afterglow.scene.Vec3;
import java.util.Arrays;

/**
 * Divides every triangle into small, roughly square cells: rows along its longest edge, each cut evenly. Long thin
 * triangles thus get cells as compact as any other, which subdividing in barycentric coordinates would not give them.
 *
 * <p>Within a triangle, "along" runs from 0 to 1 on the longest edge and "up" from 0 to 1 towards the apex.
 */
final class Cells {
    /** The corner at which each triangle's longest edge starts. */
    private final byte[] bases;
    /** How far along that edge the apex stands. */
    private final float[] apexes;

    private final int[] firstRows;
    private final int[] firstCells;
    private final int[] rowTriangles;

    /** Makes about {@code wanted} cells, and at least one a triangle. */
    Cells(Surfaces surfaces, int wanted) {
        int triangles = surfaces.count();
        double area = 0;
        for (int triangle = 0; triangle < triangles; triangle++) {
            area += surfaces.area(triangle);
        }
        double size = Math.sqrt(area / wanted);
        bases = new byte[triangles];
        apexes = new float[triangles];
        firstRows = new int[triangles + 1];
        var starts = new IntList();
        var owners = new IntList();
        int cells = 0;
        for (int triangle = 0; triangle < triangles; triangle++) {
            double length = orient(surfaces, triangle);
            int rows = Math.max(1, (int) Math.round(2 * surfaces.area(triangle) / length / size));
            for (int row = 0; row < rows; row++) {
                starts.add(cells);
                owners.add(triangle);
                cells += Math.max(1, (int) Math.round(length * (rows - row) / rows / size));
            }
            firstRows[triangle + 1] = starts.size();
        }
        starts.add(cells);
        firstCells = starts.toArray();
        rowTriangles = owners.toArray();
    }

    /** Finds the triangle's base and apex, and returns the base's length. */
    private double orient(Surfaces surfaces, int triangle) {
        double longest = 0;
        for (int corner = 0; corner < 3; corner++) {
            Vec3 start = surfaces.corner(triangle, corner);
            Vec3 edge = surfaces.corner(triangle, (corner + 1) % 3).minus(start);
            if (edge.length() > longest) {
                longest = edge.length();
                bases[triangle] = (byte) corner;
                apexes[triangle] = (float) (surfaces.corner(triangle, (corner + 2) % 3)
                                .minus(start)
                                .dot(edge)
                        / edge.dot(edge));
            }
        }
        return longest;
    }

    int count() {
        return firstCells[firstCells.length - 1];
    }

    int cellAt(SurfaceHit hit) {
        int triangle = hit.triangle;
        int base = bases[triangle];
        float w = 1 - hit.u - hit.v;
        float up = base == 0 ? hit.v : base == 1 ? w : hit.u;
        float along = (base == 0 ? hit.u : base == 1 ? hit.v : w) + up * apexes[triangle];
        int rows = firstRows[triangle + 1] - firstRows[triangle];
        int row = Math.max(0, Math.min(rows - 1, (int) (up * rows)));
        float bottom = row / (float) rows;
        int first = firstCells[firstRows[triangle] + row];
        int columns = firstCells[firstRows[triangle] + row + 1] - first;
        return first
                + Math.max(0, Math.min(columns - 1, (int)
                        ((along - bottom * apexes[triangle]) / (1 - bottom) * columns)));
    }

    /** Locates the middle of the part of a cell that is inside its triangle. */
    void locate(int cell, Surfaces surfaces, SurfaceHit hit) {
        int found = Arrays.binarySearch(firstCells, cell);
        int globalRow = found >= 0 ? found : -found - 2;
        int triangle = rowTriangles[globalRow];
        float rows = firstRows[triangle + 1] - firstRows[triangle];
        float bottom = (globalRow - firstRows[triangle]) / rows;
        float apex = apexes[triangle];
        float across = (cell - firstCells[globalRow] + 0.5f) / (firstCells[globalRow + 1] - firstCells[globalRow]);
        float along = bottom * apex + across * (1 - bottom);
        float roof = along < apex ? along / apex : (1 - along) / (1 - apex);
        float up = (bottom + Math.min(bottom + 1 / rows, roof)) / 2;
        float end = along - up * apex;
        float start = 1 - end - up;
        int base = bases[triangle];
        surfaces.locate(
                triangle, base == 0 ? end : base == 1 ? start : up, base == 0 ? up : base == 1 ? end : start, hit);
    }
}
