package afterglow.atlas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtlasSizerTest {
    /** Along the first edge of an unwrapped mesh. */
    private static double texelsPerUnit(Mesh mesh, int resolution) {
        float[] uvs = mesh.lightmapUvs();
        int from = mesh.indices()[0];
        int to = mesh.indices()[1];
        return resolution
                * Math.hypot(uvs[2 * from] - uvs[2 * to], uvs[2 * from + 1] - uvs[2 * to + 1])
                / mesh.corner(0, 0).distance(mesh.corner(0, 1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 20, 60})
    void theResolutionForADensityGivesItWithLittleToSpare(double wanted) {
        Model model = Model.of(Stream.concat(Buildings.flat().stream(), Stream.of(Shapes.soup(500, 0.2, new Rng(1))))
                .toList());
        var sizer = new AtlasSizer(model, Progress.NONE);

        int resolution = sizer.resolutionFor(wanted, 8192, Progress.NONE).orElseThrow();

        double found = texelsPerUnit(
                Unwrapper.unwrap(model, resolution, _ -> {}, Progress.NONE)
                        .meshes()
                        .getFirst(),
                resolution);
        assertThat(found)
                .isBetween(wanted, 1.2 * wanted)
                .isCloseTo(sizer.density(resolution, Progress.NONE), withinPercentage(1));
    }

    @Test
    void anAuthoredLayoutIsMeasuredAsItIs() {
        var sizer = new AtlasSizer(Model.of(List.of(Scenes.floor(Vec3.ONE))), Progress.NONE);

        assertThat(sizer.chartCount()).isZero();
        assertThat(sizer.resolutionFor(100, 8192, Progress.NONE)).hasValue(208);
        assertThat(sizer.resolutionFor(100, 192, Progress.NONE)).isEmpty();
    }

    @Test
    void aTexelScaleMultipliesOneMeshsDensity() {
        List<Mesh> meshes = new ArrayList<>(Buildings.flat());
        meshes.set(1, meshes.get(1).withTexelScale(3));

        List<Mesh> unwrapped =
                Unwrapper.unwrap(Model.of(meshes), 256, _ -> {}, Progress.NONE).meshes();

        double plain = texelsPerUnit(unwrapped.getFirst(), 256);
        assertThat(texelsPerUnit(unwrapped.get(1), 256)).isCloseTo(3 * plain, withinPercentage(1));
        assertThat(new AtlasSizer(Model.of(meshes), Progress.NONE).density(256, Progress.NONE))
                .isCloseTo(plain, withinPercentage(1));
    }

    @Test
    void aTexelScaleReplacesAnAuthoredLayoutAndSaysSo() {
        List<String> warnings = new ArrayList<>();

        Unwrapper.unwrap(Model.of(List.of(Scenes.floor(Vec3.ONE).withTexelScale(2))), 64, warnings::add, Progress.NONE);

        assertThat(warnings).singleElement().asString().contains("texel scale of \"Floor\"", "a new atlas");
    }
}
