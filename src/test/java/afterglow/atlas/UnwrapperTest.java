package afterglow.atlas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnwrapperTest {
    private final List<String> warnings = new ArrayList<>();

    private Model unwrap(int resolution, Mesh... meshes) {
        return Unwrapper.unwrap(Model.of(List.of(meshes)), resolution, warnings::add, Progress.NONE);
    }

    private static Texels texels(Model model, int resolution) {
        return Texels.rasterize(model, resolution, Scenes.WORKERS, Progress.NONE);
    }

    @Test
    void theVikingRoomFillsItsAtlasWithRealChartsTwoTexelsApart() {
        Mesh mesh = unwrap(
                        1024, Scenes.load(Scenes.vikingRoom()).model().meshes().getFirst())
                .meshes()
                .getFirst();
        Texels texels = texels(Model.of(List.of(mesh)), 1024);
        int[] charts = chartOfVertex(mesh);

        assertThat(texels.coverage().usedFraction()).isGreaterThan(0.6);
        assertThat(Arrays.stream(charts).distinct().count()).isLessThan(mesh.triangleCount() / 2);
        assertThat(AuthoredUvs.fault(List.of(mesh))).isEmpty();
        int[] chartAt = new int[1024 * 1028];
        for (int texel = 0; texel < texels.count(); texel++) {
            chartAt[texels.coverage().pixels()[texel]] =
                    1 + charts[mesh.indices()[3 * texels.triangles()[Texels.SITES * texel]]];
        }
        long crowded = Arrays.stream(texels.coverage().pixels())
                .filter(pixel -> IntStream.range(0, 15)
                        .map(i -> chartAt[pixel + i / 5 * 1024 + i % 5 - 2])
                        .anyMatch(other -> other != 0 && other != chartAt[pixel]))
                .count();
        assertThat(crowded).isZero();
    }

    @Test
    void soundAuthoredUvsAreKept() {
        Mesh floor = Scenes.floor(Vec3.ONE);

        assertThat(unwrap(64, floor).meshes().getFirst().lightmapUvs()).isSameAs(floor.lightmapUvs());
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, overlap", "1.5, leave the unit square", "0, have no area"})
    void unsoundAuthoredUvsAreReplacedWithAWarning(float size, String fault) {
        Mesh faulty = Scenes.floor(Vec3.ONE).withLightmapUvs(new float[] {0, 0, size, 0, 0, size, size, size});

        Model model = unwrap(64, faulty, Scenes.floor(Vec3.ONE));

        assertThat(warnings).singleElement().asString().contains(fault);
        assertThat(AuthoredUvs.fault(model.meshes())).isEmpty();
    }

    @Test
    void aRampThatWindsAboveItselfDoesNotOverlap() {
        Mesh ramp = Shapes.grid(
                "Ramp",
                60,
                Vec3.ONE,
                (u, v) -> new Vec3(1 + u, 0.5 * v, 0).turned(Vec3.Y, 6 * Math.PI * v),
                (_, _) -> Vec3.Y);

        assertThat(AuthoredUvs.fault(unwrap(256, ramp.withLightmapUvs(null)).meshes()))
                .isEmpty();
    }

    @Test
    void aSphereGetsFewChartsWithEvenTexels() {
        Mesh sphere = unwrap(256, Shapes.hollowSphere(1, 80, Vec3.ONE).withLightmapUvs(null))
                .meshes()
                .getFirst();

        DoubleSummaryStatistics density = IntStream.range(0, sphere.triangleCount())
                .filter(t -> sphere.areaVector(t).length() > 1e-6)
                .mapToDouble(t -> {
                    float[] uvs = new float[6];
                    for (int i = 0; i < 6; i++) {
                        uvs[i] = sphere.lightmapUvs()[2 * sphere.indices()[3 * t + i / 2] + i % 2];
                    }
                    return Planar.triangleArea(uvs, 0) / sphere.areaVector(t).length();
                })
                .summaryStatistics();

        assertThat(density.getMax() / density.getMin()).isLessThan(3);
        assertThat(texels(Model.of(List.of(sphere)), 256).coverage().usedFraction())
                .isGreaterThan(0.55);
    }

    @Test
    void tooManyChartsNameTheResolutionThatFits() {
        Mesh loose = Shapes.soup(2000, 0.05, new Rng(1));

        assertThatThrownBy(() -> unwrap(64, loose))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2000 charts")
                .hasMessageContaining("256");
        assertThat(AuthoredUvs.fault(unwrap(256, loose).meshes())).isEmpty();
    }

    @Test
    void aMeshThatOnlyBlocksLightTakesNoTexels() {
        Model model = unwrap(32, Scenes.floor(Vec3.ONE).withReceivesLightmap(false), Scenes.floor(Vec3.ONE));

        assertThat(Arrays.stream(texels(model, 32).triangles()).min().orElseThrow())
                .isEqualTo(2);
        assertThatThrownBy(() -> unwrap(32, Scenes.floor(Vec3.ONE).withReceivesLightmap(false)))
                .hasMessageContaining("nothing to bake");
    }

    @Test
    void aSliverThatMissesEveryPixelCentreIsCoveredWithSitesInsideIt() {
        Mesh sliver = Scenes.floor(Vec3.ONE).withLightmapUvs(new float[] {0, 0.26f, 1, 0.26f, 0, 0.27f, 1, 0.27f});

        Texels texels = texels(Model.of(List.of(sliver)), 4);

        assertThat(texels.coverage().pixels()).containsExactly(4, 5, 6, 7);
        for (int site = 0; site < texels.triangles().length; site++) {
            float u = texels.barycentrics()[2 * site];
            float v = texels.barycentrics()[2 * site + 1];
            assertThat(Math.min(1 - u - v, Math.min(u, v))).isPositive();
        }
    }

    /** Charts are the parts that are connected in the atlas. */
    private static int[] chartOfVertex(Mesh mesh) {
        int[] labels = IntStream.range(0, mesh.vertexCount()).toArray();
        Map<List<Float>, Integer> firstAt = new HashMap<>();
        int[] welded = Arrays.stream(labels)
                .map(v -> firstAt.computeIfAbsent(
                        List.of(mesh.lightmapUvs()[2 * v], mesh.lightmapUvs()[2 * v + 1]), _ -> v))
                .toArray();
        int[] indices = Arrays.stream(mesh.indices()).map(v -> welded[v]).toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int corner = 0; corner < indices.length; corner++) {
                int next = labels[indices[corner / 3 * 3 + (corner + 1) % 3]];
                changed |= next < labels[indices[corner]];
                labels[indices[corner]] = Math.min(next, labels[indices[corner]]);
            }
        }
        return Arrays.stream(welded).map(v -> labels[v]).toArray();
    }
}
