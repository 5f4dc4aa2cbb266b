package afterglow.studio;

import afterglow.bake.file.Bake;
import afterglow.base.Words;
import afterglow.export.PackageWriter;
import afterglow.project.Setting;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Analysis;
import afterglow.studio.model.Workspace;
import afterglow.transfer.TexelFormat;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.TextField;

/** Asks where to export and how many elements, showing what that choice costs and how wrong it is. */
final class ExportDialog {
    private final Workspace workspace;
    private final Live live = new Live();
    private final TextField folder = Controls.described(
            new TextField(),
            "Export folder",
            "The package's files are written into this folder. Other files in it are left alone. A name that ends in .zip gives one file.");
    private int wanted;
    private TexelFormat storage;
    private int version;

    private ExportDialog(Workspace workspace) {
        this.workspace = workspace;
        wanted = workspace.comparison.left().blendedElements();
        storage = bake().transfer().basis().format();
        version = bake().recipe().settings().whole(Setting.PACKAGE_VERSION);
    }

    static void show(Workspace workspace, Dialogs dialogs, FilePicker picker) {
        new ExportDialog(workspace).open(dialogs, picker);
    }

    private void open(Dialogs dialogs, FilePicker picker) {
        var dialog = new Dialog<ButtonType>();
        dialog.setHeaderText("Export " + workspace.document.name());
        dialog.getDialogPane().setContent(form(picker).node());
        dialog.getDialogPane().setPrefWidth(560);
        Runnable stopListening = workspace.hub.onChange(live::refresh);
        dialog.showingProperty().addListener((_, _, showing) -> {
            if (!showing) {
                stopListening.run();
            }
        });
        live.refresh();
        dialogs.show(
                dialog,
                "Export",
                new Dialogs.Answer(
                        "Export",
                        ButtonBar.ButtonData.OK_DONE,
                        () -> target().ifPresent(
                                        path -> workspace.exporter.export(bake(), count(), storage, version, path))),
                Dialogs.cancel());
        Node confirm = dialog.getDialogPane()
                .lookupButton(dialog.getDialogPane().getButtonTypes().getFirst());
        confirm.setId("confirm-export");
        live.always(() ->
                confirm.setDisable(target().isEmpty() || writer().obstacle().isPresent()));
        folder.textProperty().addListener((_, _, _) -> live.refresh());
        live.refresh();
    }

    private Form form(FilePicker picker) {
        folder.setText(workspace.exporter.suggestedFolder(workspace.document).toString());
        Action browse = Action.of(
                "Browse",
                "folder-outline",
                "Choose the folder.",
                () -> picker.folder("Export to", target().orElse(Path.of("")))
                        .ifPresent(chosen -> folder.setText(chosen.toString())));
        Quantity elements = Quantity.of(
                        "Elements",
                        "",
                        "How many basis elements the game gets. Every four take one texture.",
                        1,
                        Setting.BASIS.max())
                .in(Quantity.Steps.WHOLE);
        Form form = new Form(live)
                .row("Folder", folder.getAccessibleHelp(), Controls.grown(folder), browse.iconButton(live))
                .number(
                        () -> elements.sliding(0, bake().basisSize()),
                        () -> Math.min(wanted, bake().basisSize()),
                        this::choose)
                .choice(
                        "Storage",
                        "How the basis textures are stored.",
                        List.of(
                                Option.of(TexelFormat.BYTE, "8-bit", "PNG with a scale and a bias: half the size."),
                                Option.of(TexelFormat.HALF, "Half", "OpenEXR with 16-bit floats."),
                                Option.of(TexelFormat.FLOAT, "Float", "OpenEXR with 32-bit floats: twice the size.")),
                        () -> storage,
                        chosen -> {
                            storage = chosen;
                            live.refresh();
                        });
        form.when(() -> bake().transfer().isPacked())
                .choice(
                        "Version",
                        "The newest package that the game's runtime reads.",
                        List.of(
                                Option.of(
                                        2,
                                        "2",
                                        "Dense matrices, for older runtimes. It holds a prop or a room, and no probes."),
                                Option.of(3, "3", "Sparse links. It holds a level, and probes.")),
                        () -> version,
                        chosen -> {
                            version = chosen;
                            live.refresh();
                        });
        form.note(() -> writer().obstacle().orElse(""), "warning-note");
        figure(form, "Size", "What the basis, the links and the points take on the graphics card.", this::size);
        figure(
                form,
                "Error",
                "How far the bounce light is from the reference, on lightings that the bake has not seen.",
                this::error);
        form.note(
                () -> workspace.baking.isStale()
                        ? "The bake is stale: the package will not have your latest changes."
                        : "",
                "warning-note");
        return form;
    }

    private static void figure(Form form, String name, String help, Supplier<String> text) {
        form.row(name, help, Controls.described(form.live().label(text), "Export " + name, help));
    }

    private Optional<Path> target() {
        try {
            return Optional.of(folder.getText().strip())
                    .filter(text -> !text.isEmpty())
                    .map(text -> Path.of(text).toAbsolutePath());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private Bake bake() {
        return workspace.baking.bake().orElseThrow();
    }

    /** A partly filled texture costs as much as a full one, so the count is rounded up to one that was measured. */
    private int count() {
        return Analysis.counts(bake().basisSize()).stream()
                .filter(count -> count >= wanted)
                .findFirst()
                .orElse(bake().basisSize());
    }

    private void choose(double value) {
        wanted = (int) value;
        live.refresh();
    }

    private PackageWriter writer() {
        return new PackageWriter(bake(), count(), storage, version);
    }

    private String size() {
        int resolution = bake().coverage().resolution();
        return Words.bytes(writer().runtimeBytes()) + " on the GPU: "
                + Words.count(count(), "element") + " in "
                + Words.count(bake().transfer().basis().textureCount(count()), "texture")
                + " of " + resolution + " × " + resolution;
    }

    private String error() {
        return workspace
                .analysis
                .quality()
                .map(quality -> quality.row(count()))
                .map(row -> Words.format(
                                "%.0f %% typically, %.0f %% in the worst tenth of lightings",
                                100 * row.median(), 100 * row.p90())
                        + (storage == TexelFormat.BYTE
                                        && bake().transfer().basis().format() != storage
                                ? ", before rounding to 8 bits"
                                : ""))
                .orElse(workspace.analysis.problem().isPresent() ? "Cannot be measured; see the log" : "Measuring…");
    }
}
