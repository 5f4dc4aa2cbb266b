package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.formats.FileAccess;
import afterglow.formats.HairFile;
import afterglow.formats.UpAxis;
import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.model.ModelImporter;
import afterglow.judge.BlockError;
import afterglow.samples.Hairball;
import afterglow.scene.Environment;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Sky;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.Tracer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HairTest {
    private static final Scattering.Hair CLEAR =
            new Scattering.Hair(Scattering.Hair.Pigment.MELANIN, 0, 0, 0.3, 0.3, 1);

    private static FibreEvent event(Fibre fibre, float sinOut, float h) {
        var hit = new SurfaceHit();
        hit.normalZ = 1;
        hit.faceZ = sinOut;
        hit.faceX = (float) Math.sqrt(1 - sinOut * sinOut);
        var event = new FibreEvent();
        event.prepare(fibre, hit, h);
        return event;
    }

    /** A clear fibre draws its lobes in proportion to what it scatters, so its value is also its density, and sums to one. */
    @ParameterizedTest
    @CsvSource({"0.3, 0.3, 0.2, 0.4", "0.2, 0.5, -0.7, -0.9", "0.7, 0.8, 0.9, 0"})
    void aClearFibreLosesNothingAndPassesAChiSquareTest(
            double roughness, double radialRoughness, float sinOut, float h) {
        var fibre = new Fibre(
                new Scattering.Hair(Scattering.Hair.Pigment.MELANIN, 0, 0, roughness, radialRoughness, 1), Vec3.ONE);
        FibreEvent event = event(fibre, sinOut, h);
        var rng = new Rng(1);
        var direction = new Direction();

        ChiSquare.assertSphericalDensity(
                () -> {
                    event.draw(fibre, rng, direction);
                    return new Vec3(direction.x, direction.y, direction.z);
                },
                to -> {
                    direction.set((float) to.x(), (float) to.y(), (float) to.z());
                    event.evaluate(fibre, direction);
                    return event.result[0];
                });

        event.draw(fibre, rng, direction);
        assertThat(event.result).containsExactly(new float[] {1, 1, 1}, within(1e-4f));
    }

    @Test
    void aClearHairballInAnEvenSkyIsAsBrightAsTheSky() {
        Strands hair = Hairball.grow(400, 1);
        Model model =
                Model.of(List.of(), List.of(hair.withMaterial(hair.material().withScattering(CLEAR))));
        float[] white = new float[3 * 32];
        Arrays.fill(white, 1);
        Lighting sky = Lighting.of(Light.environment(new Environment(null, () -> new Sky(8, 4, white)), 0, 1));
        // The lightmap leaves out what a strand scatters straight from the sky: the share of its own rays that escape.
        var scene = new TraceScene(model, Progress.NONE);
        Texels texels = Texels.rasterize(model, 128, Scenes.WORKERS, Progress.NONE);
        var path = new TexelPath(scene, Origins.of(texels), 5);
        double escaping = IntStream.range(0, 32 * texels.count())
                .mapToDouble(i -> {
                    if (i % 32 == 0) {
                        path.moveTo(i / 32);
                    }
                    path.start();
                    return path.advance() ? 0 : 1;
                })
                .average()
                .orElseThrow();

        for (Tracer tracer : Tracer.values()) {
            float[] rgb = tracer.trace(model, 128, sky, 32).rgb();
            assertThat(escaping
                            + IntStream.range(0, rgb.length)
                                    .mapToDouble(i -> rgb[i])
                                    .average()
                                    .orElseThrow())
                    .isCloseTo(1, within(0.03));
        }
        assertThat(escaping).isBetween(0.2, 0.8);
    }

    @Test
    void theTracersAgreeOnColouredHairAboveAFloor() {
        Mesh floor = Shapes.quad(
                "Floor", new Vec3(-1, -0.7, 1), new Vec3(2, 0, 0), new Vec3(0, 0, -2), new Vec3(0.2, 0.8, 0.5));
        Model model =
                Unwrapper.unwrap(Model.of(List.of(floor), List.of(Hairball.grow(200, 1))), 64, _ -> {}, Progress.NONE);
        Lighting spot = Lighting.of(Light.spot(new Vec3(1, 2, 0), new Vec3(-1, -2, 0), 20, 0.3, 0.5));

        Lightmap plain = Tracer.REFERENCE.trace(model, 64, spot, 256);

        assertThat(new BlockError(plain.coverage(), 16).between(Tracer.MANY_LIGHT.trace(model, 64, spot, 256), plain))
                .isLessThan(0.05);
    }

    /** So many lights are dealt into four groups, and 18 paths do not divide by four. */
    @Test
    void lightsThatShareOutThePathsEachGetTheWholeLight() {
        Model model = Model.of(List.of(), List.of(Hairball.grow(200, 1)));
        Lighting sun = Lighting.of(Light.directional(new Vec3(-1, -2, 0), 3));
        double whole = sum(Tracer.REFERENCE.trace(model, 64, sun, 128));

        List<Lightmap> each = Tracer.MANY_LIGHT.trace(model, 64, Collections.nCopies(512, sun), 18, Scenes.WORKERS);

        assertThat(each.get(0).rgb()).isNotEqualTo(each.get(64).rgb());
        assertThat(each).allSatisfy(light -> assertThat(sum(light) / whole).isCloseTo(1, within(0.15)));
    }

    private static double sum(Lightmap light) {
        return IntStream.range(0, light.rgb().length)
                .mapToDouble(i -> light.rgb()[i])
                .sum();
    }

    @Test
    void aHairFileIsReadBackAndATruncatedOneIsNamed(@TempDir Path folder) {
        Strands hair = Hairball.grow(30, 1);
        byte[] whole = HairFile.encode(hair);
        Path file = folder.resolve("tuft.hair");
        FileAccess.write(file, whole);

        Strands read = ModelImporter.read(file, UpAxis.Y, _ -> {}).strands().getFirst();

        assertThat(read)
                .usingRecursiveComparison()
                .ignoringFields("material.baseColor")
                .isEqualTo(hair);
        assertThat(read.material().baseColor().distance(hair.material().baseColor()))
                .isLessThan(1e-5);
        for (int length : new int[] {60, 200, whole.length - 1}) {
            FileAccess.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> ModelImporter.read(file, UpAxis.Y, _ -> {}))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("tuft.hair", "truncated");
        }
    }

    @Test
    void polylinesInObjAndGltfBecomeStrands(@TempDir Path folder) {
        FileAccess.write(
                folder.resolve("h.obj"),
                "v 0 0 0\nv 0 1 0\nv 1 2 0\nv 2 0 0\nv 2 1 1\nl 1 2 3\nl 4 5\n".getBytes(StandardCharsets.UTF_8));
        Model model = ModelImporter.read(folder.resolve("h.obj"), UpAxis.Y, _ -> {});
        FileAccess.write(folder.resolve("h.glb"), GlbWriter.encode(model, _ -> null));

        assertThat(model.strands().getFirst().firstPoints()).containsExactly(0, 3, 5);
        assertThat(ModelImporter.read(folder.resolve("h.glb"), UpAxis.Y, _ -> {})
                        .strands()
                        .getFirst()
                        .points())
                .containsExactly(0, 0, 0, 0, 1, 0, 1, 2, 0, 2, 0, 0, 2, 1, 1);
    }
}
