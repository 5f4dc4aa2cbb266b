package afterglow.polish;

import afterglow.atlas.Texels;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.Origins;
import afterglow.trace.RayQuery;
import afterglow.trace.TraceScene;
import java.lang.foreign.MemorySegment;
import java.util.function.ObjIntConsumer;

/** Moves the starts of paths to where they see what the visible surface sees. */
public final class OriginRepair {
    /** In texels: a bilinear lookup on the visible side reaches no deeper. */
    private static final double REACH = 1.5;

    /** In texels: how far above the surface it is probed. */
    private static final double HEIGHT = 0.02;

    private static final int AROUND = 6;
    private static final int ABOVE = 8;

    /** Behind a single wall, half of the view is its back. */
    private static final double MIN_HIDDEN_SHARE = 0.6;

    private final TraceScene scene;
    private final Texels texels;
    private final float[] sizes;
    private final byte[] buried;

    private OriginRepair(TraceScene scene, Model atlas, Texels texels) {
        this.scene = scene;
        this.texels = texels;
        sizes = TexelFrames.texelSizes(atlas, texels.coverage().resolution());
        buried = new byte[texels.triangles().length];
    }

    /** {@code atlas} is the scene's model with its lightmap UVs. */
    public static Origins of(TraceScene scene, Model atlas, Texels texels, Workers workers, Progress progress) {
        Texels moved = unbury(scene, atlas, texels, workers, progress.part(0, 0.8));
        var repair = new OriginRepair(scene, atlas, moved);
        float[] lifts = new float[3 * texels.triangles().length];
        repair.forEachSite(
                "lifts",
                MemorySegment.ofArray(lifts),
                workers,
                progress.part(0.8, 1),
                (query, site) -> repair.lift(site, query).store(lifts, site));
        return new Origins(moved, lifts);
    }

    /** The texels, with each buried site that would show replaced by the nearest visible one. */
    public static Texels unbury(TraceScene scene, Model atlas, Texels texels, Workers workers, Progress progress) {
        var repair = new OriginRepair(scene, atlas, texels);
        repair.forEachSite(
                "buried",
                MemorySegment.ofArray(repair.buried),
                workers,
                progress,
                (query, site) -> repair.buried[site] = (byte) (repair.isBuried(site, query) ? 1 : 0));
        var moved = new Texels(
                texels.coverage(),
                texels.triangles().clone(),
                texels.barycentrics().clone(),
                texels.receivers());
        int[] sources = new int[repair.buried.length];
        repair.forEachSite(
                "sources",
                MemorySegment.ofArray(sources),
                workers,
                progress.part(1, 1),
                (query, site) -> sources[site] = repair.buried[site] != 0 ? repair.nearestVisible(site, query) : site);
        for (int site = 0; site < sources.length; site++) {
            moved.triangles()[site] = texels.triangles()[sources[site]];
            System.arraycopy(texels.barycentrics(), 2 * sources[site], moved.barycentrics(), 2 * site, 2);
        }
        return moved;
    }

    /** The task fills each site's stretch of an array. */
    private void forEachSite(
            String name, MemorySegment filled, Workers workers, Progress progress, ObjIntConsumer<RayQuery> task) {
        workers.shareRanges(
                name, buried.length, 4096, progress, Outputs.inArrays(buried.length, filled), (from, to) -> {
                    var query = new RayQuery(scene);
                    for (int site = from; site < to; site++) {
                        task.accept(query, site);
                    }
                });
    }

    /** Just behind a face that stands on this surface, and mostly closed in by such faces. */
    private boolean isBuried(int site, RayQuery query) {
        if (query.roleOf(texels.triangles()[site]) == Role.DETAIL) {
            return false;
        }
        SurfacePoint point = TexelFrames.siteOf(texels, site, query);
        double size = sizes[texels.triangles()[site]];
        Vec3 origin = point.position().plus(point.normal().times(HEIGHT * size));
        int hidden = 0;
        for (int ray = 0; ray < ABOVE; ray++) {
            RayQuery.Hit hit = query.cast(origin, RayQuery.spread(point.normal(), ABOVE - 1 - ray, ABOVE, site));
            if (hit == null) {
                return false;
            }
            hidden += hit.unseenSide() ? 1 : 0;
            if (ray + 1 - hidden > (1 - MIN_HIDDEN_SHARE) * ABOVE) {
                return false;
            }
        }
        Vec3 across = point.normal().perpendicular();
        for (int ray = 0; ray < AROUND; ray++) {
            RayQuery.Hit hit = query.cast(origin, across.turned(point.normal(), 2 * Math.PI * ray / AROUND));
            if (hit != null && hit.unseenSide() && hit.distance() < 2 * REACH * size) {
                return true;
            }
        }
        return false;
    }

    /**
     * The site itself if it is too deep to show. Two sites of a texel look at all that touch the texel, and two only at those
     * beside them. A wholly buried texel so gets three quarters of the visible light: enough to leave no halo, and all
     * that it gets counts as error.
     */
    private int nearestVisible(int site, RayQuery query) {
        int texel = site / Texels.SITES;
        Vec3 position = TexelFrames.siteOf(texels, site, query).position();
        int best = site;
        double bestDistance = 2 * REACH * sizes[texels.triangles()[site]];
        int row = site % Texels.SITES / 2;
        int column = site % 2;
        boolean far = row == column;
        for (int y = far ? -1 : row - 1; y <= (far ? 2 : row + 1); y++) {
            for (int x = far ? -1 : column - 1; x <= (far ? 2 : column + 1); x++) {
                int other = texels.coverage().beside(texel, Math.floorDiv(x, 2), Math.floorDiv(y, 2));
                int candidate = Texels.SITES * other + 2 * Math.floorMod(y, 2) + Math.floorMod(x, 2);
                if (other >= 0 && other < texels.firstHairTexel() && buried[candidate] == 0) {
                    double distance = TexelFrames.siteOf(texels, candidate, query)
                            .position()
                            .distance(position);
                    best = distance < bestDistance ? candidate : best;
                    bestDistance = Math.min(distance, bestDistance);
                }
            }
        }
        return best;
    }

    /** Up to the curved surface that the corners' normals describe (Hanika 2021), unless something is in the way. */
    private Vec3 lift(int site, RayQuery query) {
        int triangle = texels.triangles()[site];
        float u = texels.barycentrics()[2 * site];
        float v = texels.barycentrics()[2 * site + 1];
        SurfacePoint point = query.pointOn(triangle, u, v);
        Vec3 lift = Vec3.ZERO;
        for (int corner = 0; corner < 3; corner++) {
            SurfacePoint vertex = query.pointOn(triangle, corner == 1 ? 1 : 0, corner == 2 ? 1 : 0);
            double depth = Math.max(0, vertex.position().minus(point.position()).dot(vertex.normal()));
            lift = lift.plus(vertex.normal().times(depth * (corner == 0 ? 1 - u - v : corner == 1 ? u : v)));
        }
        Vec3 start = point.position()
                .plus(point.normal()
                        .times(TraceScene.RAY_OFFSET * scene.model().bounds().radius()));
        // Half of the way to the tangent planes is the circular arc through the corners.
        return lift.length() < 0.1 * HEIGHT * sizes[triangle] || query.isBlocked(start, start.plus(lift))
                ? Vec3.ZERO
                : lift.times(0.5);
    }
}
