package afterglow.bake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.UnavailableException;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.formats.LightingFile;
import afterglow.formats.UpAxis;
import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.model.ModelImporter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.scene.BackFaces;
import afterglow.scene.Finding;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Objs;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.SharedModels;
import afterglow.testing.Tracer;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Double-sided, masked and inside-out meshes. */
class SidesTest {
    private static final Vec3 GREY = Vec3.ONE.times(0.8);
    /** It faces +Z, and stands on the floor. */
    private static final Mesh LEAF =
            doubleSided(Shapes.quad("Leaf", new Vec3(-1, 0, 0), new Vec3(2, 0, 0), Vec3.Y, GREY)
                    .withLightmapUvs(null));

    private static final Lighting FROM_BEHIND =
            Lighting.of(Light.spot(new Vec3(0, 0.8, -0.5), Vec3.Y.times(-1), 8, 0.3, 0.5));

    @TempDir
    Path folder;

    private static Mesh doubleSided(Mesh mesh) {
        return mesh.withMaterial(mesh.material().withSides(0, true));
    }

    private ModelSource write(Mesh... meshes) {
        FileAccess.write(folder.resolve("m.glb"), GlbWriter.encode(Model.of(List.of(meshes))));
        return ModelSource.of(folder.resolve("m.glb"));
    }

    private Mesh box(boolean inwards) {
        return ModelImporter.read(
                        Objs.write(folder.resolve("box.obj"), Objs.box("Box", Vec3.ZERO, Vec3.ONE, inwards)),
                        UpAxis.Y,
                        _ -> {})
                .meshes()
                .getFirst();
    }

    private static Model unwrapped(ModelSource source) {
        return Unwrapper.unwrap(Scenes.load(source).model(), 64, _ -> {}, Progress.NONE);
    }

    private static double meanOn(Lightmap lightmap, Model model, int fromTriangle, int toTriangle) {
        Texels texels = Texels.rasterize(model, 64, Scenes.WORKERS, Progress.NONE);
        return IntStream.range(0, texels.count())
                .filter(texel -> texels.triangles()[Texels.SITES * texel] >= fromTriangle
                        && texels.triangles()[Texels.SITES * texel] < toTriangle)
                .mapToDouble(texel -> lightmap.rgb()[3 * texel])
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void theBackOfALeafGetsTheLightThatAFaceTurnedThatWayWould(Tracer tracer) {
        Model both = unwrapped(write(LEAF, Scenes.floor(GREY)));
        Model turned =
                unwrapped(write(BackFaces.flip(LEAF).withMaterial(Material.plain("Leaf", GREY)), Scenes.floor(GREY)));

        Lightmap light = tracer.trace(both, 64, FROM_BEHIND, 128);
        Lightmap expected = tracer.trace(turned, 64, FROM_BEHIND, 128);

        assertThat(meanOn(light, both, 0, 2)).isZero();
        assertThat(meanOn(light, both, 2, 4))
                .isPositive()
                .isCloseTo(meanOn(expected, turned, 0, 2), withinPercentage(8));
        assertThat(meanOn(light, both, 4, 6)).isCloseTo(meanOn(expected, turned, 2, 4), withinPercentage(10));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"draft", "production"})
    void aBakeRelightsTheSideOfALeafThatTheLightIsOn(String preset) {
        Path project = folder.resolve("p.afterglow");
        CommandRun.succeed("new", write(LEAF, Scenes.floor(GREY)).file(), "-o", project);
        CommandRun.succeed("bake", project, "--resolution 64 --samples 32 --lights 128 --preset", preset);
        Lighting behind = Lighting.of(Light.spot(new Vec3(0, 2, -2), new Vec3(0, -2, 1.4), 20, 0.3, 0.5));
        LightingFile.write(folder.resolve("a.json"), behind);
        CommandRun.succeed("relight", project, folder.resolve("a.json"), "-o", folder);
        Bake bake = BakeFolder.beside(project).read();
        Lightmap expected = Tracer.REFERENCE.trace(bake.model(), 64, behind, 64);
        float[] rgba = Exr.read(folder.resolve("a.exr")).rgba();
        Lightmap relit = Lightmap.black(expected.coverage());
        IntStream.range(0, relit.rgb().length)
                .forEach(i -> relit.rgb()[i] = rgba[4 * relit.coverage().pixels()[i / 3] + i % 3]);

        double back = meanOn(relit, bake.model(), 2, 4);

        assertThat(back).isCloseTo(meanOn(expected, bake.model(), 2, 4), withinPercentage(20));
        assertThat(meanOn(relit, bake.model(), 0, 2)).isLessThan(0.15 * back);
    }

    @Test
    void theSidesShareTheAreaAndEachIsMetFromItsFront() {
        TraceScene scene = Scenes.load(write(LEAF)).scene();
        var sampler = new SurfaceSampler(scene);
        var rng = new Rng(1);

        assertThat(sampler.area()).isCloseTo(2, within(1e-6));
        assertThat(IntStream.range(0, 400)
                        .filter(_ -> sampler.next(rng).normal().z() < 0)
                        .count())
                .isBetween(160L, 240L);
        for (int side : new int[] {1, -1}) {
            TraceScene.Pick pick = scene.pickVisible(new Vec3(0.3, 0.2, side), Vec3.Z.times(-side))
                    .orElseThrow();
            assertThat(pick.point().normal()).isEqualTo(Vec3.Z.times(side));
            assertThat(pick.point().position().distance(new Vec3(0.3, 0.2, 0))).isLessThan(1e-3);
        }
    }

    @Test
    void theViewportAndTheExportShowEachSideItsOwnLight() {
        Model model = unwrapped(write(LEAF, Scenes.floor(GREY)));
        Model exported = Scenes.load(write(model.meshes().toArray(Mesh[]::new))).model();
        Pane pane = Pane.unbaked(View.REFERENCE, exported)
                .withReference(Tracer.REFERENCE.trace(model, 64, FROM_BEHIND, 64));

        assertThat(exported.meshes().getFirst().material().doubleSided()).isFalse();
        assertThat(brightnessAtCentre(pane, new Camera(new Vec3(0, 0.3, 0), 0, 0, 3), FROM_BEHIND))
                .isZero();
        assertThat(brightnessAtCentre(pane, new Camera(new Vec3(0, 0.3, 0), Math.PI, 0, 3), FROM_BEHIND))
                .isGreaterThan(40);
    }

    private static int brightnessAtCentre(Pane pane, Camera camera, Lighting lighting) {
        try {
            return Viewport.renderOnce(Frame.of(16, 16, camera, lighting, pane, Frame.Look.DEFAULT))
                            .argb()[8 * 16 + 8]
                    & 0xFF;
        } catch (UnavailableException e) {
            SharedModels.skipOrFailInCi(e.getMessage());
            throw e;
        }
    }

    @Test
    void lightPassesTheHolesOfAMaskInTheBakeAndTheViewport() {
        Texture leftHalfOpen = Images.decodeTexture(
                "mask",
                Images.encodePng(2, 1, new byte[] {-1, -1, -1, 0, -1, -1, -1, -1}),
                Texture.Wrap.CLAMP,
                Texture.Wrap.CLAMP);
        Mesh roof = Shapes.quad("Roof", new Vec3(-1, 0.1, -1), new Vec3(2, 0, 0), new Vec3(0, 0, 2), GREY);
        Model model = unwrapped(write(
                roof.withMaterial(roof.material().withTexture(leftHalfOpen).withSides(0.5, false)),
                Scenes.floor(GREY)));
        Lighting sun = Lighting.of(Light.directional(Vec3.Y.times(-1), 2));
        Pane direct = Pane.unbaked(View.DIRECT, model);

        for (Tracer tracer : Tracer.values()) {
            // The roof faces down, so its open half sees the lit floor.
            assertThat(meanOn(tracer.trace(model, 64, sun, 16), model, 0, 2))
                    .isCloseTo(0.8 * 2 / Math.PI / 2, withinPercentage(25));
        }
        assertThat(brightnessAtCentre(direct, new Camera(new Vec3(-0.5, 0, 0), 0, 1.2, 2), sun))
                .isGreaterThan(100);
        assertThat(brightnessAtCentre(direct, new Camera(new Vec3(0.5, 0, 0), 0, 1.2, 2), sun))
                .isZero();
    }

    @Test
    void aClosedObjectGetsNoBacksEvenWhenItsMaterialsSplitIt() {
        Mesh box = doubleSided(box(false));
        int[] all = IntStream.range(0, box.vertexCount()).toArray();

        Asset asset = Scenes.load(write(
                box.reindexed(all, Arrays.copyOf(box.indices(), 12)),
                box.reindexed(all, Arrays.copyOfRange(box.indices(), 12, 36))));

        assertThat(asset.model().triangleCount()).isEqualTo(12);
        assertThat(asset.findings()).isEmpty();
    }

    @Test
    void authoredUvsAreKeptWithAWarningUntilTheProjectAsksForBothSides() {
        ModelSource source = write(doubleSided(Scenes.floor(GREY)));

        assertThat(Scenes.load(source).warnings()).singleElement().asString().contains("Floor", "both");
        assertThat(unwrapped(source).meshes().getFirst().lightmapUvs())
                .isEqualTo(Scenes.floor(GREY).lightmapUvs());
        assertThat(unwrapped(source.withEdit("Floor", MeshEdit.NONE.withSides(MeshEdit.Sides.BOTH)))
                        .triangleCount())
                .isEqualTo(4);
        assertThat(Scenes.load(source.withEdit("Floor", MeshEdit.NONE.withSides(MeshEdit.Sides.FRONT)))
                        .findings())
                .isEmpty();
    }

    @Test
    void anInsideOutMeshIsNamedAndCanBeFlipped() {
        ModelSource source = write(box(true));

        Asset flipped = Scenes.load(source.withEdit("Box", MeshEdit.NONE.withFlip(true)));

        assertThat(Scenes.load(source).warnings()).singleElement().asString().contains("\"Box\" is inside out", "flip");
        assertThat(flipped.findings()).isEmpty();
        assertThat(flipped.scene()
                        .pickVisible(new Vec3(0.3, 2, 0.4), Vec3.Y.times(-1))
                        .orElseThrow()
                        .point()
                        .position()
                        .y())
                .isCloseTo(1, within(1e-4));
    }

    @Test
    void aFurnishedRoomAndTheInnerWallOfAHollowThingAreNotInsideOut() {
        Vec3 wall = Vec3.ONE.times(0.1);
        for (boolean room : new boolean[] {true, false}) {
            Path file = Objs.write(
                    folder.resolve("nested.obj"),
                    Objs.box("Outer", Vec3.ZERO, Vec3.ONE, room)
                            + Objs.box("Inner", wall, Vec3.ONE.minus(wall), !room));

            assertThat(Scenes.load(ModelSource.of(file)).findings())
                    .extracting(Finding::kind)
                    .containsExactly(Finding.Kind.NO_MATERIAL);
        }
    }
}
