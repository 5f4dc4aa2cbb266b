package afterglow.studio.tools;

import afterglow.viewport.Stroke;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the left mouse button does on one page of the studio. A drag that neither a handle nor the tool takes orbits. */
public interface Tool {
    /** Only looks. {@code hover} is absent while the mouse is elsewhere. */
    List<Stroke> strokes(Lens lens, @Nullable Pointer hover);

    default List<Handle> handles(Lens lens) {
        return List.of();
    }

    default Optional<Drag> press(Pointer pointer) {
        return Optional.empty();
    }

    /** A press and release in one place that nothing else took. */
    default void click(Pointer pointer) {}

    /** A line on how to use it. */
    String hint();
}
