package afterglow.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.bake.file.Bake;
import afterglow.base.InputException;
import afterglow.formats.FileAccess;
import afterglow.formats.ReaderProcess;
import afterglow.project.Setting;
import afterglow.testing.Scenes;
import afterglow.transfer.TexelFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackageReaderTest {
    private static final List<String> ODD_VALUES =
            List.of("0", "1", "2", "3", "-1", "255", "65536", "1e30", "0.5", "null", "[]", "{}", "\"x\"", "true");

    @TempDir
    static Path shared;

    @TempDir
    Path root;

    @BeforeAll
    static void export() {
        Packages.export(Packages.localBake(), 5, TexelFormat.HALF, shared.resolve("half"));
        Packages.export(Packages.localBake(), 5, TexelFormat.BYTE, shared.resolve("8-bit.zip"));
    }

    private Path copy() {
        return Packages.copy(shared.resolve("half"), root.resolve("package"));
    }

    private void assertRefused(Path path, String cause) {
        assertThatThrownBy(() -> Packages.open(path, root))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"half, HALF", "half/manifest.json, HALF", "8-bit.zip, BYTE"})
    void aPackageOpensWithTheLightAndTheSlopesOfItsBake(String name, TexelFormat storage) {
        Bake baked = Packages.localBake().storedAs(storage);

        Bake opened = Packages.open(shared.resolve(name), root);

        assertThat(PackageReader.isPackage(shared.resolve(name))).isTrue();
        assertThat(Scenes.relativeDifference(Packages.light(opened, 5), Packages.light(baked, 5)))
                .isLessThan(0.001);
        assertThat(Scenes.relativeDifference(
                        opened.transfer().basis().slope(2).texture(1, 5),
                        baked.transfer().basis().slope(2).texture(1, 5)))
                .isLessThan(0.001);
        assertThat(opened.recipe().scenario()).isEqualTo(baked.recipe().scenario());
        assertThat(opened.recipe().settings().whole(Setting.LIGHTS)).isEqualTo(48);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\": 2 | \"version\": 5 | newer Afterglow",
                "\"points.bin\" | \"../points.bin\" | inside the package",
                "\"asset.glb\" | \"/asset.glb\" | inside the package",
                "\"points.bin\" | \"other.bin\" | other.bin is missing",
                "\"count\": 64 | \"count\": 65 | are needed",
                "\"weight\" | \"image\": \"sky.hdr\", \"weight\" | names a file",
            })
    void aWrongManifestIsRefusedWithItsCause(String right, String wrong, String cause) throws IOException {
        Path folder = copy();
        Packages.edit(folder.resolve(Manifest.FILE), right, wrong);

        assertRefused(folder, cause);
    }

    @Test
    void aChangedFileIsFoundByItsChecksum() {
        Path file = copy().resolve("matrices.bin");
        byte[] bytes = FileAccess.read(file);
        bytes[100] ^= 1;
        FileAccess.write(file, bytes);

        assertRefused(file.getParent(), "matrices.bin does not match its checksum");
    }

    @Test
    void nothingOutsideIsRead() throws IOException {
        Path folder = Packages.withoutChecksums(copy());
        Files.createSymbolicLink(
                folder.resolve("points.bin"), Files.move(folder.resolve("points.bin"), root.resolve("points.bin")));
        assertRefused(folder, "points.bin is not a plain file inside it");

        Packages.edit(folder.resolve("asset.glb"), "(?<=\"buffers\":\\[\\{)\"byteLength\":", "\"uri\":\"a\",\"\":");
        assertRefused(folder, "refers to a file outside it");
    }

    @Test
    void damageGivesAPlainErrorOrAPackage() throws IOException {
        fuzz(1, 32);
    }

    @Test
    @Tag("slow")
    void muchDamageGivesAPlainErrorOrAPackage() throws IOException {
        fuzz(2, 150);
    }

    /** With the native readers in their own process, as the studio has them. */
    private void fuzz(long seed, int rounds) throws IOException {
        ReaderProcess.Use use = ReaderProcess.use();
        try (use) {
            assertThat(countRefusals(seed, rounds)).isBetween(rounds / 3, rounds - 1);
        }
    }

    /** Any failure but an {@link InputException} ends the test. */
    private int countRefusals(long seed, int rounds) throws IOException {
        Path folder = Packages.withoutChecksums(copy());
        Path zip = Files.copy(shared.resolve("8-bit.zip"), root.resolve("package.zip"));
        List<Path> files = List.of(
                zip,
                folder.resolve(Manifest.FILE),
                folder.resolve(Manifest.FILE),
                folder.resolve("asset.glb"),
                folder.resolve("basis_00.exr"),
                folder.resolve("regions.bin"),
                folder.resolve("matrices.bin"),
                folder.resolve("points.bin"));
        var random = new Random(seed);
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            Path file = files.get(round % files.size());
            byte[] whole = Files.readAllBytes(file);
            Files.write(file, file.endsWith(Manifest.FILE) ? withOddValue(whole, random) : damaged(whole, random));
            try {
                Bake bake = Packages.open(file.equals(zip) ? zip : folder, root);
                assertThat(Packages.light(bake, bake.basisSize())).isNotEmpty();
            } catch (InputException e) {
                assertThat(e.getMessage()).as("round %d", round).endsWith(".").doesNotContain("Exception");
                refused++;
            }
            Files.write(file, whole);
        }
        return refused;
    }

    private static byte[] withOddValue(byte[] json, Random random) {
        String text = new String(json, StandardCharsets.UTF_8);
        List<MatchResult> values = Pattern.compile("(?<=: |\\[|, )(\"[^\"]*\"|[\\w.-]+)")
                .matcher(text)
                .results()
                .toList();
        MatchResult value = values.get(random.nextInt(values.size()));
        return (text.substring(0, value.start())
                        + ODD_VALUES.get(random.nextInt(ODD_VALUES.size()))
                        + text.substring(value.end()))
                .getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] damaged(byte[] whole, Random random) {
        byte[] bytes = Arrays.copyOf(whole, random.nextInt(3) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        for (int left = random.nextInt(1, 6); left > 0; left--) {
            // Headers are at the start, and a zip's directory is at the end.
            int offset = random.nextInt(Math.min(bytes.length, 1 << random.nextInt(6, 20)));
            bytes[random.nextBoolean() ? offset : bytes.length - 1 - offset] = (byte) random.nextInt();
        }
        return bytes;
    }
}
