package afterglow.bake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.atlas.AuthoredUvs;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.LightingFile;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scenario.Aim;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Finding;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Gltfs;
import afterglow.testing.Objs;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.Tracer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kinds of input that break other bakers. */
class AwkwardInputsTest {

    @TempDir
    Path folder;

    /** A box on an L-shaped floor, with no normals. */
    private Model yard(double scale, Vec3 shift) {
        UnaryOperator<Vec3> place = point -> point.times(scale).plus(shift);
        List<Vec3> floor = Stream.of(
                        new Vec3(2, 0, 0),
                        new Vec3(0, 0, 0),
                        new Vec3(0, 0, -2),
                        new Vec3(-2, 0, -2),
                        new Vec3(-2, 0, 2),
                        new Vec3(2, 0, 2))
                .map(place)
                .toList();
        String text = Objs.polygon("Floor", floor)
                + Objs.box("Box", place.apply(new Vec3(-1, 0.25, 0.5)), place.apply(new Vec3(0, 1, 1.25)), false);
        Asset asset = Scenes.load(
                ModelSource.of(Objs.write(folder.resolve("yard.obj"), text)).withUnitScale(1.0));
        assertThat(asset.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.NO_MATERIAL);
        return Unwrapper.unwrap(asset.model(), 48, _ -> {}, Progress.NONE);
    }

    @ParameterizedTest
    @CsvSource({"0.0001220703125, 0", "4096, 0", "1, 100000"})
    void sizeAndPlaceDoNotChangeTheLightmap(double scale, double distance) {
        Vec3 shift = new Vec3(distance, -distance, distance);
        Vec3 lamp = new Vec3(1, 2, 1);
        for (Tracer tracer : Tracer.values()) {
            Lightmap unit = tracer.trace(yard(1, Vec3.ZERO), 48, Lighting.of(Light.point(lamp, 10)), 16);

            Lightmap other = tracer.trace(
                    yard(scale, shift),
                    48,
                    Lighting.of(Light.point(lamp.times(scale).plus(shift), 10 * scale * scale)),
                    16);

            assertThat(other.coverage().pixels()).isEqualTo(unit.coverage().pixels());
            assertThat(Scenes.relativeDifference(other.rgb(), unit.rgb())).isLessThan(0.02);
        }
    }

    @Test
    void aModelInMillimetresGetsAsMuchLightAlthoughRoundingReordersItsCharts() {
        Lightmap unit =
                Tracer.REFERENCE.trace(yard(1, Vec3.ZERO), 48, Lighting.of(Light.point(Vec3.ONE.times(2), 10)), 64);

        Lightmap small = Tracer.REFERENCE.trace(
                yard(0.001, Vec3.ZERO), 48, Lighting.of(Light.point(Vec3.ONE.times(0.002), 1e-5)), 64);

        assertThat(small.rootMeanSquare()).isCloseTo(unit.rootMeanSquare(), withinPercentage(5));
    }

    @Test
    void aConcavePolygonKeepsItsOutline() {
        Mesh floor = yard(1, Vec3.ZERO).meshes().getFirst();

        assertThat(IntStream.range(0, floor.triangleCount())
                        .mapToDouble(
                                triangle -> Math.abs(floor.areaVector(triangle).y()))
                        .sum())
                .isEqualTo(12);
    }

    @Test
    void faultyFacesAreMendedCountedAndBaked() {
        Path file = Objs.write(folder.resolve("m.obj"), """
                v 0 0 0
                v 0 0 1
                v 1 0 0
                v 0 1 0
                v 2 0 0
                v nan 0 0
                vn 0 1 0
                vn 0 0 0
                f 1//1 2//1 3//1
                f 2//1 3//1 1//1
                f 1//1 3//1 5//1
                f 1//1 2//1 6//1
                f 1//2 3//2 4//2
                """);
        Asset asset = Scenes.load(ModelSource.of(file));

        Lightmap light = Tracer.MANY_LIGHT.trace(
                Unwrapper.unwrap(asset.model(), 16, _ -> {}, Progress.NONE),
                16,
                Lighting.of(Light.point(Vec3.ONE, 1)),
                16);

        assertThat(String.join(" ", asset.warnings())).contains("2 faces with no area", "1 doubled face", "3 normals");
        assertThat(asset.model().triangleCount()).isEqualTo(2);
        assertThat(light.rootMeanSquare()).isFinite().isPositive();
    }

    @Test
    void eachInstanceOfAMeshHasItsOwnTexels() {
        ObjectNode gltf = Gltfs.of(Scenes.floor(Vec3.ONE));
        gltf.withArrayProperty("nodes")
                .addObject()
                .put("mesh", 0)
                .<ObjectNode>set("scale", Json.numbers(-1, -1, 3))
                .set("translation", Json.numbers(0, 1, 0));
        gltf.withArray("/scenes/0/nodes").add(1);
        Model model = Unwrapper.unwrap(
                Scenes.load(ModelSource.of(Gltfs.write(folder.resolve("m.gltf"), gltf)))
                        .model(),
                32,
                _ -> {},
                Progress.NONE);

        assertThat(AuthoredUvs.fault(model.meshes())).isEmpty();
        assertThat(model.meshes())
                .extracting(mesh -> Vec3.at(mesh.normals(), 0))
                .containsExactly(Vec3.Y, Vec3.Y.times(-1));
        assertThat(model.meshes().getLast().areaVector(0)).isEqualTo(Vec3.Y.times(-6));
    }

    @Test
    @Tag("slow")
    void aDenseSphereAndManyLooseTrianglesAreUnwrapped() {
        for (Mesh mesh : List.of(
                Shapes.hollowSphere(1, 400, Vec3.ONE).withLightmapUvs(null), Shapes.soup(50_000, 0.02, new Rng(1)))) {
            assertThat(AuthoredUvs.fault(Unwrapper.unwrap(Model.of(List.of(mesh)), 1024, _ -> {}, Progress.NONE)
                            .meshes()))
                    .isEmpty();
        }
    }

    @Test
    void uvsOnTheBorderCoverEveryTexel() {
        assertThat(Texels.rasterize(Model.of(List.of(Scenes.floor(Vec3.ONE))), 64, Scenes.WORKERS, Progress.NONE)
                        .count())
                .isEqualTo(64 * 64);
    }

    @Test
    void aFierceSpotIsFiniteInHalfFloatsAndNoLightIsBlack() {
        Bake bake = Scenes.cornellBake();
        var folderOfBake = BakeFolder.beside(Scenes.writeCornell(folder));
        folderOfBake.write(bake);
        LightingFile.write(
                folder.resolve("fierce.json"),
                Lighting.of(Light.spot(new Vec3(0, 1.5, -0.9), Vec3.Z.times(-1), 10_000, 0.3, 0.7)));
        LightingFile.write(folder.resolve("none.json"), Lighting.of());

        for (String command : List.of("relight", "reference --samples 8")) {
            CommandRun.succeed(
                    command,
                    folder.resolve("box.afterglow"),
                    folder.resolve("fierce.json"),
                    folder.resolve("none.json"),
                    "-o",
                    folder);

            FileAccess.write(
                    folder.resolve("half.exr"),
                    Exr.read(folder.resolve("fierce.exr")).encode(Exr.Precision.HALF));
            assertThat(colours(folder.resolve("half.exr"))).allMatch(Double::isFinite);
            assertThat(colours(folder.resolve("none.exr"))).containsOnly(0.0);
        }
    }

    private static DoubleStream colours(Path file) {
        float[] rgba = Exr.read(file).rgba();
        return IntStream.range(0, rgba.length).filter(i -> i % 4 < 3).mapToDouble(i -> rgba[i]);
    }

    @Test
    void halfFloatsHoldTheirLargestValueRatherThanInfinity() {
        FileAccess.write(
                folder.resolve("a.exr"), new Exr(1, 1, new float[] {1e6f, -1e6f, 1, 1}).encode(Exr.Precision.HALF));

        assertThat(Exr.read(folder.resolve("a.exr")).rgba()).containsExactly(65504, -65504, 1, 1);
    }

    @Test
    void aBakeWithNothingToDoNamesTheCauseAndKeepsTheLastOne() {
        Path file = Scenes.writeCornell(folder);
        BakeFolder.beside(file).write(Scenes.cornellBake());
        byte[] before = FileAccess.read(BakeFolder.beside(file).bakeFile());
        Project project = ProjectFile.read(file);
        ModelSource unlit = project.model();
        for (Mesh mesh : Scenes.cornellBake().model().meshes()) {
            unlit = unlit.withEdit(mesh.name(), MeshEdit.NONE.withReceivesLightmap(false));
        }
        var away = new Scenario(List.of(LightGroup.of(
                "Away",
                Light.Type.SPOT,
                new Region.Box(Vec3.Y.times(9), Vec3.ONE),
                new Aim(Aim.Mode.DIRECTION, Vec3.Y))));

        Map.of(
                        "nothing to bake",
                        project.withModel(unlit),
                        "scenario",
                        project.withRecipe(project.recipe().withScenario(away)))
                .forEach((cause, futile) -> {
                    ProjectFile.write(file, futile);
                    CommandRun run = CommandRun.of("bake", file);

                    assertThat(run.exit()).isEqualTo(2);
                    assertThat(run.err()).contains(cause);
                    assertThat(BakeFolder.beside(file).bakeFile()).hasBinaryContent(before);
                });
    }

    @Test
    void aTurkishLocaleWritesTheSameFiles() throws IOException {
        Path model = Objs.writeFaulty(folder);
        Locale usual = Locale.getDefault();
        try {
            for (String language : List.of("en", "tr")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                Path project = folder.resolve(language + "/p.afterglow");
                CommandRun.succeed("new", model, "--scenario POINT -o", project);
                CommandRun.succeed(
                        "bake", project, "--preset DRAFT --resolution 32 --samples 8 --lights 32 --no-cache");
                CommandRun.succeed("lightings", project, "--count 2 --seed 1 -o", project.resolveSibling("lightings"));
                CommandRun.succeed("export", project, "-o", project.resolveSibling("out"));
            }
        } finally {
            Locale.setDefault(usual);
        }

        try (Stream<Path> files = Files.walk(folder.resolve("en"))) {
            // The record of exports holds their paths and dates.
            assertThat(files.filter(file ->
                            Files.isRegularFile(file) && !file.getParent().endsWith("exports")))
                    .hasSizeGreaterThan(5)
                    .allSatisfy(file -> assertThat(folder.resolve("tr")
                                    .resolve(folder.resolve("en").relativize(file)))
                            .hasSameBinaryContentAs(file));
        }
    }

    @Test
    void aChangedLibraryOrTextureIsReadAgain() {
        ModelSource source = ModelSource.of(Objs.writeFaulty(folder));
        var loader = new AssetLoader();
        Asset first = loader.load(source, Progress.NONE);

        Objs.write(folder.resolve("faulty.mtl"), "newmtl plain\nKd 1 0 0\nnewmtl paint\n");

        assertThat(first.isOutdated()).isTrue();
        assertThat(loader.load(source, Progress.NONE)
                        .model()
                        .meshes()
                        .getFirst()
                        .material()
                        .baseColor())
                .isEqualTo(Vec3.X);
    }
}
