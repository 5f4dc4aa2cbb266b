package afterglow.bake;

import afterglow.base.Words;
import afterglow.scene.Light;
import afterglow.scene.Model;
import afterglow.trace.TraceScene;
import java.util.List;

/**
 * A project's model with its edits applied, ready for rays.
 *
 * @param key a hash of everything about the model that light depends on
 * @param warnings what was missing or mended
 */
public record Asset(TraceScene scene, String key, List<Light> lights, List<String> clips, List<String> warnings) {
    public Model model() {
        return scene.model();
    }

    public String describeSize() {
        String strands = Words.count(model().strandCount(), "strand");
        return model().meshes().isEmpty()
                ? strands
                : Words.count(model().triangleCount(), "triangle")
                        + (model().strands().isEmpty() ? "" : " and " + strands);
    }
}
