package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.project.MeshEdit;
import afterglow.scene.Finding;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The model check: its findings, the selected one, and the edits that settle them. */
public final class Checking {
    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private String selectedText = "";

    Checking(Hub hub, Document document, SceneState scene) {
        this.hub = hub;
        this.document = document;
        this.scene = scene;
    }

    /** The worst first. */
    public List<Finding> findings() {
        return scene.asset().map(Asset::findings).orElse(List.of());
    }

    /** The first, unless another was chosen and is still there. */
    public Optional<Finding> selected() {
        return findings().stream()
                .filter(finding -> finding.text().equals(selectedText))
                .findFirst()
                .or(() -> findings().stream().findFirst());
    }

    public void select(Finding finding) {
        selectedText = finding.text();
        hub.changed();
    }

    public boolean isSelected(Finding.Kind... kinds) {
        return selected()
                .filter(finding -> List.of(kinds).contains(finding.kind())
                        && !finding.meshes().isEmpty())
                .isPresent();
    }

    public void flip() {
        editMeshes("Flip faces", edit -> edit.withFlip(!edit.flip()));
    }

    public void setSides(MeshEdit.Sides sides) {
        editMeshes("Change lit sides", edit -> edit.withSides(sides));
    }

    public void bakeAsSurface() {
        editMeshes("Change role", edit -> edit.withRole(Role.SURFACE));
    }

    public boolean isUnitSelected() {
        return selected().filter(finding -> finding.kind() == Finding.Kind.UNIT).isPresent();
    }

    public void scaleToMetres() {
        scene.asset().ifPresent(asset -> scene.setUnitScale(asset.guessedUnitScale()));
    }

    public void keepAsHair() {
        editMeshes("Keep as hair", edit -> edit.withScattering(Scattering.Hair.COLORED));
    }

    public void relink(Path texture) {
        editMeshes("Relink texture", edit -> edit.withTexture(texture));
    }

    private void editMeshes(String name, UnaryOperator<MeshEdit> change) {
        selected()
                .ifPresent(finding -> document.edit(
                        name, project -> project.withModel(project.model().withEdits(finding.meshes(), change))));
    }
}
