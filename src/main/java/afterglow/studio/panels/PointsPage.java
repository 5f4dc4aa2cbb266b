package afterglow.studio.panels;

import afterglow.measure.PointLayout;
import afterglow.project.Setting;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Advice;
import afterglow.studio.model.PointEditor;
import afterglow.studio.model.Side;
import afterglow.studio.model.Workspace;
import afterglow.viewport.View;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The measurement points. */
public final class PointsPage {
    private static final List<Option<PointEditor.Tool>> TOOLS = List.of(
            new Option<>(PointEditor.Tool.SELECT, "Select", "cursor-default-outline", "Select and move points (V)"),
            new Option<>(PointEditor.Tool.BOX, "Box select", "selection-drag", "Select points with a box (B)"),
            new Option<>(PointEditor.Tool.ADD, "Add points", "plus-circle-outline", "Add points (A)"),
            new Option<>(PointEditor.Tool.PAINT, "Paint density", "brush", "Paint where points should be denser (D)"));

    private PointsPage() {}

    /** The keys that work while this page is open. */
    public static List<Action> shortcuts(PointEditor editor) {
        Stream<Action> tools = IntStream.range(0, TOOLS.size()).mapToObj(i -> {
            Option<PointEditor.Tool> tool = TOOLS.get(i);
            return Action.of(tool.name(), tool.icon(), tool.help(), () -> editor.setTool(tool.value()))
                    .withShortcut("VBAD".substring(i, i + 1));
        });
        Action all = Action.of(
                "Select all",
                "select-all",
                "Select every point.",
                () -> editor.select(
                        IntStream.range(0, editor.points().size()).boxed().collect(Collectors.toSet())));
        return Stream.concat(
                        tools,
                        Stream.of(
                                pin(editor),
                                delete(editor),
                                delete(editor).withShortcut("Backspace"),
                                all.withShortcut("Shortcut+A")))
                .toList();
    }

    static void fill(Form form, Workspace workspace) {
        PointEditor editor = workspace.points;
        form.heading("Measurement points")
                .note(
                        () ->
                                "The game measures direct light at these points and works out the bounce light from it. Light that falls between them is missed.")
                .number(Quantity.of(Setting.POINTS), editor::count, count -> editor.setCount((int) count));
        QualityPage.setting(form, workspace.document, Setting.SUPERSAMPLING);
        QualityPage.setting(form, workspace.document, Setting.GUIDED_POINTS)
                .choice(
                        "Place on",
                        "What the points lie on.",
                        List.of(
                                Option.of(
                                        PointLayout.Placement.SURFACE,
                                        "Surface",
                                        "On the model itself. Right for rooms and most objects."),
                                Option.of(
                                        PointLayout.Placement.HULL,
                                        "Hull",
                                        "On a skin stretched around the model. For thin or fuzzy things lit from outside.")),
                        () -> editor.layout().placement(),
                        editor::setPlacement)
                .choice(
                        "Colour by",
                        "What the points' colours tell.",
                        List.of(
                                Option.of(
                                        PointEditor.Coloring.GROUPS,
                                        "Group",
                                        "Samples that are averaged into one point share its colour."),
                                Option.of(
                                        PointEditor.Coloring.LIGHT,
                                        "Light",
                                        "The direct light that each point measures right now.")),
                        editor::coloring,
                        editor::setColoring);
        optimising(form.heading("Improve"), workspace);
        form.heading("Edit").choice("Tool", "What the left mouse button does.", TOOLS, editor::tool, editor::setTool);
        form.when(() -> editor.tool() == PointEditor.Tool.PAINT)
                .number(
                        Quantity.of("Brush size", "%", "The brush's radius, as a share of the model's.", 1, 100)
                                .sliding(2, 60)
                                .in(Quantity.Steps.WHOLE),
                        () -> 100 * editor.brushSize(),
                        percent -> editor.setBrushSize(percent / 100));
        form.note(() -> editor.selection().size() + " selected  ·  " + editor.pinnedCount() + " pinned")
                .buttons(pin(editor), delete(editor))
                .buttons(
                        Action.of(
                                        "Relax",
                                        "dots-hexagon",
                                        "Spread the points evenly again, around the pinned ones.",
                                        editor::relax)
                                .when(() -> editor.pinnedCount()
                                        < editor.layout().placed().size()),
                        Action.of("Clear density", "eraser", "Remove all painted density.", editor::clearDensity)
                                .when(() -> !editor.layout().density().isEmpty()))
                .note(
                        () ->
                                "Points that you add or move are pinned, and have a white ring. After a bake, edits here show within moments.");
    }

    private static void optimising(Form form, Workspace workspace) {
        form.figure(
                "Light missed",
                "The share of the direct light's detail that the points miss, before and after your last edit.",
                workspace.pointEffect::missed);
        form.when(() -> workspace.baking.bake().isPresent())
                .figure(
                        "Bake's error",
                        "The median on unseen lightings, before and after your last edit.",
                        workspace.pointEffect::error);
        Supplier<Side> side = () -> workspace.comparison.sides().getLast();
        form.check(
                "Show under-measured places",
                View.UNDER_MEASURED.help(),
                () -> side.get().view() == View.UNDER_MEASURED,
                on -> side.get()
                        .setView(
                                on
                                        ? View.UNDER_MEASURED
                                        : side.get().equals(workspace.comparison.left())
                                                ? View.FINAL
                                                : View.REFERENCE));
        AdviceButtons.add(
                form,
                workspace.advice,
                Advice.Task.OPTIMISE,
                Action.of(
                        "Optimise",
                        "auto-fix",
                        "Adds an eighth more points, and moves unpinned ones, to where the bake misses light.",
                        workspace.advice::optimise));
        form.note(workspace.advice::outcome);
    }

    private static Action pin(PointEditor editor) {
        return Action.of(
                        "Pin",
                        "pin-outline",
                        "Pin or unpin the selected points. Pinned points stay where they are.",
                        editor::togglePins)
                .withShortcut("P")
                .when(() -> !editor.selection().isEmpty());
    }

    private static Action delete(PointEditor editor) {
        return Action.of("Delete", "trash-can-outline", "Delete the selected points.", editor::deleteSelected)
                .withShortcut("Delete")
                .when(editor::canDelete);
    }
}
