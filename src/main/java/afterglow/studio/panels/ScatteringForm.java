package afterglow.studio.panels;

import afterglow.base.Words;
import afterglow.project.SubsurfacePreset;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.SceneState;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** How the selected mesh scatters light. */
final class ScatteringForm {
    private static final double FAR = 1e9;

    private ScatteringForm() {}

    static void fill(Form form, SceneState scene) {
        form.choice(
                "Material",
                "How this mesh scatters light. Each kind gets a basis of its own.",
                List.of(
                        Option.of(Scattering.Kind.SURFACE, "Surface", "Opaque and matt."),
                        Option.of(
                                Scattering.Kind.SUBSURFACE,
                                "Subsurface",
                                "Translucent, like wax or skin. The mesh should be closed.")),
                () -> scene.selectedScattering().kind(),
                scene::setKind);
        addSubsurface(form.when(() -> scene.selectedScattering() instanceof Scattering.Subsurface), scene);
    }

    private static void addSubsurface(Form form, SceneState scene) {
        Supplier<Scattering.Subsurface> volume = () -> (Scattering.Subsurface) scene.selectedScattering();
        DoubleSupplier longest = () -> volume.get().distance().max();
        Consumer<Vec3> setDistance = distance -> scene.setScattering(new Scattering.Subsurface(
                Vec3.of(channel -> Math.abs(distance.get(channel))),
                volume.get().anisotropy(),
                volume.get().ior()));
        double most = Scattering.Subsurface.MAX_ANISOTROPY;
        form.buttons(Arrays.stream(SubsurfacePreset.values())
                        .map(preset -> Action.of(
                                Words.title(preset),
                                "",
                                "Make it look like " + Words.key(preset) + ".",
                                () -> scene.apply(preset)))
                        .toArray(Action[]::new))
                .number(
                        () -> Quantity.of(
                                        "Depth",
                                        "m",
                                        "How far light travels under the surface. Parts thinner than a few times this glow.",
                                        1e-9,
                                        FAR)
                                .sliding(
                                        0.002 * scene.bounds().radius(),
                                        scene.bounds().radius()),
                        longest,
                        depth -> setDistance.accept(
                                longest.getAsDouble() > 0
                                        ? volume.get().distance().times(depth / longest.getAsDouble())
                                        : Vec3.ONE.times(depth)))
                .vector(
                        "Per colour",
                        "The scatter distance of red, green and blue, in metres. The longest one tints the glow.",
                        () -> volume.get().distance(),
                        setDistance)
                .number(
                        Quantity.of(
                                "Anisotropy",
                                "",
                                "Above 0 light tends to keep its direction, as in skin.",
                                -most,
                                most),
                        () -> volume.get().anisotropy(),
                        anisotropy -> scene.setScattering(new Scattering.Subsurface(
                                volume.get().distance(),
                                anisotropy,
                                volume.get().ior())))
                .number(
                        Quantity.of(
                                "Refraction",
                                "",
                                "The index of refraction. Higher traps light inside for longer.",
                                1,
                                Scattering.Subsurface.MAX_IOR),
                        () -> volume.get().ior(),
                        ior -> scene.setScattering(new Scattering.Subsurface(
                                volume.get().distance(), volume.get().anisotropy(), ior)));
    }
}
