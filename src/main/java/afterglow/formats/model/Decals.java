package afterglow.formats.model;

import afterglow.base.Draws;
import afterglow.base.Rng;
import afterglow.formats.model.FaceContacts.Ball;
import afterglow.scene.Bounds;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the meshes that lie flat on a larger one all over, as posters, stains and road markings do. */
final class Decals {
    private static final int MAX_TRIANGLES = 4096;

    /** The first round rules out nearly all, and the second finds where one hangs over a hole or an edge. */
    private static final int[] SAMPLES = {1, 48};

    /** The widest gap: of the decal's radius, and of the model's. */
    private static final double OWN_GAP = 0.01;

    private static final double MODEL_GAP = 0.003;

    private static final double LARGER = 1.01;

    private record Sample(Mesh mesh, Vec3 normal) {}

    private Decals() {}

    /** Their names. */
    static Set<String> among(List<Mesh> meshes) {
        List<Mesh> suspects = meshes.stream()
                .filter(mesh -> meshes.size() > 1 && isSheet(mesh))
                .toList();
        if (suspects.isEmpty()) {
            return Set.of();
        }
        double widest = MODEL_GAP * Model.of(meshes).bounds().radius();
        Map<String, Double> areas = new HashMap<>();
        ToDoubleFunction<Mesh> area = mesh -> areas.computeIfAbsent(
                mesh.name(), _ -> Arrays.stream(areasOf(mesh)).sum());
        List<Mesh> hosts = meshes.stream()
                .filter(mesh -> !mesh.material().isClear() && !mesh.material().hasHoles())
                .toList();
        // Among like tiles nothing is larger than anything else.
        double largest = hosts.stream().mapToDouble(area).max().orElse(0);
        suspects = suspects.stream()
                .filter(mesh -> LARGER * area.applyAsDouble(mesh) < largest)
                .toList();
        for (int count : SAMPLES) {
            Map<Ball, Sample> samples = new HashMap<>();
            Map<String, List<Ball>> balls = suspects.stream()
                    .collect(Collectors.toMap(Mesh::name, mesh -> sample(mesh, count, widest, samples)));
            Set<Ball> backed = FaceContacts.among(List.copyOf(samples.keySet()), hosts, (ball, host, face) -> {
                Sample sample = Objects.requireNonNull(samples.get(ball));
                Vec3 normal = host.areaVector(face).normalized();
                return normal.dot(sample.normal) > 0.9
                        && normal.dot(ball.center().minus(host.corner(face, 0))) > -0.01 * ball.radius()
                        && area.applyAsDouble(host) > LARGER * area.applyAsDouble(sample.mesh);
            });
            suspects = suspects.stream()
                    .filter(mesh -> backed.containsAll(balls.getOrDefault(mesh.name(), List.of())))
                    .toList();
        }
        return suspects.stream().map(Mesh::name).collect(Collectors.toSet());
    }

    /** Small, and facing mostly one way. */
    private static boolean isSheet(Mesh mesh) {
        return mesh.triangleCount() <= MAX_TRIANGLES
                && IntStream.range(0, mesh.triangleCount())
                                .mapToObj(mesh::areaVector)
                                .reduce(Vec3.ZERO, Vec3::plus)
                                .length()
                        > 0.5 * Arrays.stream(areasOf(mesh)).sum();
    }

    private static double[] areasOf(Mesh mesh) {
        return IntStream.range(0, mesh.triangleCount())
                .mapToDouble(face -> mesh.areaVector(face).length())
                .toArray();
    }

    private static List<Ball> sample(Mesh mesh, int count, double widest, Map<Ball, Sample> into) {
        double gap = Math.min(widest, OWN_GAP * Bounds.of(mesh.positions()).radius());
        var rng = new Rng(0);
        List<Ball> balls = new ArrayList<>();
        for (int face : Draws.systematic(areasOf(mesh), count, rng)) {
            double root = Math.sqrt(rng.nextDouble());
            double across = rng.nextDouble();
            Vec3 edge = mesh.corner(face, 1)
                    .times(1 - across)
                    .plus(mesh.corner(face, 2).times(across));
            balls.add(new Ball(mesh.corner(face, 0).times(1 - root).plus(edge.times(root)), gap));
            into.put(balls.getLast(), new Sample(mesh, mesh.areaVector(face).normalized()));
        }
        return balls;
    }
}
