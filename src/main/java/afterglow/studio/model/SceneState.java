package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.formats.UpAxis;
import afterglow.project.ModelSource;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Settings;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Scenario;
import afterglow.scene.Bounds;
import afterglow.scene.Clip;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project's model as loaded, and the edits to it. */
public final class SceneState {
    private final Hub hub;
    private final Document document;
    private final AssetLoader loader;
    private final Derived<Asset> asset;
    private final Job turning;
    private final Job watching;
    private @Nullable Asset listed;
    private List<Mesh> meshes = List.of();
    private Map<String, Mesh> byName = Map.of();
    private int reloads;

    SceneState(Hub hub, Document document, AssetLoader loader) {
        this.hub = hub;
        this.document = document;
        this.loader = loader;
        asset = new Derived<>(hub, "model");
        turning = new Job(hub, "up-axis");
        watching = new Job(hub, "files");
    }

    void update() {
        ModelSource source = document.project().model();
        asset.follow(List.of(source, reloads), progress -> loader.load(source, progress));
    }

    /** Reads the model and its textures again. The project, with its placed points, stays as it is. */
    public void reload() {
        loader.forget();
        reloads++;
        hub.changed();
    }

    /** Reloads if a file of the model has changed on disk. */
    public void lookForChanges() {
        asset().ifPresent(loaded -> watching.start(
                _ -> loaded.isOutdated(),
                outdated -> {
                    if (outdated) {
                        hub.log("The model has changed on disk, so it is read again.");
                        reloads++;
                    }
                },
                failure -> hub.logFailure("Cannot look at the model's files", failure)));
    }

    /** Why the model could not be read this time. The one from before is then shown. */
    public Optional<String> problem() {
        return asset.problem();
    }

    void reset() {
        asset.clear();
        turning.cancel();
        watching.cancel();
    }

    /** Empty while the first load is under way. Just after an edit, it is the one from before. */
    public Optional<Asset> asset() {
        return asset.latest();
    }

    Optional<Asset> currentAsset() {
        return asset.current();
    }

    public Bounds bounds() {
        return asset().map(loaded -> loaded.model().bounds()).orElse(new Bounds(Vec3.ONE.times(-1), Vec3.ONE));
    }

    /** A set of strands is listed as its hull, after the meshes. Those that are left out of the bake come last. */
    public List<Mesh> meshes() {
        list();
        return meshes;
    }

    public Optional<Mesh> mesh(String name) {
        list();
        return Optional.ofNullable(byName.get(name));
    }

    public Optional<Strands> strands(String name) {
        return asset().stream()
                .flatMap(loaded -> loaded.model().strands().stream())
                .filter(set -> set.name().equals(name))
                .findFirst();
    }

    /** A level has thousands of meshes, and they are asked for at every change. */
    private void list() {
        if (!asset().equals(Optional.ofNullable(listed))) {
            listed = asset().orElse(null);
            meshes = asset().stream()
                    .flatMap(loaded -> Stream.concat(
                            loaded.scene().outline().model().meshes().stream(), loaded.leftOut().stream()))
                    .toList();
            byName = meshes.stream().collect(Collectors.toMap(Mesh::name, mesh -> mesh, (first, _) -> first));
        }
    }

    public List<String> warnings() {
        return Stream.concat(asset.problem().stream(), asset().stream().flatMap(loaded -> loaded.warnings().stream()))
                .toList();
    }

    public Optional<Clip> clip() {
        return asset().map(loaded -> loaded.model().clip());
    }

    public List<Clip> clips() {
        return asset().map(loaded -> loaded.model().clips()).orElse(List.of());
    }

    /** With none, the rest pose is baked. The settings follow when the model starts or stops moving. */
    public void setClips(List<String> names) {
        document.edit("Change clips", project -> {
            Project changed = project.withModel(project.model().withClips(names));
            boolean moves = !changed.model().clips().isEmpty();
            Recipe recipe = project.recipe();
            return asset().filter(_ -> moves == project.model().clips().isEmpty())
                    .map(loaded -> changed.withRecipe(
                            recipe.withSettings(recipe.settings().forMotion(moves, loaded.model()))))
                    .orElse(changed);
        });
    }

    public boolean has(Scattering.Kind kind) {
        return meshes().stream().anyMatch(mesh -> mesh.material().kind() == kind);
    }

    public void setDefaultTexture(@Nullable Path texture) {
        document.edit(
                "Change texture", project -> project.withModel(project.model().withTexture(texture)));
    }

    public void setUp(UpAxis up) {
        replace("Change up axis", source -> source.withUp(up));
    }

    public void setUnitScale(double scale) {
        if (scale == document.project().model().scale()) {
            document.edit(
                    "Confirm unit scale",
                    project -> project.withModel(project.model().withUnitScale(scale)));
        } else {
            replace("Change unit scale", source -> source.withUnitScale(scale));
        }
    }

    /** Lights and points that were placed for the model as it was are replaced by ones that suit it as it stands. */
    private void replace(String name, UnaryOperator<ModelSource> change) {
        ModelSource turned = change.apply(document.project().model());
        List<Light.Type> types = document.recipe().scenario().groups().stream()
                .map(LightGroup::type)
                .toList();
        // A room that lay on its side may have been taken for a prop.
        boolean wasChosen = document.recipe().scenario().inside().isPresent() || types.equals(List.of(Light.Type.SPOT));
        Settings settings = document.recipe().settings();
        turning.cancel();
        turning.start(
                progress -> {
                    Asset loaded = loader.load(turned, progress);
                    Scenario scenario =
                            wasChosen ? DefaultGroups.suiting(loaded.scene()) : DefaultGroups.of(types, loaded.scene());
                    return Project.create(turned, loaded.scene(), loaded.lights(), scenario, settings);
                },
                fresh -> document.edit(
                        name,
                        project -> new Project(
                                change.apply(project.model()),
                                fresh.recipe().withSettings(project.recipe().settings()),
                                fresh.preview())),
                failure -> hub.fail("Cannot place the model", failure));
    }
}
