package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RayCasterTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 9, 700})
    void findsTheSameHitsAsTestingEveryTriangle(int triangles) {
        assertThat(compareWithEveryTriangle(triangles, 1500, new Rng(triangles)))
                .isGreaterThan(20);
    }

    @Property(tries = 40, seed = "1")
    void findsThemInAnySoup(@ForAll @IntRange(min = 1, max = 400) int triangles, @ForAll long seed) {
        compareWithEveryTriangle(triangles, 100, new Rng(seed));
    }

    /** Returns how many rays hit. */
    private static int compareWithEveryTriangle(int triangles, int rays, Rng rng) {
        Mesh soup = Shapes.soup(triangles, 0.8, rng);
        TraceScene scene = Scenes.traceable(soup);
        int hits = 0;
        for (int ray = 0; ray < rays; ray++) {
            Vec3 origin = Vec3.of(_ -> rng.between(-1.5, 1.5));
            Vec3 aimed = soup.corner(ray % triangles, 0)
                    .plus(Vec3.of(_ -> rng.between(-0.3, 0.3)))
                    .minus(origin);
            // Every third ray runs along an axis, where the slab test divides by zero.
            Vec3 direction = ray % 3 == 0 ? Vec3.X.times(Math.signum(aimed.x())) : aimed.normalized();
            double expected = IntStream.range(0, triangles)
                    .mapToDouble(i -> distance(soup, i, origin, direction))
                    .min()
                    .orElseThrow();

            Optional<TraceScene.Pick> pick = scene.pick(origin, direction);

            assertThat(pick.isPresent()).isEqualTo(Double.isFinite(expected));
            if (pick.isPresent()) {
                hits++;
                assertThat(pick.get().point().position().distance(origin)).isCloseTo(expected, within(1e-3));
                assertThat(isBlocked(scene, origin, direction, 1.01 * expected + 1e-3))
                        .isTrue();
                assertThat(isBlocked(scene, origin, direction, 0.99 * expected - 1e-3))
                        .isFalse();
            }
        }
        return hits;
    }

    @Test
    void aRayGetsPastTwoFacesInOnePlace() {
        RayCaster caster =
                Scenes.traceable(Scenes.floor(Vec3.ONE), Scenes.floor(Vec3.ONE)).newCaster();
        var hit = new SurfaceHit();
        caster.startAt(0.2f, 1, 0.1f);

        assertThat(caster.findClosest(0, -1, 0, hit)).isTrue();
        assertThat(caster.findNext(hit)).isFalse();
    }

    @Test
    void manyTrianglesInOnePlaceStillBuild() {
        Mesh[] copies =
                Stream.generate(() -> Scenes.floor(Vec3.ONE)).limit(2000).toArray(Mesh[]::new);
        assertThat(Scenes.traceable(copies).pick(new Vec3(0.2, 1, 0.1), Vec3.Y.times(-1)))
                .isPresent();
    }

    @Test
    void raysPassTheHolesOfAnAlphaMask() {
        byte[] leftHalfOpen = {-1, -1, -1, 0, -1, -1, -1, -1};
        var mask = new Texture("mask", 2, 1, leftHalfOpen, new byte[0], Texture.Wrap.CLAMP, Texture.Wrap.CLAMP);
        TraceScene scene = Scenes.traceable(Scenes.floor(Vec3.ONE)
                .withMaterial(Material.NEUTRAL.withTexture(mask).withSides(0.5, true)));

        assertThat(scene.pick(new Vec3(-0.5, 1, 0), Vec3.Y.times(-1))).isEmpty();
        assertThat(scene.pick(new Vec3(0.5, 1, 0), Vec3.Y.times(-1))).isPresent();
    }

    @Test
    void everyCellIsFoundAgainFromItsMiddle() {
        TraceScene scene = Scenes.traceable(Shapes.soup(60, 0.8, new Rng(3)));
        var cells = new Cells(scene, 20_000, Scenes.WORKERS, Progress.NONE);
        var hit = new SurfaceHit();
        var place = new CellGrid.Place();

        long found = IntStream.range(0, cells.count())
                .filter(cell -> {
                    cells.locate(cell, scene.surfaces(), hit);
                    return cells.cellAt(hit, place) == cell;
                })
                .count();

        assertThat(cells.count()).isBetween(6000, 30_000);
        assertThat(found).isGreaterThan(cells.count() * 999L / 1000);
    }

    private static boolean isBlocked(TraceScene scene, Vec3 origin, Vec3 direction, double distance) {
        RayCaster caster = scene.newCaster();
        Vec3 start = origin.minus(scene.model().bounds().center());
        caster.startAt((float) start.x(), (float) start.y(), (float) start.z());
        return caster.isBlocked(
                (float) direction.x(), (float) direction.y(), (float) direction.z(), (float) Math.max(0, distance));
    }

    /** Meets the plane, then checks the three edges: another method than the tracer's. */
    private static double distance(Mesh mesh, int triangle, Vec3 origin, Vec3 direction) {
        Vec3 normal = mesh.areaVector(triangle);
        double t = mesh.corner(triangle, 0).minus(origin).dot(normal) / direction.dot(normal);
        Vec3 point = origin.plus(direction.times(t));
        boolean inside = IntStream.range(0, 3)
                .allMatch(i -> mesh.corner(triangle, (i + 1) % 3)
                                .minus(mesh.corner(triangle, i))
                                .cross(point.minus(mesh.corner(triangle, i)))
                                .dot(normal)
                        >= 0);
        return t > 0 && inside ? t : Double.POSITIVE_INFINITY;
    }
}
