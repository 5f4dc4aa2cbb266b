package afterglow.viewport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.base.UnavailableException;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.formats.gltf.GlbWriter;
import afterglow.measure.MeasurementPoints;
import afterglow.project.ModelSource;
import afterglow.project.ProjectFile;
import afterglow.project.Setting;
import afterglow.scene.Bounds;
import afterglow.scene.Cutaway;
import afterglow.scene.Environment;
import afterglow.scene.Extent;
import afterglow.scene.Finish;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Srgb;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.testing.ArtistScenes;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.SharedModels;
import afterglow.testing.SparseBakes;
import afterglow.trace.TraceScene;
import afterglow.transfer.Basis;
import afterglow.transfer.Transfer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RendererTest {
    private static final int SIZE = 200;
    private static final Frame.Look EXACT = new Frame.Look(0, ToneMapper.CLIP, false, 1);
    private static final Camera FROM_ABOVE = new Camera(Vec3.ZERO, 0, Math.PI / 2, 3);
    private static final List<Lighting> LIGHTINGS = List.of(
            Scenes.cornell().preview(),
            Lighting.of(Light.point(new Vec3(0.3, 1.5, 0.2), 5).withColor(new Vec3(1, 0.5, 0.2))),
            Lighting.of(Light.directional(new Vec3(0.4, -0.5, -1), 3)),
            Lighting.of(
                    Light.spot(new Vec3(0, 1.7, 0.5), new Vec3(0, -1, -0.2), 9, 0.5, 1.4),
                    Light.point(new Vec3(1, 2, 5), 60)));

    private static final List<Lighting> EXTENDED = List.of(
            Lighting.of(Light.area(new Vec3(0, 1.9, 0), new Vec3(0.2, -1, 0), 9, new Extent.Rectangle(0.6, 0.3))),
            Lighting.of(Light.environment(Environment.DAYLIGHT, -0.4, 1)));

    @BeforeAll
    static void requireOpenGl() {
        try {
            Viewport.deviceName();
        } catch (UnavailableException e) {
            SharedModels.skipOrFailInCi(e.getMessage());
        }
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true", "false, true"})
    void computeAndFragmentPassesMatchTheCpu(boolean compute, boolean local) {
        Bake bake = local ? Scenes.productionBake() : Scenes.cornellBake();
        Transfer transfer = bake.transfer();
        var scene = new TraceScene(bake.model(), Progress.NONE);
        GlThread.call(() -> {
            try (Renderer renderer = Renderer.create(compute)) {
                for (Lighting lighting :
                        Stream.concat(LIGHTINGS.stream(), EXTENDED.stream()).toList()) {
                    renderer.render(Frame.of(
                            SIZE,
                            SIZE,
                            Camera.overview(bake.model()),
                            lighting,
                            Pane.of(View.FINAL, bake.model(), transfer, 16),
                            EXACT));
                    GpuTransfer gpu = renderer.onGpu(transfer, bake.model());

                    // A shadow map and a ray can disagree about a sample on a shadow's edge, and guided ones crowd
                    // there.
                    assertThat(Scenes.relativeDifference(
                                    gpu.readDirectVector(), transfer.points().directVector(lighting, scene)))
                            .isLessThan(local ? 0.05 : 0.03);
                    assertThat(Scenes.relativeDifference(
                                    gpu.part(Scattering.Kind.SURFACE)
                                            .orElseThrow()
                                            .readCoefficients(),
                                    transfer.parts().getFirst().coefficients(gpu.readDirectVector(), 1, new double[] {1
                                    })))
                            .isLessThan(1e-4);
                    assertThat(Scenes.relativeDifference(
                                    onTexels(gpu.part(Scattering.Kind.SURFACE).orElseThrow(), bake),
                                    transfer.blend(gpu.readDirectVector(), 0)
                                            .upTo(16)
                                            .rgb()))
                            .isLessThan(2e-3);
                }
            }
            return true;
        });
    }

    @Test
    void glassTintsTheSamplesAsItDoesOnTheCpu(@TempDir Path folder) {
        FileAccess.write(folder.resolve("glass.glb"), ArtistScenes.glazed());
        Bake bake = Scenes.bake(ModelSource.of(folder.resolve("glass.glb")), Scenes.TINY.with(Setting.SAMPLES, 2));
        Lighting lighting = Lighting.of(Light.directional(new Vec3(0.1, -1, 0), 3));
        float[] expected = bake.transfer().points().directVector(lighting, new TraceScene(bake.model(), Progress.NONE));
        float[] found = GlThread.call(() -> {
            try (Renderer renderer = Renderer.create(true)) {
                renderer.render(Frame.of(
                        SIZE,
                        SIZE,
                        FROM_ABOVE,
                        lighting,
                        Pane.of(View.FINAL, bake.model(), bake.transfer(), 16),
                        EXACT));
                return renderer.onGpu(bake.transfer(), bake.model()).readDirectVector();
            }
        });
        int[] underThePane = IntStream.range(0, bake.transfer().points().count())
                .filter(point -> new Bounds(new Vec3(-0.8, -0.1, -0.6), new Vec3(-0.2, 0.1, 0.8))
                        .holds(bake.transfer().points().point(point).position()))
                .toArray();

        assertThat(underThePane).isNotEmpty();
        for (int point : underThePane) {
            assertThat(Vec3.at(found, point).distance(Vec3.at(expected, point))).isLessThan(0.02);
            assertThat(found[3 * point]).isGreaterThan(2 * found[3 * point + 2]);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tablesLongerThanATextureIsWideAndAVeryLongRegionMatchTheCpu(boolean compute) {
        Bake bake = SparseBakes.of(Scenes.cornellBake(), Tables.ROW + 700, Tables.ROW + 300, 70_000);
        Transfer transfer = bake.transfer();
        Lighting lighting = Lighting.of(Light.spot(new Vec3(0, 1.6, 0.3), new Vec3(-1, 0, 0), 9, 0.2, 0.6));
        GlThread.call(() -> {
            try (Renderer renderer = Renderer.create(compute)) {
                renderer.render(Frame.of(
                        SIZE, SIZE, FROM_ABOVE, lighting, Pane.of(View.FINAL, bake.model(), transfer, 16), EXACT));
                GpuTransfer gpu = renderer.onGpu(transfer, bake.model());
                GpuPart part = gpu.part(Scattering.Kind.SURFACE).orElseThrow();
                float[] direct = gpu.readDirectVector();

                assertThat(Scenes.relativeDifference(
                                direct,
                                transfer.points().directVector(lighting, new TraceScene(bake.model(), Progress.NONE))))
                        .isLessThan(0.03);
                float[] computed = part.readCoefficients();
                float[] expected = transfer.parts().getFirst().coefficients(direct, 1, new double[] {1});
                assertThat(Scenes.relativeDifference(computed, expected)).isLessThan(1e-4);
                assertThat(IntStream.range(0, expected.length)
                                .filter(i -> expected[i] == 0)
                                .mapToDouble(i -> computed[i])
                                .toArray())
                        .as("regions without links, and those whose sources are all dark")
                        .hasSizeGreaterThan(expected.length / 7)
                        .containsOnly(0);
                assertThat(Scenes.relativeDifference(
                                onTexels(part, bake),
                                transfer.blend(direct, 0).upTo(16).rgb()))
                        .isLessThan(2e-3);
            }
            return true;
        });
    }

    @Test
    void samplesThatAreLiftedByLessThanAShadowTexelDoNotShadowThemselves() {
        Bake bake = Scenes.cornellBake();
        MeasurementPoints own = bake.transfer().points();
        var low = new MeasurementPoints(own.samples(), own.supersampling(), own.lift() / 50, true);
        var transfer =
                new Transfer(low, bake.transfer().basis(), bake.transfer().parts());
        Lighting sun = LIGHTINGS.get(2);

        float[] direct = ViewportLight.directVectors(bake.model(), transfer, List.of(sun))
                .getFirst();

        assertThat(Scenes.relativeDifference(
                        direct, low.directVector(sun, new TraceScene(bake.model(), Progress.NONE))))
                .isLessThan(0.03);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2e-4, 2e-4})
    void samplesATenthOfATexelUnderAFaceAreDarkAndThoseAboveItLit(double height) {
        Bake bake = Scenes.cornellBake();
        MeasurementPoints own = bake.transfer().points();
        // Sunk, as the samples in a slit are, so that lifting brings them to that height over the floor.
        List<SurfacePoint> row = IntStream.range(0, own.samples().size())
                .mapToObj(i -> new SurfacePoint(new Vec3(-0.3 + 1e-3 * i, height - own.lift(), 0.9), Vec3.Y, Vec3.ONE))
                .toList();
        var points = new MeasurementPoints(row, own.supersampling(), own.lift(), true);
        var transfer =
                new Transfer(points, bake.transfer().basis(), bake.transfer().parts());
        Lighting lighting =
                Lighting.of(Light.point(new Vec3(0.3, 1.2, 0.95), 5), Light.directional(new Vec3(0.4, -0.6, -1), 3));
        float[] byRays = points.directVector(lighting, new TraceScene(bake.model(), Progress.NONE));
        assertThat(byRays[0] > 0).isEqualTo(height > 0);
        assertThat(ViewportLight.directVectors(bake.model(), transfer, List.of(lighting))
                        .getFirst())
                .containsExactly(byRays, within(1e-3f));
    }

    private static float[] onTexels(GpuPart part, Bake bake) {
        float[] blended = part.readLightmap();
        float[] rgb = new float[3 * bake.coverage().texelCount()];
        IntStream.range(0, rgb.length)
                .forEach(i -> rgb[i] = blended[3 * bake.coverage().pixels()[i / 3] + i % 3]);
        return rgb;
    }

    @ParameterizedTest
    @CsvSource({
        "true, 1, 0, 1",
        "true, 6, 0, 1",
        "false, 6, 0, 0",
        "false, 16, 0, 1",
        "true, 5, 1, 0",
        "false, 16, 1, 1"
    })
    void theBlendedBasisLooksLikeTheCpusLightmap(boolean compute, int elements, int multiChannel, int shadowed) {
        // With a translucent block, so that there are two parts, one of them in gamma space.
        Bake bake = Scenes.bake(
                Scenes.cornellWithJade(),
                Scenes.TINY
                        .with(Setting.SAMPLES, 512)
                        .with(Setting.MULTI_CHANNEL, multiChannel)
                        .with(Setting.SHADOWED_POINTS, shadowed));
        Lighting lighting = LIGHTINGS.getFirst();
        Function<Pane, Frame> frame =
                pane -> Frame.of(SIZE, SIZE, Camera.overview(bake.model()), lighting, pane, EXACT);
        float[] direct = new float[3 * bake.transfer().points().count()];
        Picture blended = GlThread.call(() -> {
            try (Renderer renderer = Renderer.create(compute)) {
                Picture picture =
                        renderer.render(frame.apply(Pane.of(View.INDIRECT, bake.model(), bake.transfer(), elements)));
                System.arraycopy(
                        renderer.onGpu(bake.transfer(), bake.model()).readDirectVector(), 0, direct, 0, direct.length);
                return picture;
            }
        });

        float[] byRays = bake.transfer().points().directVector(lighting, new TraceScene(bake.model(), Progress.NONE));
        assertThat(Scenes.relativeDifference(direct, byRays)).isLessThan(shadowed == 1 ? 0.03 : 1e-4);
        Picture uploaded =
                Viewport.renderOnce(frame.apply(Pane.of(View.REFERENCE_INDIRECT, bake.model(), bake.transfer(), 1)
                        .withReference(bake.transfer().blend(direct, 0).upTo(elements))));
        assertThat(Scenes.relativeDifference(linear(blended), linear(uploaded))).isLessThan(0.02);
    }

    @Test
    void batchesOfPixelsAndOfElementsDrawWhatFragmentPassesDo(@TempDir Path folder) {
        Texture leaning = Images.decodeTexture(
                "Leaning",
                Images.encodePng(1, 1, new byte[] {(byte) 220, 127, (byte) 200, -1}),
                Texture.Wrap.REPEAT,
                Texture.Wrap.REPEAT);
        List<Mesh> bumpy = Buildings.room("Room", Vec3.ZERO, new Vec3(3, 2, 3)).stream()
                .map(mesh -> mesh.withMaterial(mesh.material().withFinish(new Finish(leaning, 1, 0, 1, null, null, 1))))
                .toList();
        FileAccess.write(folder.resolve("room.glb"), GlbWriter.encode(Model.of(bumpy)));
        Bake bake = Scenes.bake(
                ModelSource.of(folder.resolve("room.glb")),
                Scenes.TINY_PRODUCTION
                        .with(Setting.SAMPLES, 8)
                        .with(Setting.BASIS, 22)
                        .with(Setting.REGIONS, 6)
                        .with(Setting.DIRECTIONAL, 1));
        Basis basis = bake.transfer().basis();
        assertThat(basis.size()).isEqualTo(22);
        Transfer flat = bake.transfer()
                .withBasis(new Basis(
                        basis.coverage(), basis.channels(), basis.planes(), basis.mixes(), List.of(), basis.format()));
        Vec3 middle = bake.model().bounds().center();
        List<Frame> frames = Stream.of(
                        Pane.of(View.INDIRECT, bake.model(), bake.transfer(), 22),
                        Pane.of(View.INDIRECT, bake.model(), flat, 22),
                        Pane.of(View.INDIRECT, bake.model(), bake.transfer(), 3),
                        Pane.of(View.ELEMENT, bake.model(), bake.transfer(), 18))
                .map(pane -> Frame.of(
                        SIZE,
                        SIZE,
                        Camera.standing(middle, Vec3.ZERO, bake.model().bounds()),
                        Lighting.of(Light.spot(middle, new Vec3(-1, -0.5, 0), 9, 0.3, 0.6)),
                        pane,
                        EXACT))
                .toList();
        List<float[]> batched = draw(frames, true);
        List<float[]> alone = draw(frames, false);
        for (int i = 0; i < frames.size(); i++) {
            assertThat(Scenes.relativeDifference(batched.get(i), alone.get(i))).isLessThan(1e-3);
        }
        assertThat(Scenes.relativeDifference(batched.get(0), batched.get(1)))
                .as("what the slopes change")
                .isGreaterThan(0.05);
    }

    private static List<float[]> draw(List<Frame> frames, boolean compute) {
        return GlThread.call(() -> {
            try (Renderer renderer = Renderer.create(compute)) {
                return frames.stream()
                        .map(renderer::render)
                        .map(RendererTest::linear)
                        .toList();
            }
        });
    }

    @Test
    void theDirectVectorIsMeasuredAgainOnlyWhenTheLightChanges() {
        Bake bake = Scenes.productionBake();
        Camera camera = Camera.overview(bake.model());
        Pane pane = Pane.of(View.FINAL, bake.model(), bake.transfer(), 16);
        List<Pass> passes = new ArrayList<>();
        List<Picture> pictures = GlThread.call(() -> {
            try (Renderer renderer = Renderer.create(true)) {
                renderer.finished = passes::add;
                return Stream.of(
                                Frame.of(SIZE, SIZE, camera, LIGHTINGS.get(0), pane, EXACT),
                                Frame.of(SIZE, SIZE, camera.atDistance(9), LIGHTINGS.get(0), pane, EXACT),
                                Frame.of(
                                        SIZE,
                                        SIZE,
                                        camera,
                                        LIGHTINGS.get(0),
                                        Pane.of(View.FINAL, bake.model(), bake.transfer(), 4),
                                        EXACT),
                                Frame.of(SIZE, SIZE, camera, LIGHTINGS.get(1), pane, EXACT),
                                Frame.of(SIZE, SIZE, camera, LIGHTINGS.get(0), pane, EXACT))
                        .map(renderer::render)
                        .toList();
            }
        });
        assertThat(Collections.frequency(passes, Pass.DIRECT_VECTOR)).isEqualTo(3);
        assertThat(pictures.get(2).argb())
                .as("the slider acts on the next frame")
                .isNotEqualTo(pictures.get(0).argb());
        assertThat(pictures.get(4).argb()).isEqualTo(pictures.get(0).argb());
    }

    @Test
    void anAnimatedModelIsMeasuredInItsPoseWithItsKeyframesMatrix() {
        Bake bake = Scenes.bake(
                ProjectFile.read(Path.of("sample-scenes", "dancing-cactus.afterglow"))
                        .model(),
                Scenes.TINY
                        .with(Setting.RESOLUTION, 96)
                        .with(Setting.POINTS, 256)
                        .with(Setting.KEYFRAMES, 3));
        var scene = new TraceScene(bake.model(), Progress.NONE);
        GlThread.call(() -> {
            try (Renderer renderer = Renderer.create(true)) {
                for (double time : new double[] {0.3, 1.4}) {
                    Lighting lighting = LIGHTINGS.get(2).at(time);
                    renderer.render(Frame.of(
                            SIZE,
                            SIZE,
                            Camera.overview(bake.model()),
                            lighting,
                            Pane.of(View.FINAL, bake.model(), bake.transfer(), 16),
                            EXACT));
                    GpuTransfer gpu = renderer.onGpu(bake.transfer(), bake.model());

                    assertThat(Scenes.relativeDifference(
                                    gpu.readDirectVector(),
                                    bake.transfer().points().directVector(lighting, scene)))
                            .isLessThan(0.03);
                    assertThat(Scenes.relativeDifference(
                                    gpu.part(Scattering.Kind.SURFACE)
                                            .orElseThrow()
                                            .readCoefficients(),
                                    bake.transfer()
                                            .parts()
                                            .getFirst()
                                            .coefficients(
                                                    gpu.readDirectVector(),
                                                    1,
                                                    bake.transfer()
                                                            .timeline()
                                                            .weightsAt(
                                                                    lighting.time(),
                                                                    bake.model().motion()))))
                            .isLessThan(1e-4);
                }
            }
            return true;
        });
    }

    @Test
    void directLightMatchesRaysShadowsIncluded() {
        Vec3 albedo = new Vec3(0.8, 0.5, 0.3);
        // It faces away from the camera, which therefore sees the floor and the shadow through it.
        Mesh shade = Shapes.quad("Shade", new Vec3(0, 0.5, 0), new Vec3(0.4, 0, 0), new Vec3(0, 0, 0.4), albedo);
        TraceScene scene = Scenes.traceable(Scenes.floor(albedo), shade);
        for (Lighting lighting : LIGHTINGS) {
            float[] drawn = linear(Viewport.renderOnce(Frame.of(
                    SIZE,
                    SIZE,
                    FROM_ABOVE.atDistance(2.5),
                    lighting,
                    Pane.unbaked(View.DIRECT, scene.model()),
                    new Frame.Look(-2, ToneMapper.CLIP, false, 1))));

            List<SurfacePoint> seen = IntStream.range(0, SIZE * SIZE)
                    .mapToObj(i -> scene.pickVisible(
                                    FROM_ABOVE.atDistance(2.5).eye(),
                                    FROM_ABOVE.rayThrough(i % SIZE + 0.5, Math.floorDiv(i, SIZE) + 0.5, SIZE, SIZE))
                            .orElseThrow()
                            .point())
                    .map(point -> new SurfacePoint(
                            point.position(), point.normal(), point.albedo().times(0.25)))
                    .toList();
            float[] traced = new MeasurementPoints(seen, 1, 0, true).directVector(lighting, scene);
            // Only pixels on a shadow's edge may differ; the smallest of the shadows covers 4 % of the picture.
            assertThat(IntStream.range(0, traced.length)
                            .filter(i -> Math.abs(drawn[i] - traced[i]) > 0.03 * traced[i] + 0.001)
                            .count())
                    .isLessThan(traced.length / 80);
        }
    }

    @Test
    void theFirstRowOfALightmapIsAtVZero() {
        Model floor = Model.of(List.of(Scenes.floor(Vec3.ONE)));
        var corner =
                new Lightmap(new Coverage(2, new int[] {0, 1, 2, 3}), new float[] {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0});

        Picture picture = Viewport.renderOnce(Frame.of(
                SIZE,
                SIZE,
                FROM_ABOVE,
                Lighting.of(),
                new Pane(View.REFERENCE, floor, null, 1, corner, 2, null),
                EXACT));

        Camera.Projected origin = FROM_ABOVE.project(new Vec3(-0.9, 0, 0.9), SIZE, SIZE);
        assertThat(picture.argb()[((int) origin.y()) * SIZE + (int) origin.x()]).isEqualTo(0xFFFF0000);
    }

    @Test
    void aWipeShowsEachSideOfOnePicture() {
        Model floor = Model.of(List.of(Scenes.floor(Vec3.ONE)));
        List<Pane> panes = Stream.of(View.MATERIAL, View.DIRECT)
                .map(view -> Pane.unbaked(view, floor))
                .toList();

        int[] argb = Viewport.renderOnce(new Frame(
                        SIZE, SIZE, FROM_ABOVE, Lighting.of(), panes, 0.25, EXACT, Cutaway.NONE, Frame.Overlay.NONE))
                .argb();

        assertThat(argb[SIZE * SIZE / 2 + 49] & 0xFF).isGreaterThan(200);
        assertThat(argb[SIZE * SIZE / 2 + 50] & 0xFF).isZero();
    }

    private static float[] linear(Picture picture) {
        float[] rgb = new float[3 * picture.argb().length];
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = Srgb.byteToLinear((byte) (picture.argb()[i / 3] >> (16 - 8 * (i % 3))));
        }
        return rgb;
    }
}
