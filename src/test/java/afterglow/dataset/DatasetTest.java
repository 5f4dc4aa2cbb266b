package afterglow.dataset;

import static afterglow.testing.CommandRun.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import afterglow.asset.Asset;
import afterglow.atlas.Coverage;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.LightingFile;
import afterglow.project.ProjectFile;
import afterglow.project.Setting;
import afterglow.scene.Lighting;
import afterglow.testing.CommandRun;
import afterglow.testing.Datasets;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetTest {
    /** Enough elements and points to give a training lighting back. */
    private static final String FLAGS =
            "--resolution 32 --lights 12 --points 128 --basis 36 --regions 2 --lambda 0.001";

    @TempDir
    Path folder;

    private Path project;
    private Path dataset;
    private BakeFolder baked;

    @BeforeEach
    void writeProject() {
        project = Scenes.writeCornell(folder);
        dataset = folder.resolve("dataset");
        baked = BakeFolder.beside(project);
    }

    private Path lightmap(int lighting) {
        return dataset.resolve(DatasetFolder.lightmapName(lighting));
    }

    /** For each training lighting, the light that a bake gives over that in the dataset's lightmap. */
    private List<Double> brightness(Bake bake) {
        new BakeFolder(folder.resolve("other.bake")).write(bake);
        FileAccess.write(folder.resolve("other.afterglow"), FileAccess.read(project));
        List<Object> command = new ArrayList<>(List.of("relight", folder.resolve("other"), "-o", folder));
        command.addAll(List.of(dataset.resolve("lightings").toFile().listFiles()));
        succeed(command.toArray());
        return IntStream.range(0, 12)
                .mapToObj(this::lightmap)
                .map(given -> light(folder.resolve(given.getFileName())) / light(given))
                .sorted()
                .toList();
    }

    private static double light(Path image) {
        float[] rgba = Exr.read(image).rgba();
        return IntStream.range(0, rgba.length)
                .mapToDouble(i -> i % 4 == 3 ? 0 : rgba[i] * rgba[i | 3])
                .sum();
    }

    @Test
    void importedLightIsFittedAndRefittedButNeverPassesForTraced() {
        Datasets.render(project, dataset, FLAGS, 3);
        succeed("dataset import", project, dataset);
        Bake imported = baked.read();
        Asset asset = Scenes.load(ProjectFile.read(project).model());
        var baker = new Baker(Scenes.WORKERS);

        Bake refitted = baker.refit(
                        imported, asset, imported.recipe().with(Setting.POINTS, 160), baked, BakeListener.NONE)
                .orElseThrow();
        Bake traced = baker.bake(asset, imported.recipe(), baked, true, BakeListener.NONE);

        assertThat(brightness(imported).subList(3, 9)).allMatch(ratio -> Math.abs(ratio - 1) < 0.05);
        assertThat(brightness(refitted).subList(3, 9)).allMatch(ratio -> Math.abs(ratio - 1) < 0.05);
        assertThat(brightness(traced).get(6)).isBetween(0.28, 0.38);
        assertThat(refitted.provenance().isImported()).isTrue();
        assertThat(traced.provenance().isImported()).isFalse();
        assertThat(succeed("bake", project, FLAGS).err()).contains("was imported", "Baked");
        baked.cache().clear(_ -> {}, Progress.NONE);
        assertThat(baker.refit(imported, asset, imported.recipe(), baked, BakeListener.NONE))
                .isEmpty();
    }

    @Test
    void everyBadImageIsNamedAndNothingIsLost() {
        Datasets.render(project, dataset, FLAGS, 1);
        baked.write(Scenes.cornellBake());
        byte[] before = FileAccess.read(baked.bakeFile());
        float[] notNumbers = new float[4 * 32 * 32];
        Arrays.fill(notNumbers, Float.NaN);
        FileAccess.deleteIfPossible(lightmap(1));
        FileAccess.write(lightmap(2), new Exr(8, 4, new float[128]).encode(Exr.Precision.HALF));
        FileAccess.write(lightmap(4), new Exr(32, 32, notNumbers).encode(Exr.Precision.FLOAT));
        FileAccess.write(lightmap(5), Arrays.copyOf(FileAccess.read(lightmap(5)), 500));
        FileAccess.write(lightmap(7), new Exr(32, 32, new float[4 * 32 * 32]).encode(Exr.Precision.HALF));

        assertRefused(
                CommandRun.of("dataset import", project, dataset),
                "5 of 12",
                "0001.exr is missing",
                "0002.exr is 8 x 4, not 32 x 32",
                "0004.exr holds NaN",
                "0005.exr cannot be read",
                "0007.exr is empty");
        assertRefused(CommandRun.of("dataset import", project, dataset, "--seed 2"), "the project's lightings");
        assertRefused(CommandRun.of("dataset import", project, dataset, "--directional"), "directional off");
        assertRefused(CommandRun.of("dataset import", project, folder), "no dataset.json");
        assertRefused(CommandRun.of("dataset export", project, FLAGS, "--seed 2 -o", dataset), "another dataset");
        assertRefused(CommandRun.of("dataset export", project, "-o", folder), "other files");
        assertThat(baked.path().toFile().list()).containsExactly("bake.zip");
        assertThat(baked.bakeFile()).hasBinaryContent(before);
    }

    private static void assertRefused(CommandRun run, String... causes) {
        assertThat(run.exit()).as(run.err()).isEqualTo(2);
        assertThat(run.err().lines()).last().asString().contains(causes);
    }

    @Test
    void aTexelThatWasNotRenderedTakesItsNeighbour() {
        float[] rgba = {1, -2, 3, 1, 9, 9, 9, 0, Float.NaN, 0, 0, 0, 0, 0, 0, 0};
        FileAccess.write(lightmap(0), new Exr(2, 2, rgba).encode(Exr.Precision.FLOAT));

        assertThat(RenderedLightmap.read(lightmap(0), new Coverage(2, new int[] {0, 1}))
                        .rgb())
                .containsExactly(1, 0, 3, 1, 0, 3);
    }

    @Test
    void anAnimatedModelIsExportedPoseByPose() {
        succeed(
                "dataset export",
                Path.of("sample-scenes", "dancing-cactus"),
                "--resolution 96 --lights 4 --poses 2 -o",
                dataset);

        assertThat(new DatasetFolder(dataset)
                        .manifest()
                        .get("images")
                        .list(image -> image.get("model").text()))
                .containsExactly(
                        "poses/pose_000.glb", "poses/pose_000.glb", "poses/pose_001.glb", "poses/pose_001.glb");
        assertThat(FileAccess.read(dataset.resolve("poses/pose_000.glb")))
                .isNotEqualTo(FileAccess.read(dataset.resolve("poses/pose_001.glb")));
        Lighting last = LightingFile.read(dataset.resolve("lightings/lighting_0003.json"));
        assertThat(last.time().seconds()).isPositive();
    }
}
