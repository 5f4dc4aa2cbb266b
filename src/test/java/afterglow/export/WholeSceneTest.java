package afterglow.export;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.atlas.AuthoredUvs;
import afterglow.atlas.Unwrapper;
import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.UpAxis;
import afterglow.formats.gltf.Accessor;
import afterglow.formats.gltf.Document;
import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.gltf.Gltf;
import afterglow.formats.gltf.GltfParser;
import afterglow.formats.gltf.SceneWriter;
import afterglow.formats.model.ModelImporter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.samples.Hairball;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import afterglow.testing.ArtistScenes;
import afterglow.testing.Gltfs;
import afterglow.testing.Scenes;
import afterglow.transfer.TexelFormat;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model of a package of version 3 is the artist's scene. */
class WholeSceneTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");
    private static final Settings QUICK = Scenes.TINY_PRODUCTION
            .with(Setting.SAMPLES, 4)
            .with(Setting.LIGHTS, 32)
            .with(Setting.POINTS, 64)
            .with(Setting.BASIS, 4)
            .with(Setting.REGIONS, 4)
            .with(Setting.POSES, 2);

    @TempDir
    Path folder;

    private ModelSource saved(byte[] glb) {
        FileAccess.write(folder.resolve("in.glb"), glb);
        return ModelSource.of(folder.resolve("in.glb"));
    }

    private static Model unwrapped(ModelSource source) {
        return Unwrapper.unwrap(Scenes.load(source).model(), 128, _ -> {}, Progress.NONE);
    }

    private static byte[] written(Model model) {
        return SceneWriter.write(model, model.blueprint(), _ -> null).glb();
    }

    private static ObjectNode exported(ModelSource source) {
        return GltfParser.parse(written(unwrapped(source)), null).json;
    }

    private static List<Vec3> corners(Model model) {
        return model.meshes().stream()
                .flatMap(mesh -> Arrays.stream(mesh.indices()).mapToObj(vertex -> Vec3.at(mesh.positions(), vertex)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.gltf", "palette.gltf", "rig.gltf"})
    void allButTheMeshesStaysAsItWas(String name) {
        Path file = FAULTS.resolve("export-drops-scene-data").resolve(name);
        ObjectNode before = GltfParser.parse(FileAccess.read(file), null).json;
        ObjectNode after = exported(ModelSource.of(file));

        Stream.of(before, after)
                .flatMap(json -> Gltf.objects(json, "nodes").stream())
                .forEach(node -> node.remove("mesh"));
        for (String member : List.of(
                "asset", "scenes", "nodes", "cameras", "skins", "animations", "materials", "samplers", "textures")) {
            assertThat(after.path(member)).as(member).isEqualTo(before.path(member));
        }
    }

    @Test
    void instancesKeepEveryAttributeAndGetUvsOfTheirOwn() {
        ObjectNode json = exported(ModelSource.of(FAULTS.resolve("export-drops-scene-data/model.gltf")));
        List<JsonNode> chests = Stream.of(2, 3)
                .map(node -> json.at("/meshes/" + json.at("/nodes/" + node + "/mesh") + "/primitives/0/attributes"))
                .toList();

        assertThat(chests)
                .allSatisfy(chest -> assertThat(chest.fieldNames())
                        .toIterable()
                        .contains("TANGENT", "COLOR_0", "COLOR_1", "TEXCOORD_1"));
        assertThat(chests.getFirst().path("TEXCOORD_1"))
                .isNotEqualTo(chests.getLast().path("TEXCOORD_1"));
    }

    @Test
    void aSecondUvSetInUseMovesWithItsMap() {
        ModelSource source = ModelSource.of(FAULTS.resolve("maps-left-out/occlusion.gltf"))
                .withEdit("Wall", MeshEdit.NONE.withTexelScale(2));
        Document document = GltfParser.parse(written(unwrapped(source)), null);
        float[] authored = ModelImporter.read(source.file(), UpAxis.Y, _ -> {})
                .meshes()
                .getFirst()
                .lightmapUvs();

        assertThat(document.json.at("/materials/0/occlusionTexture/texCoord").asInt())
                .isEqualTo(2);
        assertThat(Accessor.read(document, document.json.at("/meshes/0/primitives/0/attributes/TEXCOORD_2"))
                        .floats())
                .containsExactlyInAnyOrder(authored);
    }

    @Test
    void blendingAndUnknownExtensionsAreKeptAndEditsAreApplied() {
        ObjectNode gltf = Gltfs.parse(
                FileAccess.decodeText(FileAccess.read(FAULTS.resolve("transparency-lost-in-export/glass.gltf"))));
        gltf.putArray("extensionsUsed").add("VENDOR_footsteps");
        gltf.withObject("/meshes/0/primitives/0/extensions/VENDOR_footsteps").put("sound", "wood");
        ObjectNode json = exported(ModelSource.of(Gltfs.write(folder.resolve("m.gltf"), gltf))
                .withEdit("Skylight", MeshEdit.NONE.withBaseColor(Vec3.X)));

        assertThat(json.at("/meshes/0/primitives/0/extensions/VENDOR_footsteps/sound")
                        .asText())
                .isEqualTo("wood");
        assertThat(json.at("/materials/1/alphaMode").asText()).isEqualTo("BLEND");
        assertThat(json.at("/materials/1/pbrMetallicRoughness/baseColorFactor")).hasToString("[1,0,0,0.2]");
    }

    @ParameterizedTest
    @CsvSource({"'', Y, 0", "'', Z, 0", "Move, Y, 0.7", "Idle, Z, 0.4"})
    void theWrittenSceneHasTheCornersAndUvsThatWereBaked(String clip, UpAxis up, double seconds) {
        for (byte[] glb : clip.isEmpty()
                ? List.of(ArtistScenes.still(), ArtistScenes.animated())
                : List.of(ArtistScenes.animated())) {
            Model baked = unwrapped(saved(glb).withUp(up).withClip(clip));
            Model again = Scenes.load(saved(written(baked)).withClip(clip)).model();

            assertThat(corners(again.posed(seconds)))
                    .zipSatisfy(
                            corners(baked.posed(seconds)),
                            (a, b) -> assertThat(a.distance(b)).isLessThan(1e-5));
            assertThat(AuthoredUvs.fault(again.meshes())).isEmpty();
        }
    }

    @Test
    void itsPackageOpensWithTheLightOfItsBakeAndTheFlatOneNamesWhatItLacks() {
        Bake bake = Scenes.bake(saved(ArtistScenes.still()), QUICK);
        Bake opened = Packages.open(Packages.export(bake, 4, TexelFormat.FLOAT, folder.resolve("whole")), folder);

        assertThat(opened.model().meshes())
                .extracting(Mesh::role)
                .contains(Role.DETAIL, Role.DECAL)
                .hasSameSizeAs(bake.model().meshes());
        assertThat(Scenes.relativeDifference(Packages.light(opened, 4), Packages.light(bake, 4)))
                .isLessThan(1e-3);
        assertThat(String.join(
                        " ",
                        new PackageWriter(bake, 4, TexelFormat.HALF, 2)
                                .write(folder.resolve("flat"), Scenes.WORKERS, Progress.NONE)))
                .contains("Props", "Camera", "Bulb", "UCX_Rock", "extras", "KHR_materials_unlit");
    }

    @ParameterizedTest
    @EnumSource
    void strandsKeepTheirPlaceAndTheirLightInAPackage(UpAxis up) {
        Model tuft = Model.of(List.of(Scenes.floor(Vec3.ONE)), List.of(Hairball.grow(100, 1)));
        Bake bake = Scenes.bake(
                saved(GlbWriter.encode(tuft))
                        .withUp(up)
                        .withEdit(
                                tuft.strands().getFirst().name(),
                                MeshEdit.NONE.withScattering(Scattering.Hair.COLORED)),
                QUICK);
        Bake opened = Packages.open(Packages.export(bake, 4, TexelFormat.FLOAT, folder.resolve("out")), folder);

        assertThat(Json.read(folder.resolve("out/manifest.json")).get("meshes").list(mesh -> mesh))
                .hasSize(2);
        assertThat(opened.model().strands().getFirst().points())
                .isEqualTo(bake.model().strands().getFirst().points());
        assertThat(Scenes.relativeDifference(Packages.light(opened, 4), Packages.light(bake, 4)))
                .isLessThan(1e-3);
    }

    @Test
    void movingAnEmptyMakesABakeStaleWithoutANewTrace() {
        Bake bake = Scenes.bake(saved(ArtistScenes.still()), QUICK);
        Document moved = GltfParser.parse(ArtistScenes.still(), null);
        moved.all("nodes").getLast().set("translation", Json.numbers(1, 2, 3));

        assertThat(bake.changes(Scenes.load(saved(moved.toGlb())), bake.recipe()))
                .singleElement()
                .matches(change -> !change.needsTracing());
    }

    @Test
    void aBakeWithoutASceneIsCurrentIfOnlyRoundingHasChangedItsKey() {
        Bake now = Scenes.productionBake();
        var earlier = new Bake(now.model().withBlueprint(null), "another key", now.recipe(), now.fit(), null);
        ModelSource box = Scenes.cornell().model();

        assertThat(earlier.changes(Scenes.load(box), now.recipe())).isEmpty();
        assertThat(earlier.changes(
                        Scenes.load(box.withEdit("Short block", MeshEdit.NONE.withBaseColor(Vec3.X))), now.recipe()))
                .singleElement()
                .matches(change -> change.what().contains("how this version reads them"));
    }
}
