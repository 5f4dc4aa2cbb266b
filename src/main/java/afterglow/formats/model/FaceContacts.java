package afterglow.formats.model;

import afterglow.scene.Bounds;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Intersectiond;
import org.joml.Vector3d;

/** Finds which of some balls touch a face. The balls are few, so they get the tree, and each face goes down it once. */
final class FaceContacts {
    record Ball(Vec3 center, double radius) {
        Bounds bounds() {
            return new Bounds(center.minus(Vec3.ONE.times(radius)), center.plus(Vec3.ONE.times(radius)));
        }
    }

    /** A leaf has one ball and no children. */
    private record Node(Bounds bounds, Ball first, List<Node> children) {}

    private final Set<Ball> touching = new HashSet<>();

    private final Filter filter;

    // The box around the face that is being tested.
    private final float[] least = new float[3];
    private final float[] greatest = new float[3];

    /** Which faces count for a ball. */
    interface Filter {
        boolean counts(Ball ball, Mesh mesh, int face);
    }

    private FaceContacts(Filter filter) {
        this.filter = filter;
    }

    static Set<Ball> among(List<Ball> balls, List<Mesh> meshes, Filter filter) {
        var contacts = new FaceContacts(filter);
        if (!balls.isEmpty()) {
            Node root = tree(new ArrayList<>(balls));
            for (Mesh mesh : meshes) {
                for (int face = 0; face < mesh.triangleCount(); face++) {
                    contacts.enclose(mesh, face);
                    contacts.descend(root, mesh, face);
                }
            }
        }
        return contacts.touching;
    }

    /** Halves the balls along the longest side of their bounds. */
    private static Node tree(List<Ball> balls) {
        Bounds bounds = balls.stream().map(Ball::bounds).reduce(Bounds::union).orElseThrow();
        if (balls.size() == 1) {
            return new Node(bounds, balls.getFirst(), List.of());
        }
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(bounds.size()::get))
                .orElseThrow();
        balls.sort(Comparator.comparingDouble(ball -> ball.center.get(axis)));
        int half = balls.size() / 2;
        return new Node(
                bounds,
                balls.getFirst(),
                List.of(tree(balls.subList(0, half)), tree(balls.subList(half, balls.size()))));
    }

    private void enclose(Mesh mesh, int face) {
        for (int axis = 0; axis < 3; axis++) {
            float a = mesh.positions()[3 * mesh.indices()[3 * face] + axis];
            float b = mesh.positions()[3 * mesh.indices()[3 * face + 1] + axis];
            float c = mesh.positions()[3 * mesh.indices()[3 * face + 2] + axis];
            least[axis] = Math.min(a, Math.min(b, c));
            greatest[axis] = Math.max(a, Math.max(b, c));
        }
    }

    private void descend(Node node, Mesh mesh, int face) {
        for (int axis = 0; axis < 3; axis++) {
            if (node.bounds.min().get(axis) > greatest[axis]
                    || least[axis] > node.bounds.max().get(axis)) {
                return;
            }
        }
        for (Node child : node.children) {
            descend(child, mesh, face);
        }
        if (node.children.isEmpty()
                && filter.counts(node.first, mesh, face)
                && distance(node.first.center, mesh.corner(face, 0), mesh.corner(face, 1), mesh.corner(face, 2))
                        <= node.first.radius) {
            touching.add(node.first);
        }
    }

    private static double distance(Vec3 point, Vec3 a, Vec3 b, Vec3 c) {
        var nearest = new Vector3d();
        Intersectiond.findClosestPointOnTriangle(
                a.x(), a.y(), a.z(), b.x(), b.y(), b.z(), c.x(), c.y(), c.z(), point.x(), point.y(), point.z(),
                nearest);
        return nearest.distance(point.x(), point.y(), point.z());
    }
}
