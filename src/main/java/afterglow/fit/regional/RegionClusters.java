package afterglow.fit.regional;

import afterglow.algebra.Cloud;
import afterglow.algebra.Cluster;
import afterglow.base.Groups;
import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.polish.TexelFrames;
import afterglow.receiver.Receiver;
import afterglow.scene.Bounds;
import afterglow.scene.Vec3;
import afterglow.trace.Spaces;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Divides tiles into regions, each of which lies close together, in one sealed space, and is lit alike under every lighting.
 * Where a door joins two rooms, the sides of their wall are lit as differently as can be, so they part long before a region
 * gets down to its size.
 */
final class RegionClusters {
    private static final int DIMENSIONS = 72;
    private static final int LIGHT_DIMENSIONS = DIMENSIONS - 6;

    /** What one region's width and opposite normals count for, where unrelated light counts for the root of two. */
    private static final double POSITION_WEIGHT = 0.3;

    private static final double NORMAL_WEIGHT = 0.3;

    /** Regions are smaller where there is more light, but dim places are seen too. */
    private static final double BRIGHTNESS_POWER = 0.5;

    private static final int MIN_TILES = 8;
    private static final int ROUNDS = 3;
    private static final int CANDIDATES = 16;

    private RegionClusters() {}

    /** Each tile's region, from 0 up with none left out. {@code light} is each tile's sketch. */
    static int[] of(
            Tiles tiles,
            float[][] light,
            IntUnaryOperator spaceOf,
            TexelFrames frames,
            int wanted,
            Workers workers,
            Progress progress) {
        int count = Math.clamp(tiles.count() / MIN_TILES, 1, wanted);
        Cloud cloud = describe(tiles, light, spaceOf, frames, count);
        Cluster root = Cluster.of(cloud, List.of());
        root.grow(count, workers, progress.slice(0, 2));
        int[] regionOf = new int[tiles.count()];
        List<Cluster> leaves = root.leaves();
        for (int region = 0; region < count; region++) {
            for (int tile : leaves.get(region).members()) {
                regionOf[tile] = region;
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            relax(cloud, regionOf, count, workers, progress.slice(1, 2).slice(round, ROUNDS));
        }
        int[] used = Arrays.stream(regionOf).distinct().sorted().toArray();
        return Arrays.stream(regionOf)
                .map(region -> Arrays.binarySearch(used, region))
                .toArray();
    }

    private static Cloud describe(
            Tiles tiles, float[][] light, IntUnaryOperator spaceOf, TexelFrames frames, int regions) {
        int first = tiles.receiver().from();
        Bounds bounds = Bounds.of(Arrays.copyOfRange(
                frames.positions(), 3 * first, 3 * tiles.receiver().to()));
        double width = switch (tiles.receiver()) {
            case Receiver.Fibres _ -> bounds.radius() / Math.cbrt(regions);
            case Receiver.Opaque _, Receiver.Translucent _ ->
                Math.sqrt(IntStream.range(first, tiles.receiver().to())
                                .mapToDouble(texel -> Math.pow(frames.sizes()[texel], 2))
                                .sum()
                        / regions);
        };
        var cloud = new Cloud(new float[tiles.count() * DIMENSIONS], DIMENSIONS, new float[tiles.count()]);
        double[] brightness = Arrays.stream(light)
                .mapToDouble(row -> Math.sqrt(Rows.dot(row, row)))
                .toArray();
        double usual = Arrays.stream(brightness).average().orElseThrow() + Double.MIN_NORMAL;
        for (int tile = 0; tile < tiles.count(); tile++) {
            float[] place = new float[DIMENSIONS];
            for (int column = 0; column < light[tile].length; column++) {
                place[column % LIGHT_DIMENSIONS] += (float) (light[tile][column] / (brightness[tile] + 1e-6 * usual));
            }
            Vec3 position = Vec3.ZERO;
            Vec3 normal = Vec3.ZERO;
            int size = tiles.texels().sizeOf(tile);
            for (int texel : tiles.texels().get(tile)) {
                position = position.plus(frames.position(first + texel).minus(bounds.center()));
                normal = normal.plus(frames.normal(first + texel));
            }
            position.times(width > 0 ? POSITION_WEIGHT / width / size : 0)
                    .plus(Spaces.offset(
                            spaceOf.applyAsInt(first + tiles.texels().get(tile)[size / 2])))
                    .store(place, LIGHT_DIMENSIONS / 3);
            normal.times(NORMAL_WEIGHT / 2 / size).store(place, LIGHT_DIMENSIONS / 3 + 1);
            System.arraycopy(place, 0, cloud.coordinates(), tile * DIMENSIONS, DIMENSIONS);
            cloud.weights()[tile] = (float) (size * (Math.pow(brightness[tile] / usual, BRIGHTNESS_POWER) + 1e-3));
        }
        return cloud;
    }

    /** One round of Lloyd's algorithm among nearby regions, which takes in the strays that a split's plane has left. */
    private static void relax(Cloud cloud, int[] regionOf, int count, Workers workers, Progress progress) {
        Groups members = Groups.of(regionOf, count);
        float[][] centres = new float[count][DIMENSIONS];
        for (int region = 0; region < count; region++) {
            double mass = Double.MIN_NORMAL;
            for (int tile : members.get(region)) {
                mass += cloud.weights()[tile];
                cloud.addTo(centres[region], cloud.weights()[tile], tile);
            }
            Rows.scale(centres[region], members.sizeOf(region) > 0 ? 1 / mass : 0);
        }
        workers.forEach(count, progress, region -> {
            int[] candidates = nearest(centres, members, region);
            for (int tile : members.get(region)) {
                float best = Float.POSITIVE_INFINITY;
                for (int candidate : candidates) {
                    float distance = cloud.distanceSquared(tile, centres[candidate]);
                    regionOf[tile] = distance < best ? candidate : regionOf[tile];
                    best = Math.min(best, distance);
                }
            }
        });
    }

    /** The regions that lie nearest to one, itself included. */
    private static int[] nearest(float[][] centres, Groups members, int region) {
        var best = new PriorityQueue<Long>(Comparator.reverseOrder());
        for (int other = 0; other < centres.length; other++) {
            float distance = 0;
            for (int axis = LIGHT_DIMENSIONS; axis < LIGHT_DIMENSIONS + 3; axis++) {
                distance +=
                        (centres[other][axis] - centres[region][axis]) * (centres[other][axis] - centres[region][axis]);
            }
            long key = (other == region ? -1L : Float.floatToRawIntBits(distance)) << 32 | other;
            if (members.sizeOf(other) > 0 && (best.size() < CANDIDATES || key < best.element())) {
                best.add(key);
                if (best.size() > CANDIDATES) {
                    best.remove();
                }
            }
        }
        return best.stream().sorted().mapToInt(Long::intValue).toArray();
    }
}
