package afterglow.asset;

import afterglow.base.Words;
import afterglow.formats.FileStamp;
import afterglow.scene.BackFaces;
import afterglow.scene.Finding;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.trace.TraceScene;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * A project's model with its edits applied, ready for rays.
 *
 * @param key a hash of everything about the model that light depends on
 * @param leftOut the meshes whose role keeps them out of the bake
 * @param findings what is wrong and what was mended, the worst first
 * @param sources the files that it was read from
 */
public record Asset(
        TraceScene scene,
        String key,
        List<Mesh> leftOut,
        List<Light> lights,
        List<String> clips,
        List<Finding> findings,
        List<FileStamp> sources) {
    /** The studio asks again at every change. */
    private static final Map<TraceScene, Map<float[], Boolean>> LIKENESSES =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** Whether a model that an earlier version baked is this one, although their keys differ. */
    public boolean looksLike(Model baked) {
        boolean ownUvs = findings.stream().noneMatch(finding -> finding.kind() == Finding.Kind.LIGHTMAP_UVS)
                && model().strands().isEmpty();
        return !baked.meshes().isEmpty()
                && LIKENESSES
                        .computeIfAbsent(scene, _ -> Collections.synchronizedMap(new WeakHashMap<>()))
                        .computeIfAbsent(
                                baked.meshes().getFirst().positions(), _ -> Likeness.areAlike(model(), baked, ownUvs));
    }

    /** What its coordinates would have to be multiplied by, going by its size. */
    public double guessedUnitScale() {
        return Guesses.unitScale(model().bounds());
    }

    public Model model() {
        return scene.model();
    }

    /** Without the one on lightmap UVs, which the atlas stage gives. */
    public List<String> warnings() {
        return findings.stream()
                .filter(finding -> finding.level() != Finding.Level.NOTE && finding.kind() != Finding.Kind.LIGHTMAP_UVS)
                .map(Finding::message)
                .toList();
    }

    /** The names of the sets of lines that were left out, as edges rather than hair. */
    public List<String> edgeLines() {
        return findings.stream()
                .filter(finding -> finding.kind() == Finding.Kind.EDGE_LINES)
                .flatMap(finding -> finding.meshes().stream())
                .toList();
    }

    /** Whether one of its files has changed since. */
    public boolean isOutdated() {
        return !sources.stream().allMatch(FileStamp::isCurrent);
    }

    public String describeSize() {
        String strands = Words.count(model().strandCount(), "strand");
        int triangles = model().triangleCount()
                - model().meshes().stream().mapToInt(BackFaces::count).sum();
        return model().meshes().isEmpty()
                ? strands
                : Words.count(triangles, "triangle") + (model().strands().isEmpty() ? "" : " and " + strands);
    }
}
