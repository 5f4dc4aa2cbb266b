package afterglow.cli;

import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.project.Project;
import afterglow.scene.Lighting;
import afterglow.trace.TraceScene;
import afterglow.transfer.Transfer;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "relight",
        description = "Reconstruct lightmaps from the last bake, through the measurement points alone.")
final class RelightCommand extends LightmapCommand {
    @Mixin
    BasisOption basis = new BasisOption();

    @Override
    void run(Project project, Terminal terminal) {
        List<Lighting> lightings = lightings();
        Bake bake = lastBake(project, terminal);
        requireClips(lightings, bake.model());
        int count = basis.countFor(bake, terminal);
        var scene = new TraceScene(bake.model(), Progress.NONE);
        Transfer transfer = bake.transfer();
        workers()
                .forEach(
                        lightings.size(),
                        Progress.NONE,
                        i -> write(transfer.relight(lightings.get(i), scene, count), i));
        terminal.say("Wrote " + Words.count(lightings.size(), "lightmap") + " to " + output.folder + ".");
    }
}
