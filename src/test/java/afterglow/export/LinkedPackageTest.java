package afterglow.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.bake.file.Bake;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.testing.Scenes;
import afterglow.testing.SparseBakes;
import afterglow.transfer.TexelFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Package version 3, and the choice between it and version 2. */
class LinkedPackageTest {
    private static final int ELEMENTS = 5;

    @TempDir
    static Path shared;

    private static Bake level;

    @TempDir
    Path root;

    @BeforeAll
    static void export() {
        level = SparseBakes.of(Packages.localBake(), 1500, 300, 40);
        Packages.export(level, ELEMENTS, TexelFormat.FLOAT, shared);
    }

    private static int versionOf(Path folder) {
        return (int) Json.read(folder.resolve(Manifest.FILE)).get("version").number();
    }

    @Test
    void itOpensWithExactlyTheLightOfItsBakeAndExportsTheSameLinksAgain() {
        Bake opened = Packages.open(shared, root);

        assertThat(versionOf(shared)).isEqualTo(3);
        assertThat(Scenes.relativeDifference(Packages.light(opened, ELEMENTS), Packages.light(level, ELEMENTS)))
                .isLessThan(1e-5);
        assertThat(Packages.export(opened, ELEMENTS, TexelFormat.FLOAT, root.resolve("again"))
                        .resolve(LinkFile.NAME))
                .hasSameBinaryContentAs(shared.resolve(LinkFile.NAME));
    }

    @Test
    void itsTestVectorListsEvenlySpacedEntries() {
        JsonValue vector = Json.read(shared.resolve(TestVector.FILE));
        JsonValue part = vector.get("parts").list(item -> item).getFirst();

        assertThat(vector.get("pointStride").number()).isEqualTo(2);
        assertThat(vector.get("direct").list(JsonValue::number)).hasSize(3 * 750);
        assertThat(part.get("regionStride").number()).isEqualTo(5);
        assertThat(part.get("coefficients").list(JsonValue::number)).hasSize(3 * ELEMENTS * 60);
    }

    @Test
    void theSizeOfItsLinksIsKnownBeforehand() throws IOException {
        long triples = 8L * 24 * 300 * level.transfer().parts().size();

        assertThat(level.transfer().linkBytes(ELEMENTS) - triples).isEqualTo(Files.size(shared.resolve(LinkFile.NAME)));
    }

    @Test
    void smallLinksBecomeTheMatricesOfVersion2WhereThatIsTheNewestAllowed() {
        Bake prop = SparseBakes.of(Packages.localBake(), 200, 128, 40);

        new PackageWriter(prop, ELEMENTS, TexelFormat.FLOAT, 2)
                .write(root.resolve("older"), Scenes.WORKERS, Progress.NONE);

        assertThat(versionOf(root.resolve("older"))).isEqualTo(2);
        assertThat(Scenes.relativeDifference(
                        Packages.light(Packages.open(root.resolve("older"), root), ELEMENTS),
                        Packages.light(prop, ELEMENTS)))
                .isLessThan(0.001);
    }

    @ParameterizedTest
    @CsvSource({"200, 129, Lower regions", "4097, 8, Lower points"})
    void version2RefusesWhatItCannotHoldAndNamesTheSetting(int points, int regions, String remedy) {
        var writer = new PackageWriter(
                SparseBakes.of(Packages.localBake(), points, regions, 1), ELEMENTS, TexelFormat.HALF, 2);

        assertThatThrownBy(() -> writer.write(root, Scenes.WORKERS, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(remedy, "bake --package-version 2 --preset production");
        assertThat(root).isEmptyDirectory();
    }

    /** The first part has 2,999 sources of two words, then 301 starts of regions, then its links. */
    @ParameterizedTest
    @CsvSource({
        "links.bin, 0, -1, a source with points",
        "links.bin, 1, 1501, a source with points",
        "links.bin, 6000, 1000, do not follow each other",
        "links.bin, 6299, 2999, a link to a source",
        "links.bin, 6300, 0x7F000001, colour is out of range",
        "regions.bin, 0, 0x1FFFFF, triples of regions",
        "triples.bin, 1, 300, regions that it does not have"
    })
    void aWordOutOfRangeIsRefusedWithItsCause(String name, int index, int word, String cause) throws IOException {
        Path folder = Packages.withoutChecksums(Packages.copy(shared, root.resolve("package")));
        byte[] bytes = FileAccess.read(folder.resolve(name));
        LittleEndian.wrap(bytes).putInt(Integer.BYTES * index, word);
        FileAccess.write(folder.resolve(name), bytes);

        assertThatThrownBy(() -> Packages.open(folder, root))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
