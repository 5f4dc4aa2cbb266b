package afterglow.samples;

import afterglow.scene.Bounds;
import afterglow.scene.Vec3;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A building as boxes of solid and of air, each later box replacing what was there. Faces are made only where air meets
 * solid, so none is buried and no wall leaks.
 */
final class Masonry {
    sealed interface Fill {}

    /** Air, with what the solids around it are faced with. */
    record Room(Facing floor, Facing wall, Facing ceiling) implements Fill {}

    /** A solid with facings of its own. */
    record Block(Facing top, Facing side) implements Fill {
        Block(Facing all) {
            this(all, all);
        }
    }

    enum Bare implements Fill {
        /** A solid that takes the facings of the rooms around it. */
        WALL,
        /** Left to other geometry: it gets no faces and gives none. */
        RESERVED
    }

    private record Box(Bounds bounds, Fill fill) {
        double from(int axis) {
            return bounds.min().get(axis);
        }

        double to(int axis) {
            return bounds.max().get(axis);
        }
    }

    private final List<Box> boxes = new ArrayList<>();

    void fill(Bounds bounds, Fill fill) {
        boxes.add(new Box(bounds, fill));
    }

    Fill at(Vec3 point) {
        return boxes.reversed().stream()
                .filter(box -> box.bounds.min().minus(point).max() < 0
                        && point.minus(box.bounds.max()).max() < 0)
                .findFirst()
                .map(Box::fill)
                .orElse(Bare.RESERVED);
    }

    void addFaces() {
        for (int axis = 0; axis < 3; axis++) {
            for (double position : sides(boxes, axis)) {
                new Plane(axis, position).addFaces();
            }
        }
    }

    private static double[] sides(List<Box> boxes, int axis) {
        return boxes.stream()
                .flatMapToDouble(box -> DoubleStream.of(box.from(axis), box.to(axis)))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Of the face that looks from one fill into the next, or null if there is none. */
    private static @Nullable Facing facing(Fill behind, Fill before, int axis, boolean positive) {
        if (!(before instanceof Room room)) {
            return null;
        }
        if (behind instanceof Block block) {
            return axis == 1 && positive ? block.top : block.side;
        }
        return behind != Bare.WALL ? null : axis != 1 ? room.wall : positive ? room.floor : room.ceiling;
    }

    /** A plane across an axis, cut into cells at the sides of the boxes that touch it. */
    private final class Plane {
        private final int axis;
        private final double position;
        private final List<Box> touching;
        private final double[] columnSides;
        private final double[] rowSides;
        private final int columns;

        Plane(int axis, double position) {
            this.axis = axis;
            this.position = position;
            touching = boxes.stream()
                    .filter(box -> box.from(axis) <= position && position <= box.to(axis))
                    .toList();
            columnSides = sides(touching, (axis + 1) % 3);
            rowSides = sides(touching, (axis + 2) % 3);
            columns = columnSides.length - 1;
        }

        void addFaces() {
            Fill[] below = fills(box -> box.from(axis) < position);
            Fill[] above = fills(box -> box.to(axis) > position);
            addFaces(below, above, true);
            addFaces(above, below, false);
        }

        /** What each cell has on one side of the plane, row by row. */
        private Fill[] fills(Predicate<Box> onThatSide) {
            Fill[] fills = new Fill[columns * (rowSides.length - 1)];
            Arrays.fill(fills, Bare.RESERVED);
            touching.stream().filter(onThatSide).forEach(box -> {
                int left = Arrays.binarySearch(columnSides, box.from((axis + 1) % 3));
                int right = Arrays.binarySearch(columnSides, box.to((axis + 1) % 3));
                int end = Arrays.binarySearch(rowSides, box.to((axis + 2) % 3));
                for (int row = Arrays.binarySearch(rowSides, box.from((axis + 2) % 3)); row < end; row++) {
                    Arrays.fill(fills, row * columns + left, row * columns + right, box.fill);
                }
            });
            return fills;
        }

        private void addFaces(Fill[] behind, Fill[] before, boolean positive) {
            @Nullable Facing[] facings = new @Nullable Facing[behind.length];
            for (int cell = 0; cell < facings.length; cell++) {
                facings[cell] = facing(behind[cell], before[cell], axis, positive);
            }
            for (int cell = 0; cell < facings.length; cell++) {
                Facing facing = facings[cell];
                if (facing != null) {
                    addPatch(takePatch(facings, facing, cell), facing, positive);
                }
            }
        }

        /** Removes the connected cells of one facing, and returns them. */
        private BitSet takePatch(@Nullable Facing[] facings, Facing facing, int start) {
            var patch = new BitSet();
            var open = new ArrayDeque<>(List.of(start));
            while (!open.isEmpty()) {
                int cell = open.pop();
                if (cell >= 0 && cell < facings.length && facing.equals(facings[cell])) {
                    facings[cell] = null;
                    patch.set(cell);
                    open.add(cell - columns);
                    open.add(cell + columns);
                    open.add(cell % columns > 0 ? cell - 1 : cell);
                    open.add((cell + 1) % columns > 0 ? cell + 1 : cell);
                }
            }
            return patch;
        }

        /** Cuts a patch only where its outline turns, but all the way across, so that its quads share whole edges. */
        private void addPatch(BitSet patch, Facing facing, boolean positive) {
            BiPredicate<Integer, Integer> has =
                    (column, row) -> column >= 0 && column < columns && row >= 0 && patch.get(row * columns + column);
            int[] columnCuts = patch.stream()
                    .flatMap(cell -> IntStream.of(cell % columns, cell % columns + 1)
                            .filter(cut -> has.test(cut - 1, cell / columns) != has.test(cut, cell / columns)))
                    .sorted()
                    .distinct()
                    .toArray();
            int[] rowCuts = patch.stream()
                    .flatMap(cell -> IntStream.of(cell / columns, cell / columns + 1)
                            .filter(cut -> has.test(cell % columns, cut - 1) != has.test(cell % columns, cut)))
                    .sorted()
                    .distinct()
                    .toArray();
            for (int j = 0; j + 1 < rowCuts.length; j++) {
                for (int i = 0; i + 1 < columnCuts.length; i++) {
                    if (has.test(columnCuts[i], rowCuts[j])) {
                        List<Vec3> corners = List.of(
                                corner(columnCuts[i], rowCuts[j]),
                                corner(columnCuts[i + 1], rowCuts[j]),
                                corner(columnCuts[i + 1], rowCuts[j + 1]),
                                corner(columnCuts[i], rowCuts[j + 1]));
                        facing.add(axis, positive ? corners : corners.reversed());
                    }
                }
            }
        }

        private Vec3 corner(int column, int row) {
            double[] fromAxis = {position, columnSides[column], rowSides[row]};
            return Vec3.of(other -> fromAxis[(other - axis + 3) % 3]);
        }
    }
}
