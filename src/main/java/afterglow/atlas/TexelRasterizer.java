package afterglow.atlas;

import static afterglow.atlas.ClippedTriangle.X;
import static afterglow.atlas.ClippedTriangle.Y;
import static afterglow.atlas.Texels.SITES;

import afterglow.base.IntList;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Conservative rasterisation. Each quarter of a pixel gets a site at the centroid of its largest piece of triangle. */
final class TexelRasterizer {
    private static final int BAND_ROWS = 16;
    /** A smaller part of a quarter is rounding error along an edge that only touches it. */
    private static final double MIN_AREA = 1e-6;

    private final int resolution;
    /** Six coordinates a triangle, in quarters. */
    private final float[] corners;

    private final IntList[] bandTriangles;

    TexelRasterizer(Model model, Scattering.Kind kind, int resolution) {
        this.resolution = resolution;
        corners = new float[6 * model.triangleCount()];
        bandTriangles = new IntList[Math.ceilDiv(resolution, BAND_ROWS)];
        Arrays.setAll(bandTriangles, _ -> new IntList());
        int first = 0;
        for (Mesh mesh : model.meshes()) {
            float[] uvs = mesh.lightmapUvs();
            if (uvs != null && mesh.receivesLightmap() && mesh.material().kind() == kind) {
                addTriangles(first, mesh.indices(), uvs);
            }
            first += mesh.triangleCount();
        }
    }

    private void addTriangles(int first, int[] indices, float[] uvs) {
        for (int i = 0; i < 2 * indices.length; i++) {
            corners[6 * first + i] = 2 * resolution * uvs[2 * indices[i / 2] + i % 2];
        }
        var shape = new ClippedTriangle();
        for (int triangle = first; triangle < first + indices.length / 3; triangle++) {
            shape.set(corners, triangle);
            int end = Math.min(bandTriangles.length, Math.ceilDiv(shape.end(Y), 2 * BAND_ROWS));
            for (int band = Math.max(0, shape.first(Y) / (2 * BAND_ROWS)); band < end; band++) {
                bandTriangles[band].add(triangle);
            }
        }
    }

    List<Texels> rasterize(Workers workers, Progress progress) {
        int[] used = IntStream.range(0, bandTriangles.length)
                .filter(band -> bandTriangles[band].size() > 0)
                .toArray();
        Texels[] bands = new Texels[used.length];
        workers.forEach(used.length, progress, i -> bands[i] = new Band(used[i]).rasterize());
        return List.of(bands);
    }

    /** Some rows of the lightmap, with the largest piece found so far for each quarter of each pixel. */
    private final class Band {
        private final IntList triangles;
        private final int firstRow;
        private final float[] areas = new float[SITES * BAND_ROWS * resolution];
        private final int[] owners = new int[areas.length];
        private final float[] barycentrics = new float[2 * areas.length];

        Band(int index) {
            triangles = bandTriangles[index];
            firstRow = index * BAND_ROWS;
        }

        Texels rasterize() {
            var whole = new ClippedTriangle();
            var row = new ClippedTriangle();
            var piece = new ClippedTriangle();
            for (int i = 0; i < triangles.size(); i++) {
                whole.set(corners, triangles.get(i));
                int endY = Math.min(whole.end(Y), 2 * Math.min(resolution, firstRow + BAND_ROWS));
                for (int y = Math.max(whole.first(Y), 2 * firstRow); y < endY; y++) {
                    row.setToSlice(whole, Y, y);
                    int endX = Math.min(row.end(X), 2 * resolution);
                    for (int x = Math.max(row.first(X), 0); x < endX; x++) {
                        piece.setToSlice(row, X, x);
                        offer(
                                SITES * ((y / 2 - firstRow) * resolution + x / 2) + y % 2 * 2 + x % 2,
                                triangles.get(i),
                                piece);
                    }
                }
            }
            return collect();
        }

        private void offer(int quarter, int triangle, ClippedTriangle piece) {
            double area = piece.area();
            if (area <= Math.max(MIN_AREA, areas[quarter])) {
                return;
            }
            int at = 6 * triangle;
            double x = piece.centroid(X) - corners[at];
            double y = piece.centroid(Y) - corners[at + 1];
            double x1 = (double) corners[at + 2] - corners[at];
            double y1 = (double) corners[at + 3] - corners[at + 1];
            double x2 = (double) corners[at + 4] - corners[at];
            double y2 = (double) corners[at + 5] - corners[at + 1];
            double determinant = x1 * y2 - x2 * y1;
            areas[quarter] = (float) area;
            owners[quarter] = triangle;
            barycentrics[2 * quarter] = (float) ((x * y2 - x2 * y) / determinant);
            barycentrics[2 * quarter + 1] = (float) ((x1 * y - x * y1) / determinant);
        }

        private Texels collect() {
            var covered = new IntList();
            for (int pixel = 0; pixel < BAND_ROWS * resolution; pixel++) {
                if (areas[largestQuarter(pixel)] > 0) {
                    covered.add(firstRow * resolution + pixel);
                }
            }
            Texels texels = Texels.allocate(new Coverage(resolution, covered.toArray()), covered.size(), List.of());
            for (int site = 0; site < SITES * covered.size(); site++) {
                int pixel = covered.get(site / SITES) - firstRow * resolution;
                int quarter = SITES * pixel + site % SITES;
                int source = areas[quarter] > 0 ? quarter : largestQuarter(pixel);
                texels.triangles()[site] = owners[source];
                System.arraycopy(barycentrics, 2 * source, texels.barycentrics(), 2 * site, 2);
            }
            return texels;
        }

        private int largestQuarter(int pixel) {
            int largest = SITES * pixel;
            for (int quarter = largest + 1; quarter < SITES * (pixel + 1); quarter++) {
                largest = areas[quarter] > areas[largest] ? quarter : largest;
            }
            return largest;
        }
    }
}
