package afterglow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.BakeFolder;
import afterglow.base.Digest;
import afterglow.base.Words;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.formats.LightingFile;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.ProjectFile;
import afterglow.project.Setting;
import afterglow.scene.Model;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.viewport.View;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path folder;

    /** Words that start with @ are paths in the test's folder. */
    private Object[] words(String line) {
        return Arrays.stream(line.split(" "))
                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                .toArray();
    }

    private CommandRun run(String line) {
        return CommandRun.of(words(line));
    }

    private CommandRun succeed(String line) {
        return CommandRun.succeed(words(line));
    }

    @Test
    void fromAModelToAPackage() {
        FileAccess.write(
                folder.resolve("box.glb"),
                FileAccess.read(Scenes.cornell().model().file()));
        succeed("new @box.glb --scenario point -o @p.afterglow");
        succeed("lightings @p.afterglow -o @l --count 2 --seed 9");
        succeed("reference @p.afterglow @l/lighting_0000.json -o @early --resolution 32 --samples 4");
        assertThat(Exr.read(folder.resolve("early/lighting_0000.exr")).width()).isEqualTo(32);
        byte[] project = FileAccess.read(folder.resolve("p.afterglow"));

        assertThat(succeed("bake @p.afterglow --preset draft --resolution 64 --basis 20 --threads 1")
                        .out())
                .isEmpty();
        succeed("relight @p @l/lighting_0000.json @l/lighting_0001.json -o @ours --basis 16");
        succeed("reference @p.afterglow @l/lighting_0001.json -o @truth");
        CommandRun evaluation = succeed("evaluate @p.afterglow --count 6 --json");
        succeed("export @p.afterglow -o @out --basis 8");
        assertThat(succeed("evaluate @p.afterglow --count 3 --samples 8 --classical 3")
                        .out())
                .contains("Classical PRT of order 3");

        assertThat(folder.resolve("p.afterglow")).hasBinaryContent(project);
        assertThat(folder.resolve("p.bake/bake.zip")).exists();
        float[] ours = Exr.read(folder.resolve("ours/lighting_0001.exr")).rgba();
        float[] truth = Exr.read(folder.resolve("truth/lighting_0001.exr")).rgba();
        assertThat(Scenes.relativeDifference(ours, truth)).isBetween(0.001, 0.2);
        assertThat(IntStream.range(0, 64 * 64)
                        .mapToDouble(pixel -> ours[4 * pixel + 3])
                        .distinct())
                .containsExactlyInAnyOrder(0.0, 1.0);
        JsonValue errors = Json.parse(evaluation.out().getBytes(StandardCharsets.UTF_8), "output")
                .get("errors");
        assertThat(errors.list(row -> row.get("basis").number())).containsExactly(4.0, 16.0);
        assertThat(errors.list(row -> row.get("median").number()))
                .isSortedAccordingTo(Comparator.reverseOrder())
                .last()
                .matches(median -> median > 0 && median < 0.3);
        assertThat(folder.resolve("out").toFile().list())
                .contains("asset.glb", "basis_01.exr")
                .doesNotContain("basis_02.exr");
    }

    @Test
    void aBasisThatProductionOnceHadGivesAllThatItHasNow() {
        BakeFolder.beside(Scenes.writeCornell(folder)).write(Scenes.productionBake());
        LightingFile.write(folder.resolve("l.json"), Scenes.cornell().preview());

        assertThat(succeed("relight @box.afterglow @l.json -o @out --basis 64").err())
                .contains("16 elements, so those are used");
        assertThat(run("relight @box.afterglow @l.json -o @out --basis 65").exit())
                .isEqualTo(2);
    }

    @Test
    void renderRefusesAnExposureThatIsNoNumber() {
        Scenes.writeCornell(folder);
        CommandRun result = run("render @box.afterglow @l.json -o @p.png --exposure NaN");
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains("--exposure");
    }

    @Test
    void renderDrawsEachViewWithoutAWindow() {
        BakeFolder.beside(Scenes.writeCornell(folder)).write(Scenes.cornellBake());
        LightingFile.write(folder.resolve("l.json"), Scenes.cornell().preview());
        Set<String> pictures = new HashSet<>();

        for (View view : View.values()) {
            CommandRun result = run("render @box.afterglow @l.json -o @p.png --width 90 --height 60 --samples 8 --view "
                    + Words.key(view));
            if (result.err().contains("needs OpenGL")) {
                SharedModels.skipOrFailInCi(result.err());
            }
            Texture picture = Images.readTexture(folder.resolve("p.png"));
            assertThat(picture.width()).isEqualTo(90);
            pictures.add(new Digest().add(picture.rgba()).finish());
        }

        assertThat(pictures).hasSize(View.values().length);
    }

    @Test
    void optimiseAndTuneWriteIntoTheProject() {
        Path file = Scenes.writeCornell(folder);
        assertThat(succeed("optimise @box --add 8").err()).contains("fell from");
        assertThat(ProjectFile.read(file).recipe().points().placed()).hasSizeBetween(65, 72);

        JsonValue chosen = Json.parse(
                        succeed("tune @box --budget 40kB --apply --json").out().getBytes(StandardCharsets.UTF_8),
                        "output")
                .get("chosen");
        assertThat(chosen.get("bytes").number()).isLessThanOrEqualTo(40_000);
        assertThat(ProjectFile.read(file).recipe().settings().get(Setting.BASIS))
                .isEqualTo(chosen.get("basis").number());
    }

    @Test
    void aChangedModelMakesTheBakeStaleButUsable() {
        BakeFolder.beside(Scenes.writeCornell(folder)).write(Scenes.cornellBake());
        assertThat(succeed("export @box.afterglow -o @out").err()).doesNotContain("stale");

        FileAccess.write(folder.resolve("box.glb"), GlbWriter.encode(Model.of(List.of(Scenes.floor(Vec3.ONE)))));

        assertThat(succeed("export @box.afterglow -o @out").err()).contains("stale", "the model");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            new @absent.obj -o @n.afterglow                       | absent.obj
            new @broken.glb -o @n.afterglow                       | broken.glb
            new @box.glb -o @box.afterglow                        | already exists
            new @box.glb -o @n.afterglow --texture @broken.glb    | broken.glb
            new @box.glb -o @n.afterglow --up x                   | y, z
            new @box.glb -o @n.afterglow --scenario all           | environment, mixed
            new @box.glb -o @n.afterglow --material hair          | no strands
            new @box.glb -o @n.afterglow --animation Walk         | not animated
            bake @broken.afterglow                                | broken.afterglow
            bake @box.glb                                         | afterglow new
            bake @box.afterglow --resolution 3                    | from 16 to 8192
            bake @box.afterglow --samples many                    | --samples
            bake @box.afterglow --storage 8bit                    | Did you mean 8-bit?
            bake @box.afterglow --lambda -1                       | --lambda
            bake @box.afterglow --directional                     | regions above 0
            tune @box.afterglow --budget lots                     | 8MB
            tune @box.afterglow --apply                           | --budget
            bake @box.afterglow --preset best                     | paper
            bake @box.afterglow --threads 0                       | --threads
            bake                                                  | PROJECT
            bkae @box.afterglow                                   | Did you mean "bake"?
            relight @box.afterglow @absent.json -o @out           | absent.json
            export @box.afterglow -o @out --basis 17              | 1 to 16
            export @box.afterglow -o @box.glb                     | box.glb
            export @unbaked.afterglow -o @out                     | afterglow bake
            studio @absent.afterglow                              | absent.afterglow
            """)
    void wrongInputGetsOneMessageAndHarmsNothing(String line, String named) {
        Path project = Scenes.writeCornell(folder);
        BakeFolder.beside(project).write(Scenes.cornellBake());
        byte[] saved = FileAccess.read(project);
        byte[] baked = FileAccess.read(BakeFolder.beside(project).bakeFile());
        FileAccess.write(folder.resolve("unbaked.afterglow"), saved);
        FileAccess.write(folder.resolve("broken.afterglow"), Arrays.copyOf(saved, 100));
        FileAccess.write(folder.resolve("broken.glb"), Arrays.copyOf(FileAccess.read(folder.resolve("box.glb")), 300));

        CommandRun result = run(line);

        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .startsWith("afterglow: ")
                .contains(named);
        assertThat(project).hasBinaryContent(saved);
        assertThat(BakeFolder.beside(project).bakeFile()).hasBinaryContent(baked);
        assertThat(folder.resolve("n.afterglow")).doesNotExist();
    }
}
