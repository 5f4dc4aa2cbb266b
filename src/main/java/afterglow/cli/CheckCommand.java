package afterglow.cli;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.atlas.Unwrapper;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.ReaderProcess;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ModelSize;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.Finding;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Moment;
import afterglow.viewport.Camera;
import afterglow.viewport.FindingStrokes;
import afterglow.viewport.Frame;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "List what is wrong with a model, what was mended, and what to do.")
final class CheckCommand implements Runnable {
    private static final int WIDTH = 1024;
    private static final int HEIGHT = 768;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A project or a model.")
    Path given;

    @Option(names = "--json", description = "Print the findings as JSON.")
    boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PNG",
            description = "Also draw the model, with the findings painted on it.")
    @Nullable
    Path picture;

    @Override
    public void run() {
        Path file = ProjectCommand.projectFile(given);
        Project project = projectIn(file);
        Asset asset;
        try (var _ = ReaderProcess.use()) {
            asset = new AssetLoader().load(project == null ? ModelSource.of(file) : project.model(), Progress.NONE);
        }
        Settings settings = project == null
                ? Preset.PAPER.settings().fittedTo(ModelSize.ofProp(asset.model()))
                : project.recipe().settings();
        List<Finding> findings = Stream.concat(atlasFault(asset, settings).stream(), asset.findings().stream())
                .toList();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.print(Json.text(toJson(asset, findings)));
        } else {
            out.println(file + ": " + asset.describeSize() + ".");
            findings.forEach(finding -> out.println(Words.title(finding.level()) + ": " + finding.text()
                    + (finding.remedy().isEmpty() ? "" : "\n    " + finding.remedy())));
            out.println(Finding.summary(findings));
        }
        if (picture != null) {
            FileAccess.write(picture, draw(asset, findings));
        }
    }

    /** Null for a model. A file that is neither counts as a model, since the importer knows what to advise. */
    private static @Nullable Project projectIn(Path file) {
        try {
            return ModelImporter.isModel(file) ? null : ProjectFile.read(file);
        } catch (InputException e) {
            if (file.equals(ProjectFile.withExtension(file)) || !Files.isRegularFile(file)) {
                throw e;
            }
            return null;
        }
    }

    private static Optional<Finding> atlasFault(Asset asset, Settings settings) {
        try {
            Unwrapper.unwrap(asset.model(), settings.whole(Setting.RESOLUTION), _ -> {}, Progress.NONE);
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(Finding.of(Finding.Kind.NO_ATLAS, String.valueOf(e.getMessage()), ""));
        }
    }

    private static ObjectNode toJson(Asset asset, List<Finding> findings) {
        return Json.object()
                .put(
                        "problems",
                        findings.stream()
                                .filter(finding -> finding.level() == Finding.Level.PROBLEM)
                                .count())
                .put("meshes", asset.model().meshes().size())
                .set("findings", Json.array(findings, finding -> {
                    ObjectNode item = Json.object()
                            .put("level", Words.key(finding.level()))
                            .put("kind", Words.key(finding.kind()))
                            .put("message", finding.text())
                            .put("remedy", finding.remedy());
                    finding.meshes().forEach(item.putArray("meshes")::add);
                    return item;
                }));
    }

    private static byte[] draw(Asset asset, List<Finding> findings) {
        Camera camera = Camera.overview(asset.model());
        Lighting headlamp = Lighting.of(
                        Light.directional(asset.model().bounds().center().minus(camera.eye()), 2))
                .at(Moment.REST);
        return Viewport.renderOnce(Frame.of(
                                WIDTH,
                                HEIGHT,
                                camera,
                                headlamp,
                                Pane.unbaked(View.DIRECT, asset.model()),
                                Frame.Look.DEFAULT)
                        .withOverlay(new Frame.Overlay(FindingStrokes.of(findings), Set.of(), false, 1)))
                .toPng();
    }
}
