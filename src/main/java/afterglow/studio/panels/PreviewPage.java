package afterglow.studio.panels;

import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.PreviewLights;
import afterglow.studio.model.Workspace;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import javafx.scene.control.MenuButton;

/** The lights of the viewport. */
final class PreviewPage {
    private static final Light NONE = Light.point(Vec3.ZERO, 0);
    private static final double BRIGHTEST = 1e12;

    private final Workspace workspace;
    private final PreviewLights preview;

    private PreviewPage(Workspace workspace) {
        this.workspace = workspace;
        preview = workspace.preview;
    }

    static void fill(Form form, Workspace workspace, FilePicker picker) {
        var page = new PreviewPage(workspace);
        page.addList(form);
        page.addSelected(form, picker);
        page.addGlow(form);
    }

    private void addList(Form form) {
        MenuButton add = LightTypes.addMenu("Add light", "Add a light to the viewport.", preview::add);
        form.live().always(() -> add.setDisable(!preview.canAdd()));
        form.heading(
                        "Preview lights",
                        add,
                        Action.of("Remove light", "minus", "Remove the selected light.", preview::remove)
                                .when(() -> preview.selected().isPresent())
                                .iconButton(form.live()))
                .note(() -> "Lights to try the bake with. Changing them never needs a new bake.")
                .add(Controls.list(
                        form.live(),
                        "Preview lights",
                        "The lights in the viewport.",
                        () -> IntStream.range(0, preview.shown().lights().size())
                                .mapToObj(i -> (i + 1) + "  "
                                        + LightTypes.name(
                                                preview.shown().lights().get(i).type()))
                                .toList(),
                        preview::selectedIndex,
                        preview::select));
    }

    private void addSelected(Form form, FilePicker picker) {
        Form selected = form.when(() -> preview.selected().isPresent())
                .choice(
                        LightTypes.OPTIONS,
                        () -> light().type(),
                        type -> preview.edit(
                                "Change light type", own -> own.convertedTo(type, workspace.scene.bounds())))
                .color(
                        "Light colour",
                        "The light's colour.",
                        () -> light().color(),
                        color -> preview.edit("Change light colour", own -> own.withColor(color)));
        addLamp(selected);
        ExtentForm.fill(
                selected,
                workspace,
                picker,
                () -> light().extent(),
                extent -> preview.edit("Change light", own -> own.withExtent(extent)));
        addSky(selected);
        addCone(selected);
    }

    private void addLamp(Form selected) {
        DoubleSupplier area = () -> Math.pow(workspace.scene.bounds().radius(), 2);
        selected.when(() -> light().type() == Light.Type.DIRECTIONAL)
                .number(
                        Quantity.of("Illuminance", "lx", "How bright the sun is.", 0, BRIGHTEST)
                                .sliding(0.1, 100),
                        () -> light().intensity(),
                        this::setIntensity);
        selected.when(() -> light().type().hasPosition())
                .number(
                        () -> Quantity.of("Intensity", "cd", "How bright the light is.", 0, BRIGHTEST)
                                .sliding(0.1 * area.getAsDouble(), 200 * area.getAsDouble()),
                        () -> light().intensity(),
                        this::setIntensity)
                .vector(
                        "Position",
                        "Where the light is, in metres.",
                        () -> light().position(),
                        position -> preview.edit("Move light", own -> own.withPose(position, own.direction())));
        selected.when(() -> light().type().hasDirection())
                .vector(
                        "Direction",
                        "The direction in which the light travels.",
                        () -> light().direction(),
                        direction -> preview.edit(
                                "Aim light",
                                own -> direction.length() > 0 ? own.withPose(own.position(), direction) : own));
    }

    private void addSky(Form selected) {
        DoubleSupplier rotation = () -> ((Extent.Surroundings) light().extent()).rotation();
        selected.when(() -> light().type() == Light.Type.ENVIRONMENT)
                .number(
                        Quantity.of("Strength", "×", "How bright the sky is.", 0, BRIGHTEST)
                                .sliding(0.02, 20),
                        () -> light().intensity(),
                        this::setIntensity)
                .number(
                        Quantity.of("Rotation", "°", "Turns the sky around the model.", -180, 180),
                        () -> Math.toDegrees(rotation.getAsDouble()),
                        degrees -> preview.edit(
                                "Turn lights",
                                own -> own.turned(Vec3.ZERO, Math.toRadians(degrees) - rotation.getAsDouble())));
    }

    private void addCone(Form selected) {
        selected.when(() -> light().type() == Light.Type.SPOT)
                .range(
                        Quantity.of(
                                "Spot cone",
                                "°",
                                "Where the spot starts to fade and where it ends, from its middle.",
                                0,
                                90),
                        () -> Math.toDegrees(light().innerConeAngle()),
                        () -> Math.toDegrees(light().outerConeAngle()),
                        (inner, outer) -> preview.edit(
                                "Change cone", own -> own.withCone(Math.toRadians(inner), Math.toRadians(outer))));
    }

    private void addGlow(Form form) {
        form.when(() -> workspace
                        .scene
                        .asset()
                        .filter(asset -> asset.model().glows())
                        .isPresent())
                .heading("The model's own glow")
                .number(
                        Quantity.of(
                                        "Emission",
                                        "×",
                                        "Dims or brightens what glows, and the light that it casts.",
                                        0,
                                        1000)
                                .sliding(0, 4),
                        () -> workspace.viewing.look().emission(),
                        factor -> workspace.viewing.setLook(
                                workspace.viewing.look().withEmission(factor)));
    }

    private Light light() {
        return preview.selected().orElse(NONE);
    }

    private void setIntensity(double intensity) {
        preview.edit("Change intensity", own -> own.withIntensity(intensity));
    }
}
