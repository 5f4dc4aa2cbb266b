package afterglow.studio.model;

import afterglow.scene.Vec3;
import afterglow.viewport.Camera;
import java.util.EnumSet;
import java.util.Set;

/** Moves the camera for as long as keys are held. */
public final class Flight {
    private static final double WALKING_METRES_PER_SECOND = 2.5;
    /** A level too large to walk is crossed in this time. */
    private static final double CROSSING_SECONDS = 16;

    private static final double HURRY = 3;
    private static final double SPEED_PER_PIXEL = 0.005;
    private static final double MOST_FACTOR = 32;
    /** After a stall the camera goes on from where it was seen. */
    private static final double LONGEST_STEP_SECONDS = 0.1;
    /** The camera orbits what is this far ahead after a flight indoors. */
    private static final double FOCUS_METRES = 3;

    private final Hub hub;
    private final SceneState scene;
    private final Viewing viewing;
    private final Set<Move> held = EnumSet.noneOf(Move.class);
    private boolean hurrying;
    private double factor = 1;

    /** The ways to go. Up and down are the world's, the others the camera's. */
    public enum Move {
        FORWARD,
        BACK,
        LEFT,
        RIGHT,
        UP,
        DOWN
    }

    Flight(Hub hub, SceneState scene, Viewing viewing) {
        this.hub = hub;
        this.scene = scene;
        this.viewing = viewing;
    }

    void reset() {
        held.clear();
        factor = 1;
    }

    public void hold(Move move, boolean down) {
        if (down ? held.add(move) : held.remove(move)) {
            hub.changed();
        }
    }

    public void setHurrying(boolean other) {
        hurrying = other;
    }

    public void stop() {
        held.clear();
        hub.changed();
    }

    public boolean isMoving() {
        return !held.isEmpty();
    }

    public double metresPerSecond() {
        return factor
                * Math.max(WALKING_METRES_PER_SECOND, 2 * scene.bounds().radius() / viewing.metre() / CROSSING_SECONDS);
    }

    /** By the pixels that a wheel has scrolled. */
    public void changeSpeed(double pixels) {
        factor = Math.clamp(factor * Math.exp(SPEED_PER_PIXEL * pixels), 1 / MOST_FACTOR, MOST_FACTOR);
        hub.changed();
    }

    void advance(double seconds) {
        Camera camera = viewing.camera();
        Vec3 heading = held.stream()
                .map(move -> switch (move) {
                    case FORWARD -> camera.forward();
                    case BACK -> camera.forward().times(-1);
                    case RIGHT -> camera.right();
                    case LEFT -> camera.right().times(-1);
                    case UP -> Vec3.Y;
                    case DOWN -> Vec3.Y.times(-1);
                })
                .reduce(Vec3.ZERO, Vec3::plus);
        if (heading.length() > 0) {
            go(heading.normalized(), Math.min(seconds, LONGEST_STEP_SECONDS) * (hurrying ? HURRY : 1));
        }
    }

    /** As far as a flight of so many seconds goes. */
    public void go(Vec3 direction, double seconds) {
        Camera moved = viewing.camera().panned(direction.times(seconds * metresPerSecond() * viewing.metre()));
        viewing.setCamera(viewing.isIndoors() ? moved.focusedAt(FOCUS_METRES * viewing.metre()) : moved);
    }
}
