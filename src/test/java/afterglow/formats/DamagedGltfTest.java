package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.base.InputException;
import afterglow.base.Rng;
import afterglow.formats.gltf.SceneWriter;
import afterglow.formats.model.ModelImporter;
import afterglow.scene.Model;
import afterglow.testing.ArtistScenes;
import afterglow.testing.Gltfs;
import afterglow.testing.Mutations;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The glTF reader and the writer of its scene under seeded damage. Any failure but an {@link InputException} ends a test. */
class DamagedGltfTest {
    private static final Path FILE =
            Path.of("target", "damaged-" + ProcessHandle.current().pid(), "m.gltf");
    private static final List<byte[]> SCENES =
            List.of(ArtistScenes.animated(), ArtistScenes.still(), ArtistScenes.glazed());

    private static void assertReadOrNamed(byte[] bytes, boolean animated) {
        FileAccess.write(FILE, bytes);
        try {
            Model model = ModelImporter.readAll(FILE, animated ? UpAxis.Y : UpAxis.Z, 1, animated ? "Move" : "")
                    .model();
            assertThat(model.bounds().radius()).isFinite();
            assertThat(SceneWriter.write(model, model.blueprint(), _ -> null).glb())
                    .isNotEmpty();
        } catch (InputException e) {
            assertThat(e.getMessage()).containsAnyOf("m.gltf", "Cannot export").doesNotContain("Exception");
        }
    }

    @Property(tries = 400, seed = "1")
    void aWrongValueGivesAModelOrAMessage(@ForAll long seed) {
        var rng = new Rng(seed);
        int scene = (int) rng.between(0, SCENES.size());
        ObjectNode json = Gltfs.of(SCENES.get(scene));
        JsonNode buffers = json.remove("buffers");
        ObjectNode damaged = Gltfs.parse(Mutations.ofJson(json.toString(), rng));
        assertReadOrNamed(damaged.set("buffers", buffers).toString().getBytes(StandardCharsets.UTF_8), scene == 0);
    }

    @Property(tries = 200, seed = "1")
    void wrongBytesGiveAModelOrAMessage(@ForAll long seed) {
        var rng = new Rng(seed);
        int scene = (int) rng.between(0, SCENES.size());
        assertReadOrNamed(Mutations.ofBytes(SCENES.get(scene), rng), scene == 0);
    }
}
