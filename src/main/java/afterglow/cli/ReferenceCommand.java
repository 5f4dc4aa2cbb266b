package afterglow.cli;

import afterglow.atlas.Unwrapper;
import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.trace.ReferenceTracer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "reference",
        description = "Path trace lightmaps, unbiased. Uses the last bake's atlas if there is one.")
final class ReferenceCommand extends LightmapCommand {
    @Option(names = "--samples", paramLabel = "N", description = "Paths for each texel (default: 256).")
    int samples = 256;

    @Option(
            names = "--resolution",
            paramLabel = "N",
            description = "Width and height (default: the last bake's, or the project's).")
    @Nullable
    Integer resolution;

    @Option(names = "--seed", paramLabel = "S", description = "Chooses the paths (default: 1).")
    long seed = 1;

    @Override
    void run(Project project, Terminal terminal) {
        List<Lighting> lightings = lightings();
        inRange("--samples", samples, Setting.SAMPLES);
        Model model;
        int size;
        if (folder().hasBake()) {
            Bake bake = lastBake(project, terminal);
            size = size(bake.recipe());
            model = bake.model();
            if (!model.strands().isEmpty() && size != bake.coverage().resolution()) {
                model = Unwrapper.unwrap(model, size, _ -> {}, Progress.NONE);
            }
        } else {
            size = size(project.recipe());
            model = Unwrapper.unwrap(loadAsset(project, terminal).model(), size, terminal::warning, Progress.NONE);
        }
        requireClips(lightings, model);
        FileAccess.createFolder(output.folder);
        ReferenceTracer.of(model, size, workers())
                .traceEach(lightings, samples, seed, terminal.task("Tracing"), this::write);
        terminal.say("Wrote " + Words.count(lightings.size(), "lightmap") + " to " + output.folder + ".");
    }

    private int size(Recipe recipe) {
        return resolution == null
                ? recipe.settings().whole(Setting.RESOLUTION)
                : inRange("--resolution", resolution, Setting.RESOLUTION);
    }
}
