package afterglow.studio.panels;

import afterglow.base.Words;
import afterglow.project.MeshEdit;
import afterglow.scene.Finding;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Form;
import afterglow.studio.model.Checking;
import afterglow.studio.model.Workspace;
import javafx.scene.control.ListView;

/** What is wrong with the model, what was mended, and what to do. */
final class CheckPage {
    private CheckPage() {}

    static void fill(Form form, Workspace workspace, FilePicker picker) {
        Checking checking = workspace.checking;
        form.heading("Model check").note(() -> Finding.summary(checking.findings()));

        Form found = form.when(() -> !checking.findings().isEmpty());
        ListView<String> list = Controls.list(
                found.live(),
                "Findings",
                "Select one to see it on the model.",
                () -> checking.findings().stream().map(CheckPage::title).toList(),
                () -> checking.selected().map(checking.findings()::indexOf).orElse(-1),
                index -> checking.select(checking.findings().get(index)));
        found.add(Controls.styled(list, "tall"))
                .note(() -> checking.selected().map(Finding::text).orElse(""), "warning-note")
                .note(() -> checking.selected().map(Finding::remedy).orElse(""));

        Action frontOnly = Action.of(
                "Front only",
                "",
                "Give light to the fronts of these meshes only.",
                () -> checking.setSides(MeshEdit.Sides.FRONT));
        found.when(() -> checking.isSelected(Finding.Kind.INSIDE_OUT))
                .buttons(
                        Action.of("Flip", "flip-horizontal", "Turn all of this mesh's faces round.", checking::flip),
                        Action.of("It is a room", "", "Keep the faces as they are.", frontOnly::run));
        found.when(() -> checking.isSelected(Finding.Kind.SHARED_SIDES, Finding.Kind.BOTH_SIDES))
                .buttons(
                        frontOnly,
                        Action.of(
                                        "Both sides",
                                        "",
                                        "Give each side its own light, in a new atlas.",
                                        () -> checking.setSides(MeshEdit.Sides.BOTH))
                                .when(() -> checking.isSelected(Finding.Kind.SHARED_SIDES)));
        found.when(() -> checking.isSelected(Finding.Kind.EDGE_LINES))
                .buttons(Action.of("Keep as hair", "", "Bake these lines as strands.", checking::keepAsHair));
        found.when(() -> checking.isSelected(Finding.Kind.ROLE))
                .buttons(Action.of(
                        "Bake as surface",
                        "",
                        "These meshes block and bounce light, and get a lightmap.",
                        checking::bakeAsSurface));
        found.when(checking::isUnitSelected)
                .buttons(
                        Action.of("Scale to metres", "", "Lights and points are placed anew.", checking::scaleToMetres),
                        Action.of(
                                "The size is right",
                                "",
                                "Keep the coordinates as they are.",
                                () -> workspace.scene.setUnitScale(1)));
        found.when(() -> checking.isSelected(Finding.Kind.MISSING_TEXTURE, Finding.Kind.NO_MATERIAL))
                .buttons(Action.of(
                        "Relink",
                        "image-outline",
                        "Choose the texture of these meshes.",
                        () -> picker.open(
                                        "Choose a texture",
                                        workspace.document.project().model().file(),
                                        "Images",
                                        ScenePage.IMAGES)
                                .ifPresent(checking::relink)));
        form.buttons(ScenePage.reload(workspace.scene));
    }

    private static String title(Finding finding) {
        return Words.title(finding.level()) + ": "
                + Words.key(finding.kind()).replace('-', ' ').replace("uvs", "UVs")
                + (finding.meshes().size() == 1 ? ", " + finding.meshes().getFirst() : "");
    }
}
