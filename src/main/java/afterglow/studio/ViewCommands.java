package afterglow.studio;

import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.model.PreviewLights;
import afterglow.studio.model.Side;
import afterglow.studio.model.Viewing;
import afterglow.studio.model.Workspace;
import afterglow.studio.tools.Navigation;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Separator;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The commands that move the camera, open the model up and put lights, with their keys and their buttons on the viewport. */
final class ViewCommands {
    private static final double TURN_STEP = Math.toRadians(15);
    private static final double ZOOM_STEP = 50;

    private final Workspace workspace;
    private final Viewing viewing;
    private final PreviewLights preview;
    private final Navigation navigation;
    private final Action start;
    private final Action frame;
    private final Action saveView;
    private final Action lightAtCamera;
    private final Switch cut;
    private final Switch workLight;
    private final Switch atlas;
    private final Switch torch;
    private final Switch place;

    /** A command that turns something on and off. */
    private record Switch(
            String name, String icon, String key, String help, Supplier<Boolean> get, Consumer<Boolean> set) {
        Action action() {
            return Action.of(name, icon, help, () -> set.accept(!get.get())).withShortcut(key);
        }

        Node button(Live live) {
            return Controls.toggle(live, name, icon, name + "\n" + help + " (" + key + ")", get, set);
        }
    }

    ViewCommands(Workspace workspace, Dialogs dialogs) {
        this.workspace = workspace;
        viewing = workspace.viewing;
        preview = workspace.preview;
        navigation = new Navigation(workspace);
        start = Action.of(
                        "Go to the start",
                        "home-import-outline",
                        "Stand by the first lamp of a room, or see a prop from its front.",
                        viewing::goToStart)
                .withShortcut("Home");
        frame = Action.of(
                        "Frame",
                        "image-filter-center-focus",
                        "Fill the view with the selection, or with the model.",
                        navigation::frame)
                .withShortcut("F");
        saveView = Action.of(
                "Save this view…",
                "",
                "Keep the camera under a name.",
                () -> dialogs.askName("Save this view", viewing.suggestedName(), viewing::saveView));
        lightAtCamera = Action.of(
                        "Light at the camera",
                        "lightbulb-auto-outline",
                        "Put the selected light where you stand.",
                        preview::putAtCamera)
                .withShortcut("L");
        cut = new Switch(
                "Cut open",
                "home-roof",
                "X",
                "Cut the roof away, for the view alone.",
                () -> viewing.cutaway().isCut(),
                viewing::setCut);
        workLight = new Switch(
                "Work light",
                "weather-sunny",
                "G",
                "A faint even light that shows what lies in the dark. The game will not have it.",
                () -> viewing.hasWorkLight(workspace.page()),
                viewing::setWorkLight);
        atlas = new Switch(
                "UV view",
                "checkerboard",
                "U",
                "Show the atlas beside the model.",
                workspace.uvView::isOpen,
                workspace.uvView::setOpen);
        torch = new Switch(
                "Torch",
                "flashlight",
                "T",
                "Carry the selected light as a torch.",
                preview::isCarrying,
                preview::setCarrying);
        place = new Switch(
                "Light on a surface",
                "lightbulb-multiple-outline",
                "Shift+L",
                "Put the selected light where you click next.",
                preview::isAwaitingClick,
                preview::setAwaitingClick);
    }

    /** Those that have a key. */
    List<Action> keys() {
        Side left = workspace.comparison.left();
        Runnable isolate = () -> viewing.isolate(workspace.selection.names());
        return List.of(
                start,
                frame,
                lightAtCamera,
                cut.action(),
                workLight.action(),
                atlas.action(),
                torch.action(),
                place.action(),
                Action.plain("Hide", "H", () -> viewing.setHidden(workspace.selection.names(), true)),
                Action.plain("Show all", "Alt+H", viewing::showAll),
                Action.plain("Isolate", "Slash", isolate),
                Action.plain("Isolate", "Divide", isolate),
                Action.plain("Orbit lights", "O", () -> preview.setOrbiting(!preview.isOrbiting())),
                Action.plain("Next layout", "C", workspace.comparison::nextLayout),
                Action.plain("Fewer elements", "Open Bracket", () -> left.setBasis(left.basis() / 2)),
                Action.plain("More elements", "Close Bracket", () -> left.setBasis(left.basis() * 2)),
                Action.plain("Front", "Numpad 1", () -> navigation.face(0, 0)),
                Action.plain("Right", "Numpad 3", () -> navigation.face(Math.PI / 2, 0)),
                Action.plain("Top", "Numpad 7", () -> navigation.face(0, Math.PI / 2)),
                Action.plain("Opposite", "Numpad 9", () -> navigation.turn(Math.PI, 0)),
                Action.plain("Turn left", "Numpad 4", () -> navigation.turn(-TURN_STEP, 0)),
                Action.plain("Turn right", "Numpad 6", () -> navigation.turn(TURN_STEP, 0)),
                Action.plain("Turn up", "Numpad 8", () -> navigation.turn(0, TURN_STEP)),
                Action.plain("Turn down", "Numpad 2", () -> navigation.turn(0, -TURN_STEP)),
                Action.plain("Zoom in", "Add", () -> navigation.zoom(ZOOM_STEP)),
                Action.plain("Zoom out", "Subtract", () -> navigation.zoom(-ZOOM_STEP)));
    }

    Node toolbar(Live live) {
        VBox bar = Controls.styled(
                new VBox(
                        start.iconButton(live),
                        frame.iconButton(live),
                        namedViews(live),
                        new Separator(),
                        cut.button(live),
                        workLight.button(live),
                        atlas.button(live),
                        new Separator(),
                        torch.button(live),
                        lightAtCamera.iconButton(live),
                        place.button(live)),
                "viewport-tools");
        bar.setMaxSize(VBox.USE_PREF_SIZE, VBox.USE_PREF_SIZE);
        StackPane.setMargin(bar, new Insets(8));
        return bar;
    }

    private MenuButton namedViews(Live live) {
        MenuButton menu = Controls.styled(
                Controls.described(
                        new MenuButton("", Controls.icon("bookmark-outline")),
                        "Named views",
                        "Named views\nKeep the camera in the project, or go to a view that was kept."),
                "flat",
                "button-icon",
                "no-arrow");
        MenuItem save = saveView.menuItem(live);
        live.whenChanged(viewing::namedViews, views -> {
            var delete = new Menu("Delete");
            menu.getItems().clear();
            views.forEach((name, shot) -> {
                menu.getItems().add(item(name, () -> viewing.show(shot)));
                delete.getItems().add(item(name, () -> viewing.deleteView(name)));
            });
            menu.getItems().addAll(views.isEmpty() ? List.of(save) : List.of(new SeparatorMenuItem(), save, delete));
        });
        return menu;
    }

    private static MenuItem item(String name, Runnable work) {
        var item = new MenuItem(name);
        item.setMnemonicParsing(false);
        item.setOnAction(_ -> work.run());
        return item;
    }
}
