package afterglow.scene;

import afterglow.base.Draws;
import afterglow.base.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How much a model changes its shape along a clip. Bounce light depends on the distances between its parts, and most on the
 * short ones, so those are what is compared. Moving or turning the whole model counts for nothing.
 */
public final class Bending {
    private static final int PLACES = 128;

    /** In model radii. Places that are closer count as this far apart, or two that touch would outweigh all others. */
    private static final double NEAR = 0.1;

    private final double near;
    private final List<Corners> corners = new ArrayList<>();

    private record Corners(float[] positions, Skin skin) {}

    /** Follows some vertices, which are spread over the model by area. */
    public Bending(Model model) {
        near = NEAR * model.bounds().radius();
        int[] triangles = Draws.systematic(
                model.meshes().stream()
                        .flatMapToDouble(mesh -> IntStream.range(0, mesh.triangleCount())
                                .mapToDouble(triangle -> mesh.receivesLightmap()
                                        ? mesh.areaVector(triangle).length()
                                        : 0))
                        .toArray(),
                PLACES,
                new Rng(0));
        int before = 0;
        for (Mesh mesh : model.meshes()) {
            int first = before;
            before += mesh.triangleCount();
            int[] vertices = Arrays.stream(triangles)
                    .filter(triangle -> triangle >= first && triangle < first + mesh.triangleCount())
                    .map(triangle -> mesh.indices()[3 * (triangle - first)])
                    .toArray();
            if (mesh.skin() != null) {
                corners.add(new Corners(
                        Mesh.gather(mesh.positions(), 3, vertices), mesh.skin().reindexed(vertices)));
            }
        }
    }

    /** The sum, from each pose to the next, of the largest change that a place sees. */
    public double along(Clip clip) {
        double sum = 0;
        List<Vec3> before = placesIn(clip, 0);
        for (int pose = 1; pose < clip.poses().length; pose++) {
            List<Vec3> after = placesIn(clip, pose);
            double largest = 0;
            for (int place = 0; place < after.size(); place++) {
                largest = Math.max(largest, changeAround(place, before, after));
            }
            sum += largest;
            before = after;
        }
        return sum;
    }

    /** The root mean square of the relative changes in its distances to the others. */
    private double changeAround(int place, List<Vec3> before, List<Vec3> after) {
        double squares = 0;
        for (int other = 0; other < after.size(); other++) {
            double from = before.get(place).distance(before.get(other));
            double to = after.get(place).distance(after.get(other));
            double change = (to - from) / (near + Math.min(from, to));
            squares += change * change;
        }
        return Math.sqrt(squares / after.size());
    }

    private List<Vec3> placesIn(Clip clip, int pose) {
        return corners.stream()
                .map(own -> own.skin.deform(own.positions, clip.poses()[pose], clip.firstWeight(), false))
                .flatMap(moved -> IntStream.range(0, moved.length / 3).mapToObj(i -> Vec3.at(moved, i)))
                .toList();
    }
}
