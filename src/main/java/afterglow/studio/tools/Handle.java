package afterglow.studio.tools;

import afterglow.scene.Vec3;
import afterglow.viewport.Stroke;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Something in the viewport that can be grabbed. */
public record Handle(String name, List<Stroke> strokes, Function<Pointer, Drag> grab) {
    private static final double REACH = 5;

    /** The last of the handles under the pointer, which is the one drawn on top. */
    public static Optional<Handle> under(Pointer pointer, List<Handle> handles) {
        return handles.reversed().stream()
                .filter(handle -> handle.strokes.stream().anyMatch(stroke -> pointer.distanceTo(stroke) < REACH))
                .findFirst();
    }

    public List<Stroke> highlighted() {
        return strokes.stream()
                .map(s -> new Stroke(
                        s.from(),
                        s.to(),
                        s.color().plus(Vec3.ONE).times(0.5),
                        1,
                        s.width() * 1.2,
                        s.endWidth() * 1.2,
                        s.depth()))
                .toList();
    }
}
