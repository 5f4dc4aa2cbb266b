package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.bake.Baker;
import afterglow.base.Progress;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.PointLayout;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.Lighting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The measurement points as they stand, their selection, and the edits to them. */
public final class PointEditor {
    /** In doublings for each dab. Dabs overlap, so a stroke does about three times this. */
    private static final double BRUSH_STRENGTH = 0.7;

    private static final double DAB_SPACING = 0.4;
    // In model radii.
    private static final double PROP_BRUSH = 0.2;
    private static final double INDOOR_BRUSH = 0.06;

    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private final Baker baker;
    private final Derived<Generated> generated;
    private final Derived<float[]> directLight;
    private Set<Integer> selection = Set.of();
    private Tool tool = Tool.SELECT;
    private Coloring coloring = Coloring.GROUPS;
    private double brushSize = PROP_BRUSH;

    /** What the left mouse button does. */
    public enum Tool {
        SELECT,
        BOX,
        ADD,
        PAINT
    }

    /** What a point's colour tells. */
    public enum Coloring {
        GROUPS,
        LIGHT
    }

    private record Generated(
            MeasurementPoints points, List<PointLayout.Placed> centres, TraceScene surface, double spacing) {}

    PointEditor(Hub hub, Document document, SceneState scene, Baker baker) {
        this.hub = hub;
        this.document = document;
        this.scene = scene;
        this.baker = baker;
        generated = new Derived<>(hub, "points");
        directLight = new Derived<>(hub, "direct light");
    }

    /** Placing points takes seconds in a level, so it waits until they are {@code shown}. */
    void update(Lighting lighting, boolean shown) {
        Recipe recipe = document.recipe();
        scene.currentAsset().filter(_ -> shown).ifPresent(asset -> {
            generated.follow(List.of(asset, recipe), progress -> generate(asset, recipe, progress));
            samples()
                    .filter(_ -> coloring == Coloring.LIGHT)
                    .ifPresent(points -> directLight.follow(
                            List.of(asset, points, lighting), _ -> points.directVector(lighting, asset.scene())));
        });
        if (selection.stream().anyMatch(index -> index >= points().size())) {
            selection = Set.of();
        }
    }

    private Generated generate(Asset asset, Recipe recipe, Progress progress) {
        MeasurementPoints points = baker.points().place(asset, recipe, progress);

        TraceScene surface = baker.points().surface(asset, recipe.points().placement());
        return new Generated(
                points,
                recipe.points().completedBy(points),
                surface,
                Math.sqrt(SurfaceSampler.withoutScenery(surface).area() / points.count()));
    }

    void reset() {
        generated.clear();
        brushSize = document.recipe().scenario().inside().isPresent() ? INDOOR_BRUSH : PROP_BRUSH;
        directLight.clear();
        selection = Set.of();
    }

    /** Placed points show at once; generated ones a moment after their settings change. */
    public List<PointLayout.Placed> points() {
        return layout().placed().size() == count()
                ? layout().placed()
                : generated.latest().map(Generated::centres).orElse(List.of());
    }

    public Optional<MeasurementPoints> samples() {
        return generated.latest().map(Generated::points);
    }

    /** RGB for each point under the lights being shown, while points are coloured by it. */
    public Optional<float[]> directLight() {
        return directLight.latest().filter(values -> values.length == 3 * points().size());
    }

    /** The typical distance between neighbours. */
    public double spacing() {
        return generated.latest().map(Generated::spacing).orElse(scene.bounds().radius());
    }

    /** The model or its hull. */
    public Optional<TraceScene> surface() {
        return generated.latest().map(Generated::surface);
    }

    public PointLayout layout() {
        return document.recipe().points();
    }

    public int count() {
        return document.recipe().settings().whole(Setting.POINTS);
    }

    public long pinnedCount() {
        return layout().placed().stream().filter(PointLayout.Placed::pinned).count();
    }

    public Set<Integer> selection() {
        return selection;
    }

    public void select(Set<Integer> indices) {
        selection = Set.copyOf(indices);
        hub.changed();
    }

    /** Pinned points stay, so there are never fewer than those. */
    public void setCount(int count) {
        selection = Set.of();
        document.editRecipe(
                "Change points",
                recipe -> recipe.withPoints(layout().relaxed())
                        .with(Setting.POINTS, (double) Math.max(count, pinnedCount())));
    }

    public void setPlacement(PointLayout.Placement placement) {
        regenerate("Change placement", layout().withPlacement(placement));
    }

    public void relax() {
        regenerate("Relax points", layout());
    }

    public void clearDensity() {
        regenerate("Clear density", layout().withDensity(List.of()));
    }

    /** Continues a stroke: a dab is added only once the brush has moved on from the last. */
    public void paint(Vec3 position, boolean denser, boolean startsStroke) {
        List<PointLayout.Dab> dabs = new ArrayList<>(layout().density());
        if (startsStroke
                || dabs.isEmpty()
                || dabs.getLast().center().distance(position) > DAB_SPACING * brushRadius()) {
            dabs.add(new PointLayout.Dab(position, brushRadius(), denser ? BRUSH_STRENGTH : -BRUSH_STRENGTH));
            regenerate("Paint density", layout().withDensity(dabs));
        }
    }

    private void regenerate(String name, PointLayout layout) {
        selection = Set.of();
        document.editRecipe(name, recipe -> recipe.withPoints(layout.relaxed()));
    }

    public void add(SurfacePoint at) {
        editPoints("Add point", points -> points.add(pinnedAt(at)));
        select(Set.of(points().size() - 1));
    }

    /** A point that was put somewhere on purpose is pinned, so that relaxing keeps it. */
    public void move(Map<Integer, SurfacePoint> targets) {
        editPoints("Move points", points -> targets.forEach((index, at) -> points.set(index, pinnedAt(at))));
    }

    public void deleteSelected() {
        List<Integer> doomed =
                selection.stream().sorted(Comparator.reverseOrder()).toList();
        if (canDelete()) {
            selection = Set.of();
            editPoints("Delete points", points -> doomed.forEach(index -> points.remove((int) index)));
        }
    }

    /** One point has to stay. */
    public boolean canDelete() {
        return !selection.isEmpty() && selection.size() < points().size();
    }

    /** Pins the selection, or unpins it if all of it is pinned. */
    public void togglePins() {
        boolean pin = !selection.stream().allMatch(index -> points().get(index).pinned());
        editPoints(
                pin ? "Pin points" : "Unpin points",
                points -> selection.forEach(index -> points.set(
                        index,
                        new PointLayout.Placed(
                                points.get(index).position(), points.get(index).normal(), pin))));
    }

    private static PointLayout.Placed pinnedAt(SurfacePoint at) {
        return new PointLayout.Placed(at.position(), at.normal(), true);
    }

    /** Fixes every point where it is, so that editing some leaves the others alone. */
    private void editPoints(String name, Consumer<List<PointLayout.Placed>> change) {
        List<PointLayout.Placed> points = new ArrayList<>(points());
        change.accept(points);
        if (!points.equals(points()) && points.size() <= Setting.POINTS.max()) {
            document.editRecipe(
                    name,
                    recipe -> recipe.withPoints(layout().withPlaced(points)).with(Setting.POINTS, points.size()));
        }
    }

    public Tool tool() {
        return tool;
    }

    public void setTool(Tool other) {
        tool = other;
        hub.changed();
    }

    public Coloring coloring() {
        return coloring;
    }

    public void setColoring(Coloring other) {
        coloring = other;
        hub.changed();
    }

    /** As a share of the model's radius. */
    public double brushSize() {
        return brushSize;
    }

    public void setBrushSize(double other) {
        brushSize = other;
        hub.changed();
    }

    public double brushRadius() {
        return brushSize * scene.bounds().radius();
    }
}
