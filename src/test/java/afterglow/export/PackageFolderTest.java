package afterglow.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageFolderTest {
    @TempDir
    Path root;

    private Path folder;

    /** A package's data and one file in a subfolder, which keeps the steps few. */
    private static Map<String, FileAccess.Content> files(int elements) {
        var scene = new TraceScene(Scenes.cornellBake().model(), Progress.NONE);
        var data = new PackageData(Scenes.cornellBake(), elements, false, scene, Scenes.WORKERS, Progress.NONE);
        Map<String, FileAccess.Content> files = new TreeMap<>();
        data.files().forEach((name, bytes) -> files.put(name, out -> out.write(bytes)));
        files.put("shaders/any.glsl", out -> out.write(elements));
        ObjectNode manifest = data.manifest().toJson().set(FileList.MEMBER, FileList.toJson(files));
        files.put(Manifest.FILE, out -> out.write(Json.bytes(manifest)));
        return files;
    }

    private static void write(Path target, Map<String, FileAccess.Content> files) {
        new PackageFolder(target, () -> {}).write(files);
    }

    @BeforeEach
    void exportBesideOtherFiles() {
        folder = root.resolve("package");
        FileAccess.write(folder.resolve("shaders/mine.glsl"), "mine".getBytes(StandardCharsets.UTF_8));
        write(folder, files(12));
    }

    @Test
    void killedAfterAnyStepItHoldsAWholePackageAndTheNextExportTidiesUp() {
        Map<String, FileAccess.Content> next = files(4);
        List<Path> states = new ArrayList<>();
        new PackageFolder(folder, () -> states.add(Packages.copy(folder, root.resolve("state-" + states.size()))))
                .write(next);

        List<Integer> elements = new ArrayList<>();
        for (Path state : states) {
            var source = new PackageSource(state);
            FileList.read(source.manifest()).keySet().forEach(name -> source.read(name, Integer.MAX_VALUE));
            elements.add(Manifest.read(source.manifest()).basis().elements());
            // What an engine sees, which knows nothing of the pending folder.
            if (Files.exists(state.resolve(Manifest.FILE))) {
                assertThat(Packages.checksums(state))
                        .containsAllEntriesOf(FileList.read(Json.read(state.resolve(Manifest.FILE))));
            }
            write(state, next);
            assertThat(Packages.checksums(state)).isEqualTo(Packages.checksums(folder));
        }
        assertThat(elements).containsOnly(12, 4).isSortedAccordingTo((a, b) -> b - a);
        assertThat(Packages.checksums(folder)).containsKey("shaders/mine.glsl").doesNotContainKey("basis_02.exr");
    }

    @Test
    void aFullDiskLeavesTheEarlierPackageAndNothingElse() {
        Map<String, String> before = Packages.checksums(folder);
        Map<String, FileAccess.Content> files = files(4);
        files.put("points.bin", _ -> {
            throw new IOException("No space left on device");
        });

        assertThatThrownBy(() -> write(folder, files)).hasMessageContaining("No space left");
        assertThat(Packages.checksums(folder)).isEqualTo(before);
    }

    @Test
    void aFileOfTheSameNameThatNoExportWroteStays() {
        Path theirs = root.resolve("other/asset.glb");
        FileAccess.write(theirs, new byte[3]);

        assertThatThrownBy(() -> write(theirs.getParent(), files(4)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("asset.glb, which no export wrote");
        assertThat(theirs.getParent().toFile().list()).containsExactly("asset.glb");
        assertThat(theirs).hasSize(3);
    }

    @Test
    void nothingIsWrittenThroughALink() throws IOException {
        Path elsewhere = Files.createDirectory(root.resolve("elsewhere"));
        Path linked = Files.createDirectory(root.resolve("linked"));
        Files.createSymbolicLink(linked.resolve("shaders"), elsewhere);

        assertThatThrownBy(() -> write(linked, files(4))).hasMessageContaining("plain folder");
        assertThat(elsewhere).isEmptyDirectory();
    }

    @Test
    void aSecondExportAtTheSameTimeIsRefused() {
        Map<String, FileAccess.Content> files = files(4);

        new PackageFolder(
                        folder,
                        () -> assertThatThrownBy(() -> write(folder, files)).hasMessageContaining("Another export"))
                .write(files);

        assertThat(Packages.open(folder, root).basisSize()).isEqualTo(4);
    }

    @Test
    void aReleasedPackageIsReplaced() {
        Path released = Packages.copy(Path.of("src/test/resources/released/version-1/package"), root.resolve("old"));

        write(released, files(4));

        assertThat(Packages.checksums(released).keySet()).isEqualTo(files(4).keySet());
    }
}
