package afterglow.studio.tools;

/** What happens between pressing a mouse button and releasing it. */
@FunctionalInterface
public interface Drag {
    void move(Pointer pointer);

    default void end(Pointer pointer) {}
}
