package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Rng;
import afterglow.base.Words;
import afterglow.formats.model.ModelImporter;
import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Gltfs;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

class GltfTest {
    private static final byte[] PNG = Images.encodePng(1, 1, new int[] {0xFF0000});

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final ObjectNode floor = Gltfs.of(Scenes.floor(Vec3.ONE));

    private Model read(ObjectNode gltf) {
        return ModelImporter.read(Gltfs.write(folder.resolve("in/m.gltf"), gltf), UpAxis.Y, warnings::add);
    }

    private ObjectNode textured(String uri) {
        floor.withObject("/materials/0/pbrMetallicRoughness")
                .putObject("baseColorTexture")
                .put("index", 0);
        floor.putArray("textures").addObject().put("source", 0);
        floor.putArray("images").addObject().put("uri", uri);
        return floor;
    }

    @Test
    void quantizedPositionsAreDecompressedAndChangedBySparseOnes() {
        byte[] plain = new byte[24];
        LittleEndian.wrap(plain).asShortBuffer().put(new short[] {0, 0, 0, 0, 300, 0, 0, 0, 0, 9, 0, 0});
        byte[] packed;
        try (var input = NativeBytes.copyOf(plain);
                var output = NativeBytes.allocate(1024)) {
            packed = NativeBytes.read(output.address(), (int)
                    MeshOptimizer.meshopt_encodeVertexBuffer(output.buffer(), input.buffer(), 3, 8));
        }

        Model model = read(Gltfs.parse(
                Words.format("""
                {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0, "scale": [0.5, 0.5, 0.5]}],
                 "extensionsUsed": ["EXT_meshopt_compression", "KHR_mesh_quantization"],
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
                 "accessors": [{"bufferView": 0, "componentType": 5122, "count": 3, "type": "VEC3", "sparse": {"count": 1,
                     "indices": {"bufferView": 1, "componentType": 5121}, "values": {"bufferView": 1, "byteOffset": 2}}}],
                 "bufferViews": [{"buffer": 1, "byteLength": 24, "byteStride": 8, "extensions": {"EXT_meshopt_compression":
                     {"buffer": 0, "byteLength": %1$d, "byteStride": 8, "count": 3, "mode": "ATTRIBUTES"}}}, {"buffer": 2, "byteLength": 8}],
                 "buffers": [{"byteLength": %1$d, "uri": "%2$s"}, {"byteLength": 24}, {"byteLength": 8, "uri": "%3$s"}]}
                """, packed.length, Gltfs.uri(packed), Gltfs.uri(new byte[] {2, 0, 0, 0, -2, -1, 0, 0}))));

        assertThat(model.bounds()).isEqualTo(new Bounds(new Vec3(0, -1, 0), new Vec3(150, 0, 0)));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aTextureTransformIsScaleThenRotationThenOffset() {
        textured(Gltfs.uri(PNG).replace("application/octet-stream", "image/png"))
                .putArray("extensionsUsed")
                .add("KHR_texture_transform");
        floor.withObject("/materials/0/pbrMetallicRoughness/baseColorTexture/extensions")
                .set(
                        "KHR_texture_transform",
                        Gltfs.parse("{\"offset\": [0.25, 0.5], \"rotation\": 1.5707963, \"scale\": [2, 3]}"));

        assertThat(read(floor).meshes().getFirst().uvs())
                .containsExactly(new float[] {0.25f, 0.5f, 0.25f, -1.5f, 3.25f, 0.5f, 3.25f, -1.5f}, within(1e-5f));
    }

    @Test
    void aSkinNeedsNoInverseBindMatrices() {
        floor.withObject("/meshes/0/primitives/0/attributes").put("JOINTS_0", 5).put("WEIGHTS_0", 6);
        floor.withArrayProperty("buffers")
                .addObject()
                .put("byteLength", 32)
                .put("uri", Gltfs.uri(LittleEndian.bytes(new int[] {0, 0, 0, 0, 255, 255, 255, 255})));
        floor.withArrayProperty("bufferViews").addObject().put("buffer", 1).put("byteLength", 32);
        for (int offset : new int[] {0, 16}) {
            floor.withArrayProperty("accessors")
                    .add(Gltfs.parse("{\"bufferView\": 5, \"componentType\": 5121, \"count\": 4, \"type\": \"VEC4\"}")
                            .put("byteOffset", offset)
                            .put("normalized", offset > 0));
        }
        floor.withObject("/nodes/0").put("skin", 0);
        floor.withArrayProperty("nodes").addObject();
        floor.withArray("/scenes/0/nodes").add(1);
        floor.putArray("skins").addObject().putArray("joints").add(1);

        assertThat(read(floor).triangleCount()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "a b+ç图.png, a%20b+ç图.png",
        "a+b.png, a%2Bb.png",
        "100%.png, 100%.png",
        "maps/Cafe\u0301.png, D:\\art\\MAPS\\café.PNG"
    })
    void aTextureIsFoundHoweverItsUriIsSpelt(String file, String uri) {
        FileAccess.write(folder.resolve("in").resolve(file), PNG);

        assertThat(read(textured(uri)).meshes().getFirst().material().texture()).isNotNull();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.9, 0.4, 5, 1", "0.1, 2.5, 5, 1", "0.1, 0.4, -5, 1", "0.1, 0.4, 5, 0"})
    void aLightOutOfRangeCanBeSavedAndReadAgain(double inner, double outer, double intensity, double scale) {
        floor.putArray("extensionsUsed").add("KHR_lights_punctual");
        floor.withObject("/extensions/KHR_lights_punctual")
                .putArray("lights")
                .addObject()
                .put("type", "spot")
                .put("intensity", intensity)
                .putObject("spot")
                .put("innerConeAngle", inner)
                .put("outerConeAngle", outer);
        ObjectNode node = floor.withArrayProperty("nodes").addObject().put("name", "Lamp");
        node.set("scale", Json.numbers(scale, scale, scale));
        node.withObject("/extensions/KHR_lights_punctual").put("light", 0);
        floor.withArray("/scenes/0/nodes").add(1);

        List<Light> lights = ModelImporter.readAll(Gltfs.write(folder.resolve("m.gltf"), floor), UpAxis.Y, 1, "")
                .lights();
        LightingFile.write(folder.resolve("a.json"), new Lighting(lights));

        assertThat(LightingFile.read(folder.resolve("a.json")).lights()).hasSize(1);
    }

    @Test
    void anUnknownExtensionIsNamed() {
        floor.putArray("extensionsUsed").add("KHR_materials_sheen");

        read(floor);

        assertThat(warnings).singleElement().asString().contains("KHR_materials_sheen");
    }

    @Test
    void aFileThatIsNoImageIsNotTakenForOne() {
        // The header of a 2 x 1 TGA, which any file may start with.
        FileAccess.write(
                folder.resolve("keys.db"),
                new byte[] {0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 24, 0, 's', 'e', 'c', 'r', 'e', 't'});

        assertThat(read(textured("../keys.db")).meshes().getFirst().material().texture())
                .isNull();
        assertThat(warnings).singleElement().asString().contains("keys.db");
    }

    @Test
    void aFileThatIsNoBufferIsNotTakenForVertices() {
        FileAccess.write(folder.resolve("diary.txt"), new byte[1000]);
        floor.withObject("/buffers/0").put("uri", "../diary.txt");

        assertThatThrownBy(() -> read(floor))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not a .bin file");
    }

    @Test
    void aUrlIsNeverFetched() throws IOException {
        try (var server = ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            server.configureBlocking(false);
            String url = "http://localhost:" + server.socket().getLocalPort() + "/paint.png";

            read(textured(url));

            assertThat(warnings).singleElement().asString().contains(url, "not found");
            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void nodesInALoopAreRefused() {
        floor.withObject("/nodes/0").putArray("children").add(0);

        assertThatThrownBy(() -> read(floor)).isInstanceOf(InputException.class).hasMessageContaining("loop");
    }

    @Test
    void instancesCountTowardsTheLimitOfTriangles() {
        ObjectNode crowd = Gltfs.of(Shapes.soup(10_001, 0.1, new Rng(1)));
        for (int node = 1; node < 2000; node++) {
            crowd.withArrayProperty("nodes").addObject().put("mesh", 0);
            crowd.withArray("/scenes/0/nodes").add(node);
        }

        assertThatThrownBy(() -> read(crowd))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("20,002,000 triangles, and the limit is 20,000,000");
    }
}
