package afterglow.studio.panels;

import afterglow.base.Words;
import afterglow.scenario.Aim;
import afterglow.scenario.Cone;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.ScenarioEditor;
import afterglow.studio.model.Workspace;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The light groups that the bake is trained on. */
final class ScenarioPage {
    private final ScenarioEditor editor;
    private final Workspace workspace;

    private ScenarioPage(Workspace workspace) {
        this.workspace = workspace;
        editor = workspace.scenario;
    }

    static void fill(Form form, Workspace workspace, FilePicker picker) {
        var page = new ScenarioPage(workspace);
        form.when(() -> page.editor.problem().isPresent())
                .note(() -> page.editor.problem().orElse(""), "warning-note");
        page.addGroups(form);
        ExtentForm.fill(
                form,
                workspace,
                picker,
                () -> page.editor.group().extent(),
                extent -> page.editor.edit("Change light", group -> group.withType(group.type(), extent)));
        page.addRegion(form.when(() -> page.editor.group().type() != Light.Type.ENVIRONMENT)
                .heading("Where they stand"));
        page.addAim(form.when(() -> page.editor.group().type().hasDirection()).heading("Where they shine"));
        page.addAdvanced(form.folded("More"));
    }

    private void addGroups(Form form) {
        Live live = form.live();
        form.heading(
                        "Light groups",
                        LightTypes.addMenu("Add group", "Add a kind of light that the asset will meet.", editor::add),
                        Action.of("Remove group", "minus", "Remove the selected group.", editor::remove)
                                .when(() -> editor.groups().size() > 1)
                                .iconButton(live))
                .note(
                        () ->
                                "The bake learns from random lights of these groups. The closer they are to the game's, the better it gets.")
                .add(Controls.list(
                        live,
                        "Light groups",
                        "Each lighting is drawn from one of these.",
                        () -> IntStream.range(0, editor.groups().size())
                                .mapToObj(this::title)
                                .toList(),
                        editor::selectedIndex,
                        editor::select))
                .row(
                        "Step through",
                        "Light the viewport with each of the lightings that the bake will learn from.",
                        Action.of(
                                        "Previous lighting",
                                        "chevron-left",
                                        "Show the lighting before.",
                                        () -> editor.stepBy(-1))
                                .iconButton(live),
                        Controls.grown(live.label(
                                () -> editor.step() < 0
                                        ? Words.count(editor.drawn().size(), "lighting")
                                        : (editor.step() + 1) + " of "
                                                + editor.drawn().size(),
                                "centered")),
                        Action.of("Next lighting", "chevron-right", "Show the next lighting.", () -> editor.stepBy(1))
                                .iconButton(live))
                .choice(
                        LightTypes.OPTIONS,
                        () -> editor.group().type(),
                        type -> editor.edit(
                                "Change light type",
                                group -> group.withType(type, type.defaultExtent(workspace.scene.bounds()))))
                .number(
                        Quantity.of("Weight", "", "How often this group is drawn, compared with the others.", 0, 1000)
                                .sliding(0, 5),
                        () -> editor.group().weight(),
                        weight -> editor.edit("Change weight", group -> group.withWeight(weight)));
    }

    private String title(int index) {
        LightGroup group = editor.groups().get(index);
        return Words.format(
                "%d  %s  ·  %s  ·  %.0f %%",
                index + 1, LightTypes.name(group.type()), group.name(), 100 * editor.share(group));
    }

    private void addRegion(Form form) {
        form.choice(
                List.of(
                        Option.of(Region.Shape.INSIDE, "Inside", "Wherever a player can hold a lamp, on every floor."),
                        Option.of(Region.Shape.SHELL, "Shell", "All around the model, between two distances."),
                        Option.of(Region.Shape.BOX, "Box", "Within a box, such as a room."),
                        Option.of(Region.Shape.DISC, "Disc", "On a disc, such as a ceiling or a window.")),
                () -> editor.group().region().shape(),
                editor::setShape);
        addInside(form.when(() -> editor.group().region() instanceof Region.Inside));
        form.when(editor::hasFrame)
                .vector(
                        "Centre",
                        "The middle of the region, in metres.",
                        () -> region().center(),
                        center -> editor.setFrame(region().movedTo(center)));

        Supplier<Region.Shell> shell = () -> (Region.Shell) region();
        form.when(() -> region() instanceof Region.Shell)
                .number(
                        () -> length("Nearest", "How close to the centre lights come."),
                        () -> shell.get().innerRadius(),
                        radius -> editor.setFrame(shell.get().withInnerRadius(radius)))
                .number(
                        () -> length("Farthest", "How far from the centre lights go."),
                        () -> shell.get().outerRadius(),
                        radius -> editor.setFrame(shell.get().withOuterRadius(radius)))
                .number(
                        Quantity.of(
                                "Lowest",
                                "°",
                                "How low lights go: 0 is the horizon, and −90 lets them come from below too.",
                                -90,
                                90),
                        () -> shell.get().lowestElevation(),
                        degrees -> editor.setFrame(shell.get().withLowestElevation(degrees)));

        form.when(() -> editor.hasFrame() && region() instanceof Region.Box)
                .vector(
                        "Size",
                        "The box's width, height and depth, in metres.",
                        () -> ((Region.Box) region()).size(),
                        size -> editor.setFrame(
                                new Region.Box(region().center(), Vec3.of(axis -> Math.abs(size.get(axis))))));

        Supplier<Region.Disc> disc = () -> (Region.Disc) region();
        form.when(() -> region() instanceof Region.Disc)
                .number(
                        () -> length("Radius", "The disc's radius."),
                        () -> disc.get().radius(),
                        radius -> editor.setFrame(
                                new Region.Disc(region().center(), disc.get().normal(), radius)))
                .vector(
                        "Facing",
                        "The direction that the disc faces.",
                        () -> disc.get().normal(),
                        normal -> editor.setFrame(new Region.Disc(
                                region().center(),
                                normal.length() > 0 ? normal : Vec3.Y,
                                disc.get().radius())));
    }

    private void addInside(Form form) {
        Supplier<Region.Inside> inside = () -> (Region.Inside) editor.group().region();
        form.number(
                        Quantity.of(
                                        "One metre",
                                        "units",
                                        "How long a metre is in the model: 1000 if it is in millimetres. Lights stand 1.2 to 2.2 m above a floor.",
                                        Region.Inside.SHORTEST_METRE,
                                        Region.Inside.LONGEST_METRE)
                                .sliding(0.01, 1000),
                        () -> inside.get().metre(),
                        editor::setMetre)
                .check(
                        "Whole model",
                        "Off, the lights keep to the free space within a box.",
                        () -> inside.get().within() == null,
                        editor::setWholeModel);
        Live live = form.live();
        form.row(
                "Keep out of",
                "Boxes where no light will be, such as rooms that the player cannot enter.",
                Controls.grown(Action.of(
                                "Add box", "plus", "Add a box where you look. Lights keep out of it.", editor::addTrim)
                        .button(live)),
                Action.of("Remove box", "minus", "Remove the selected box.", editor::removeTrim)
                        .when(() -> editor.trimIndex() >= 0)
                        .iconButton(live));
        form.when(() -> !editor.trims().isEmpty())
                .add(Controls.list(
                        live,
                        "Boxes",
                        "Select a box to move and size it.",
                        () -> IntStream.range(0, editor.trims().size())
                                .mapToObj(i -> "Box " + (i + 1))
                                .toList(),
                        editor::trimIndex,
                        editor::selectTrim));
    }

    private void addAim(Form form) {
        Supplier<Aim> aim = () -> editor.group().aim();
        Supplier<Cone> cone = () -> editor.group().cone();
        form.choice(
                List.of(
                        Option.of(Aim.Mode.SURFACE, "Model", "Each at a random place on the model."),
                        Option.of(Aim.Mode.LEVEL, "Level", "Any way round and roughly level, as a torch is held."),
                        Option.of(Aim.Mode.TARGET, "Target", "All at one point."),
                        Option.of(Aim.Mode.DIRECTION, "Fixed", "All in one direction.")),
                () -> aim.get().mode(),
                editor::setAimMode);
        form.when(() -> aim.get().hasVector())
                .vector(
                        "Towards",
                        "The target in metres, or the direction.",
                        () -> aim.get().vector(),
                        vector -> {
                            if (aim.get().mode() == Aim.Mode.TARGET || vector.length() > 0) {
                                editor.edit(
                                        "Change aim",
                                        group -> group.withAim(new Aim(aim.get().mode(), vector)));
                            }
                        });
        form.when(() -> editor.group().type() == Light.Type.SPOT)
                .range(
                        Quantity.of(
                                        "Cone",
                                        "°",
                                        "The narrowest and the widest spot, from its middle to its edge.",
                                        1,
                                        90)
                                .sliding(0, 90),
                        () -> cone.get().narrowest(),
                        () -> cone.get().widest(),
                        (narrowest, widest) -> editor.edit(
                                "Change cone",
                                group -> group.withCone(
                                        new Cone(narrowest, widest, cone.get().innerShare()))))
                .number(
                        Quantity.of("Softness", "", "How much of the spot fades out towards its edge.", 0, 1),
                        () -> 1 - cone.get().innerShare(),
                        softness -> editor.edit(
                                "Change softness",
                                group -> group.withCone(new Cone(
                                        cone.get().narrowest(), cone.get().widest(), 1 - softness))));
    }

    private void addAdvanced(Form form) {
        form.text(
                        "Name",
                        "A name for this group.",
                        () -> editor.group().name(),
                        name -> editor.edit("Rename group", group -> group.withName(name)))
                .color(
                        "Group colour",
                        "The colour of these lights. A mono-channel bake with white lights works for every colour.",
                        () -> editor.group().color(),
                        color -> editor.edit("Change colour", group -> group.withColor(color, group.colorVariety())))
                .number(
                        Quantity.of(
                                "Colour variety",
                                "",
                                "Gives each light a random hue. Only a multi-channel basis needs this.",
                                0,
                                1),
                        () -> editor.group().colorVariety(),
                        variety ->
                                editor.edit("Change colour variety", group -> group.withColor(group.color(), variety)))
                .number(
                        Quantity.of(
                                        "At once",
                                        "lights",
                                        "How many lights of this group shine together in one lighting.",
                                        1,
                                        LightGroup.MAX_LIGHTS_PER_LIGHTING)
                                .in(Quantity.Steps.WHOLE),
                        () -> editor.group().lightsPerLighting(),
                        count -> editor.edit(
                                "Change lights at once", group -> group.withLightsPerLighting((int) count)));
    }

    private Region.Fixed region() {
        return editor.frame();
    }

    private Quantity length(String name, String help) {
        return Quantity.of(name, "m", help, 0, Quantity.FAR)
                .sliding(0, 4 * workspace.scene.bounds().radius());
    }
}
