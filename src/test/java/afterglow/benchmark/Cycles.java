package afterglow.benchmark;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.LightingFile;
import afterglow.judge.BlockError;
import afterglow.trace.TraceScene;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** One static bake of a project's model by Blender Cycles, with the atlas of the project's last bake. */
record Cycles(Bake bake, Path lighting, double seconds, Exr lightmap) {
    private static final Path SCRIPT =
            Path.of("../shared/tools/cycles_reference.py").toAbsolutePath();

    /** Under the numbered lighting of the project's scenario. The time leaves out Blender's start and its import. */
    static Cycles bake(Path project, int number, int samples) {
        Bake bake = BakeFolder.beside(project).read();
        Shell.afterglow("export", project, "-o cycles-package --basis 4");
        Shell.afterglow("lightings", project, "-o lightings --count", number + 1);
        Path lighting = Shell.FOLDER.resolve("lightings/lighting_000" + number + ".json");
        Shell.run(
                "blender",
                "-b --factory-startup --python-exit-code 1 -P",
                SCRIPT,
                "-- cycles-package/asset.glb cycles",
                lighting,
                "--resolution " + bake.coverage().resolution() + " --samples " + samples);
        String name = FileAccess.stem(lighting);
        return new Cycles(
                bake,
                lighting,
                Json.read(Shell.FOLDER.resolve("cycles/seconds.json")).get(name).number(),
                Exr.read(Shell.FOLDER.resolve("cycles/" + name + ".exr")));
    }

    /** Against the reference tracer, over a share of the blocks of so many texels squared, where Cycles covers them too. */
    double error(int block, double share, int paths) {
        int[] texels = Arrays.stream(new BlockError(bake.coverage(), block).sampleTexels(share))
                .filter(texel -> lightmap.rgba()[4 * bake.coverage().pixels()[texel] + 3] > 0.5)
                .toArray();
        Coverage coverage = bake.coverage().select(texels);
        Lightmap own = Lightmap.black(coverage);
        for (int i = 0; i < own.rgb().length; i++) {
            own.rgb()[i] = lightmap.rgba()[4 * coverage.pixels()[i / 3] + i % 3];
        }
        List<Lightmap> truth = Trial.references(
                bake,
                new TraceScene(bake.model(), Progress.NONE),
                texels,
                List.of(LightingFile.read(lighting)),
                paths,
                1);
        return new BlockError(coverage, block).between(own, truth.getFirst());
    }
}
