package afterglow.asset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.base.Progress;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.formats.LightingFile;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.judge.Evaluator;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scene.Bounds;
import afterglow.scene.Finding;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Gltfs;
import afterglow.testing.Objs;
import afterglow.testing.Scenes;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of file that people have reported against other tools, each with its right result. */
class FaultsTest {
    private static final Path FOLDER = Path.of("src/test/resources/faults");

    @TempDir
    Path scratch;

    private static ModelSource source(String file) {
        return ModelSource.of(FOLDER.resolve(file));
    }

    private static Mesh meshOf(Model model, String name) {
        return model.meshes().stream()
                .filter(mesh -> mesh.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    private static Bounds boundsOf(Model model, String mesh) {
        return Bounds.of(meshOf(model, mesh).positions());
    }

    /** The mean of the reference over a mesh's texels, under the light beside its file. */
    private static Vec3 meanOn(ModelSource source, String mesh) {
        Model model = Unwrapper.unwrap(Scenes.load(source).model(), 64, _ -> {}, Progress.NONE);
        Texels texels = Texels.rasterize(model, 64, Scenes.WORKERS, Progress.NONE);
        int first = model.meshes().stream()
                .takeWhile(other -> !other.name().equals(mesh))
                .mapToInt(Mesh::triangleCount)
                .sum();
        int[] own = IntStream.range(0, texels.count())
                .filter(texel -> Integer.compareUnsigned(
                                texels.triangles()[Texels.SITES * texel] - first,
                                meshOf(model, mesh).triangleCount())
                        < 0)
                .toArray();
        Lightmap light = new ReferenceTracer(new TraceScene(model, Progress.NONE), texels, own, Scenes.WORKERS)
                .trace(LightingFile.read(source.file().resolveSibling("light.json")), 256, 1, Progress.NONE);
        return IntStream.range(0, own.length)
                .mapToObj(texel -> Vec3.at(light.rgb(), texel))
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1.0 / own.length);
    }

    private static double grey(Vec3 color) {
        return color.dot(Vec3.ONE) / 3;
    }

    @Test
    void jointsAlonePlaceASkinnedMesh() {
        Bounds body =
                boundsOf(Scenes.load(source("skinned-gltf-rest-pose/model.glb")).model(), "Body");

        assertThat(body.min().distance(new Vec3(0.15, 0, -0.1)) + body.max().distance(new Vec3(0.45, 1.6, 0.1)))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "cubic-spline-animation/interp.gltf, Move, Cubic, 0.5, 0.156",
        "cubic-spline-animation/interp.gltf, Move, Cubic, 2, 1",
        "cubic-spline-animation/interp.gltf, Move, Step, 0.5, 0",
        "eight-joint-weights/model.gltf, Wave, Body, 1, 0.4",
        "two-clips-one-name/model.gltf, Take 2, Box, 2, 1"
    })
    void aClipLiftsItsMesh(String file, String clip, String mesh, double seconds, double rise) {
        Model model = Scenes.load(source(file).withClip(clip)).model();

        assertThat(boundsOf(model.posed(seconds), mesh).min().y()
                        - boundsOf(model, mesh).min().y())
                .isCloseTo(rise, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "morph-default-weights/weights.gltf, MeshWeight, 0.8",
        "morph-default-weights/weights.gltf, NodeWeight, 1.3",
        "fbx-geometric-transform/model.fbx, Cup, 0.3",
        "fbx-geometric-transform/model.fbx, Shelf, 1.3",
        "gpu-instancing/model.gltf, Post 3, 0.8"
    })
    void aMeshReachesItsHeightAtRest(String file, String mesh, double top) {
        assertThat(boundsOf(Scenes.load(source(file)).model(), mesh).max().y()).isCloseTo(top, within(1e-4));
    }

    @Test
    void eachInstanceIsAMeshInAPlaceOfItsOwn() {
        assertThat(Scenes.load(source("gpu-instancing/model.gltf")).model().meshes())
                .filteredOn(mesh -> mesh.name().startsWith("Post"))
                .extracting(mesh -> Bounds.of(mesh.positions()))
                .hasSize(3)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "collision-and-hidden-meshes/ucx.fbx, Barrel, 0.18, collision",
        "collision-and-hidden-meshes/hidden.fbx, Barrel, 0.18, hidden",
        "collision-and-hidden-meshes/invisible.gltf, Barrel, 0.18, hidden",
        "lod-meshes/model.gltf, Rock_LOD0, 0.197, level of detail",
        "sky-dome/model.gltf, Floor, 0.106, sky"
    })
    void whatIsNotSceneryCastsNoShadowAndIsNamed(String file, String mesh, double mean, String guess) {
        assertThat(grey(meanOn(source(file), mesh))).isCloseTo(mean, withinPercentage(6));
        assertThat(Scenes.load(source(file)).findings())
                .anyMatch(finding ->
                        finding.kind() == Finding.Kind.ROLE && finding.text().contains(guess));
    }

    @Test
    void aRoleInTheProjectOverridesTheGuess() {
        ModelSource walledIn = source("collision-and-hidden-meshes/invisible.gltf")
                .withEdit("Blockout", MeshEdit.NONE.withRole(Role.SURFACE));

        assertThat(grey(meanOn(walledIn, "Barrel"))).isLessThan(0.001);
        assertThat(Scenes.load(walledIn).findings()).noneMatch(finding -> finding.kind() == Finding.Kind.ROLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Rock_LOD1", "Rock_LOD2"})
    void aLowerLevelOfDetailIsLitLikeTheFinest(String mesh) {
        assertThat(grey(meanOn(source("lod-meshes/model.gltf"), mesh))).isCloseTo(0.197, withinPercentage(15));
    }

    @Test
    void aWallIsLitBehindItsPosterWhichStillColoursTheBounce() {
        Vec3 bare = meanOn(source("decal-halo/control.gltf"), "Wall");
        Vec3 floor = meanOn(source("decal-halo/model.gltf"), "Floor");

        assertThat(meanOn(source("decal-halo/model.gltf"), "Wall").x()).isCloseTo(bare.x(), withinPercentage(2));
        assertThat(floor.y()).isLessThan(0.8 * floor.x());
    }

    @ParameterizedTest
    @CsvSource({"transmission.gltf, 0.235, 0.255", "glass.gltf, 0.18, 0.245"})
    void theSunComesThroughASkylight(String file, double least, double most) {
        assertThat(grey(meanOn(source("transparency-lost-in-export/" + file), "Room")))
                .isBetween(least, most);
    }

    @Test
    void eachUdimTileHasItsOwnImage() {
        assertThat(meanOn(source("udim-tiles/model.obj"), "Floor").distance(new Vec3(0.048, 0.001, 0.067)))
                .isLessThan(0.004);
    }

    @Test
    void vertexColoursCanBeIgnored() {
        Path project = scratch.resolve("p.afterglow");
        CommandRun.succeed(
                "new", source("vertex-colours-as-masks/model.fbx").file(), "--ignore-vertex-colors -o", project);

        assertThat(grey(meanOn(ProjectFile.read(project).model(), "Floor"))).isCloseTo(0.102, withinPercentage(5));
    }

    @Test
    void anOpacityMapOfItsOwnCutsHoles() {
        Material leaf = meshOf(Scenes.load(source("maps-left-out/model.obj")).model(), "Leaf")
                .material();

        assertThat(leaf.hasHoles()).isTrue();
        assertThat(leaf.texture().rgba()[leaf.texture().offsetAt(0.25f, 0.5f) + 3])
                .isEqualTo((byte) 255);
        assertThat(leaf.texture().rgba()[leaf.texture().offsetAt(0.75f, 0.5f) + 3])
                .isZero();
    }

    @Test
    void theOptionsOfAnMtlMapScaleAndMoveIt() {
        FileAccess.write(scratch.resolve("a b.png"), Images.encodePng(1, 1, new int[1]));
        Objs.write(scratch.resolve("m.mtl"), "newmtl m\nmap_Kd -s 2 3 1 -o 0.25 0.5 0 a b.png\n");
        Path file = Objs.write(
                scratch.resolve("m.obj"),
                "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3\n");

        assertThat(Scenes.load(ModelSource.of(file)).model().meshes().getFirst().uvs())
                .containsExactly(0.25f, 0.5f, 2.25f, 0.5f, 0.25f, -2.5f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.gltf", "webp-only.gltf"})
    void webpIsReadWithOrWithoutItsFallback(String file) {
        Texture image = meshOf(
                        Scenes.load(source("webp-fallback-ignored/" + file)).model(), "Wall")
                .material()
                .texture();

        assertThat(Arrays.copyOf(image.rgba(), 3)).containsExactly(230, 20, 20);
    }

    @Test
    void specularGlossinessIsMattAndKeepsItsTexture() {
        Material wall = meshOf(
                        Scenes.load(source("specular-glossiness-metal/model.gltf"))
                                .model(),
                        "Wall")
                .material();

        assertThat(wall.finish().metallic()).isZero();
        assertThat(wall.finish().roughness()).isCloseTo(0.8, within(1e-6));
        assertThat(wall.texture()).isNotNull();
    }

    @Test
    @Tag("slow")
    void aLargeGroundTakesNeitherThePointsNorTheTexels() {
        Project project = ProjectFile.read(FOLDER.resolve("large-ground/p.afterglow"));
        ToDoubleFunction<ModelSource> error = model -> {
            Asset asset = Scenes.load(model);
            return new Evaluator(Scenes.WORKERS, 32, 128, 1 << 20, 1)
                    .evaluate(
                            Scenes.bake(asset, project.recipe()),
                            asset.scene(),
                            project.recipe().scenario(),
                            List.of(16),
                            Progress.NONE)
                    .row(16)
                    .median();
        };
        Asset guessed = Scenes.load(source("large-ground/model.gltf"));

        assertThat(meshOf(guessed.model(), "Ground").role()).isEqualTo(Role.BACKDROP);
        assertThat(guessed.model().bounds().radius()).isLessThan(2);
        assertThat(error.applyAsDouble(project.model()))
                .isLessThan(1.25
                        * error.applyAsDouble(project.model().withEdit("Ground", MeshEdit.NONE.withRole(Role.HIDDEN))));
    }

    @Test
    void millimetresAreWarnedOfAndScaledOnlyWhenAsked() {
        Path file =
                Objs.write(scratch.resolve("m.obj"), Objs.box("Room", Vec3.ZERO, new Vec3(4000, 2700, 5000), false));
        Asset plain = Scenes.load(ModelSource.of(file));
        Asset scaled = Scenes.load(ModelSource.of(file).withUnitScale(0.001));

        assertThat(plain.warnings()).singleElement().asString().contains("millimetres", "0.001");
        assertThat(plain.model().bounds().max().y()).isEqualTo(2700);
        assertThat(scaled.model().bounds().max().y()).isCloseTo(2.7, within(1e-6));
        assertThat(scaled.warnings()).isEmpty();
        assertThat(Scenes.load(ModelSource.of(file).withUnitScale(1.0)).warnings())
                .isEmpty();
    }

    @Test
    void aMeshWithNoMaterialIsGreyWithANote() {
        ObjectNode floor = Gltfs.of(Scenes.floor(Vec3.ONE));
        floor.withObject("/meshes/0/primitives/0").remove("material");
        Asset asset = Scenes.load(ModelSource.of(Gltfs.write(scratch.resolve("m.gltf"), floor)));

        assertThat(asset.model().meshes().getFirst().material().baseColor().distance(Material.NEUTRAL.baseColor()))
                .isLessThan(1e-6);
        assertThat(asset.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.NO_MATERIAL);
    }

    @ParameterizedTest
    @CsvSource({
        "Crate-colonly, COLLISION", "Crate_convcolonly.001, COLLISION", "UBX_Crate_01, COLLISION",
                "Crate-noimp, HIDDEN",
        "Crate-col, SURFACE", "Crate_LOD1, SURFACE", "Skylight, SURFACE", "Sky, SURFACE"
    })
    void aNameTellsARoleOnlyByAnEnginesConvention(String name, Role role) {
        Path file = Objs.write(
                scratch.resolve("m.obj"),
                Objs.box("Plinth", Vec3.ZERO, Vec3.ONE, false)
                        + Objs.box(name, Vec3.Y.times(2), Vec3.ONE.times(3), false));

        assertThat(meshOf(ModelImporter.read(file, UpAxis.Y, _ -> {}), name).role())
                .isEqualTo(role);
    }
}
