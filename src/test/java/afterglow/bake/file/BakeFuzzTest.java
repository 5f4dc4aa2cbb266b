package afterglow.bake.file;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.atlas.Lightmap;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.project.Setting;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Entries are altered and given a fresh CRC, so that the damage gets past the checksum to the reader itself. */
class BakeFuzzTest {
    private static final List<String> ODD_VALUES =
            List.of("0", "-1", "3", "70000", "2147483647", "1e40", "null", "\"x\"", "[]", "{}", "true");

    @TempDir
    Path folder;

    @Test
    void anAlteredBakeIsRefusedPlainlyOrWorks() throws IOException {
        var target = new BakeFolder(folder);
        target.write(Scenes.bake(
                Scenes.cornell().model(),
                Scenes.TINY_PRODUCTION
                        .with(Setting.RESOLUTION, 32)
                        .with(Setting.LIGHTS, 16)
                        .with(Setting.POINTS, 8)
                        .with(Setting.BASIS, 4)));
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (var zip = new ZipFile(target.bakeFile().toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                entries.put(entry.getName(), new Archive.Reader(zip).bytes(entry.getName()));
            }
        }
        int refused = 0;
        for (int seed = 0; seed < 600; seed++) {
            write(target.bakeFile(), altered(entries, new Rng(seed)));
            try {
                Bake bake = target.read();
                Lightmap light = bake.transfer()
                        .relight(
                                Scenes.cornell().preview(),
                                new TraceScene(bake.model(), Progress.NONE),
                                bake.basisSize());
                assertThat(light.toRgba())
                        .hasSize(4
                                * bake.coverage().resolution()
                                * bake.coverage().resolution());
            } catch (InputException e) {
                assertThat(e.getMessage()).contains("bake.zip");
                refused++;
            }
        }
        assertThat(refused).isBetween(200, 599);
    }

    private static Map<String, byte[]> altered(Map<String, byte[]> entries, Rng rng) {
        Map<String, byte[]> changed = new LinkedHashMap<>(entries);
        if (rng.nextDouble() < 0.6) {
            String json = new String(entries.get("bake.json"), StandardCharsets.UTF_8);
            MatchResult value = pick(
                    Pattern.compile("(?<=: )[^,\\[{\\n]+")
                            .matcher(json)
                            .results()
                            .toList(),
                    rng);
            changed.put(
                    "bake.json",
                    (json.substring(0, value.start()) + pick(ODD_VALUES, rng) + json.substring(value.end()))
                            .getBytes(StandardCharsets.UTF_8));
        } else {
            changed.compute(pick(List.copyOf(entries.keySet()), rng), (_, bytes) -> {
                byte[] copy = Arrays.copyOf(bytes, rng.nextDouble() < 0.3 ? bytes.length - 4 : bytes.length);
                copy[(int) (rng.nextDouble() * copy.length)] = (byte) rng.nextLong();
                return rng.nextDouble() < 0.1 ? null : copy;
            });
        }
        return changed;
    }

    private static <T> T pick(List<T> choices, Rng rng) {
        return choices.get((int) (rng.nextDouble() * choices.size()));
    }

    private static void write(Path file, Map<String, byte[]> entries) throws IOException {
        try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                new Archive.Writer(zip).put(entry.getKey(), entry.getValue());
            }
        }
    }
}
