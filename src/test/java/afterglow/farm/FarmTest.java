package afterglow.farm;

import static afterglow.testing.CommandRun.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.BakeFolder;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scene.Emission;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FarmTest {
    private static final String TINY =
            "--resolution 48 --samples 4 --lights 12 --points 16 --supersampling 2 --basis 4";

    @TempDir
    Path folder;

    private Path job() {
        return folder.resolve("shared job");
    }

    /** Bakes here, and leaves neither the bake nor its cache. */
    private static byte[] localBytes(Path project, String flags) {
        succeed("bake", project, flags, "--no-cache");
        Path file = BakeFolder.beside(project).bakeFile();
        byte[] bytes = FileAccess.read(file);
        FileAccess.deleteIfPossible(file);
        return bytes;
    }

    private void runStep(String step, int tasks) {
        for (int task = tasks - 1; task >= 0; task--) {
            succeed("farm run", job(), step + " " + task);
        }
    }

    private Set<String> pieces(String prefix) {
        // Traced keyframes leave nothing to shade, and so no folder until they are traced.
        return Stream.ofNullable(job().resolve("pieces").toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.startsWith(prefix))
                .collect(Collectors.toSet());
    }

    private void assertFarmGives(byte[] expected, Path project, int tasks) {
        runStep("shade", tasks);
        Set<String> shaded = pieces("shaded");
        runStep("trace", tasks);

        assertThat(pieces("shaded"))
                .as("the shading left nothing to the tracing")
                .isEqualTo(shaded);
        assertThat(succeed("farm run", job(), "merge").err()).doesNotContain("traced here");
        assertThat(BakeFolder.beside(project).bakeFile()).hasBinaryContent(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--preset paper", "--preset production --regions 4 --directional"})
    void theMergedBakeHasTheBytesOfALocalOneWhateverHappensToTheProject(String preset) {
        Path project = Scenes.writeCornell(folder);
        Project box = ProjectFile.read(project);
        ProjectFile.write(
                project, box.withModel(box.model().withEdit("Short block", MeshEdit.NONE.withReceivesLightmap(false))));
        byte[] local = localBytes(project, preset + " " + TINY);

        assertThat(succeed("farm plan", project, preset, TINY, "--tasks 2 -o", job())
                        .out()
                        .lines())
                .hasSize(5)
                .startsWith("afterglow farm run '" + job() + "' shade 0");
        FileAccess.deleteIfPossible(project);
        FileAccess.deleteIfPossible(folder.resolve("box.glb"));

        assertFarmGives(local, project, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--keyframes 3", "--keyframes 1"})
    @Tag("slow")
    void soHasAnAnimatedOne(String keyframes) {
        Path project = folder.resolve("cactus.afterglow");
        ProjectFile.write(project, ProjectFile.read(Path.of("sample-scenes", "dancing-cactus.afterglow")));
        String flags = "--preset draft --poses 2 " + keyframes + " " + TINY.replace("48", "96");
        byte[] local = localBytes(project, flags);
        succeed("farm plan", project, flags, "--tasks 3 -o", job());

        assertFarmGives(local, project, 3);
    }

    @Test
    @Tag("slow")
    void soHasHairUnderAnEnvironmentThatIsGone() {
        String strands = IntStream.range(0, 40)
                .mapToObj(i ->
                        "v %d 0 %d\nv %d 9 %d\nl %d %d\n".formatted(i % 7, i / 7, i / 7, i % 7, 2 * i + 1, 2 * i + 2))
                .collect(Collectors.joining());
        FileAccess.write(folder.resolve("tuft.obj"), strands.getBytes(StandardCharsets.UTF_8));
        Path sky = folder.resolve("sky.exr");
        FileAccess.write(sky, new Exr(2, 1, new float[] {1, 2, 3, 1, 3, 1, 0, 1}).encode(Exr.Precision.FLOAT));
        Path project = folder.resolve("tuft.afterglow");
        succeed("new", folder.resolve("tuft.obj"), "--scenario environment --environment", sky, "-o", project);
        byte[] local = localBytes(project, "--preset draft " + TINY);
        succeed("farm plan", project, "--preset draft", TINY, "--tasks 2 -o", job());
        FileAccess.deleteIfPossible(sky);

        assertFarmGives(local, project, 2);
        assertThat(pieces("shaded-0-strands")).isNotEmpty();
    }

    @Test
    void theMergeWaitsForEveryTaskAndMendsADamagedPiece() {
        Path project = Scenes.writeCornell(folder);
        byte[] local = localBytes(project, TINY);
        succeed("farm plan", project, TINY, "--tasks 2 -o", job());
        succeed("farm run", job(), "trace 0");

        assertRefused(CommandRun.of("farm run", job(), "merge"), "not done: 1");
        assertRefused(CommandRun.of("farm run", job(), "trace 2"), "from 0 to 1");
        assertRefused(CommandRun.of("farm plan", project, TINY, "--seed 5 -o", job()), "another job");
        assertRefused(CommandRun.of("farm status", project), "farm plan");
        succeed("farm plan", project, TINY, "--tasks 2 -o", job());
        assertThat(succeed("farm status", job()).out()).contains("trace: 1 of 2 done", "not queued: 1", "unfinished");

        File first = job().resolve("pieces/light-0-0").toFile();
        assertThat(first.setLastModified(1000)).isTrue();
        runStep("trace", 2);
        assertThat(first.lastModified()).as("a repeated task keeps its pieces").isEqualTo(1000);
        FileAccess.write(first.toPath(), new byte[(int) first.length()]);

        FileAccess.write(job().resolve("finished/bake.zip"), new byte[100]);
        assertThat(succeed("farm run", job(), "merge").err()).contains("fitted here", "damaged");
        assertThat(BakeFolder.beside(project).bakeFile()).hasBinaryContent(local);
        assertThat(succeed("bake", project, TINY).err()).contains("up to date");
    }

    @Test
    @Tag("slow")
    void tasksThatRunAtOnceShareTheFitAndOutliveOneThatWasKilled() throws Exception {
        Path project = Scenes.writeCornell(folder);
        Project box = ProjectFile.read(project);
        Path glowing = folder.resolve("glowing.glb");
        FileAccess.write(
                glowing,
                GlbWriter.encode(Model.of(Scenes.load(box.model()).model().meshes().stream()
                        .map(mesh -> mesh.name().equals("Short block")
                                ? mesh.withMaterial(mesh.material().withEmission(new Emission(Vec3.ONE, null)))
                                : mesh)
                        .toList())));
        ProjectFile.write(project, box.withModel(ModelSource.of(glowing)));
        String flags = "--preset production --package-version 3 --links 64 --probes --regions 4 --directional " + TINY;
        byte[] local = localBytes(project, flags);
        succeed("farm plan", project, flags, "--tasks 2 -o", job());
        // All that a killed task leaves is a claim.
        FileAccess.write(job().resolve("claims/light-0"), new byte[0]);

        var other = CompletableFuture.runAsync(() -> succeed("farm run", job(), "trace 1 --threads 1"));
        succeed("farm run", job(), "trace 0 --threads 1");
        other.get();

        assertThat(succeed("farm run", job(), "merge").err()).doesNotContain("Fitting");
        assertThat(BakeFolder.beside(project).bakeFile()).hasBinaryContent(local);

        // A task that comes late computes nothing: every loop's results reach it through the folder.
        Path finished = job().resolve("finished/bake.zip");
        FileAccess.deleteIfPossible(finished);
        FileAccess.deleteIfPossible(job().resolve("claims/finished"));
        succeed("farm run", job(), "trace 1");
        assertThat(finished).hasBinaryContent(local);
    }

    private static void assertRefused(CommandRun run, String cause) {
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains(cause);
    }

    @Test
    void tasksAreListedAsSlurmReadsThem() {
        assertThat(FarmJob.ranges(List.of(0, 1, 2, 5, 200, 201))).isEqualTo("0-2,5,200-201");
        assertThat(ShellWords.join(List.of("a/b", "it's $HOME"))).isEqualTo("a/b 'it'\\''s $HOME'");
    }
}
