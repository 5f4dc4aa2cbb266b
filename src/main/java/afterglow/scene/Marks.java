package afterglow.scene;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Collects where a {@link Finding} is. Of very many edges it keeps an even share, so that they stay quick to draw. */
public final class Marks {
    private static final int MAX_EDGES = 6000;
    private static final int MAX_NAMED = 3;

    private final Set<String> meshes = new LinkedHashSet<>();
    private List<Vec3> edges = new ArrayList<>();
    private int count;
    private int stride = 1;

    public static Marks allOf(List<Mesh> meshes) {
        var marks = new Marks();
        meshes.forEach(
                mesh -> IntStream.range(0, mesh.triangleCount()).forEach(triangle -> marks.addFace(mesh, triangle)));
        return marks;
    }

    public void addFace(Mesh mesh, int triangle) {
        add(mesh, triangle, 0, 3);
    }

    /** The edge that starts at a corner, counted through all of the mesh's triangles. */
    public void addEdge(Mesh mesh, int corner) {
        add(mesh, corner / 3, corner % 3, corner % 3 + 1);
    }

    /** Counts each polyline once, and marks its first segment. */
    public void addLines(Strands set) {
        for (int line = 0; line < set.count(); line++) {
            int first = set.firstPoints()[line];
            add(set.name(), point -> Vec3.at(set.points(), point), first, first + 1);
        }
    }

    private void add(Mesh mesh, int triangle, int fromCorner, int toCorner) {
        add(mesh.name(), corner -> mesh.corner(triangle, corner % 3), fromCorner, toCorner);
    }

    private void add(String name, IntFunction<Vec3> points, int first, int last) {
        meshes.add(name);
        if (count++ % stride != 0) {
            return;
        }
        for (int point = first; point < last; point++) {
            Vec3 from = points.apply(point);
            Vec3 to = points.apply(point + 1);
            if (Double.isFinite(from.distance(to))) {
                edges.add(from);
                edges.add(to);
            }
        }
        if (edges.size() > 2 * MAX_EDGES) {
            // Six points are one face.
            edges = IntStream.range(0, edges.size())
                    .filter(i -> i / 6 % 2 == 0)
                    .mapToObj(edges::get)
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }

    /** Of the faces, edges or lines that were added. */
    public int count() {
        return count;
    }

    /** The first few meshes, for a sentence. */
    public String names() {
        return meshes.stream().limit(MAX_NAMED).map(name -> '"' + name + '"').collect(Collectors.joining(", "))
                + (meshes.size() > MAX_NAMED ? " and " + (meshes.size() - MAX_NAMED) + " more" : "");
    }

    List<String> meshes() {
        return List.copyOf(meshes);
    }

    List<Vec3> edges() {
        return List.copyOf(edges);
    }
}
