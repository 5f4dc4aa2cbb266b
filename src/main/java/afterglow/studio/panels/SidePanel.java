package afterglow.studio.panels;

import afterglow.studio.controls.Controls;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.Option;
import afterglow.studio.model.Page;
import afterglow.studio.model.Workspace;
import java.util.List;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The rail of pages and the open page. */
public final class SidePanel {
    public static final List<Option<Page>> PAGES = List.of(
            new Option<>(Page.START, "Start", "home-outline", "Open a model, a sample or a recent project."),
            new Option<>(Page.SCENE, "Scene", "cube-outline", "Meshes, materials and textures."),
            new Option<>(Page.SCENARIO, "Scenario", "spotlight-beam", "The lights that the bake learns from."),
            new Option<>(Page.POINTS, "Points", "dots-hexagon", "Where direct light is measured."),
            new Option<>(Page.QUALITY, "Quality", "tune-variant", "The bake's resolution, samples and damping."),
            new Option<>(Page.PROBES, "Probes", "circle-opacity", "Bounce light for things that move."),
            new Option<>(Page.PREVIEW, "Preview", "lightbulb-on-outline", "The lights in the viewport."),
            new Option<>(Page.CHECK, "Check", "stethoscope", "What is wrong with the model, and what was mended."));

    private final Live live;
    /** Pages stay in it while hidden, since styling one anew would stall the window. */
    private final StackPane pages = new StackPane();

    private final HBox root;
    private @Nullable Page rehearsed;

    public SidePanel(Workspace workspace, ProjectCommands commands, FilePicker picker, Live live) {
        this.live = live;
        VBox rail = Controls.styled(new VBox(), "rail");
        ScrollPane scroll = Controls.styled(Controls.grown(new ScrollPane(pages)), "page");
        scroll.setFitToWidth(true);
        scroll.setFitToHeight(true);
        live.whenChanged(workspace::page, _ -> scroll.setVvalue(0));
        for (Option<Page> page : PAGES) {
            ToggleButton tab = Controls.described(
                    new ToggleButton(page.name(), Controls.icon(page.icon())), page.name() + " page", page.help());
            tab.setOnAction(_ -> live.fromUser(() -> workspace.setPage(page.value())));
            live.always(() -> tab.setSelected(workspace.page() == page.value()));
            rail.getChildren().add(tab);

            StackPane holder = Controls.styled(new StackPane(), "page-holder");
            pages.getChildren().add(holder);
            var form = new Form(
                    live.showWhen(holder, () -> page.value() == workspace.page() || page.value() == rehearsed));
            form.live().buildOnFirstUse(_ -> {
                fill(form, page.value(), workspace, commands, picker);
                holder.getChildren().add(form.node());
            });
        }
        root = Controls.styled(new HBox(rail, scroll), "side-panel");
    }

    public HBox node() {
        return root;
    }

    /** Builds a page and lays it out unseen, so that it opens without a stall later. */
    public void rehearse(Page page) {
        rehearsed = page;
        live.refresh();
        pages.applyCss();
        pages.layout();
        rehearsed = null;
        live.refresh();
    }

    private static void fill(Form form, Page page, Workspace workspace, ProjectCommands commands, FilePicker picker) {
        switch (page) {
            case START -> StartPage.fill(form, workspace, commands);
            case SCENE -> ScenePage.fill(form, workspace, picker);
            case SCENARIO -> ScenarioPage.fill(form, workspace, picker);
            case POINTS -> PointsPage.fill(form, workspace);
            case PROBES -> ProbesPage.fill(form, workspace, picker);
            case QUALITY -> QualityPage.fill(form, workspace);
            case PREVIEW -> PreviewPage.fill(form, workspace, picker);
            case CHECK -> CheckPage.fill(form, workspace, picker);
        }
    }
}
