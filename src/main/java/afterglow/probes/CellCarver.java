package afterglow.probes;

import afterglow.base.IntList;
import afterglow.receiver.ProbeCell;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Finds a probe's walls. Air within its sphere is <i>hidden</i> if no short way leads there, so a chair hides nothing and a
 * wall hides the next room. Faces between the probe and the nearest hidden air become walls, until none of it is left.
 */
final class CellCarver {
    private static final int MAX_WALLS = 12;
    private static final int MAX_LAYERS = 6;
    /** In steps. Hidden air is looked for this far past the sphere, which may reach through a wall between two nodes. */
    private static final double MARGIN = 1.5;

    private static final int OUTSIDE = 0;
    private static final int UNREACHED = 1;

    private final AirLattice lattice;
    /** For each node {@link #OUTSIDE}, {@link #UNREACHED}, or 2 more than the steps to it. */
    private final byte[] states;

    CellCarver(AirLattice lattice) {
        this.lattice = lattice;
        states = new byte[lattice.count()];
    }

    /** The cell of a probe halfway between two nodes, which are neighbours or the same. It holds both. */
    ProbeCell carve(int first, int second, double radius) {
        List<Vec3> ends = List.of(lattice.positionOf(first), lattice.positionOf(second));
        Vec3 position = ends.getFirst().plus(ends.getLast()).times(0.5);
        int[] nodes = lattice.nodesWithin(position, radius + MARGIN * lattice.step());
        walk(nodes, first, (int) (radius / lattice.step()));
        List<Vec3> plain = new ArrayList<>();
        List<Vec3> hidden = new ArrayList<>();
        for (int node : nodes) {
            if (states[node] == UNREACHED && !lattice.isSolid(node)) {
                hidden.add(lattice.positionOf(node));
            } else if (states[node] - 2 == stepsBetween(first, node)) {
                plain.add(lattice.positionOf(node));
            }
            states[node] = OUTSIDE;
        }
        hidden.sort(Comparator.comparingDouble(position::distance));
        List<ProbeCell.Plane> walls = new ArrayList<>();
        while (!hidden.isEmpty() && walls.size() < MAX_WALLS) {
            bestWall(position, ends, hidden, plain)
                    .ifPresentOrElse(
                            wall -> {
                                walls.add(wall);
                                hidden.removeIf(place -> wall.depthOf(place) <= 0);
                                plain.removeIf(place -> wall.depthOf(place) <= 0);
                            },
                            hidden::removeFirst);
        }
        double clear = hidden.isEmpty() ? radius : position.distance(hidden.getFirst()) - lattice.step();
        return asStored(position, Math.clamp(clear, lattice.step(), radius), walls);
    }

    /** Breadth first, by ways that are at most {@code detour} steps longer than the shortest. */
    private void walk(int[] nodes, int start, int detour) {
        for (int node : nodes) {
            states[node] = UNREACHED;
        }
        var queue = new IntList();
        queue.add(start);
        states[start] = 2;
        for (int next = 0; next < queue.size(); next++) {
            int node = queue.get(next);
            if (states[node] - 2 - stepsBetween(start, node) >= detour) {
                continue;
            }
            for (int way = 0; way < 6; way++) {
                int sign = way % 2 * 2 - 1;
                int other = node + sign * lattice.stride(way / 2);
                // Most have been reached already, and asking whether the way is free costs far more.
                if (other >= 0
                        && other < states.length
                        && states[other] == UNREACHED
                        && lattice.neighbour(node, way / 2, sign) >= 0) {
                    states[other] = (byte) (states[node] + 1);
                    queue.add(other);
                }
            }
        }
    }

    private int stepsBetween(int from, int to) {
        int steps = 0;
        for (int axis = 0; axis < 3; axis++) {
            steps += Math.abs(lattice.indexOf(from, axis) - lattice.indexOf(to, axis));
        }
        return steps;
    }

    /**
     * Of the faces before the first hidden place, the one that cuts off the most hidden air and the least plain air. A face
     * that would cut off an end is turned towards the ends (after Deits and Tedrake 2014).
     */
    private Optional<ProbeCell.Plane> bestWall(Vec3 position, List<Vec3> ends, List<Vec3> hidden, List<Vec3> plain) {
        return lattice.air().facesBetween(position, hidden.getFirst(), MAX_LAYERS).stream()
                .map(face -> {
                    var flat = ProbeCell.Plane.through(face.position(), face.normal());
                    return countBehind(flat, ends) == 0
                            ? flat
                            : ProbeCell.Plane.through(face.position(), towards(ends, face.position()));
                })
                .filter(wall -> wall.depthOf(hidden.getFirst()) <= 0)
                .max(Comparator.comparingInt(wall -> countBehind(wall, hidden) - countBehind(wall, plain)));
    }

    /** The unit vector to the nearest point between the ends, which differ along one axis at most. */
    private static Vec3 towards(List<Vec3> ends, Vec3 from) {
        return Vec3.of(axis -> Math.clamp(
                        from.get(axis),
                        ends.getFirst().get(axis),
                        ends.getLast().get(axis)))
                .minus(from)
                .normalized();
    }

    private static int countBehind(ProbeCell.Plane wall, List<Vec3> places) {
        int count = 0;
        for (Vec3 place : places) {
            count += wall.depthOf(place) <= 0 ? 1 : 0;
        }
        return count;
    }

    /** In floats, so that a bake gives the same light before and after it is saved. */
    private static ProbeCell asStored(Vec3 position, double radius, List<ProbeCell.Plane> walls) {
        UnaryOperator<Vec3> rounded = vector -> Vec3.of(axis -> (float) vector.get(axis));
        return new ProbeCell(
                rounded.apply(position),
                (float) radius,
                walls.stream()
                        .map(wall -> new ProbeCell.Plane(rounded.apply(wall.normal()), (float) wall.offset()))
                        .toList());
    }
}
