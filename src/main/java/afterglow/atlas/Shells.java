package afterglow.atlas;

import afterglow.base.IntList;
import afterglow.scene.Bounds;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A model's connected surfaces. They run across meshes, since one object is split into a mesh for each material. */
public final class Shells {
    /** A shell whose holes could cover no more of it than this counts as closed. */
    private static final double HOLE_SHARE = 0.01;
    /** In cubes of the shell's radius. Faces that lie back to back enclose only rounding error. */
    private static final double MIN_VOLUME = 1e-4;
    /** Each suspect is compared with all shells, so only the largest are. */
    private static final int MAX_SUSPECTS = 256;

    private final int[] firstTriangles;
    private final float[] positions;
    private final int[] indices;
    private final int[] shellOf;
    private final List<Shell> shells = new ArrayList<>();
    private final BitSet insideOut = new BitSet();

    /** The volume is negative where the faces look inwards. */
    private record Shell(Bounds bounds, double volume, boolean closed) {
        boolean holds(Shell other) {
            return other.bounds.radius() < bounds.radius()
                    && bounds.union(other.bounds).radius() < 1.001 * bounds.radius();
        }
    }

    public Shells(List<Mesh> meshes) {
        firstTriangles = new int[meshes.size()];
        positions = new float[3 * meshes.stream().mapToInt(Mesh::vertexCount).sum()];
        indices = new int[3 * meshes.stream().mapToInt(Mesh::triangleCount).sum()];
        int vertices = 0;
        int corners = 0;
        for (int m = 0; m < meshes.size(); m++) {
            Mesh mesh = meshes.get(m);
            firstTriangles[m] = corners / 3;
            System.arraycopy(mesh.positions(), 0, positions, 3 * vertices, mesh.positions().length);
            for (int index : mesh.indices()) {
                indices[corners++] = vertices + index;
            }
            vertices += mesh.vertexCount();
        }
        int[] neighbours = Adjacency.neighbours(positions, indices);
        shellOf = new int[indices.length / 3];
        Arrays.fill(shellOf, -1);
        for (int seed = 0; seed < shellOf.length; seed++) {
            if (shellOf[seed] < 0) {
                shells.add(measure(flood(seed, neighbours), neighbours));
            }
        }
        findInsideOut();
    }

    /** Whether the back of a triangle is shut in. */
    public boolean isClosed(int mesh, int triangle) {
        return shells.get(shellOf[firstTriangles[mesh] + triangle]).closed;
    }

    public boolean isInsideOut(int mesh, int triangle) {
        return insideOut.get(shellOf[firstTriangles[mesh] + triangle]);
    }

    private IntList flood(int seed, int[] neighbours) {
        var triangles = new IntList();
        triangles.add(seed);
        shellOf[seed] = shells.size();
        for (int i = 0; i < 3 * triangles.size(); i++) {
            int next = neighbours[3 * triangles.get(i / 3) + i % 3];
            if (next >= 0 && shellOf[next] < 0) {
                shellOf[next] = shells.size();
                triangles.add(next);
            }
        }
        return triangles;
    }

    private Shell measure(IntList triangles, int[] neighbours) {
        Vec3 origin = point(3 * triangles.get(0));
        float[] extremes = new float[6];
        origin.store(extremes, 0);
        origin.store(extremes, 1);
        double area = 0;
        double volume = 0;
        double border = 0;
        for (int i = 0; i < triangles.size(); i++) {
            int at = 3 * triangles.get(i);
            Vec3 first = point(at);
            Vec3 doubleArea = point(at + 1).minus(first).cross(point(at + 2).minus(first));
            area += doubleArea.length() / 2;
            volume += doubleArea.dot(first.minus(origin)) / 6;
            for (int corner = at; corner < at + 3; corner++) {
                border += neighbours[corner] < 0 ? point(corner).distance(point(Mesh.following(corner))) : 0;
                for (int axis = 0; axis < 3; axis++) {
                    extremes[axis] = Math.min(extremes[axis], positions[3 * indices[corner] + axis]);
                    extremes[axis + 3] = Math.max(extremes[axis + 3], positions[3 * indices[corner] + axis]);
                }
            }
        }
        // No hole is larger than the circle of its border's length.
        return new Shell(Bounds.of(extremes), volume, border * border / (4 * Math.PI) <= HOLE_SHARE * area);
    }

    private Vec3 point(int corner) {
        return Vec3.at(positions, indices[corner]);
    }

    private void findInsideOut() {
        IntStream.range(0, shells.size())
                .filter(i -> shells.get(i).closed
                        && shells.get(i).volume
                                < -MIN_VOLUME * Math.pow(shells.get(i).bounds.radius(), 3))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> shells.get(i).volume))
                .limit(MAX_SUSPECTS)
                .filter(i -> !isRoomOrCavity(shells.get(i)))
                .forEach(insideOut::set);
    }

    /** Faces rightly look inwards around things that face outwards, and as the inner wall of a hollow thing. */
    private boolean isRoomOrCavity(Shell inward) {
        return shells.stream()
                .anyMatch(other -> (inward.holds(other) && (!other.closed || other.volume > 0))
                        || (other.closed
                                && other.volume > 0
                                && other.holds(inward)
                                && other.volume < -8 * inward.volume));
    }
}
