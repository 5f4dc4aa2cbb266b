package afterglow.studio;

import afterglow.studio.controls.Action;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.Option;
import afterglow.studio.model.Baking;
import afterglow.studio.model.Comparison;
import afterglow.studio.model.Document;
import afterglow.studio.model.Page;
import afterglow.studio.model.Workspace;
import afterglow.studio.panels.PointsPage;
import afterglow.studio.panels.SidePanel;
import afterglow.viewport.Frame;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyEvent;

/** Everything in the menus, and the keys. */
final class Commands {
    static final List<Option<Comparison.Layout>> LAYOUTS = List.of(
            new Option<>(Comparison.Layout.SINGLE, "One view", "square-outline", "One view"),
            new Option<>(
                    Comparison.Layout.SIDE_BY_SIDE, "Side by side", "view-split-vertical", "Two views side by side"),
            new Option<>(Comparison.Layout.WIPE, "Wipe", "compare", "Two views on each other, with a line to drag"));

    final Action bake;
    final Action cancel;
    final Action undo;
    final Action redo;
    final Action export;
    final Action screenshot;
    final Action keepSnapshot;
    final Action monitor;
    final List<Action> record;
    final ViewCommands view;

    private final Workspace workspace;
    private final Map<String, List<Action>> menus = new LinkedHashMap<>();
    private final List<Action> keysOnly = new ArrayList<>();

    /** What the commands need of the window that they are in. */
    interface Host {
        Optional<Frame> frame();

        void toggleMonitor();

        void quit();
    }

    Commands(Workspace workspace, FileCommands files, DatasetCommands datasets, Dialogs dialogs, Host host) {
        this.workspace = workspace;
        Baking baking = workspace.baking;
        Document document = workspace.document;
        Comparison comparison = workspace.comparison;
        bake = Action.of("Bake", "creation", "Work out how light bounces in this model.", datasets::bake)
                .withShortcut("Shortcut+B")
                .when(() -> workspace.scene.asset().isPresent() && !baking.isRunning());
        cancel = Action.of("Cancel bake", "stop", "Stop baking. The bake from before stays.", baking::cancel)
                .withShortcut("Esc")
                .when(baking::isRunning);
        undo = Action.of("Undo", "undo", "Take back the last edit.", document::undo)
                .withShortcut("Shortcut+Z")
                .when(() -> document.undoName().isPresent());
        redo = Action.of("Redo", "redo", "Make the edit again.", document::redo)
                .withShortcut("Shortcut+Shift+Z")
                .when(() -> document.redoName().isPresent());
        export = files.export();
        screenshot = files.screenshot(host::frame);
        record = files.record(host::frame);
        view = new ViewCommands(workspace, dialogs);
        keepSnapshot = Action.of(
                        "Keep as snapshot",
                        "history",
                        "Keep this bake on the right, to compare the next one with.",
                        () -> baking.bake().ifPresent(comparison::keepSnapshot))
                .when(() -> baking.bake().isPresent());
        monitor = Action.of(
                        "Monitor",
                        "chart-line",
                        "Show or hide the bake's progress, charts and log.",
                        host::toggleMonitor)
                .withShortcut("Shortcut+M");

        menus.put(
                "_File",
                List.of(
                        files.open(),
                        files.save(),
                        files.saveAs(),
                        export,
                        screenshot,
                        record.getFirst(),
                        record.getLast(),
                        Action.plain("Quit", "Shortcut+Q", host::quit)));
        menus.put("_Edit", List.of(undo, redo));
        menus.put(
                "_Bake",
                List.of(
                        bake,
                        cancel,
                        datasets.importDataset(),
                        keepSnapshot,
                        Action.plain("Drop snapshot", "", comparison::dropSnapshot)
                                .when(comparison::hasSnapshot)));
        menus.put("_View", viewMenu());
        // Alt+H shows hidden meshes.
        menus.put("Hel_p", List.of(Action.plain("Mouse and keys", "F1", () -> HelpDialog.show(dialogs))));
        keysOnly.addAll(view.keys());
        keysOnly.add(Action.plain("Stop placing", "Esc", () -> workspace.preview.setAwaitingClick(false))
                .when(workspace.preview::isAwaitingClick));
        keysOnly.add(
                Action.plain("Cancel draft", "Esc", workspace.drafting::cancel).when(workspace.drafting::isRunning));
        keysOnly.add(redo.withShortcut("Shortcut+Y"));
        PointsPage.shortcuts(workspace.points)
                .forEach(action -> keysOnly.add(action.when(() ->
                        workspace.page() == Page.POINTS && action.enabled().getAsBoolean())));
    }

    private List<Action> viewMenu() {
        List<Action> actions = new ArrayList<>();
        for (Option<Page> page : SidePanel.PAGES) {
            actions.add(Action.plain(
                    page.name(), "Shortcut+" + (actions.size() + 1), () -> workspace.setPage(page.value())));
        }
        actions.add(monitor);
        return actions;
    }

    MenuBar menuBar(Live live) {
        var bar = new MenuBar();
        bar.setMinWidth(MenuBar.USE_PREF_SIZE);
        menus.forEach((title, actions) -> bar.getMenus()
                .add(new Menu(
                        title,
                        null,
                        actions.stream().map(action -> action.menuItem(live)).toArray(MenuItem[]::new))));
        List<MenuItem> edit = bar.getMenus().get(1).getItems();
        live.always(() -> {
            edit.get(0).setText(withEditName(undo, workspace.document.undoName()));
            edit.get(1).setText(withEditName(redo, workspace.document.redoName()));
        });
        return bar;
    }

    private static String withEditName(Action action, Optional<String> edit) {
        return action.name() + edit.map(name -> ": " + name).orElse("");
    }

    /** For the keys that are in no menu. They rest while text is being typed. */
    void handle(KeyEvent event) {
        if (!(event.getTarget() instanceof TextInputControl)) {
            keysOnly.stream()
                    .filter(action -> action.matches(event) && action.enabled().getAsBoolean())
                    .findFirst()
                    .ifPresent(action -> {
                        action.run();
                        event.consume();
                    });
        }
    }
}
