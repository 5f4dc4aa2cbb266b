package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.atlas.AtlasUse;
import afterglow.atlas.Texels;
import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Clip;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.trace.TraceScene;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Something that a side of the viewport can show: the project as it stands, or a snapshot of a bake. */
final class Subject {
    private final Baker baker;
    private final Derived<Mapped> mapped;
    private final Derived<AtlasUse> use;
    private final LiveReference reference;
    private @Nullable Asset asset;
    private @Nullable Bake bake;

    /**
     * A model with an atlas.
     *
     * @param atlasOf the model of the bake whose atlas this is, if it is one's
     */
    record Mapped(
            Model model,
            TraceScene scene,
            Texels texels,
            @Nullable Model atlasOf) {}

    Subject(Hub hub, Baker baker) {
        this.baker = baker;
        mapped = new Derived<>(hub, "atlas");
        use = new Derived<>(hub, "use of the atlas");
        reference = new LiveReference(hub);
    }

    /** The project's present materials, under the bake's light for as long as the geometry is the same. */
    void showProject(Asset current, @Nullable Bake latest, int resolution) {
        asset = current;
        bake = latest;
        // A bake that used the atlas being shown keeps its texels, and with them the reference traced so far.
        Optional<Texels> known = mapped.latest()
                .filter(shown ->
                        latest != null && latest.model().equals(Objects.requireNonNullElse(shown.atlasOf, shown.model)))
                .map(Mapped::texels);
        mapped.follow(List.of(current, latest == null ? resolution : List.of(latest.model(), resolution)), progress -> {
            if (latest != null && hasSameGeometry(latest.model(), current.model())) {
                Model recoloured = withMaterialsOf(current.model(), latest.model());
                return new Mapped(
                        recoloured, current.scene(), known.orElseGet(() -> texelsOf(latest, progress)), latest.model());
            }
            Baker.Unwrapped atlas = baker.unwrap(current, resolution, progress);
            return new Mapped(atlas.model(), current.scene(), atlas.texels(), null);
        });
    }

    void showSnapshot(Bake snapshot) {
        bake = snapshot;
        mapped.follow(
                snapshot,
                progress -> new Mapped(
                        snapshot.model(),
                        new TraceScene(snapshot.model(), progress),
                        texelsOf(snapshot, progress),
                        snapshot.model()));
    }

    private static Texels texelsOf(Bake bake, Progress progress) {
        return Texels.rasterize(bake.model(), bake.coverage().resolution(), Workers.allCores(), progress);
    }

    private static boolean hasSameGeometry(Model a, Model b) {
        return a.strandCount() == b.strandCount()
                && a.bounds().equals(b.bounds())
                && a.clips().stream()
                        .map(Clip::name)
                        .toList()
                        .equals(b.clips().stream().map(Clip::name).toList())
                && a.meshes().size() == b.meshes().size()
                && IntStream.range(0, a.meshes().size()).allMatch(m -> {
                    Mesh first = a.meshes().get(m);
                    Mesh second = b.meshes().get(m);
                    return first.triangleCount() == second.triangleCount()
                            && IntStream.range(0, first.indices().length)
                                    .allMatch(i -> first.corner(i / 3, i % 3).equals(second.corner(i / 3, i % 3)));
                });
    }

    private static Model withMaterialsOf(Model source, Model target) {
        return source.withMeshes(IntStream.range(0, target.meshes().size())
                .mapToObj(m -> target.meshes()
                        .get(m)
                        .withMaterial(source.meshes().get(m).material()))
                .toList());
    }

    void clear() {
        mapped.clear();
        use.clear();
        reference.clear();
        asset = null;
        bake = null;
    }

    Optional<Mapped> mapped() {
        return mapped.problem().isPresent() ? Optional.empty() : mapped.latest();
    }

    void measureUse() {
        mapped().ifPresent(shown -> use.follow(shown, _ -> new AtlasUse(shown.model, shown.texels)));
    }

    /** Once {@link #measureUse} has been called. */
    Optional<AtlasUse> use() {
        return use.latest();
    }

    Optional<String> problem() {
        return mapped.problem();
    }

    LiveReference reference() {
        return reference;
    }

    /** The bake, if it fits the atlas being shown. */
    Optional<Bake> bake() {
        return Optional.ofNullable(bake)
                .filter(latest -> mapped().filter(shown -> latest.model().equals(shown.atlasOf))
                        .isPresent());
    }

    /** Before the atlas is ready, the bare model stands in. */
    Optional<Pane> pane(View view, int basis) {
        return mapped().map(shown -> new Pane(
                        view,
                        shown.model,
                        bake().map(Bake::transfer).orElse(null),
                        basis,
                        reference
                                .lightmap(shown.texels)
                                .filter(_ -> view.usesReference())
                                .orElse(null),
                        shown.texels.coverage().resolution(),
                        bake().map(Bake::emission).orElse(null)))
                .or(() -> Optional.ofNullable(asset).map(loaded -> Pane.unbaked(view, loaded.model())));
    }
}
