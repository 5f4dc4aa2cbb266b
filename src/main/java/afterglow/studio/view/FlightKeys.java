package afterglow.studio.view;

import afterglow.studio.model.Flight;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** Flies with WASD, Q and E while the right button is down, and with the arrow keys at any time. */
final class FlightKeys {
    private static final Map<KeyCode, Flight.Move> WITH_THE_BUTTON = Map.of(
            KeyCode.W, Flight.Move.FORWARD,
            KeyCode.S, Flight.Move.BACK,
            KeyCode.A, Flight.Move.LEFT,
            KeyCode.D, Flight.Move.RIGHT,
            KeyCode.E, Flight.Move.UP,
            KeyCode.Q, Flight.Move.DOWN);
    private static final Map<KeyCode, Flight.Move> ALWAYS = Map.of(
            KeyCode.UP, Flight.Move.FORWARD,
            KeyCode.DOWN, Flight.Move.BACK,
            KeyCode.LEFT, Flight.Move.LEFT,
            KeyCode.RIGHT, Flight.Move.RIGHT,
            KeyCode.PAGE_UP, Flight.Move.UP,
            KeyCode.PAGE_DOWN, Flight.Move.DOWN);

    private final Flight flight;
    /** A key that is still down after the flight repeats, and must not choose a tool then. */
    private final Set<KeyCode> taken = EnumSet.noneOf(KeyCode.class);

    private boolean buttonDown;

    FlightKeys(Flight flight, Node area) {
        this.flight = flight;
        area.addEventHandler(KeyEvent.KEY_PRESSED, event -> handle(event, true));
        area.addEventHandler(KeyEvent.KEY_RELEASED, event -> handle(event, false));
        // Whatever takes the focus gets the releases too.
        area.focusedProperty().subscribe(() -> {
            taken.clear();
            flight.stop();
        });
    }

    boolean isButtonDown() {
        return buttonDown;
    }

    void setButtonDown(boolean down) {
        if (buttonDown && !down) {
            flight.stop();
        }
        buttonDown = down;
    }

    private void handle(KeyEvent event, boolean pressed) {
        KeyCode key = event.getCode();
        flight.setHurrying(key == KeyCode.SHIFT ? pressed : event.isShiftDown());
        Flight.Move move = ALWAYS.getOrDefault(key, WITH_THE_BUTTON.get(key));
        if (move == null) {
            return;
        }
        if (!pressed) {
            taken.remove(key);
            flight.hold(move, false);
        } else if (!event.isShortcutDown() && (buttonDown || ALWAYS.containsKey(key))) {
            taken.add(key);
            flight.hold(move, true);
        }
        if (taken.contains(key)) {
            event.consume();
        }
    }
}
