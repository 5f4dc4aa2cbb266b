package afterglow.formats.model;

import afterglow.formats.model.FaceContacts.Ball;
import afterglow.formats.model.LineGraph.Run;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells the edge lines of a CAD or SketchUp model from hair, since files store both as lines.
 *
 * <p>A hair has a tip: an end that meets neither another line nor a face. Outlines, wireframes and hatching have none.
 * A single straight segment must also grow from a face, as fur does and a guide line does not. Lines are judged in
 * groups, by the majority of a sample, so hair that rests on a shoulder stays with the rest.
 */
final class EdgeLines {
    /** Beside faces, fewer lines than this are stray edges whatever their shape. */
    private static final int MIN_STRANDS = 32;

    private static final int SAMPLES_PER_GROUP = 64;

    /** Of the model's radius. Compression that rounds positions to 11 bits moves a line this far off its face. */
    private static final double ROUNDING = 1e-3;

    /** Of a line's length. Short fur on a large model lies wholly within the rounding. */
    private static final double TIP_CLEARANCE = 0.02;

    /** Of a line's length. Grooming tools sink roots below the skin, or grow them from a smoother copy of it. */
    private static final double ROOT_REACH = 0.25;

    private EdgeLines() {}

    /** Where to look for faces to judge a run. Only a single segment has {@code roots}. */
    private record Sample(List<Ball> looseEnds, List<Ball> roots) {
        static Sample of(Run run, double modelRadius) {
            double clearance = Math.min(TIP_CLEARANCE * run.length(), ROUNDING * modelRadius);
            return new Sample(
                    run.looseEnds().stream()
                            .map(end -> new Ball(end, clearance))
                            .toList(),
                    Stream.of(run.start(), run.end())
                            .filter(_ -> run.segments() == 1)
                            .map(end -> new Ball(end, ROOT_REACH * run.length()))
                            .toList());
        }

        Stream<Ball> balls() {
            return Stream.concat(looseEnds.stream(), roots.stream());
        }

        boolean isHair(Set<Ball> onFaces) {
            return !onFaces.containsAll(looseEnds)
                    && (roots.isEmpty() || roots.stream().anyMatch(onFaces::contains));
        }
    }

    private record Group(List<Strands> sets, List<Sample> samples) {
        boolean isHair(Set<Ball> onFaces) {
            return 2 * samples.stream().filter(sample -> sample.isHair(onFaces)).count() >= samples.size();
        }
    }

    /** The names of the sets that are not hair. With no faces, all are hair. */
    static Set<String> among(List<Strands> sets, List<Mesh> meshes) {
        if (meshes.isEmpty() || sets.isEmpty()) {
            return Set.of();
        }
        double radius = Model.of(meshes).bounds().radius();
        List<Group> groups = grouped(sets).stream()
                .map(members -> new Group(
                        members,
                        new LineGraph(members)
                                .sampleRuns(SAMPLES_PER_GROUP).stream()
                                        .map(run -> Sample.of(run, radius))
                                        .toList()))
                .toList();
        Set<Ball> onFaces = FaceContacts.among(
                groups.stream()
                        .flatMap(group -> group.samples.stream())
                        .flatMap(Sample::balls)
                        .toList(),
                meshes,
                (_, _, _) -> true);
        Map<Boolean, List<Strands>> byHair = groups.stream()
                .collect(Collectors.partitioningBy(
                        group -> group.isHair(onFaces),
                        Collectors.flatMapping(group -> group.sets.stream(), Collectors.toList())));
        int hairs = byHair.getOrDefault(true, List.of()).stream()
                .mapToInt(Strands::count)
                .sum();
        return (hairs < MIN_STRANDS ? sets : byHair.getOrDefault(false, List.of()))
                .stream().map(Strands::name).collect(Collectors.toUnmodifiableSet());
    }

    /** A large set is a group. Small ones, such as one object for each hair or each part, go together by material. */
    private static Collection<List<Strands>> grouped(List<Strands> sets) {
        Map<String, List<Strands>> groups = new LinkedHashMap<>();
        for (Strands set : sets) {
            String key =
                    set.count() < MIN_STRANDS ? "material " + set.material().name() : "set " + set.name();
            groups.computeIfAbsent(key, _ -> new ArrayList<>()).add(set);
        }
        return groups.values();
    }
}
