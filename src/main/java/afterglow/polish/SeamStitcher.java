package afterglow.polish;

import afterglow.atlas.Coverage;
import afterglow.base.Groups;
import afterglow.base.IntList;
import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Sorted;
import afterglow.base.Workers;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.RayQuery;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes bilinear lookups agree on both sides of each seam, by least squares (Iwanicki 2013). The other side is found
 * with a ray, so seams between meshes and at T-junctions count too.
 */
final class SeamStitcher {
    private static final double MIN_NORMAL_COSINE = Math.cos(Math.toRadians(20));

    /** In texels: how far beyond an edge the other side is looked for. */
    private static final double STEP = 0.03;

    /** How much a squared step across a texel's length of seam weighs against a squared change of a texel. */
    private static final float STIFFNESS = 48;

    private static final double STITCHES_PER_TEXEL = 1.6;
    private static final int SWEEPS = 16;
    private static final int EDGES_PER_TASK = 2048;

    /** The taps of one side and, negated, those of the other, with repeated texels merged. */
    private record Stitch(int[] texels, float[] weights, float normSquared, float stiffness) {}

    /** With the texel that lies nearest on each side. */
    private record Crossing(Stitch stitch, int[] facing) {}

    private final List<Stitch> stitches = new ArrayList<>();
    private final Model atlas;
    private final TexelFrames frames;
    private final Coverage coverage;
    private final float[] sizes;
    private final int[] firstTriangles;

    /** The stitches, by their first texel. */
    private final Groups byTexel;

    /** Texels that face each other across a seam: items 2 i and 2 i + 1. */
    private final IntList pairs = new IntList();

    private final Groups pairsByTexel;

    SeamStitcher(TraceScene scene, Model atlas, TexelFrames frames, Workers workers, Progress progress) {
        this.atlas = atlas;
        this.frames = frames;
        coverage = frames.texels().coverage();
        sizes = TexelFrames.texelSizes(atlas, coverage.resolution());
        firstTriangles = new int[atlas.meshes().size() + 1];
        Arrays.setAll(
                firstTriangles,
                i -> i == 0
                        ? 0
                        : firstTriangles[i - 1] + atlas.meshes().get(i - 1).triangleCount());
        int[] edges = IntStream.range(0, atlas.meshes().size())
                .flatMap(this::openEdges)
                .toArray();
        List<List<Crossing>> found = Stream.<List<Crossing>>generate(ArrayList::new)
                .limit(Math.ceilDiv(edges.length, EDGES_PER_TASK))
                .toList();
        workers.forRanges(edges.length, EDGES_PER_TASK, progress, (from, to) -> {
            var query = new RayQuery(scene);
            for (int i = from; i < to; i++) {
                int index = Sorted.lastAtMost(firstTriangles, edges[i] / 3);
                followEdge(
                        index,
                        edges[i] / 3 - firstTriangles[index],
                        edges[i] % 3,
                        query,
                        found.get(from / EDGES_PER_TASK));
            }
        });
        for (Crossing crossing : found.stream().flatMap(List::stream).toList()) {
            stitches.add(crossing.stitch);
            Arrays.stream(crossing.facing).forEach(pairs::add);
        }
        byTexel =
                Groups.of(stitches.stream().mapToInt(stitch -> stitch.texels[0]).toArray(), coverage.texelCount());
        pairsByTexel = Groups.of(pairs.toArray(), coverage.texelCount());
    }

    /** The texels on the other side of the seams that a texel lies at. */
    void forEachAcross(int texel, IntConsumer action) {
        for (int i = pairsByTexel.firsts()[texel]; i < pairsByTexel.firsts()[texel + 1]; i++) {
            action.accept(pairs.get(pairsByTexel.members()[i] ^ 1));
        }
    }

    /** The corners at which an edge starts that no triangle shares: item {@code 3 triangle + corner} of the whole model. */
    private IntStream openEdges(int index) {
        Mesh mesh = atlas.meshes().get(index);
        int[] indices = mesh.indices();
        long[] edges = IntStream.range(0, mesh.lightmapUvs() == null ? 0 : indices.length)
                .mapToLong(corner -> (long) indices[corner] << 32 | indices[Mesh.following(corner)])
                .sorted()
                .toArray();
        return IntStream.range(0, edges.length)
                .filter(corner ->
                        Arrays.binarySearch(edges, (long) indices[Mesh.following(corner)] << 32 | indices[corner]) < 0)
                .map(corner -> 3 * firstTriangles[index] + corner);
    }

    private void followEdge(int index, int triangle, int corner, RayQuery query, List<Crossing> found) {
        Mesh mesh = atlas.meshes().get(index);
        double size = sizes[firstTriangles[index] + triangle];
        Vec3 edge = mesh.corner(triangle, Mesh.following(corner)).minus(mesh.corner(triangle, corner));
        Vec3 face = mesh.areaVector(triangle).normalized();
        Vec3 beyond = edge.cross(face).normalized().plus(face.times(2)).times(STEP * size);
        double clearance = TraceScene.RAY_OFFSET * atlas.bounds().radius();
        int steps = size > 0
                ? (int) Math.min(4 * coverage.resolution(), Math.ceil(STITCHES_PER_TEXEL * edge.length() / size))
                : 0;
        for (int step = 0; step < steps; step++) {
            float along = (step + 0.3f) / steps;
            float u = corner == 0 ? along : corner == 1 ? 1 - along : 0;
            float v = corner == 0 ? 0 : corner == 1 ? along : 1 - along;
            SurfacePoint own = query.pointOn(firstTriangles[index] + triangle, u, v);
            RayQuery.Hit hit = query.cast(own.position().plus(beyond), face.times(-1));
            if (hit == null
                    || hit.triangle() < 0
                    || hit.back()
                    || hit.distance() > 6 * STEP * size
                    || hit.normal().dot(own.normal()) < MIN_NORMAL_COSINE) {
                continue;
            }
            int otherIndex = Sorted.lastAtMost(firstTriangles, hit.triangle());
            Mesh other = atlas.meshes().get(otherIndex);
            if (other.lightmapUvs() != null
                    && other.material().kind() == mesh.material().kind()
                    && !query.isBlocked(
                            own.position().plus(face.times(clearance)),
                            own.position().plus(beyond))) {
                add(
                        TexelFrames.uv(mesh, triangle, u, v),
                        TexelFrames.uv(other, hit.triangle() - firstTriangles[otherIndex], hit.u(), hit.v()),
                        (float) (edge.length() / size / steps),
                        query,
                        found);
            }
        }
    }

    private void add(Vec3 here, Vec3 there, float length, RayQuery query, List<Crossing> found) {
        if (here.distance(there) * coverage.resolution() < 0.5) {
            return;
        }
        Map<Integer, Float> merged = new TreeMap<>();
        int[] facing = new int[2];
        for (int side = 0; side < 2; side++) {
            Coverage.Taps taps = side == 0 ? coverage.taps(here.x(), here.y()) : coverage.taps(there.x(), there.y());
            int nearest = 0;
            for (int tap = 0; tap < 4; tap++) {
                nearest = taps.weights()[tap] > taps.weights()[nearest] ? tap : nearest;
                merged.merge(taps.texels()[tap], (1 - 2 * side) * taps.weights()[tap], Float::sum);
            }
            facing[side] = taps.texels()[nearest];
        }
        // A bevel narrower than a texel would carry light round its corner, and a hidden face would darken the one
        // beside it.
        if (!frames.seeEachOther(facing[0], facing[1], query)
                || frames.isCovered(facing[0], query)
                || frames.isCovered(facing[1], query)) {
            return;
        }
        int[] texels = merged.keySet().stream().mapToInt(texel -> texel).toArray();
        float[] weights = new float[texels.length];
        for (int i = 0; i < texels.length; i++) {
            weights[i] = merged.getOrDefault(texels[i], 0f);
        }
        found.add(new Crossing(new Stitch(texels, weights, Rows.dot(weights, weights), STIFFNESS * length), facing));
    }

    /** Coordinate ascent on the dual problem, which touches the seams' texels only. */
    void stitch(Field field) {
        List<Stitch> own = Arrays.stream(field.texels())
                .filter(texel -> byTexel.sizeOf(texel) > 0)
                .flatMap(texel -> Arrays.stream(byTexel.get(texel)))
                .sorted()
                .mapToObj(stitches::get)
                .filter(stitch -> Arrays.stream(stitch.texels).allMatch(texel -> field.offsetOf(texel) >= 0))
                .map(stitch -> new Stitch(
                        Arrays.stream(stitch.texels).map(field::offsetOf).toArray(),
                        stitch.weights,
                        stitch.normSquared,
                        stitch.stiffness))
                .toList();
        int width = field.width();
        float[] tensions = new float[own.size() * width];
        float[] pull = new float[width];
        for (int i = 0; i < SWEEPS * own.size(); i++) {
            Stitch stitch = own.get(i % own.size());
            int at = i % own.size() * width;
            float scale = 1 / (stitch.normSquared + 1 / stitch.stiffness);
            Arrays.fill(pull, 0);
            Rows.add(pull, 0, -scale / stitch.stiffness, tensions, at, width);
            for (int tap = 0; tap < stitch.texels.length; tap++) {
                Rows.add(pull, 0, scale * stitch.weights[tap], field.values(), stitch.texels[tap], width);
            }
            Rows.add(tensions, at, 1, pull, 0, width);
            for (int tap = 0; tap < stitch.texels.length; tap++) {
                Rows.add(field.values(), stitch.texels[tap], -stitch.weights[tap], pull, 0, width);
            }
        }
    }
}
