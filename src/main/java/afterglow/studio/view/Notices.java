package afterglow.studio.view;

import afterglow.bake.file.Bake;
import afterglow.scenario.Scenario;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.model.Baking;
import afterglow.studio.model.Page;
import afterglow.studio.model.Workspace;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** What the artist should know about the picture: that it is stale, untrained, or lit by other lights than theirs. */
final class Notices {
    private Notices() {}

    static VBox create(Workspace workspace, Action bake, Live live) {
        VBox notices = Controls.styled(new VBox(), "notices");
        notices.setPickOnBounds(false);
        notices.setFillWidth(false);
        notices.getChildren()
                .addAll(
                        notice(
                                "stale",
                                "warning",
                                () -> stale(workspace.baking),
                                live,
                                Action.of("Bake again", "creation", bake.help(), bake::run)),
                        notice(
                                "untrained",
                                "warning",
                                () -> untrained(workspace),
                                live,
                                Action.of(
                                        "Edit scenario",
                                        "pencil",
                                        "Make the scenario cover this light.",
                                        () -> workspace.setPage(Page.SCENARIO))),
                        notice(
                                "visitor",
                                "info",
                                () -> workspace.preview.visitorName().map(name -> "Lit by " + name + "."),
                                live,
                                Action.of(
                                        "Back to my lights",
                                        "undo",
                                        "Show the preview lights again.",
                                        workspace.preview::endVisit)),
                        notice(
                                "unreadable",
                                "warning",
                                workspace.scene::problem,
                                live,
                                Action.of("Try again", "reload", "Read the model again.", workspace.scene::reload)),
                        notice("no-atlas", "warning", workspace.comparison::problem, live));
        return notices;
    }

    private static Optional<String> stale(Baking baking) {
        return baking.isStale()
                ? Optional.of("The bake is stale. Changed: "
                        + baking.changes().stream().map(Bake.Change::what).collect(Collectors.joining(", ")) + ".")
                : Optional.empty();
    }

    private static Optional<String> untrained(Workspace workspace) {
        Scenario trained = workspace
                .baking
                .bake()
                .map(Bake::recipe)
                .orElse(workspace.document.recipe())
                .scenario();
        return workspace
                .scene
                .asset()
                .filter(_ -> workspace.preview.visitorName().isEmpty() && workspace.page() != Page.SCENARIO)
                .flatMap(_ -> workspace.preview.untrained(trained));
    }

    private static HBox notice(String id, String kind, Supplier<Optional<String>> text, Live live, Action... remedies) {
        Label label = live.label(() -> text.get().orElse(""));
        label.setWrapText(true);
        HBox notice = Controls.styled(
                Controls.row(Controls.icon(kind.equals("info") ? "information-outline" : "alert-outline"), label),
                "notice",
                kind + "-notice");
        notice.setId(id + "-notice");
        for (Action remedy : remedies) {
            notice.getChildren().add(remedy.button(live, "flat"));
        }
        live.showWhen(notice, () -> !label.getText().isEmpty());
        return notice;
    }
}
