package afterglow.formats.model;

import afterglow.base.Words;
import afterglow.scene.Finding;
import afterglow.scene.Marks;
import afterglow.scene.Strands;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * All sets of lines in a model's file.
 *
 * @param edges the names of those that are {@link EdgeLines} and not hair
 */
public record ModelLines(List<Strands> all, Set<String> edges) implements Serializable {
    public List<Strands> hair() {
        return all.stream().filter(set -> !edges.contains(set.name())).toList();
    }

    /** With the sets of the given names as hair, whatever they look like. */
    public ModelLines insistingOn(Predicate<String> isHair) {
        return new ModelLines(all, edges.stream().filter(isHair.negate()).collect(Collectors.toUnmodifiableSet()));
    }

    /** Says what was left out, if anything. */
    public Optional<Finding> finding() {
        var marks = new Marks();
        all.stream().filter(set -> edges.contains(set.name())).forEach(marks::addLines);
        return edges.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.of(
                                Finding.Kind.EDGE_LINES,
                                Words.count(marks.count(), "line") + " of " + marks.names()
                                        + (marks.count() == 1 ? " was" : " were")
                                        + " left out, as edges rather than hair.",
                                "If they are hair, press Keep as hair in the studio, or give new --material hair.")
                        .at(marks));
    }
}
