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
import javafx.scene.layout.VBox;

/** The rail of pages and the open page. */
public final class SidePanel {
    public static final List<Option<Page>> PAGES = List.of(
            new Option<>(Page.START, "Start", "home-outline", "Open a model, a sample or a recent project."),
            new Option<>(Page.SCENE, "Scene", "cube-outline", "Meshes, materials and textures."),
            new Option<>(Page.SCENARIO, "Scenario", "spotlight-beam", "The lights that the bake learns from."),
            new Option<>(Page.POINTS, "Points", "dots-hexagon", "Where direct light is measured."),
            new Option<>(Page.BAKE, "Quality", "tune-variant", "The bake's resolution, samples and damping."),
            new Option<>(Page.PREVIEW, "Preview", "lightbulb-on-outline", "The lights in the viewport."),
            new Option<>(Page.CHECK, "Check", "stethoscope", "What is wrong with the model, and what was mended."));

    private SidePanel() {}

    public static HBox create(Workspace workspace, ProjectCommands commands, FilePicker picker, Live live) {
        VBox rail = Controls.styled(new VBox(), "rail");
        ScrollPane scroll = Controls.styled(Controls.grown(new ScrollPane()), "page");
        scroll.setFitToWidth(true);
        scroll.setFitToHeight(true);
        for (Option<Page> page : PAGES) {
            ToggleButton tab = Controls.described(
                    new ToggleButton(page.name(), Controls.icon(page.icon())), page.name() + " page", page.help());
            tab.setOnAction(_ -> live.fromUser(() -> workspace.setPage(page.value())));
            live.always(() -> tab.setSelected(workspace.page() == page.value()));
            rail.getChildren().add(tab);

            var form = new Form(live.onlyWhen(() -> workspace.page() == page.value()));
            form.live().buildOnFirstUse(_ -> fill(form, page.value(), workspace, commands, picker));
            form.live().always(() -> scroll.setContent(form.node()));
        }
        return Controls.styled(new HBox(rail, scroll), "side-panel");
    }

    private static void fill(Form form, Page page, Workspace workspace, ProjectCommands commands, FilePicker picker) {
        switch (page) {
            case START -> StartPage.fill(form, workspace, commands);
            case SCENE -> ScenePage.fill(form, workspace, picker);
            case SCENARIO -> ScenarioPage.fill(form, workspace, picker);
            case POINTS -> PointsPage.fill(form, workspace);
            case BAKE -> BakePage.fill(form, workspace);
            case PREVIEW -> PreviewPage.fill(form, workspace, picker);
            case CHECK -> CheckPage.fill(form, workspace, picker);
        }
    }
}
