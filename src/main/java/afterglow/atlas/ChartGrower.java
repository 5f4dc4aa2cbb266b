package afterglow.atlas;

import afterglow.base.IntList;
import afterglow.base.Progress;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a mesh into charts: patches whose normals stay within a cone, projected along the cone's axis. The cone bounds
 * the distortion and rules out flipped triangles, and the work is linear in the triangles.
 */
final class ChartGrower {
    private static final double CONE = Math.cos(Math.toRadians(50));
    /** Scraps between charts may be foreshortened more, which looks better than a seam around each. */
    private static final double SCRAP_CONE = Math.cos(Math.toRadians(70));

    private static final double SCRAP_SHARE_OF_AREA = 1 / 2000.0;

    private final Mesh mesh;
    private final Progress progress;
    private final int[] neighbours;
    private final float[] normals;
    private final double[] areas;
    private final boolean[] taken;

    private record Patch(Vec3 axis, IntList triangles) {}

    ChartGrower(Mesh mesh, Progress progress) {
        this.mesh = mesh;
        this.progress = progress;
        neighbours = Adjacency.neighbours(mesh);
        normals = new float[3 * mesh.triangleCount()];
        areas = new double[mesh.triangleCount()];
        taken = new boolean[areas.length];
        for (int triangle = 0; triangle < areas.length; triangle++) {
            Vec3 areaVector = mesh.areaVector(triangle);
            areas[triangle] = areaVector.length();
            (areas[triangle] > 0 ? areaVector.normalized() : Vec3.Y).store(normals, triangle);
        }
    }

    List<Chart> charts() {
        int[] seeds = largestFirst();
        double scrapArea = Arrays.stream(areas).sum() * SCRAP_SHARE_OF_AREA;
        List<Patch> patches = new ArrayList<>();
        for (Patch patch : growFrom(seeds)) {
            if (area(patch) > scrapArea) {
                patches.add(patch);
            } else {
                release(patch, 0);
            }
        }
        patches.forEach(patch -> grow(patch, SCRAP_CONE));
        List<Chart> charts = new ArrayList<>();
        do {
            for (Patch patch : patches) {
                charts.add(flattenWithoutOverlap(patch));
                progress.report(0.5);
            }
            patches = growFrom(seeds);
        } while (!patches.isEmpty());
        return charts;
    }

    private int[] largestFirst() {
        long[] keys = new long[areas.length];
        Arrays.setAll(keys, triangle -> (long) -Float.floatToIntBits((float) areas[triangle]) << 32 | triangle);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }

    private List<Patch> growFrom(int[] seeds) {
        List<Patch> patches = new ArrayList<>();
        for (int seed : seeds) {
            if (!taken[seed]) {
                // A first patch shows where the surface faces on average; a second grows around that direction.
                Patch trial = growFrom(seed, Vec3.at(normals, seed));
                Vec3 axis = meanNormal(trial);
                release(trial, 0);
                patches.add(growFrom(seed, axis.dot(trial.axis) > CONE ? axis : trial.axis));
                progress.report(0);
            }
        }
        return patches;
    }

    private Patch growFrom(int seed, Vec3 axis) {
        var patch = new Patch(axis, new IntList());
        patch.triangles.add(seed);
        taken[seed] = true;
        grow(patch, CONE);
        return patch;
    }

    private void grow(Patch patch, double minCosine) {
        for (int i = 0; i < patch.triangles.size(); i++) {
            for (int edge = 0; edge < 3; edge++) {
                int next = neighbours[3 * patch.triangles.get(i) + edge];
                if (next >= 0 && !taken[next] && patch.axis.dot(Vec3.at(normals, next)) > minCosine) {
                    taken[next] = true;
                    patch.triangles.add(next);
                }
            }
        }
    }

    /** Gives up all but the first triangles, which are connected because patches grow breadth first. */
    private void release(Patch patch, int kept) {
        for (int i = kept; i < patch.triangles.size(); i++) {
            taken[patch.triangles.get(i)] = false;
        }
        patch.triangles.truncate(kept);
    }

    private double area(Patch patch) {
        return Arrays.stream(patch.triangles.toArray())
                .mapToDouble(triangle -> areas[triangle])
                .sum();
    }

    private Vec3 meanNormal(Patch patch) {
        Vec3 sum = Vec3.ZERO;
        for (int triangle : patch.triangles.toArray()) {
            sum = sum.plus(Vec3.at(normals, triangle).times(areas[triangle]));
        }
        return sum.normalized();
    }

    /** A ramp that winds above itself stays within the cone, so it is halved until it lies flat. */
    private Chart flattenWithoutOverlap(Patch patch) {
        float[] corners = project(patch);
        while (patch.triangles.size() > 2
                && Overlap.share(corners, (int) Math.min(1024, 16 * Math.sqrt(patch.triangles.size()))) > 0) {
            release(patch, patch.triangles.size() / 2);
            corners = project(patch);
        }
        return new Chart(patch.triangles.toArray(), corners, area(patch));
    }

    /** The projection, enlarged to the patch's true area so that all charts get the same texel density. */
    private float[] project(Patch patch) {
        Vec3 right = patch.axis.perpendicular();
        Vec3 down = right.cross(patch.axis);
        Vec3 origin = mesh.corner(patch.triangles.get(0), 0);
        float[] corners = new float[6 * patch.triangles.size()];
        double projectedArea = 0;
        for (int i = 0; i < patch.triangles.size(); i++) {
            for (int corner = 0; corner < 3; corner++) {
                Vec3 offset = mesh.corner(patch.triangles.get(i), corner).minus(origin);
                corners[6 * i + 2 * corner] = (float) offset.dot(right);
                corners[6 * i + 2 * corner + 1] = (float) offset.dot(down);
            }
            projectedArea += Planar.triangleArea(corners, i);
        }
        return Planar.turned(
                Planar.aligned(corners), projectedArea > 0 ? Math.sqrt(area(patch) / projectedArea) : 1, 0);
    }
}
