package afterglow.studio.tools;

import afterglow.scene.Finding;
import afterglow.studio.model.Workspace;
import afterglow.viewport.FindingStrokes;
import afterglow.viewport.Stroke;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Paints the selected finding of the model check. */
public final class CheckTool implements Tool {
    private final Workspace workspace;
    private List<Finding> painted = List.of();
    private List<Stroke> strokes = List.of();

    public CheckTool(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public List<Stroke> strokes(Lens lens, @Nullable Pointer hover) {
        List<Finding> selected = workspace.checking.selected().stream().toList();
        if (!selected.equals(painted)) {
            painted = selected;
            strokes = FindingStrokes.of(selected);
        }
        return strokes;
    }

    @Override
    public String hint() {
        return "Select a finding to see where it is";
    }
}
