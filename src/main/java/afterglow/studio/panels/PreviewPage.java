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
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.scene.control.MenuButton;

/** The lights of the viewport. */
final class PreviewPage {
    private static final Light NONE = Light.point(Vec3.ZERO, 0);
    private static final double BRIGHTEST = 1e12;

    private PreviewPage() {}

    static void fill(Form form, Workspace workspace, FilePicker picker) {
        PreviewLights preview = workspace.preview;
        Supplier<Light> light = () -> preview.selected().orElse(NONE);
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

        Form selected = form.when(() -> preview.selected().isPresent())
                .choice(
                        LightTypes.OPTIONS,
                        () -> light.get().type(),
                        type -> preview.edit(
                                "Change light type", own -> own.convertedTo(type, workspace.scene.bounds())))
                .color(
                        "Light colour",
                        "The light's colour.",
                        () -> light.get().color(),
                        color -> preview.edit("Change light colour", own -> own.withColor(color)));
        DoubleConsumer setIntensity =
                intensity -> preview.edit("Change intensity", own -> own.withIntensity(intensity));
        DoubleSupplier area = () -> Math.pow(workspace.scene.bounds().radius(), 2);
        selected.when(() -> light.get().type() == Light.Type.DIRECTIONAL)
                .number(
                        Quantity.of("Illuminance", "lx", "How bright the sun is.", 0, BRIGHTEST)
                                .sliding(0.1, 100),
                        () -> light.get().intensity(),
                        setIntensity);
        selected.when(() -> light.get().type().hasPosition())
                .number(
                        () -> Quantity.of("Intensity", "cd", "How bright the light is.", 0, BRIGHTEST)
                                .sliding(0.1 * area.getAsDouble(), 200 * area.getAsDouble()),
                        () -> light.get().intensity(),
                        setIntensity)
                .vector(
                        "Position",
                        "Where the light is, in metres.",
                        () -> light.get().position(),
                        position -> preview.edit("Move light", own -> own.withPose(position, own.direction())));
        selected.when(() -> light.get().type().hasDirection())
                .vector(
                        "Direction",
                        "The direction in which the light travels.",
                        () -> light.get().direction(),
                        direction -> preview.edit(
                                "Aim light",
                                own -> direction.length() > 0 ? own.withPose(own.position(), direction) : own));
        ExtentForm.fill(
                selected,
                workspace,
                picker,
                () -> light.get().extent(),
                extent -> preview.edit("Change light", own -> own.withExtent(extent)));
        DoubleSupplier rotation = () -> ((Extent.Surroundings) light.get().extent()).rotation();
        selected.when(() -> light.get().type() == Light.Type.ENVIRONMENT)
                .number(
                        Quantity.of("Strength", "×", "How bright the sky is.", 0, BRIGHTEST)
                                .sliding(0.02, 20),
                        () -> light.get().intensity(),
                        setIntensity)
                .number(
                        Quantity.of("Rotation", "°", "Turns the sky around the model.", -180, 180),
                        () -> Math.toDegrees(rotation.getAsDouble()),
                        degrees -> preview.edit(
                                "Turn lights",
                                own -> own.turned(Vec3.ZERO, Math.toRadians(degrees) - rotation.getAsDouble())));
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
        selected.when(() -> light.get().type() == Light.Type.SPOT)
                .range(
                        Quantity.of(
                                "Spot cone",
                                "°",
                                "Where the spot starts to fade and where it ends, from its middle.",
                                0,
                                90),
                        () -> Math.toDegrees(light.get().innerConeAngle()),
                        () -> Math.toDegrees(light.get().outerConeAngle()),
                        (inner, outer) -> preview.edit(
                                "Change cone", own -> own.withCone(Math.toRadians(inner), Math.toRadians(outer))));
    }
}
