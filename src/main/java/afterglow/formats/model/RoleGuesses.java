package afterglow.formats.model;

import afterglow.scene.Bounds;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Vec3;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Guesses from their shapes which meshes are skies, backdrops and decals. Names have had their say before. */
final class RoleGuesses {
    private static final Pattern SKY = Pattern.compile("(?i)sky(?!light|scraper)");

    /** How many times the radius of all else a sky has at least: one that is named so, and one that is only unlit or glows. */
    private static final double NAMED_SKY = 0.8;

    private static final double UNLIT_SKY = 5;

    /** A floor that is ten times its prop is still looked at closely. */
    private static final double BACKDROP = 25;

    private RoleGuesses() {}

    /** Things that lie on each other may part in a clip, so an animated model has no decals. */
    static List<Mesh> applyTo(List<Mesh> meshes, Set<String> unlit, boolean animated) {
        if (meshes.stream().noneMatch(mesh -> mesh.role() == Role.SURFACE)) {
            return meshes.stream().map(mesh -> mesh.withUsage(Mesh.Usage.USUAL)).toList();
        }
        List<Mesh> result = meshes;
        if (meshes.size() > 1) {
            result = with(result, Role.SKY, surfaces -> skies(surfaces, unlit));
            result = with(result, Role.BACKDROP, RoleGuesses::backdrops);
        }
        return animated ? result : with(result, Role.DECAL, Decals::among);
    }

    private static List<Mesh> with(List<Mesh> meshes, Role role, Function<List<Mesh>, Set<String>> finder) {
        Set<String> names = finder.apply(
                meshes.stream().filter(mesh -> mesh.role() == Role.SURFACE).toList());
        return meshes.stream()
                .map(mesh -> names.contains(mesh.name()) ? mesh.withUsage(new Mesh.Usage(role, true, 1)) : mesh)
                .toList();
    }

    private static Set<String> skies(List<Mesh> meshes, Set<String> unlit) {
        Predicate<Mesh> named =
                mesh -> SKY.matcher(mesh.name() + " " + mesh.material().name()).find();
        Predicate<Mesh> suspect = named.or(mesh ->
                unlit.contains(mesh.name()) || mesh.material().emission().isLit());
        List<Mesh> lit = meshes.stream().filter(suspect.negate()).toList();
        // Where all is unlit, as in a scan, only a name tells the sky from the rest.
        List<Mesh> rest = lit.isEmpty() ? meshes.stream().filter(named.negate()).toList() : lit;
        if (rest.isEmpty() || rest.size() == meshes.size()) {
            return Set.of();
        }
        Bounds others = Model.of(rest).bounds();
        List<Mesh> far = meshes.stream()
                .filter(suspect)
                .filter(mesh -> {
                    double radius = Bounds.of(mesh.positions()).radius();
                    double nearest = IntStream.range(0, mesh.vertexCount())
                            .mapToDouble(
                                    vertex -> Vec3.at(mesh.positions(), vertex).distance(others.center()))
                            .min()
                            .orElseThrow();
                    return radius > (named.test(mesh) ? NAMED_SKY : UNLIT_SKY) * others.radius()
                            && nearest > radius / 3;
                })
                .toList();
        boolean around = !far.isEmpty()
                && Model.of(far)
                        .bounds()
                        .holds(new Vec3(
                                others.center().x(),
                                others.max().y(),
                                others.center().z()));
        return far.stream().filter(_ -> around).map(Mesh::name).collect(Collectors.toSet());
    }

    /** The largest meshes, if each is far larger than all smaller ones together and none is a room around those. */
    private static Set<String> backdrops(List<Mesh> meshes) {
        record Sized(Mesh mesh, Bounds bounds) {}
        List<Sized> rising = meshes.stream()
                .map(mesh -> new Sized(mesh, Bounds.of(mesh.positions())))
                .sorted(Comparator.comparingDouble(sized -> sized.bounds.radius()))
                .toList();
        Set<String> found = Set.of();
        Bounds smaller = rising.getFirst().bounds;
        for (int i = 1; i < rising.size(); i++) {
            List<Sized> larger = rising.subList(i, rising.size());
            if (rising.get(i).bounds.radius() > BACKDROP * smaller.radius()
                    && larger.stream().allMatch(sized -> sized.mesh.facesUp())) {
                found = larger.stream().map(sized -> sized.mesh.name()).collect(Collectors.toSet());
            }
            smaller = smaller.union(rising.get(i).bounds);
        }
        return found;
    }
}
