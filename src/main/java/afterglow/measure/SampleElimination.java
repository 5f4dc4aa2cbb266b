package afterglow.measure;

import afterglow.base.IntList;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Thins random points to blue noise by removing the most crowded one again and again (Yuksel 2015). */
final class SampleElimination {
    // The constants of the paper's weight limiting.
    private static final double BETA = 0.65;
    private static final double GAMMA = 1.5;

    private final List<Vec3> candidates;
    private final double[] reaches;
    private final double nearestCounted;
    private final int[][] neighbours;

    private record Entry(int candidate, double weight) implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            return weight == other.weight
                    ? Integer.compare(candidate, other.candidate)
                    : Double.compare(other.weight, weight);
        }
    }

    private SampleElimination(List<Vec3> candidates, double[] areaPerPoint, int count) {
        this.candidates = candidates;
        // The spacing of a hexagonal packing, which the paper calls 2 r_max.
        reaches = Arrays.stream(areaPerPoint)
                .map(area -> 2 * Math.sqrt(area / (2 * Math.sqrt(3))))
                .toArray();
        nearestCounted = BETA * (1 - StrictMath.pow(count / (double) candidates.size(), GAMMA));
        var grid =
                new PointGrid(candidates, 2 * Arrays.stream(reaches).average().orElseThrow());
        neighbours = new int[reaches.length][];
        Arrays.setAll(neighbours, i -> {
            var found = new IntList();
            grid.forEachWithin(candidates.get(i), reaches[i], found::add);
            return found.toArray();
        });
    }

    /**
     * The {@code count} candidates that are left, in order. The first {@code pinned} always are.
     *
     * @param areaPerPoint how much surface a remaining point should have to itself, at each candidate
     */
    static int[] select(List<Vec3> candidates, double[] areaPerPoint, int pinned, int count) {
        return new SampleElimination(candidates, areaPerPoint, count).eliminate(pinned, count);
    }

    private int[] eliminate(int pinned, int count) {
        boolean[] removed = new boolean[candidates.size()];
        var queue = new PriorityQueue<Entry>();
        for (int i = pinned; i < removed.length; i++) {
            queue.add(new Entry(i, weight(i, removed)));
        }
        // Weights only fall, so an entry that is still right when it comes up is the heaviest.
        for (int left = removed.length; left > Math.max(count, pinned); ) {
            Entry top = queue.remove();
            double weight = weight(top.candidate, removed);
            if (weight < top.weight) {
                queue.add(new Entry(top.candidate, weight));
            } else {
                removed[top.candidate] = true;
                left--;
            }
        }
        return IntStream.range(0, removed.length).filter(i -> !removed[i]).toArray();
    }

    private double weight(int candidate, boolean[] removed) {
        Vec3 position = candidates.get(candidate);
        double sum = 0;
        for (int other : neighbours[candidate]) {
            if (other != candidate && !removed[other]) {
                double nearness =
                        1 - Math.max(nearestCounted, position.distance(candidates.get(other)) / reaches[candidate]);
                double fourth = nearness * nearness * nearness * nearness;
                sum += fourth * fourth;
            }
        }
        return sum;
    }
}
