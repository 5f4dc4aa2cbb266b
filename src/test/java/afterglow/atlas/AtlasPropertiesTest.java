package afterglow.atlas;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.scene.BackFaces;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AtlasPropertiesTest {
    @Property(tries = 25, seed = "1")
    void everyFaceKeepsItsCornersAndGetsTexelsOfItsOwn(
            @ForAll @IntRange(min = 1, max = 150) int loose,
            @ForAll @IntRange(min = 1, max = 12) int steps,
            @ForAll @IntRange(min = 96, max = 200) int resolution,
            @ForAll long seed) {
        var rng = new Rng(seed);
        double height = rng.between(0, 2);
        Mesh hills = Shapes.grid(
                "Hills",
                steps,
                Vec3.ONE,
                (u, v) -> new Vec3(u, height * Math.sin(9 * u) * Math.cos(7 * v), -v),
                (_, _) -> Vec3.Y);
        List<Mesh> meshes = List.of(
                Shapes.soup(loose, rng.between(0.01, 1), rng),
                BackFaces.add(hills.withLightmapUvs(null), triangle -> triangle % 5 < 3));

        Model model = Unwrapper.unwrap(Model.of(meshes), resolution, _ -> {}, Progress.NONE);

        assertThat(AuthoredUvs.fault(model.meshes())).isEmpty();
        for (int m = 0; m < meshes.size(); m++) {
            Mesh before = meshes.get(m);
            Mesh after = model.meshes().get(m);
            assertThat(after.triangleCount()).isEqualTo(before.triangleCount());
            assertThat(IntStream.range(0, before.indices().length))
                    .allMatch(i -> after.corner(i / 3, i % 3).equals(before.corner(i / 3, i % 3)));
        }
        int[] owners = Texels.rasterize(model, resolution, Scenes.WORKERS, Progress.NONE)
                .triangles();
        assertThat(Arrays.stream(owners)
                        .filter(triangle -> triangle < loose)
                        .distinct()
                        .count())
                .isEqualTo(loose);
    }
}
