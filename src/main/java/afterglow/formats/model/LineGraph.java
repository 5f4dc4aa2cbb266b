package afterglow.formats.model;

import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lines joined wherever they share a point, so that the order and the direction of their segments do not matter. */
final class LineGraph {
    /** A large groom is judged by its beginning, which bounds the memory. */
    private static final int MAX_POINTS = 200_000;

    private final Map<Vec3, List<Vec3>> neighbours = new HashMap<>();
    private final List<Segment> firstSegments = new ArrayList<>();

    private record Segment(Vec3 from, Vec3 to) {}

    /**
     * Segments that follow on from each other without a branch.
     *
     * @param looseEnds those of its ends where no other line begins: none, one or both
     */
    record Run(Vec3 start, Vec3 end, List<Vec3> looseEnds, int segments, double length) {}

    LineGraph(List<Strands> sets) {
        for (Strands set : sets) {
            for (int line = 0; line < set.count() && neighbours.size() < MAX_POINTS; line++) {
                int first = set.firstPoints()[line];
                firstSegments.add(new Segment(Vec3.at(set.points(), first), Vec3.at(set.points(), first + 1)));
                for (int point = first + 1; point < set.firstPoints()[line + 1]; point++) {
                    link(Vec3.at(set.points(), point - 1), Vec3.at(set.points(), point));
                    link(Vec3.at(set.points(), point), Vec3.at(set.points(), point - 1));
                }
            }
        }
    }

    /** Three neighbours show a branch; more would only make the hub of a fan slow to search. */
    private void link(Vec3 from, Vec3 to) {
        List<Vec3> known = neighbours.computeIfAbsent(from, _ -> new ArrayList<>(2));
        if (known.size() < 3 && !known.contains(to)) {
            known.add(to);
        }
    }

    /** The runs through at most {@code count} of the lines, taken evenly. */
    List<Run> sampleRuns(int count) {
        int taken = Math.min(count, firstSegments.size());
        return IntStream.range(0, taken)
                .mapToObj(i -> runThrough(firstSegments.get((int) ((long) i * firstSegments.size() / taken))))
                .toList();
    }

    private Run runThrough(Segment segment) {
        List<Vec3> backwards = follow(segment.to, segment.from);
        List<Vec3> points = follow(backwards.getLast(), backwards.get(backwards.size() - 2));
        return new Run(
                points.getFirst(),
                points.getLast(),
                List.of(points.getFirst(), points.getLast()).stream()
                        .filter(end -> around(end).size() == 1)
                        .toList(),
                points.size() - 1,
                IntStream.range(1, points.size())
                        .mapToDouble(i -> points.get(i).distance(points.get(i - 1)))
                        .sum());
    }

    /** The points from a segment on, up to a loose end, a branch, or the start of a closed loop. */
    private List<Vec3> follow(Vec3 start, Vec3 second) {
        List<Vec3> points = new ArrayList<>(List.of(start, second));
        while (around(points.getLast()).size() == 2 && !points.getLast().equals(start)) {
            List<Vec3> both = around(points.getLast());
            points.add(both.get(both.getFirst().equals(points.get(points.size() - 2)) ? 1 : 0));
        }
        return points;
    }

    private List<Vec3> around(Vec3 point) {
        return neighbours.getOrDefault(point, List.of());
    }
}
