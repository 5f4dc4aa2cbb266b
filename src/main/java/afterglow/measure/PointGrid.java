package afterglow.measure;

import afterglow.base.IntList;
import afterglow.scene.Vec3;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Finds the points near a position, through a hash grid. */
public final class PointGrid {
    private final List<Vec3> points;
    private final double cellSize;
    private final Map<Cell, IntList> cells = new HashMap<>();

    private record Cell(long x, long y, long z) {
        @Override
        public int hashCode() {
            // Teschner et al. 2003; a record's own hash collides along the grid's diagonals.
            return Long.hashCode(x * 73_856_093 ^ y * 19_349_663 ^ z * 83_492_791);
        }
    }

    public PointGrid(List<Vec3> points, double cellSize) {
        this.points = points;
        this.cellSize = cellSize;
        for (int i = 0; i < points.size(); i++) {
            cells.computeIfAbsent(cellOf(points.get(i)), _ -> new IntList()).add(i);
        }
    }

    private Cell cellOf(Vec3 p) {
        return new Cell((long) Math.floor(p.x() / cellSize), (long) Math.floor(p.y() / cellSize), (long)
                Math.floor(p.z() / cellSize));
    }

    public void forEachWithin(Vec3 center, double radius, IntConsumer action) {
        Cell low = cellOf(center.minus(Vec3.ONE.times(radius)));
        Cell high = cellOf(center.plus(Vec3.ONE.times(radius)));
        for (long x = low.x; x <= high.x; x++) {
            for (long y = low.y; y <= high.y; y++) {
                for (long z = low.z; z <= high.z; z++) {
                    IntList cell = cells.get(new Cell(x, y, z));
                    for (int i = 0; cell != null && i < cell.size(); i++) {
                        if (points.get(cell.get(i)).distance(center) < radius) {
                            action.accept(cell.get(i));
                        }
                    }
                }
            }
        }
    }
}
