package afterglow.studio.panels;

import afterglow.base.Words;
import afterglow.scene.Mesh;
import afterglow.scene.Role;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Live;
import afterglow.studio.model.Outliner;
import afterglow.studio.model.Workspace;
import afterglow.studio.tools.Navigation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The outliner: the file's hierarchy, with each mesh's role, texel scale and share of the atlas. */
final class OutlinerList {
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");
    private static final PseudoClass HIDDEN = PseudoClass.getPseudoClass("hidden");
    private static final double INDENT = 7;
    /** Exporters wrap a scene in many nodes. Deeper indents would leave no room for the names. */
    private static final int DEEPEST_INDENT = 6;

    private final Workspace workspace;
    private final Outliner outliner;
    private final ListView<Outliner.Row> list = Controls.styled(
            Controls.described(
                    new ListView<>(),
                    "Meshes",
                    "Click to select, with Shift or Ctrl for more. H hides, and / isolates."),
            "dense",
            "outliner");
    private final HBox titles = Controls.styled(
            new HBox(
                    Controls.grown(new Label("Name")),
                    column("Role", "role"),
                    column("Scale", "scale"),
                    column("Atlas", "share")),
            "outliner-titles");
    private final List<RowCell> cells = new ArrayList<>();

    private OutlinerList(Workspace workspace) {
        this.workspace = workspace;
        outliner = workspace.outliner;
    }

    static void add(Form form, Workspace workspace) {
        new OutlinerList(workspace).fill(form);
    }

    private void fill(Form form) {
        Live live = form.live();
        TextField search = Controls.grown(Controls.described(
                new TextField(), "Search meshes", "List only what has this in its name. Enter selects it all."));
        search.setPromptText("Search");
        search.setPrefColumnCount(4);
        live.whenChanged(outliner::search, text -> {
            if (!text.equals(search.getText())) {
                search.setText(text);
            }
        });
        search.textProperty().subscribe(() -> live.fromUser(() -> outliner.setSearch(search.getText())));
        search.setOnAction(_ -> {
            outliner.selectAll();
            list.requestFocus();
        });
        BooleanSupplier any = () -> !workspace.selection.names().isEmpty();
        form.heading(
                "Meshes",
                search,
                Action.of(
                                "Isolate",
                                "select-search",
                                "Hide all but the selected meshes, or show all again (/)",
                                () -> workspace.viewing.isolate(workspace.selection.names()))
                        .when(any)
                        .iconButton(live));

        list.setTooltip(null);
        list.setPlaceholder(new Label(""));
        list.setFixedCellSize(22);
        list.setCellFactory(_ -> {
            cells.add(new RowCell());
            return cells.getLast();
        });
        list.addEventFilter(KeyEvent.KEY_PRESSED, this::handle);
        live.whenChanged(outliner::rows, list.getItems()::setAll);
        live.whenChanged(
                () -> List.of(
                        workspace.selection.names(),
                        workspace.viewing.cutaway(),
                        workspace.comparison.atlasUse(),
                        workspace.scene.asset()),
                _ -> cells.forEach(RowCell::show));
        live.whenChanged(workspace.selection::active, _ -> scrollIntoView(outliner.activeRow()));

        // The list shrinks when the selection's form appears below it.
        list.heightProperty().subscribe(_ -> Platform.runLater(() -> scrollIntoView(outliner.activeRow())));
        var box = new VBox(titles, list);
        VBox.setVgrow(list, Priority.ALWAYS);
        VBox.setVgrow(box, Priority.ALWAYS);
        form.add(box);
    }

    private String roleOf(Mesh mesh) {
        if (workspace.scene.strands(mesh.name()).isPresent()) {
            return "hair";
        }
        return mesh.role() == Role.SURFACE && !mesh.receivesLightmap() ? "unlit" : Words.key(mesh.role());
    }

    private static Label column(String text, String style) {
        return Controls.styled(new Label(text), style);
    }

    private void handle(KeyEvent event) {
        if (event.getCode() == KeyCode.UP || event.getCode() == KeyCode.DOWN) {
            scrollIntoView(outliner.step(event.getCode() == KeyCode.UP ? -1 : 1));
            event.consume();
        } else if (event.getCode() == KeyCode.A && event.isShortcutDown()) {
            outliner.selectAll();
            event.consume();
        }
    }

    private void scrollIntoView(int index) {
        if (index >= 0 && cells.stream().noneMatch(cell -> cell.getIndex() == index && cell.isVisible())) {
            list.scrollTo(Math.max(0, index - 2));
        }
    }

    private final class RowCell extends ListCell<Outliner.Row> {
        private final Label fold = Controls.styled(new Label(), "fold");
        private final Label name = Controls.grown(new Label());
        private final Label role = column("", "role");
        private final Label scale = column("", "scale");
        private final Label share = column("", "share");
        private final Label eye = Controls.styled(new Label(), "eye");
        private final HBox line = Controls.styled(new HBox(fold, name, role, scale, share, eye), "line");

        RowCell() {
            // The list would otherwise scroll sideways for a long name.
            setPrefWidth(0);
            // A scroll bar narrows the rows, and the titles must stay above their columns.
            widthProperty().subscribe(() -> titles.setMaxWidth(getWidth() + 2));
            name.setMinWidth(0);
            name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
            name.setTooltip(Controls.tooltip(""));
            name.getTooltip().textProperty().bind(name.textProperty());
            addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
                if (!isEmpty()) {
                    list.requestFocus();
                    press(getItem(), event);
                }
                event.consume();
            });
        }

        private void press(Outliner.Row row, MouseEvent event) {
            Predicate<Node> isOver = part -> part.contains(part.sceneToLocal(event.getSceneX(), event.getSceneY()));
            if (row.isGroup() && isOver.test(fold)) {
                outliner.toggleFold(row);
            } else if (isOver.test(eye)) {
                workspace.viewing.setHidden(row.meshes(), !isHidden(row));
            } else if (event.getClickCount() == 2) {
                new Navigation(workspace).frame();
            } else {
                outliner.click(row, event.isShortcutDown(), event.isShiftDown());
            }
        }

        private boolean isHidden(Outliner.Row row) {
            return workspace.viewing.cutaway().hidden().containsAll(row.meshes());
        }

        @Override
        protected void updateItem(Outliner.@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            show();
        }

        void show() {
            Outliner.Row row = getItem();
            setGraphic(row == null ? null : line);
            pseudoClassStateChanged(CHOSEN, row != null && outliner.isSelected(row));
            if (row == null) {
                return;
            }
            pseudoClassStateChanged(HIDDEN, isHidden(row));
            setAccessibleText(row.name());
            line.setPadding(new Insets(0, 0, 0, INDENT * Math.min(DEEPEST_INDENT, row.depth())));
            fold.setGraphic(row.isGroup() ? Controls.icon(row.isUnfolded() ? "chevron-down" : "chevron-right") : null);
            eye.setGraphic(Controls.icon(isHidden(row) ? "eye-off-outline" : "eye-outline"));
            name.setText(row.name());
            Optional<Mesh> mesh = workspace.scene.mesh(row.name()).filter(_ -> !row.isGroup());
            role.setText(mesh.map(OutlinerList.this::roleOf).orElse(""));
            scale.setText(mesh.filter(Mesh::receivesLightmap)
                    .map(own -> "×" + Words.number(own.texelScale(), 2))
                    .orElse(""));
            share.setText(workspace
                    .comparison
                    .atlasUse()
                    .map(use -> row.meshes().stream().mapToDouble(use::shareOf).sum())
                    .map(sum -> sum == 0 ? "–" : Words.format(sum < 0.0995 ? "%.1f %%" : "%.0f %%", 100 * sum))
                    .orElse("…"));
        }
    }
}
