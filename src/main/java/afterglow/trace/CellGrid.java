package afterglow.trace;

import afterglow.base.IntList;
import afterglow.base.Sorted;
import afterglow.scene.Vec3;

/**
 * Divides every triangle into small, roughly square cells: rows along its longest edge, each cut evenly. Long thin
 * triangles thus get cells as compact as any other, which subdividing in barycentric coordinates would not give them.
 *
 * <p>Within a triangle, "along" runs from 0 to 1 on the longest edge and "up" from 0 to 1 towards the apex.
 */
final class CellGrid {
    /** The corner at which each triangle's longest edge starts. */
    private final byte[] bases;
    /** How far along that edge the apex stands. */
    private final float[] apexes;

    private final int[] firstRows;
    private final int[] firstCells;
    private final int[] rowTriangles;
    private final double size;

    /** Makes about {@code wanted} cells, and at least one a triangle. */
    CellGrid(Surfaces surfaces, int wanted) {
        int triangles = surfaces.count();
        double area = 0;
        for (int triangle = 0; triangle < triangles; triangle++) {
            area += surfaces.area(triangle) * surfaces.importance(triangle);
        }
        size = Math.sqrt(area / wanted);
        bases = new byte[triangles];
        apexes = new float[triangles];
        firstRows = new int[triangles + 1];
        var starts = new IntList();
        var owners = new IntList();
        int cells = 0;
        for (int triangle = 0; triangle < triangles; triangle++) {
            double length = orient(surfaces, triangle);
            double side = size / Math.sqrt(surfaces.importance(triangle));
            int rows = Math.max(1, (int) Math.round(2 * surfaces.area(triangle) / length / side));
            for (int row = 0; row < rows; row++) {
                starts.add(cells);
                owners.add(triangle);
                cells += Math.max(1, (int) Math.round(length * (rows - row) / rows / side));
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

    /** The side of a typical cell. */
    double size() {
        return size;
    }

    /** A place in the grid: a cell, and how far across and up the part of it that is inside its triangle. */
    static final class Place {
        int cell;
        float across;
        float up;

        /** About the length of the side of the cell, or of the part of it that {@link Cells} has found. */
        float size;
    }

    void find(SurfaceHit hit, Place place) {
        int triangle = hit.triangle;
        int base = bases[triangle];
        float apex = apexes[triangle];
        float w = 1 - hit.u - hit.v;
        float up = base == 0 ? hit.v : base == 1 ? w : hit.u;
        float along = (base == 0 ? hit.u : base == 1 ? hit.v : w) + up * apex;
        int rows = firstRows[triangle + 1] - firstRows[triangle];
        int row = Math.max(0, Math.min(rows - 1, (int) (up * rows)));
        float rowHeight = 1f / rows;
        float bottom = row * rowHeight;
        int first = firstCells[firstRows[triangle] + row];
        int columns = firstCells[firstRows[triangle] + row + 1] - first;
        float across = (along - bottom * apex) / (1 - bottom) * columns;
        int column = Math.max(0, Math.min(columns - 1, (int) across));
        place.cell = first + column;
        place.across = across - column;
        place.up = (up - bottom) / heightAt(along, apex, bottom, rowHeight);
    }

    /** The inverse of {@link #find}. */
    void locate(int cell, float across, float upInCell, Surfaces surfaces, SurfaceHit hit) {
        int globalRow = Sorted.lastAtMost(firstCells, cell);
        int triangle = rowTriangles[globalRow];
        float rowHeight = 1f / (firstRows[triangle + 1] - firstRows[triangle]);
        float bottom = (globalRow - firstRows[triangle]) * rowHeight;
        float apex = apexes[triangle];
        float along = bottom * apex
                + (1 - bottom)
                        * (cell - firstCells[globalRow] + across)
                        / (firstCells[globalRow + 1] - firstCells[globalRow]);
        float up = bottom + upInCell * heightAt(along, apex, bottom, rowHeight);
        float end = along - up * apex;
        float start = 1 - end - up;
        int base = bases[triangle];
        surfaces.locate(
                triangle, base == 0 ? end : base == 1 ? start : up, base == 0 ? up : base == 1 ? end : start, hit);
    }

    /** How much of a row's height is under the triangle's two short edges. */
    private static float heightAt(float along, float apex, float bottom, float rowHeight) {
        float inside = (along < apex ? along / apex : (1 - along) / (1 - apex)) - bottom;
        return inside < rowHeight ? inside : rowHeight;
    }
}
