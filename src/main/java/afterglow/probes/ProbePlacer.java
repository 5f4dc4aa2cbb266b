package afterglow.probes;

import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.receiver.ProbeCell;
import afterglow.receiver.ProbeField;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Covers the air with probes' cells, from the most open places to the most cramped. Cells are smaller where surfaces are near, and larger aloft.
 * Then every way between two neighbouring nodes that lies in no one cell gets a probe, so a doorway has no gap.
 */
public final class ProbePlacer {
    /** In radii: a place that is this near a probe needs no other. */
    static final double COVERED = 0.66;
    /** In radii: so far a cell can still carry the light along a way. */
    private static final double CARRIED = 0.9;
    /** In spacings. */
    private static final double STEP = 0.4;

    /** A stronger one spends the probes in corners, while the bright spots of lamps lie anywhere. */
    private static final double OPENNESS_POWER = 0.15;

    private static final double CLOSEST = 0.7;
    private static final double FARTHEST = 1.5;
    private static final double FARTHEST_ALOFT = 4;
    /** Of the spacing, for each unit of loft. Cells that widened faster would reach down and blur the light of those who walk. */
    private static final double WIDENING = 0.5;
    /** The probes in a cube of the local spacing, in ordinary rooms. */
    private static final double PACKING = 0.5;

    private static final int SURVEYED_PLACES = 512;

    private final AirLattice lattice;
    private final CellCarver carver;
    private final double spacing;
    private final List<ProbeCell> cells = new ArrayList<>();
    private final BitSet covered = new BitSet();
    /** Three for each node: the ways to its next neighbours. */
    private final BitSet carried = new BitSet();

    private ProbePlacer(AirLattice lattice, double spacing) {
        this.lattice = lattice;
        this.spacing = spacing;
        carver = new CellCarver(lattice);
    }

    /** The spacing that gives about so many probes. Empty if no air wants any. */
    public static OptionalDouble spacingFor(Air.Site site, int count) {
        Air.Survey survey = new Air(site).survey(SURVEYED_PLACES, new Rng(0), _ -> true);
        if (survey.volume() == 0) {
            return OptionalDouble.empty();
        }
        double spacing = Math.cbrt(survey.volume() / count);
        for (int round = 0; round < 16; round++) {
            spacing *= Math.cbrt(countAt(spacing, survey) / count);
        }
        while (AirLattice.nodesIn(site.bounds(), STEP * spacing) > AirLattice.MAX_NODES) {
            spacing *= 1.1;
        }
        return OptionalDouble.of(spacing);
    }

    private static double countAt(double spacing, Air.Survey survey) {
        return PACKING
                * survey.volume()
                * survey.places().stream()
                        .mapToDouble(place -> Math.pow(localSpacing(spacing, place), -3))
                        .average()
                        .orElse(0);
    }

    /** About the spacing that gave a field. */
    public static double spacingOf(ProbeField field) {
        return COVERED
                * field.cells().stream()
                        .mapToDouble(ProbeCell::radius)
                        .average()
                        .orElseThrow();
    }

    private static double localSpacing(double spacing, Air.Place place) {
        double byOpenness = Math.clamp(Math.pow(place.openness() / (2 * spacing), OPENNESS_POWER), CLOSEST, FARTHEST);
        return spacing * Math.min(byOpenness + WIDENING * place.loft() / spacing, FARTHEST_ALOFT);
    }

    /** Places within the headroom come first, from the most open; then the others, from the lowest. */
    private static int rankOf(Air.Place place) {
        return place.loft() > 0
                ? Float.floatToIntBits((float) place.loft())
                : -Float.floatToIntBits((float) place.openness());
    }

    /** About how many probes a spacing gives. It is refused if they are more than a bake holds. */
    public static int countAt(Air.Site site, double spacing) {
        double count = countAt(spacing, new Air(site).survey(SURVEYED_PLACES, new Rng(0), _ -> true));
        if (!(AirLattice.nodesIn(site.bounds(), STEP * spacing) <= AirLattice.MAX_NODES)
                || count > ProbeField.MAX_PROBES / 4.0) {
            throw new InputException(
                    "A probe spacing of " + Words.number(spacing)
                            + " is too fine for this model. Raise probe-spacing, set it to auto, or keep the probes to a smaller volume.");
        }
        return (int) count;
    }

    /** With a spacing that {@link #spacingFor} gave or {@link #countAt} took. Empty if no air wants probes. */
    public static Optional<ProbeField> place(Air.Site site, double spacing, Workers workers, Progress progress) {
        var placer = new ProbePlacer(new AirLattice(site, STEP * spacing, workers, progress.part(0, 0.6)), spacing);
        placer.cover(progress.part(0.6, 1));
        return placer.cells.isEmpty() ? Optional.empty() : Optional.of(ProbeField.of(placer.cells));
    }

    private void cover(Progress progress) {
        int[] nodes = IntStream.range(0, lattice.count())
                .filter(node -> lattice.wantsProbe(node))
                .mapToLong(node -> (long) rankOf(lattice.placeOf(node)) << 32 | node)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        for (int i = 0; i < nodes.length; i++) {
            if (!covered.get(nodes[i])) {
                add(nodes[i], nodes[i]);
                progress.report(i / (double) nodes.length);
            }
        }
        for (int node : nodes) {
            for (int axis = 0; axis < 3; axis++) {
                int next = lattice.neighbour(node, axis, 1);
                if (next >= 0 && lattice.wantsProbe(next) && !carried.get(3 * node + axis)) {
                    add(node, next);
                }
            }
        }
    }

    private void add(int first, int second) {
        ProbeCell cell = carver.carve(first, second, localSpacing(spacing, lattice.placeOf(first)) / COVERED);
        cells.add(cell);
        for (int node : lattice.nodesWithin(cell.position(), CARRIED * cell.radius())) {
            Vec3 place = lattice.positionOf(node);
            if (lattice.wantsProbe(node) && cell.depthOf(place) > 0) {
                if (cell.reachOf(place) < COVERED) {
                    covered.set(node);
                }
                for (int axis = 0; axis < 3; axis++) {
                    int next = carried.get(3 * node + axis) ? -1 : lattice.neighbour(node, axis, 1);
                    if (next >= 0 && carries(cell, lattice.positionOf(next))) {
                        carried.set(3 * node + axis);
                    }
                }
            }
        }
    }

    private static boolean carries(ProbeCell cell, Vec3 place) {
        return cell.reachOf(place) < CARRIED && cell.depthOf(place) > 0;
    }
}
