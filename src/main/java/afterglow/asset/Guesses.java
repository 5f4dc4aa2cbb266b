package afterglow.asset;

import afterglow.base.Words;
import afterglow.scene.Bounds;
import afterglow.scene.Finding;
import afterglow.scene.Marks;
import afterglow.scene.Mesh;
import afterglow.scene.Role;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells the artist what was guessed about a model. */
final class Guesses {
    /** Nothing that is modelled in metres is usually both this long and this high. */
    private static final double[] CENTIMETRES = {150, 50};

    private static final double[] MILLIMETRES = {1500, 700};

    private Guesses() {}

    /** What a model's coordinates would have to be multiplied by, going by its size. */
    static double unitScale(Bounds bounds) {
        Predicate<double[]> reaches =
                least -> bounds.size().max() >= least[0] && bounds.size().y() >= least[1];
        return reaches.test(MILLIMETRES) ? 0.001 : reaches.test(CENTIMETRES) ? 0.01 : 1;
    }

    static Optional<Finding> unit(Bounds bounds) {
        double scale = unitScale(bounds);
        return Optional.of(Finding.of(
                        Finding.Kind.UNIT,
                        "The model is " + Words.number(bounds.size().max(), 3) + " units long, which suggests "
                                + (scale < 0.01 ? "millimetres" : "centimetres")
                                + ". It is left as it is, so an engine takes those for metres.",
                        "Set the unit scale to " + Words.number(scale)
                                + " in the studio or with new --unit-scale, or to 1 if the size is right."))
                .filter(_ -> scale != 1);
    }

    /** One for each role that some of the meshes have. */
    static List<Finding> roles(List<Mesh> meshes) {
        return Stream.of(Role.values())
                .filter(role -> role != Role.SURFACE && meshes.stream().anyMatch(mesh -> mesh.role() == role))
                .map(role -> {
                    Marks marks = Marks.allOf(
                            meshes.stream().filter(mesh -> mesh.role() == role).toList());
                    return Finding.of(
                                    Finding.Kind.ROLE,
                                    "Taken for " + meaning(role) + ": " + marks.names() + ".",
                                    "If that is wrong, press Bake as surface in the studio, or set the mesh's \"role\" to \"surface\".")
                            .at(marks);
                })
                .toList();
    }

    private static String meaning(Role role) {
        return switch (role) {
            case SURFACE -> "a surface";
            case BACKDROP -> "a backdrop, which blocks and bounces light and takes no texels";
            case DECAL -> "a decal, which is lit and casts no shadow";
            case DETAIL -> "a lower level of detail, which is lit and blocks nothing";
            case SKY -> "a sky, and left out of the bake";
            case COLLISION -> "a collision shape, and left out of the bake";
            case HIDDEN -> "hidden, and left out of the bake";
        };
    }
}
