package afterglow.studio.model;

import afterglow.bake.Baker;
import afterglow.project.Recipe;
import afterglow.scenario.Aim;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.FloorPlan;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.viewport.Camera;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The light groups, which one is selected, and the lightings drawn from them. */
public final class ScenarioEditor {
    private static final int PLAN_COLUMNS = 6000;
    private static final Vec3 TRIM_METRES = new Vec3(2, 3, 2);

    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private final PreviewLights preview;
    private final Derived<List<Lighting>> drawn;
    private final Viewing viewing;
    private final Derived<FloorPlan> plan;
    private int selected;
    private int trim = -1;
    private int step = -1;

    ScenarioEditor(Hub hub, Document document, SceneState scene, PreviewLights preview, Viewing viewing) {
        this.viewing = viewing;
        plan = new Derived<>(hub, "free space");
        this.hub = hub;
        this.document = document;
        this.scene = scene;
        this.preview = preview;
        drawn = new Derived<>(hub, "lightings");
    }

    /** Drawing lightings and finding the free space take a while in a level, so they wait until they are {@code shown}. */
    void update(boolean shown) {
        Recipe recipe = document.recipe();
        if (shown && group().region() instanceof Region.Inside inside) {
            var whole = new Region.Inside(inside.metre(), null);
            scene.currentAsset()
                    .ifPresent(asset -> plan.follow(
                            List.of(asset, whole),
                            progress -> FloorPlan.of(asset.scene(), whole, PLAN_COLUMNS, progress)));
        }
        scene.currentAsset()
                .filter(_ -> shown)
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
        plan.clear();
        trim = -1;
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
        trim = -1;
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

    /** What the gizmo moves: the selected trimming box, or else the group's region or the box that limits it. */
    public Region.Fixed frame() {
        return trimIndex() >= 0 ? trims().get(trimIndex()) : group().region().frame(scene.bounds());
    }

    /** False for free space with no box. */
    public boolean hasFrame() {
        return trimIndex() >= 0 || !(group().region() instanceof Region.Inside inside) || inside.within() != null;
    }

    public void setFrame(Region.Fixed frame) {
        int index = trimIndex();
        if (index >= 0) {
            editTrims("Change region", boxes -> boxes.set(index, (Region.Box) frame));
        } else {
            setRegion(group().region().withFrame(frame));
        }
    }

    public void setWholeModel(boolean whole) {
        if (group().region() instanceof Region.Inside inside) {
            trim = -1;
            setRegion(new Region.Inside(inside.metre(), whole ? null : inside.frame(scene.bounds()), inside.without()));
        }
    }

    /** All of the free space, also what the boxes take away. Empty unless the selected group is inside. */
    public Optional<FloorPlan> floorPlan() {
        return plan.latest().filter(_ -> group().region() instanceof Region.Inside);
    }

    /** The boxes that the selected group's lights keep out of. */
    public List<Region.Box> trims() {
        return group().region() instanceof Region.Inside inside ? inside.without() : List.of();
    }

    /** -1 if none is selected. */
    public int trimIndex() {
        return Math.min(trim, trims().size() - 1);
    }

    public void selectTrim(int index) {
        trim = index;
        hub.changed();
    }

    /** Where the camera looks, standing on the floor there. */
    public void addTrim() {
        Camera camera = viewing.camera();
        double metre = viewing.metre();
        double reach = viewing.isIndoors()
                ? 5 * metre
                : camera.distance() + scene.bounds().radius();
        Vec3 seen = camera.eye()
                .plus(camera.forward().times(viewing.clearance(camera.eye(), camera.forward(), reach) - 0.6 * metre));
        Vec3 floor = seen.minus(Vec3.Y.times(viewing.clearance(seen, Vec3.Y.times(-1), 2 * metre)));
        trim = trims().size();
        editTrims(
                "Add box",
                boxes -> boxes.add(new Region.Box(
                        floor.plus(Vec3.Y.times(TRIM_METRES.y() * metre / 2)), TRIM_METRES.times(metre))));
    }

    public void removeTrim() {
        int index = trimIndex();
        if (index >= 0) {
            editTrims("Remove box", boxes -> boxes.remove(index));
        }
    }

    /** Where a player cannot go, no kind of light does. So every group that had the same boxes gets the new ones. */
    private void editTrims(String name, Consumer<List<Region.Box>> change) {
        List<Region.Box> before = trims();
        List<Region.Box> boxes = new ArrayList<>(before);
        change.accept(boxes);
        editGroups(
                name,
                groups -> groups.replaceAll(group -> group.region() instanceof Region.Inside inside
                                && inside.without().equals(before)
                        ? group.withRegion(new Region.Inside(inside.metre(), inside.within(), boxes))
                        : group));
    }

    /** For every group that is inside, since they share one model. */
    public void setMetre(double metre) {
        editGroups(
                "Change metre",
                groups -> groups.replaceAll(group -> group.region() instanceof Region.Inside inside
                        ? group.withRegion(new Region.Inside(metre, inside.within(), inside.without()))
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
