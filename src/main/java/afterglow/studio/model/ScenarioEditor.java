package afterglow.studio.model;

import afterglow.bake.Baker;
import afterglow.project.Recipe;
import afterglow.scenario.Aim;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The light groups, which one is selected, and the lightings drawn from them. */
public final class ScenarioEditor {
    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private final PreviewLights preview;
    private final Derived<List<Lighting>> drawn;
    private int selected;
    private int step = -1;

    ScenarioEditor(Hub hub, Document document, SceneState scene, PreviewLights preview) {
        this.hub = hub;
        this.document = document;
        this.scene = scene;
        this.preview = preview;
        drawn = new Derived<>(hub, "lightings");
    }

    void update() {
        Recipe recipe = document.recipe();
        scene.currentAsset()
                .ifPresent(asset -> drawn.follow(
                        List.of(asset, recipe.scenario(), recipe.settings()),
                        _ -> Baker.trainingLightings(asset, recipe)));
        if (step >= drawn().size() || !preview.visitorName().equals(Optional.of(stepName()))) {
            step = -1;
        } else if (step >= 0
                && !preview.shown().lights().equals(drawn().get(step).lights())) {
            preview.visit(drawn().get(step), stepName());
        }
    }

    void reset() {
        drawn.clear();
        selected = 0;
        step = -1;
    }

    public List<LightGroup> groups() {
        return document.recipe().scenario().groups();
    }

    public int selectedIndex() {
        return Math.min(selected, groups().size() - 1);
    }

    public LightGroup group() {
        return groups().get(selectedIndex());
    }

    public void select(int index) {
        selected = index;
        hub.changed();
    }

    /** The share of all lightings that a group gets. */
    public double share(LightGroup group) {
        return group.weight()
                / groups().stream().mapToDouble(LightGroup::weight).sum();
    }

    public void edit(String name, UnaryOperator<LightGroup> change) {
        editGroups(name, groups -> groups.set(selectedIndex(), change.apply(group())));
    }

    public void setRegion(Region region) {
        edit("Change region", group -> group.withRegion(region));
    }

    public void setShape(Region.Shape shape) {
        scene.asset().ifPresent(asset -> setRegion(DefaultGroups.region(shape, asset.scene())));
    }

    /** The selected group's region, or the box that limits it. */
    public Region.Fixed frame() {
        return group().region().frame(scene.bounds());
    }

    public void setFrame(Region.Fixed frame) {
        setRegion(group().region().withFrame(frame));
    }

    /** For every group that is inside, since they share one model. */
    public void setMetre(double metre) {
        editGroups(
                "Change metre",
                groups -> groups.replaceAll(group -> group.region() instanceof Region.Inside inside
                        ? group.withRegion(new Region.Inside(metre, inside.within()))
                        : group));
    }

    public void setAimMode(Aim.Mode mode) {
        Aim aim = switch (mode) {
            case SURFACE -> Aim.SURFACE;
            case LEVEL -> Aim.LEVEL;
            case TARGET -> Aim.at(scene.bounds().center());
            case DIRECTION -> new Aim(mode, Vec3.Y.times(-1));
        };
        edit("Change aim", group -> group.withAim(aim));
    }

    public void add(Light.Type type) {
        scene.asset().ifPresent(asset -> {
            selected = groups().size();
            editGroups(
                    "Add light group",
                    groups -> groups.add(DefaultGroups.joining(document.recipe().scenario(), type, asset.scene())));
        });
    }

    public void remove() {
        editGroups("Remove light group", groups -> groups.remove(selectedIndex()));
    }

    /** Ignores an edit that would leave nothing to draw from. */
    private void editGroups(String name, Consumer<List<LightGroup>> change) {
        List<LightGroup> groups = new ArrayList<>(groups());
        change.accept(groups);
        if (groups.stream().anyMatch(group -> group.weight() > 0)) {
            document.editRecipe(name, recipe -> recipe.withScenario(new Scenario(groups)));
        }
    }

    /** The lightings that a bake would train on. */
    public List<Lighting> drawn() {
        return drawn.latest().filter(_ -> problem().isEmpty()).orElse(List.of());
    }

    /** Why none can be drawn, as when a region has no free space. */
    public Optional<String> problem() {
        return drawn.problem();
    }

    /** Which of them lights the viewport; -1 for none. */
    public int step() {
        return step;
    }

    /** Wraps round at both ends. */
    public void stepBy(int delta) {
        if (!drawn().isEmpty()) {
            step = Math.floorMod(step < 0 && delta < 0 ? delta : step + delta, drawn().size());
            preview.visit(drawn().get(step), stepName());
        }
    }

    private String stepName() {
        return "training lighting " + (step + 1);
    }
}
