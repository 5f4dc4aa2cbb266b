package afterglow.atlas;

import afterglow.base.InputException;
import afterglow.base.Progress;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Packs charts by their outlines, large ones first, at about the largest common scale that fits. */
final class ChartPacker {
    /** The footprint of a chart within one texel is three pixels square. */
    private static final int SMALLEST_FOOTPRINT = 3;

    static final double EXPECTED_FILL = 0.8;
    private static final double GOOD_ENOUGH_HEIGHT = 0.975;
    private static final int ATTEMPTS_ONCE_FITTING = 4;

    private final List<Chart> charts;
    private final int resolution;
    /** The rows from the top that may be used. */
    private final int rows;

    private final Progress progress;
    private final int[] order;

    /** Each chart's triangles in pixels, and the rows that they reach. */
    private record Layout(float[][] corners, int height) {}

    ChartPacker(List<Chart> charts, int resolution, int rows, Progress progress) {
        this.rows = rows;
        this.charts = charts;
        this.resolution = resolution;
        this.progress = progress;
        double[] sizes = charts.stream()
                .map(chart -> Planar.boundingBox(chart.corners()))
                .mapToDouble(box -> box[2] + box[3])
                .toArray();
        order = IntStream.range(0, charts.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -sizes[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    /** For each chart, six coordinates a triangle, in pixels. */
    float[][] pack() {
        int needed = SMALLEST_FOOTPRINT * (int) Math.ceil(Math.sqrt(charts.size()));
        if (charts.size() > (resolution / SMALLEST_FOOTPRINT) * (rows / SMALLEST_FOOTPRINT)) {
            throw new InputException("The model's " + charts.size() + " charts do not fit a lightmap of " + resolution
                    + " texels. Raise the resolution to " + 2 * Integer.highestOneBit(Math.max(resolution, needed - 1))
                    + " or more.");
        }
        double scale = estimateScale();
        double tooLarge = Double.POSITIVE_INFINITY;
        double fitting = 0;
        Layout best = null;
        for (int attempt = 0;
                best == null || (attempt < ATTEMPTS_ONCE_FITTING && best.height < GOOD_ENOUGH_HEIGHT * rows);
                attempt++) {
            Layout layout = layOut(scale, progress.part(attempt / (attempt + 2.0), (attempt + 1) / (attempt + 3.0)));
            if (layout != null && layout.height <= rows) {
                best = layout;
                fitting = scale;
            } else {
                tooLarge = scale;
            }
            // Aims lower with every miss, so that the search ends even where gutters take most of the room.
            double guess = layout == null
                    ? 0.8 * scale
                    : scale * Math.sqrt(rows / (double) layout.height) * Math.pow(0.994, 1 + attempt * attempt);
            scale = best == null || (guess > fitting && guess < tooLarge)
                    ? guess
                    : (fitting + Math.min(tooLarge, 1.1 * fitting)) / 2;
        }
        return best.corners;
    }

    /** Solves area x scale^2 + gutters x scale + corners = the room expected to be filled. */
    private double estimateScale() {
        double area = 0;
        double gutters = 0;
        double longest = 0;
        for (Chart chart : charts) {
            float[] box = Planar.boundingBox(chart.corners());
            area += chart.area();
            gutters += SMALLEST_FOOTPRINT * (box[2] + box[3]);
            longest = Math.max(longest, Math.max(box[2], box[3]));
        }
        double pixels = (double) resolution * rows;
        double room = Math.max(
                0.01 * pixels,
                EXPECTED_FILL * pixels - (double) SMALLEST_FOOTPRINT * SMALLEST_FOOTPRINT * charts.size());
        double scale = 2 * room / (gutters + Math.sqrt(gutters * gutters + 4 * area * room));
        return Math.min(scale, (resolution - SMALLEST_FOOTPRINT) / longest);
    }

    /** Packs onto a sheet that is taller than the atlas, so that a miss tells by how much. */
    private @Nullable Layout layOut(double scale, Progress attempt) {
        var sheet = new Sheet(resolution, 2 * rows);
        // Rows above the last chart of the same size are unlikely to have room, and searching them is quadratic.
        Map<Integer, Integer> lastRowBySize = new HashMap<>();
        float[][] corners = new float[charts.size()][];
        int height = 0;
        for (int i = 0; i < order.length; i++) {
            Footprint best = null;
            int place = 0;
            int bottom = Integer.MAX_VALUE;
            for (int turns = 0; turns < 4; turns++) {
                var footprint = Footprint.of(charts.get(order[i]), scale, turns);
                int found = sheet.firstFit(
                        footprint, lastRowBySize.getOrDefault(sizeKey(footprint), 0), bottom - footprint.height());
                if (found != Sheet.NO_ROOM) {
                    best = footprint;
                    place = found;
                    bottom = found / resolution + footprint.height();
                }
                if (best != null) {
                    lastRowBySize.merge(sizeKey(footprint), Math.max(0, bottom - footprint.height()), Math::max);
                }
            }
            if (best == null) {
                return null;
            }
            int[] offset = {place % resolution, place / resolution};
            sheet.place(best, offset[0], offset[1]);
            height = Math.max(height, bottom);
            corners[order[i]] = best.corners();
            for (int k = 0; k < best.corners().length; k++) {
                best.corners()[k] += offset[k % 2];
            }
            attempt.report(i / (double) order.length);
        }
        return new Layout(corners, height);
    }

    private static int sizeKey(Footprint footprint) {
        return footprint.width() << 16 | footprint.height();
    }
}
