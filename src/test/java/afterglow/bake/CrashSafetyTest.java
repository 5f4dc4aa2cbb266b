package afterglow.bake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.asset.Asset;
import afterglow.atlas.Coverage;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.cli.Main;
import afterglow.formats.FileAccess;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.testing.Jvm;
import afterglow.testing.Scenes;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrashSafetyTest {
    private static final Asset ASSET = Scenes.load(Scenes.cornell().model());
    private static final Recipe RECIPE = Scenes.cornell().recipe();
    private static final int KILLS = 20;

    @TempDir
    Path folder;

    /** Bakes a project as the command does, and prints each run of texels that it has traced. */
    static final class Victim {
        public static void main(String[] arguments) {
            Path file = Path.of(arguments[0]);
            Project project = ProjectFile.read(file);
            Asset asset = Scenes.load(project.model());
            System.out.println(0);
            BakeFolder.beside(file)
                    .write(new Baker(Scenes.WORKERS)
                            .bake(
                                    asset,
                                    project.recipe(),
                                    BakeFolder.beside(file),
                                    true,
                                    counting(System.out::println)));
            System.exit(0);
        }
    }

    private static BakeListener counting(IntConsumer texels) {
        return new BakeListener() {
            @Override
            public void progress(Stage stage, double fraction) {}

            @Override
            public void traced(Coverage coverage, int from, int to, float[] values, long rays) {
                texels.accept(to - from);
            }
        };
    }

    private static byte[] saved(Bake bake, BakeFolder target) {
        target.write(bake);
        return FileAccess.read(target.bakeFile());
    }

    private static int bakeAgain(Recipe recipe, BakeFolder target, byte[] expected) {
        var traced = new AtomicInteger();
        assertThat(saved(
                        new Baker(Scenes.WORKERS).bake(ASSET, recipe, target, true, counting(traced::addAndGet)),
                        target))
                .isEqualTo(expected);
        return traced.get();
    }

    @Test
    @Tag("slow")
    void afterAKillTheLastBakeWorksAndTheNextResumesToTheSameBytes() throws Exception {
        Path file = Scenes.writeCornell(folder);
        Recipe recipe = RECIPE.withSettings(Scenes.TINY_PRODUCTION
                .with(Setting.SAMPLES, 256)
                .with(Setting.BASIS, 4)
                .with(Setting.POINTS, 32)
                .with(Setting.GUIDED_POINTS, 0));
        ProjectFile.write(file, ProjectFile.read(file).withRecipe(recipe));
        BakeFolder target = BakeFolder.beside(file);
        Process undisturbed =
                Jvm.command(Victim.class, List.of(), file.toString()).start();
        undisturbed.inputReader().readLine();
        long start = System.nanoTime();
        int texels =
                undisturbed.inputReader().lines().mapToInt(Integer::parseInt).sum();
        long duration = System.nanoTime() - start;
        byte[] expected = FileAccess.read(target.bakeFile());
        var rng = new Rng(7);
        int interruptedTracing = 0;
        for (int kill = 0; kill < KILLS; kill++) {
            target.cache().clear(_ -> {}, Progress.NONE);
            byte[] earlier = saved(Scenes.cornellBake(), target);
            Process victim =
                    Jvm.command(Victim.class, List.of(), file.toString()).start();
            victim.inputReader().readLine();
            victim.waitFor(Duration.ofNanos((long) (duration * (kill + rng.nextDouble()) / KILLS)));
            victim.toHandle().destroyForcibly();
            int before =
                    victim.inputReader().lines().mapToInt(Integer::parseInt).sum();
            victim.waitFor();

            assertThat(saved(target.read(), target)).isIn(earlier, expected);
            assertThat(before + bakeAgain(recipe, target, expected)).isBetween(texels, texels + texels / 10);
            interruptedTracing += before > 0 && before < texels ? 1 : 0;
        }
        assertThat(interruptedTracing).isPositive();
    }

    @Test
    void damagedPiecesAreTracedAgainAndOnlyThose() throws IOException {
        var target = new BakeFolder(folder);
        byte[] expected = saved(Scenes.cornellBake(), target);
        int whole = bakeAgain(RECIPE, target, expected);
        List<Path> pieces;
        try (Stream<Path> files = Files.walk(target.cache().path())) {
            pieces = files.filter(piece -> FileAccess.name(piece).matches("light-.*|gram-.*"))
                    .sorted()
                    .toList();
        }
        for (Path flipped : List.of(pieces.getFirst(), pieces.get(1))) {
            byte[] bytes = Files.readAllBytes(flipped);
            bytes[bytes.length / 2] ^= 0x40;
            Files.write(flipped, bytes);
        }
        Files.write(pieces.get(2), new byte[10]);
        Files.copy(pieces.get(4), pieces.get(3), StandardCopyOption.REPLACE_EXISTING);
        Files.delete(pieces.get(5));
        assertThat(bakeAgain(RECIPE, target, expected)).isBetween(1, whole / 20);
        assertThat(bakeAgain(RECIPE, target, expected)).isZero();
    }

    @Test
    void clearingTheCacheLeavesTheBakeAndOtherFiles() {
        Path file = Scenes.writeCornell(folder);
        BakeFolder target = BakeFolder.beside(file);
        byte[] expected = saved(Scenes.cornellBake(), target);
        bakeAgain(RECIPE, target, expected);
        FileAccess.write(target.cache().path().resolve("notes.txt"), new byte[1]);
        assertThat(Main.run(
                        new PrintWriter(new StringWriter()),
                        new PrintWriter(new StringWriter()),
                        "cache",
                        file.toString(),
                        "--clear"))
                .isZero();
        assertThat(target.cache().path().toFile().list()).containsExactly("notes.txt");
        assertThat(target.bakeFile()).hasBinaryContent(expected);
    }

    @Test
    @Tag("slow")
    void twoBakesOfOneProjectShareTheTracing() throws Exception {
        Path file = Scenes.writeCornell(folder);
        List<Process> both = List.of(
                Jvm.command(Victim.class, List.of(), file.toString()).start(),
                Jvm.command(Victim.class, List.of(), file.toString()).start());
        assertThat(both.stream()
                        .flatMap(bake -> bake.inputReader().lines())
                        .mapToInt(Integer::parseInt)
                        .sum())
                .isEqualTo(Scenes.cornellBake().coverage().texelCount());
        for (Process bake : both) {
            assertThat(bake.waitFor()).isZero();
        }
        assertThat(FileAccess.read(BakeFolder.beside(file).bakeFile()))
                .isEqualTo(saved(Scenes.cornellBake(), BakeFolder.beside(file)));
    }

    /** Runs a bake that must fail, and returns its last line. */
    private String failedBake(List<String> wrapper, List<String> jvmOptions, int exit, String... flags)
            throws Exception {
        Path file = folder.resolve("box.afterglow");
        byte[] earlier = FileAccess.read(BakeFolder.beside(file).bakeFile());
        ProcessBuilder command = Jvm.command(
                        Main.class,
                        jvmOptions,
                        Stream.concat(Stream.of("bake", file.toString()), Arrays.stream(flags))
                                .toArray(String[]::new))
                .redirectErrorStream(true);
        command.command().addAll(0, wrapper);
        Process bake = command.start();
        List<String> lines = bake.inputReader().lines().toList();
        assertThat(bake.waitFor()).as("%s", lines).isEqualTo(exit);
        assertThat(lines).noneMatch(line -> line.contains("\tat "));
        assertThat(BakeFolder.beside(file).bakeFile()).hasBinaryContent(earlier);
        return lines.getLast();
    }

    private BakeFolder withEarlierBake() {
        BakeFolder target = BakeFolder.beside(Scenes.writeCornell(folder));
        target.write(Scenes.cornellBake());
        return target;
    }

    /** A limit on the size of files makes writes fail as a full disk does: first the dataset's, then the bake's own. */
    @ParameterizedTest
    @ValueSource(ints = {4, 100})
    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    void aDiskThatFillsUpLeavesTheLastBake(int kilobytes) throws Exception {
        BakeFolder target = withEarlierBake();
        assertThat(failedBake(
                        List.of("prlimit", "--fsize=" + 1000 * kilobytes),
                        List.of("-XX:-UsePerfData"),
                        1,
                        "--seed",
                        "2",
                        "--lights",
                        "32"))
                .contains("Cannot write", "box.bake");
        assertThat(target.path().toFile().list()).noneMatch(name -> name.endsWith(".partial"));
    }

    @Test
    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    void aReadOnlyFolderIsNamed() throws Exception {
        File locked = withEarlierBake().path().toFile();
        assertThat(locked.setWritable(false, false)).isTrue();
        try {
            // Root may write anywhere until it gives that right up.
            List<String> wrapper =
                    Files.isWritable(locked.toPath()) ? List.of("setpriv", "--bounding-set=-dac_override") : List.of();
            assertThat(failedBake(wrapper, List.of(), 2)).contains("box.bake", "permission is denied");
        } finally {
            assertThat(locked.setWritable(true)).isTrue();
        }
    }

    @Test
    @Tag("slow")
    void aBakeTooLargeForTheMemoryIsRefusedWithTheSettingToLower() throws Exception {
        withEarlierBake();
        assertThat(failedBake(List.of(), List.of("-Xmx256m"), 2, "--resolution", "4096"))
                .contains("of memory", "Lower resolution");
        assertThat(failedBake(List.of(), List.of("-Xmx256m"), 2, "--lights", "4096"))
                .contains("Lower lights");
    }

    @Test
    void aBakeTooLargeForTheDiskIsRefusedBeforeTracing() {
        Needs needs = Needs.of(Plan.of(ASSET, RECIPE));
        var target = new BakeFolder(folder);
        bakeAgain(RECIPE, target, saved(Scenes.cornellBake(), target));
        needs.requireDisk(folder, 10 * target.cache().bytes());
        assertThatThrownBy(() -> needs.requireDisk(folder, target.cache().bytes()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lower resolution or lights");
    }
}
