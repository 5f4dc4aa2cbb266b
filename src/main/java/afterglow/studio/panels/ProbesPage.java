package afterglow.studio.panels;

import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.model.ModelImporter;
import afterglow.project.Setting;
import afterglow.scenario.Region;
import afterglow.scene.Vec3;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Document;
import afterglow.studio.model.MovingObject;
import afterglow.studio.model.ProbeEditor;
import afterglow.studio.model.Workspace;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The probes, and an object to try them on. */
final class ProbesPage {
    private ProbesPage() {}

    static void fill(Form form, Workspace workspace, FilePicker picker) {
        Document document = workspace.document;
        ProbeEditor editor = workspace.probes;
        form.heading("Probes")
                .note(() -> "Probes hold the bounce light in the air, for characters and other things that move.");
        QualityPage.setting(form, document, Setting.PROBES).note(editor::summary);
        Form on = form.when(() -> document.recipe().settings().isOn(Setting.PROBES));
        on.number(
                        () -> Quantity.of("Spacing", "", Setting.PROBE_SPACING.help(), 0, Quantity.FAR)
                                .sliding(0.1 * workspace.viewing.metre(), 10 * workspace.viewing.metre()),
                        editor::spacing,
                        spacing -> document.set(Setting.PROBE_SPACING, spacing))
                .check(
                        "Automatic spacing",
                        "Chooses a spacing at which the probes take about a fifth of the package.",
                        editor::isSpacingAutomatic,
                        automatic -> document.set(Setting.PROBE_SPACING, automatic ? Setting.AUTO : editor.spacing()));
        movingObject(form, workspace, picker);
        volumes(form.when(() -> document.recipe().settings().isOn(Setting.PROBES)), workspace);
    }

    private static void movingObject(Form form, Workspace workspace, FilePicker picker) {
        MovingObject object = workspace.movingObject;
        String help = "Of the object's bounce light, against that light path traced at its middle.";
        form.heading("Moving object")
                .file(
                        "Model",
                        "A second model to show in place of the ball. It is not saved with the project.",
                        () -> object.file().map(FileAccess::name).orElse("Ball"),
                        () -> picker.open(
                                        "Choose the moving object",
                                        object.file()
                                                .orElse(workspace
                                                        .document
                                                        .project()
                                                        .model()
                                                        .file()),
                                        "Models",
                                        ModelImporter.EXTENSIONS)
                                .ifPresent(object::setFile),
                        () -> object.file().isPresent(),
                        () -> object.setFile(null))
                .number(
                        () -> Quantity.of("Height", "", "The object's height, in the model's unit.", 0, Quantity.FAR)
                                .sliding(0.05 * workspace.viewing.metre(), 5 * workspace.viewing.metre()),
                        object::height,
                        object::setHeight)
                .row(
                        "Error here",
                        help,
                        Controls.described(
                                form.live()
                                        .label(() -> object.error()
                                                .map(Words::percent)
                                                .orElse("–")),
                                "Error here",
                                help))
                .check(
                        "Show on every page",
                        "Keep the object in the viewport when you leave this page.",
                        object::isKept,
                        object::setKept)
                .buttons(Action.of(
                        "Bring into view", "target", "Put the object in front of the camera.", object::bringIntoView));
        Supplier<Optional<String>> warning = () -> object.problem()
                .or(() -> Optional.of("No probe reaches the object. If a character can get here, add a box of probes.")
                        .filter(_ -> object.isOutOfReach()));
        form.when(() -> warning.get().isPresent()).note(() -> warning.get().orElse(""), "warning-note");
    }

    private static void volumes(Form form, Workspace workspace) {
        ProbeEditor editor = workspace.probes;
        Consumer<Boolean> add = adds -> editor.add(
                workspace
                        .movingObject
                        .position()
                        .orElse(workspace.scene.bounds().center()),
                adds);
        form.heading(
                        "Volumes",
                        Action.of("Remove volume", "minus", "Remove the selected box.", editor::removeSelected)
                                .when(() -> editor.selected().isPresent())
                                .iconButton(form.live()))
                .check(
                        "Fill the free space",
                        "Put probes in all air that the model surrounds. Off, only your boxes get them.",
                        editor::fillsFreeSpace,
                        editor::setFillsFreeSpace)
                .buttons(
                        Action.of(
                                "Add probes",
                                "plus",
                                "Add a box around the object, and fill it with probes.",
                                () -> add.accept(true)),
                        Action.of(
                                "Keep out",
                                "cancel",
                                "Add a box around the object, and keep probes out of it.",
                                () -> add.accept(false)));
        form.when(() -> !editor.volumes().isEmpty())
                .add(Controls.list(
                        form.live(),
                        "Probe volumes",
                        "Select a box to move and size it.",
                        () -> IntStream.range(0, editor.volumes().size())
                                .mapToObj(i -> "Box " + (i + 1)
                                        + (editor.volumes().get(i).adds() ? ": adds probes" : ": keeps them out"))
                                .toList(),
                        editor::selectedIndex,
                        editor::select));
        Supplier<Region.Box> box = () ->
                Region.Box.of(editor.selected().map(ProbeEditor.Volume::box).orElse(workspace.scene.bounds()));
        form.when(() -> editor.selected().isPresent())
                .vector(
                        "Box centre",
                        "The middle of the selected box.",
                        () -> box.get().center(),
                        center -> editor.setBox(box.get().movedTo(center)))
                .vector(
                        "Box size",
                        "Its width, height and depth.",
                        () -> box.get().size(),
                        size -> editor.setBox(
                                new Region.Box(box.get().center(), Vec3.of(axis -> Math.abs(size.get(axis))))));
    }
}
