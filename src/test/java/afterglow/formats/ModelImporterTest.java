package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.model.ModelImporter;
import afterglow.scene.Bounds;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.trace.TraceScene;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;

class ModelImporterTest {
    private static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 2 0\nvt 0 0\nvt 1 0\nvt 0 1\n";
    private static final byte[] RED_OVER_BLUE = Images.encodePng(1, 2, new byte[] {-1, 0, 0, -1, 0, 0, -1, -1});

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path write(String name, String text) {
        FileAccess.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
        return folder.resolve(name);
    }

    private Model read(Path file) {
        return ModelImporter.read(file, UpAxis.Y, warnings::add);
    }

    private static Vec3 albedoAt(Model model, double x, double y) {
        return new TraceScene(model, Progress.NONE)
                .pick(new Vec3(x, y, 1), Vec3.Z.times(-1))
                .orElseThrow()
                .point()
                .albedo();
    }

    @Test
    void anObjFindsItsTextureFromAnotherMachineAndKeepsItUpright() {
        FileAccess.write(folder.resolve("tëx 图/paint.png"), RED_OVER_BLUE);
        write("look.mtl", "newmtl paint\nKd 0.1 0.1 0.1\nmap_Kd C:\\art\\Tëx 图\\PAINT.png\n");

        Model model = read(write("módel 图.obj", "mtllib look.mtl\n" + TRIANGLE + "usemtl paint\nf 1/1 2/2 3/3\n"));

        assertThat(warnings).isEmpty();
        assertThat(albedoAt(model, 0.1, 1.6)).isEqualTo(Vec3.X);
        assertThat(albedoAt(model, 0.1, 0.2)).isEqualTo(Vec3.Z);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void textModelsMayHaveAByteOrderMarkAndWindowsLineEnds(String charset) {
        FileAccess.write(
                folder.resolve("m.mtl"), "\uFEFFnewmtl a\r\nKd\t0.5 0.25 1\r\n".getBytes(Charset.forName(charset)));
        FileAccess.write(
                folder.resolve("m.obj"),
                ("\uFEFFmtllib m.mtl\n" + TRIANGLE + "usemtl a\nf 1 2 3\n")
                        .replace("\n", "\r\n")
                        .getBytes(Charset.forName(charset)));

        assertThat(albedoAt(read(folder.resolve("m.obj")), 0.1, 0.1)).isEqualTo(new Vec3(0.5, 0.25, 1));
    }

    @Test
    void missingCompanionsAreNamedAndGreyStandsIn() {
        write("look.mtl", "newmtl paint\nmap_Kd gone.png\n");

        Model untextured = read(write("a.obj", "mtllib look.mtl\n" + TRIANGLE + "usemtl paint\nf 1/1 2/2 3/3\n"));
        read(write("b.obj", "mtllib lost.mtl\n" + TRIANGLE + "f 1 2 3\n"));

        assertThat(untextured.meshes().getFirst().material().baseColor()).isEqualTo(Material.NEUTRAL.baseColor());
        assertThat(warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("gone.png"),
                        second -> assertThat(second).contains("lost.mtl"));
    }

    @Test
    void gltfNodesTransformAndMirrorEachInstance() {
        String corners =
                Base64.getEncoder().encodeToString(LittleEndian.bytes(new float[] {0, 0, 0, 1, 0, 0, 0, 1, 0}));
        Model model = read(write("nodes.gltf", """
                {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
                 "nodes": [{"translation": [10, 0, 0], "children": [1, 2]},
                           {"name": "a", "mesh": 0, "scale": [2, 3, 1]}, {"name": "a", "mesh": 0, "scale": [-1, 1, 1]}],
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
                 "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0.25, 0.5, 0.75, 1]}}],
                 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]}],
                 "bufferViews": [{"buffer": 0, "byteLength": 36}],
                 "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,CORNERS"}]}
                """.replace("CORNERS", corners)));

        assertThat(model.bounds()).isEqualTo(new Bounds(new Vec3(9, 0, 0), new Vec3(12, 3, 0)));
        assertThat(model.meshes())
                .extracting(Mesh::name)
                .doesNotHaveDuplicates()
                .hasSize(2);
        assertThat(model.meshes())
                .allMatch(mesh ->
                        mesh.areaVector(0).z() > 0 && Vec3.at(mesh.normals(), 0).equals(Vec3.Z));
        assertThat(albedoAt(model, 10.1, 0.1)).isEqualTo(new Vec3(0.25, 0.5, 0.75));
        assertThat(warnings).isEmpty();
    }

    @Test
    void plyVertexColoursAreSrgbAndZCanBeUp() {
        Path file = write("c.ply", """
                ply
                format ascii 1.0
                element vertex 3
                property float x
                property float y
                property float z
                property uchar red
                property uchar green
                property uchar blue
                element face 1
                property list uchar int vertex_indices
                end_header
                0 0 0 255 128 0
                1 0 0 255 128 0
                0 2 0 255 128 0
                3 0 1 2
                """);

        assertThat(albedoAt(read(file), 0.1, 0.1).distance(new Vec3(1, 0.2159, 0)))
                .isLessThan(1e-3);
        Mesh upright =
                ModelImporter.read(file, UpAxis.Z, warnings::add).meshes().getFirst();
        assertThat(upright.areaVector(0)).isEqualTo(Vec3.Y);
        assertThat(upright.corner(0, 2)).isEqualTo(new Vec3(0, 0, -2));
    }

    @ParameterizedTest
    @CsvSource({"stlb, stl", "stl, stl", "ply, ply", "collada, dae", "3ds, 3ds", "fbx, fbx", "obj, obj"})
    void theCornellBoxArrivesInEveryFormat(String exporter, String extension) {
        Path file = folder.resolve("box." + extension);
        AIScene scene = Assimp.aiImportFile(Scenes.cornell().model().file().toString(), 0);
        assertThat(Assimp.aiExportScene(scene, exporter, file.toString(), 0)).isZero();
        Assimp.aiReleaseImport(scene);

        Model model = read(file);

        // Assimp's exporter declares centimetres in FBX.
        assertThat(model.bounds().size().distance(Vec3.ONE.times(extension.equals("fbx") ? 0.02 : 2)))
                .isLessThan(1e-4);
        assertThat(model.triangleCount()).isEqualTo(30);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, '\n'})
    void aBinaryPlyIsReadWhateverItsFirstByte(int firstByte) {
        String header =
                "ply\nformat binary_little_endian 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n";
        FileAccess.write(folder.resolve("b.ply"), out -> {
            out.write(header.getBytes(StandardCharsets.UTF_8));
            out.write(LittleEndian.bytes(new float[] {Float.intBitsToFloat(firstByte), 0, 0, 1, 0, 0, 0, 2, 0}));
            out.write(3);
            out.write(LittleEndian.bytes(new int[] {0, 1, 2}));
        });

        assertThat(read(folder.resolve("b.ply"))
                        .meshes()
                        .getFirst()
                        .areaVector(0)
                        .z())
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void theSameTableArrivesFromObjFbxAndGlb() {
        Model glb = read(SharedModels.path("kaykit_table/table_long_decorated_A.gltf.glb"));
        Function<Model, Vec3> topColour = model -> new TraceScene(model, Progress.NONE)
                .pick(new Vec3(0.7, 9, 1.1), Vec3.Y.times(-1))
                .orElseThrow()
                .point()
                .albedo();
        for (String extension : List.of("obj", "fbx")) {
            Model other = read(SharedModels.path("kaykit_table/table_long_decorated_A." + extension));
            assertThat(other.bounds().min().distance(glb.bounds().min())
                            + other.bounds().max().distance(glb.bounds().max()))
                    .as(extension)
                    .isLessThan(1e-3);
            assertThat(topColour.apply(other).distance(topColour.apply(glb)))
                    .as(extension)
                    .isLessThan(0.01);
        }
    }

    @Test
    void whatTheWriterWritesIsReadBack() {
        Texture texture = Images.decodeTexture("paint", RED_OVER_BLUE, Texture.Wrap.MIRROR, Texture.Wrap.CLAMP);
        Mesh mesh = Scenes.floor(Vec3.ONE)
                .withMaterial(Material.plain("leaf", new Vec3(0.5, 0.25, 1))
                        .withTexture(texture)
                        .withSides(0.25, true))
                .withLightmapUvs(new float[] {0, 0, 0.5f, 0, 0, 0.25f, 0.5f, 0.25f});
        FileAccess.write(folder.resolve("m.glb"), GlbWriter.encode(Model.of(List.of(mesh))));

        assertThat(read(folder.resolve("m.glb")).meshes().getFirst())
                .usingRecursiveComparison()
                .ignoringFields("sources")
                .isEqualTo(mesh);
    }

    @Test
    void facesWithoutAreaAreLeftOutAndCounted() {
        Model model = read(write("m.obj", TRIANGLE + "v 2 0 0\nvn 0 0 1\nf 1//1 2//1 3//1\nf 1//1 2//1 4//1\n"));

        assertThat(model.triangleCount()).isOne();
        assertThat(warnings).singleElement().asString().contains("1 face with no area");
    }

    @ParameterizedTest
    @CsvSource({"a.glb, glTF but not really", "b.obj, v 1 2 3", "c.fbx, ''", "d.blend, anything", "e.gltf, {"})
    void anUnreadableModelIsNamed(String name, String content) {
        assertThatThrownBy(() -> read(write(name, content)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(name);
    }

    @Test
    void objNumbersMayStartWithTheirPoint() {
        Path file = folder.resolve("short.obj");
        FileAccess.write(file, "v -.5 0 0\nv .5 0 0\nv 0 +.25 0\nf 1 2 3\n".getBytes(StandardCharsets.UTF_8));
        assertThat(ModelImporter.read(file, UpAxis.Y, _ -> {}).bounds())
                .isEqualTo(new Bounds(new Vec3(-0.5, 0, 0), new Vec3(0.5, 0.25, 0)));
    }
}
