package afterglow.atlas;

import afterglow.base.Progress;
import afterglow.scene.Mesh;
import java.util.List;

/**
 * A connected patch of one mesh, laid flat.
 *
 * @param corners six coordinates for each of the mesh's {@code triangles}, in model units times its texel scale
 */
record Chart(int[] triangles, float[] corners, double area) {
    static List<Chart> of(Mesh mesh, Progress progress) {
        List<Chart> charts = new ChartGrower(mesh, progress).charts();
        return mesh.texelScale() == 1
                ? charts
                : charts.stream().map(chart -> chart.scaled(mesh.texelScale())).toList();
    }

    private Chart scaled(double factor) {
        return new Chart(triangles, Planar.turned(corners, factor, 0), factor * factor * area);
    }
}
