package afterglow.studio;

import afterglow.base.Resources;
import afterglow.project.Shot;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.NumberControls;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Comparison;
import afterglow.studio.model.Viewing;
import afterglow.studio.model.Workspace;
import afterglow.viewport.Frame;
import afterglow.viewport.ToneMapper;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.controlsfx.control.PopOver;

/** The bar along the top: menus, what the viewport compares and how it looks, Bake and Export. */
final class TopBar {
    private static final double EXPOSURE_STOPS = 8;

    private TopBar() {}

    static HBox create(Workspace workspace, Commands commands, Live live) {
        Comparison comparison = workspace.comparison;
        Viewing viewing = workspace.viewing;
        Supplier<Frame.Look> look = viewing::look;
        Quantity exposure = Quantity.of(
                        "Exposure",
                        "EV",
                        "Brightens or darkens the viewport. It changes no bake.",
                        -Shot.MAX_STOPS,
                        Shot.MAX_STOPS)
                .sliding(-EXPOSURE_STOPS / 2, EXPOSURE_STOPS);
        DoubleConsumer setExposure = stops -> viewing.setLook(look.get().withExposure(stops));
        Slider slider =
                NumberControls.slider(live, () -> exposure, () -> look.get().exposure(), setExposure);
        slider.setPrefWidth(90);
        slider.setMaxWidth(90);

        Button bake = commands.bake.button(live, "accent", "primary");
        Button cancel = commands.cancel.button(live, "primary");
        live.showWhen(bake, () -> !workspace.baking.isRunning());
        live.showWhen(cancel, workspace.baking::isRunning);

        Label imported = Controls.described(
                new Label("Imported", Controls.icon("import")),
                "Imported",
                "This bake is fitted to another renderer's lightmaps, and so are its refits. Bake traces instead.");
        imported.setMinWidth(Label.USE_PREF_SIZE);
        live.showWhen(imported, workspace.baking::isImported);

        return Controls.styled(
                Controls.row(
                        commands.menuBar(live),
                        commands.undo.iconButton(live),
                        commands.redo.iconButton(live),
                        Controls.spacer(),
                        Controls.segmented(live, Commands.LAYOUTS, comparison::layout, comparison::setLayout),
                        commands.keepSnapshot.iconButton(live),
                        separator(),
                        Controls.toggle(
                                live,
                                "Orbit lights",
                                "play",
                                "Swing the lights round (O)",
                                workspace.preview::isOrbiting,
                                workspace.preview::setOrbiting),
                        separator(),
                        Action.of(
                                        "Automatic exposure",
                                        "brightness-auto",
                                        "Set the exposure for what you see now.",
                                        () -> viewing.meter(workspace.preview.shown()))
                                .iconButton(live),
                        slider,
                        Controls.styled(
                                NumberControls.field(
                                        live, exposure, () -> look.get().exposure(), setExposure),
                                "medium"),
                        displayButton(viewing, live),
                        commands.screenshot.iconButton(live),
                        recordButton(commands, live),
                        Controls.spacer(),
                        imported,
                        bake,
                        cancel,
                        commands.export.button(live, "primary")),
                "top-bar");
    }

    private static Node recordButton(Commands commands, Live live) {
        MenuButton menu = Controls.described(
                new MenuButton("", Controls.icon("video-outline")),
                "Record",
                "Record the viewport as a film that a browser plays.");
        commands.record.forEach(action -> menu.getItems().add(action.menuItem(live)));
        return Controls.styled(menu, "flat", "button-icon", "no-arrow");
    }

    private static Node separator() {
        return Controls.styled(new HBox(), "bar-separator");
    }

    private static Button displayButton(Viewing viewing, Live live) {
        Button button = Action.of("Display", "monitor-eye", "Tone mapper and antialiasing.", () -> {})
                .iconButton(live);
        button.setOnAction(_ -> {
            var popOver = new PopOver(Controls.styled(new StackPane(displaySettings(viewing)), "display-settings"));
            popOver.setArrowLocation(PopOver.ArrowLocation.TOP_CENTER);
            popOver.getRoot()
                    .getStylesheets()
                    .add(Resources.url("styles/studio.css").toString());
            popOver.setDetachable(false);
            popOver.setAnimated(false);
            popOver.show(button);
        });
        return button;
    }

    private static Node displaySettings(Viewing viewing) {
        Supplier<Frame.Look> look = viewing::look;
        Form form = new Form(new Live())
                .choice(
                        "Tone mapper",
                        "How light that is brighter than the screen is shown.",
                        List.of(
                                Option.of(ToneMapper.CLIP, "Clip", "Cut off at white, with everything below it exact."),
                                Option.of(ToneMapper.SOFT, "Soft", "Exact in the dark, and gentle in the highlights."),
                                Option.of(ToneMapper.FILMIC, "Filmic", "More contrast, as in many engines.")),
                        () -> look.get().toneMapper(),
                        mapper -> viewing.setLook(look.get().withToneMapper(mapper)))
                .check(
                        "Antialiasing",
                        "Smooths edges. On a slow machine it waits until the picture rests.",
                        () -> look.get().antialias(),
                        smooth -> viewing.setLook(look.get().withAntialias(smooth)));
        form.live().refresh();
        return form.node();
    }
}
