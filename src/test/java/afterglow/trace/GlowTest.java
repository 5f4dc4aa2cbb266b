package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.base.Progress;
import afterglow.scene.Emission;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GlowTest {
    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Y = new Vec3(0, 1, 0);
    private static final Vec3 Z = new Vec3(0, 0, 1);

    /** The unit cube from within, with a radiance of one. Only the floor gets a lightmap. */
    private static List<Mesh> glowingBox(double albedo) {
        Vec3[][] faces = {{Vec3.ZERO, Z, X}, {Y, X, Z}, {Vec3.ZERO, Y, Z}, {X, Z, Y}, {Vec3.ZERO, X, Y}, {Z, Y, X}};
        List<Mesh> box = new ArrayList<>();
        for (Vec3[] face : faces) {
            Mesh wall = Shapes.quad("Wall " + box.size(), face[0], face[1], face[2], Vec3.ONE.times(albedo));
            box.add(wall.withMaterial(wall.material().withEmission(new Emission(Vec3.ONE, null)))
                    .withReceivesLightmap(box.isEmpty()));
        }
        return box;
    }

    private static DoubleSummaryStatistics glow(List<Mesh> meshes) {
        float[] rgb = ReferenceTracer.of(Model.of(meshes), 32, Scenes.WORKERS)
                .traceEmission(128, 1, Progress.NONE)
                .rgb();
        return IntStream.range(0, rgb.length).mapToDouble(i -> rgb[i]).summaryStatistics();
    }

    @Test
    void aGlowingBoxIsEvenlyLitRightIntoItsCorners() {
        DoubleSummaryStatistics light = glow(glowingBox(0.5));

        assertThat(light.getAverage()).isCloseTo(1 / (1 - 0.5), withinPercentage(1));
        assertThat(light.getMin()).isGreaterThan(1.4);
        assertThat(light.getMax()).isLessThan(2.6);
    }

    @Test
    void decalsHideNoGlow() {
        List<Mesh> meshes = glowingBox(0);
        for (String name : List.of("Poster", "Its double")) {
            Mesh poster = Shapes.quad(name, new Vec3(0.1, 0.99, 0.1), X.times(0.8), Z.times(0.8), Vec3.ZERO);
            meshes.add(poster.withUsage(new Mesh.Usage(Role.DECAL, false, 1)));
        }

        assertThat(glow(meshes).getAverage()).isCloseTo(1, withinPercentage(1));
    }
}
