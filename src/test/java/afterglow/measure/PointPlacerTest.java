package afterglow.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.base.Progress;
import afterglow.scene.ConvexHull;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.trace.TraceScene;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointPlacerTest {
    private static final Vec3 ALBEDO = new Vec3(0.5, 0.25, 1);
    private static final TraceScene FLOOR = Scenes.traceable(Scenes.floor(ALBEDO));

    private static List<Vec3> centres(MeasurementPoints points) {
        return IntStream.range(0, points.count())
                .mapToObj(i -> points.point(i).position())
                .toList();
    }

    /** Relative to a hexagonal packing of the floor. White noise gives about 0.03, Poisson disks 0.65 or more. */
    private static double smallestSpacing(List<Vec3> points) {
        double smallest = points.stream()
                .flatMapToDouble(a -> points.stream().filter(b -> !a.equals(b)).mapToDouble(a::distance))
                .min()
                .orElseThrow();
        return smallest / (2 * Math.sqrt(4.0 / points.size() / (2 * Math.sqrt(3))));
    }

    @Test
    void pointsAreSeededBlueNoise() {
        MeasurementPoints points = new PointPlacer(FLOOR, PointLayout.AUTOMATIC, 1).place(256, 8);

        assertThat(smallestSpacing(centres(points))).isGreaterThan(0.65);
        assertThat(points.samples())
                .hasSize(2048)
                .allMatch(sample ->
                        sample.albedo().equals(ALBEDO) && sample.normal().equals(Vec3.Y));
        assertThat(new PointPlacer(FLOOR, PointLayout.AUTOMATIC, 1).place(256, 8))
                .isEqualTo(points);
        assertThat(new PointPlacer(FLOOR, PointLayout.AUTOMATIC, 2).place(256, 8))
                .isNotEqualTo(points);
    }

    @Test
    void supersamplesAreDistinctAndNearestToTheirOwnPoint() {
        MeasurementPoints points = new PointPlacer(FLOOR, PointLayout.AUTOMATIC, 1).place(64, 8);

        assertThat(points.samples()).doesNotHaveDuplicates();
        for (int i = 0; i < points.samples().size(); i++) {
            Vec3 sample = points.samples().get(i).position();
            assertThat(centres(points).stream().min(Comparator.comparingDouble(sample::distance)))
                    .contains(points.point(i / 8).position());
        }
    }

    @Test
    void blueNoiseFillsInAroundPinnedPointsOnly() {
        var pinned = new PointLayout.Placed(new Vec3(0.25, 0, 0.5), Vec3.Y, true);
        var loose = new PointLayout.Placed(new Vec3(0.26, 0, 0.5), Vec3.Y, false);

        MeasurementPoints points =
                new PointPlacer(FLOOR, PointLayout.AUTOMATIC.withPlaced(List.of(loose, pinned)), 1).place(100, 1);

        assertThat(points.point(0)).isEqualTo(new SurfacePoint(pinned.position(), Vec3.Y, ALBEDO));
        assertThat(smallestSpacing(centres(points))).isGreaterThan(0.6);
    }

    @ParameterizedTest
    @CsvSource({"2, 1.9, 4.5", "-2, 0.15, 0.6"})
    void paintingChangesTheDensityUnderTheBrush(double strength, double least, double most) {
        PointLayout painted =
                PointLayout.AUTOMATIC.withDensity(List.of(new PointLayout.Dab(new Vec3(0.5, 0, 0), 0.6, strength)));

        List<Vec3> points = centres(new PointPlacer(FLOOR, painted, 1).place(800, 1));

        ToDoubleFunction<Vec3> near = center ->
                points.stream().filter(point -> point.distance(center) < 0.3).count();
        assertThat(near.applyAsDouble(new Vec3(0.5, 0, 0)) / near.applyAsDouble(new Vec3(-0.5, 0, 0)))
                .isBetween(least, most);
    }

    @Test
    void hullPointsLieOnTheOutsideAndFaceOutwards() {
        Model box = Scenes.load(Scenes.cornell().model()).model();

        MeasurementPoints points = new PointPlacer(
                        new TraceScene(ConvexHull.of(box), Progress.NONE), PointLayout.AUTOMATIC, 1)
                .place(50, 2);

        assertThat(points.samples())
                .allSatisfy(sample -> assertThat(
                                sample.position().minus(box.bounds().center()).dot(sample.normal()))
                        .isCloseTo(1, within(1e-4)));
        assertThat(ConvexHull.of(FLOOR.model())).isSameAs(FLOOR.model());
    }

    @Test
    void theDirectVectorFollowsThePunctualLightFormulaAndItsShadows() {
        Mesh shade = Shapes.quad("Shade", new Vec3(-0.3, 1, -0.1), new Vec3(0.2, 0, 0), new Vec3(0, 0, 0.2), ALBEDO);
        List<SurfacePoint> samples = Stream.of(0.0, 0.8, -0.4, 0.0)
                .map(x -> new SurfacePoint(new Vec3(x, 0, 0), Vec3.Y, Vec3.ONE.times(0.5)))
                .toList();
        Light spot =
                Light.spot(new Vec3(0, 2, 0), new Vec3(0, -5, 0), 8, 0.2, 0.5).withColor(new Vec3(1, 0, 2));

        float[] direct = new MeasurementPoints(samples, 2, 0, true)
                .directVector(Lighting.of(spot), Scenes.traceable(Scenes.floor(ALBEDO), shade));

        double cosine = 2 / Math.sqrt(4.64);
        double inPenumbra = 8 * cosine / 4.64 * Math.pow((cosine - Math.cos(0.5)) / (Math.cos(0.2) - Math.cos(0.5)), 2);
        float first = (float) ((2 + inPenumbra) / 2 * 0.5 / Math.PI);
        float second = (float) (0.5 / Math.PI);
        assertThat(direct).containsExactly(new float[] {first, 0, 2 * first, second, 0, 2 * second}, within(1e-5f));
    }
}
