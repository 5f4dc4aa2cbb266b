package afterglow.scene;

import java.io.Serializable;

/** What a light has besides a place and a direction. */
public sealed interface Extent extends Serializable {
    Extent NONE = new None();

    /** A punctual light. */
    record None() implements Extent {}

    /** An area light's size. Its width is level unless it points nearly straight up or down; then its height is along X. */
    record Rectangle(double width, double height) implements Extent {}

    /** An environment, turned counter-clockwise around Y by some radians. */
    record Surroundings(Environment environment, double rotation) implements Extent {}
}
