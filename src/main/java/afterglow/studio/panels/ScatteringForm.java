package afterglow.studio.panels;

import afterglow.base.Words;
import afterglow.project.SubsurfacePreset;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** How the selected mesh scatters light. */
final class ScatteringForm {
    private ScatteringForm() {}

    static void fill(Form form, Selection selection) {
        form.choice(
                "Material",
                "How this mesh scatters light. Each kind gets a basis of its own.",
                List.of(
                        Option.of(Scattering.Kind.SURFACE, "Surface", "Opaque and matt."),
                        Option.of(
                                Scattering.Kind.SUBSURFACE,
                                "Subsurface",
                                "Translucent, like wax or skin. The mesh should be closed.")),
                () -> selection.scattering().kind(),
                selection::setKind);
        addSubsurface(form.when(() -> selection.scattering() instanceof Scattering.Subsurface), selection);
    }

    private static void addSubsurface(Form form, Selection selection) {
        Supplier<Scattering.Subsurface> volume = () -> (Scattering.Subsurface) selection.scattering();
        DoubleSupplier longest = () -> volume.get().distance().max();
        Consumer<Vec3> setDistance = distance -> selection.setScattering(new Scattering.Subsurface(
                Vec3.of(channel -> Math.abs(distance.get(channel))),
                volume.get().anisotropy(),
                volume.get().ior()));
        double most = Scattering.Subsurface.MAX_ANISOTROPY;
        form.buttons(Arrays.stream(SubsurfacePreset.values())
                        .map(preset -> Action.of(
                                Words.title(preset),
                                "",
                                "Make it look like " + Words.key(preset) + ".",
                                () -> selection.apply(preset)))
                        .toArray(Action[]::new))
                .number(
                        () -> Quantity.of(
                                        "Depth",
                                        "m",
                                        "How far light travels under the surface. Parts thinner than a few times this glow.",
                                        1e-9,
                                        Quantity.FAR)
                                .sliding(
                                        0.002 * selection.modelBounds().radius(),
                                        selection.modelBounds().radius()),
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
                        anisotropy -> selection.setScattering(new Scattering.Subsurface(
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
                        ior -> selection.setScattering(new Scattering.Subsurface(
                                volume.get().distance(), volume.get().anisotropy(), ior)));
    }

    static void fillHair(Form form, Selection selection) {
        Supplier<Scattering.Hair> hair = () -> (Scattering.Hair) selection.scattering();
        form.choice(
                "Colour from",
                "What gives the hair its colour.",
                List.of(
                        Option.of(Scattering.Hair.Pigment.COLOR, "Base colour", "Any colour, as for dyed hair."),
                        Option.of(Scattering.Hair.Pigment.MELANIN, "Melanin", "The pigments of natural hair.")),
                () -> hair.get().pigment(),
                pigment -> selection.setScattering(hair(pigment, values(hair.get()))));
        List<Quantity> quantities = List.of(
                Quantity.of("Darkness", "", "0 is white, 0.25 blond, 0.75 brown and 1 black.", 0, 1),
                Quantity.of("Redness", "", "The share of red pigment.", 0, 1),
                Quantity.of(
                        "Roughness", "", "How far highlights spread along the hair.", Scattering.Hair.MIN_ROUGHNESS, 1),
                Quantity.of(
                        "Fuzziness",
                        "",
                        "How far light spreads around each hair. More looks softer.",
                        Scattering.Hair.MIN_ROUGHNESS,
                        1),
                Quantity.of("Thickness", "×", "Makes the strands thicker or thinner.", 0.001, 1000)
                        .sliding(0.1, 10));
        Form pigments = form.when(() -> hair.get().pigment() == Scattering.Hair.Pigment.MELANIN);
        IntStream.range(0, quantities.size())
                .forEach(i -> (i < 2 ? pigments : form)
                        .number(quantities.get(i), () -> values(hair.get())[i], value -> {
                            double[] changed = values(hair.get());
                            changed[i] = value;
                            selection.setScattering(hair(hair.get().pigment(), changed));
                        }));
    }

    private static double[] values(Scattering.Hair hair) {
        return new double[] {hair.melanin(), hair.redness(), hair.roughness(), hair.radialRoughness(), hair.thickness()
        };
    }

    private static Scattering hair(Scattering.Hair.Pigment pigment, double[] values) {
        return new Scattering.Hair(pigment, values[0], values[1], values[2], values[3], values[4]);
    }
}
