package afterglow.studio.view;

import afterglow.base.Words;
import afterglow.scene.Bounds;
import afterglow.scene.Cutaway;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.NumberControls;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Drafting;
import afterglow.studio.model.Page;
import afterglow.studio.model.Recording;
import afterglow.studio.model.Viewing;
import afterglow.studio.model.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** What the artist should know about the picture: that it is being drafted, stale, untrained, cut open, or lit by other lights than theirs. */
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
                                workspace.baking::whyStale,
                                live,
                                Action.of("Bake again", "creation", bake.help(), bake::run)),
                        notice(
                                "untrained",
                                "warning",
                                () -> workspace.preview.untrained().filter(_ -> workspace.page() != Page.SCENARIO),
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
        // Few of these are ever seen, so the window need not wait for them.
        addWhen(
                notices,
                live,
                () -> workspace.drafting.isRunning()
                        || workspace.drafting.problem().isPresent(),
                part -> drafts(workspace.drafting, part));
        addWhen(
                notices,
                live,
                () -> !workspace.viewing.cutaway().equals(Cutaway.NONE),
                part -> cutaway(workspace, part));
        addWhen(
                notices,
                live,
                () -> !workspace.recording.canStart() && workspace.scene.asset().isPresent(),
                part -> recording(workspace.recording, part));
        return notices;
    }

    private static void addWhen(VBox notices, Live live, BooleanSupplier needed, Function<Live, List<Node>> create) {
        List<Node> built = new ArrayList<>();
        live.onlyWhen(() -> !built.isEmpty() || needed.getAsBoolean()).buildOnFirstUse(part -> {
            built.addAll(create.apply(part));
            notices.getChildren().addAll(0, built);
        });
    }

    private static List<Node> drafts(Drafting drafting, Live live) {
        return List.of(
                notice(
                        "drafting",
                        "info",
                        () -> drafting.status()
                                .map(status -> Words.format(
                                        "Making a draft of the bounce light: %.0f %%", 100 * status.fraction())),
                        live,
                        Action.of("Cancel draft", "", "Go on with direct light alone.", drafting::cancel),
                        Action.of(
                                "Switch off",
                                "",
                                "Make no more drafts, until that is turned on again under Quality.",
                                () -> drafting.setAutomatic(false))),
                notice("no-draft", "warning", () -> drafting.problem().map(why -> "There is no draft. " + why), live));
    }

    private static List<Node> cutaway(Workspace workspace, Live live) {
        Viewing viewing = workspace.viewing;
        HBox cut = notice(
                "cut",
                "info",
                () -> Optional.of("Cut open, for the view alone")
                        .filter(_ -> viewing.cutaway().isCut()),
                live,
                Action.of("Close the cut", "", "Show the model whole again.", () -> viewing.setCut(false)));
        Quantity height = Quantity.of("Cut height", "%", "How much of the model's height is drawn.", 0, 100)
                .sliding(0, 100);
        Supplier<Bounds> bounds = workspace.scene::bounds;
        Slider slider = NumberControls.slider(
                live.onlyWhen(cut::isVisible),
                () -> height,
                () -> 100
                        * (viewing.cutaway().height() - bounds.get().min().y())
                        / bounds.get().size().y(),
                percent -> viewing.setCutHeight(bounds.get().min().y()
                        + percent / 100 * bounds.get().size().y()));
        slider.setPrefWidth(160);
        cut.getChildren().add(2, slider);
        return List.of(
                cut,
                notice(
                        "hidden",
                        "info",
                        () -> Optional.of(viewing.cutaway().hidden().size())
                                .filter(count -> count > 0)
                                .map(count -> (count == 1 ? "1 mesh is" : count + " meshes are")
                                        + " hidden from view, though not from the light."),
                        live,
                        Action.of("Show all", "eye-outline", "Show every mesh again (Alt+H)", viewing::showAll)));
    }

    private static List<Node> recording(Recording recording, Live live) {
        return List.of(
                notice(
                        "take",
                        "info",
                        () -> recording.takeSeconds().stream()
                                .mapToObj(seconds -> Words.format(
                                        "Recording: %.0f of at most %d s", seconds, Recording.LONGEST_SECONDS))
                                .findFirst(),
                        live,
                        Action.of("Finish recording", "stop", "Stop here, and save the film.", recording::finishTake)),
                notice(
                        "film",
                        "info",
                        () -> recording.progress().stream()
                                .mapToObj(share -> Words.format("Drawing the film: %.0f %%", 100 * share))
                                .findFirst(),
                        live,
                        Action.of("Cancel film", "", "Stop, and write no file.", recording::cancel)));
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
