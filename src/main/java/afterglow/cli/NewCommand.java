package afterglow.cli;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.formats.Images;
import afterglow.formats.ReaderProcess;
import afterglow.formats.SkyFile;
import afterglow.formats.UpAxis;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSize;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.project.SubsurfacePreset;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.Interior;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Extent;
import afterglow.scene.Finding;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.trace.TraceScene;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "new", description = "Write a project with defaults that suit a model.")
final class NewCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "A glTF, GLB, OBJ, FBX, PLY, STL, DAE, 3DS or .hair file.")
    Path model;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "PROJECT",
            description = "The .afterglow file to write.")
    Path output;

    @Option(names = "--texture", paramLabel = "IMAGE", description = "The base colour of meshes that have no texture.")
    @Nullable
    Path texture;

    @Option(names = "--up", paramLabel = "y|z", description = "The axis that points up in the model (default: y).")
    String up = "y";

    @Option(
            names = "--scenario",
            paramLabel = "KIND",
            description =
                    "inside, spot, point, directional, area, environment or mixed (default: inside for a room or a level, else spot).")
    @Nullable
    String scenario;

    @Option(
            names = "--material",
            paramLabel = "KIND",
            description =
                    "surface (default) or subsurface for the meshes. hair takes all lines for strands, even those that look like edges, and insists that there are some.")
    String material = "surface";

    @Option(
            names = "--animation",
            paramLabel = "CLIP",
            description = "A clip to bake (default: the rest pose). Repeat it for one bake that serves several.")
    List<String> animation = new ArrayList<>();

    @Option(
            names = "--environment",
            paramLabel = "IMAGE",
            description = "An HDR or EXR image for the environment and mixed scenarios (default: built-in daylight).")
    @Nullable
    Path environment;

    @Option(names = DensityOption.NAME, paramLabel = "X", description = DensityOption.HELP)
    @Nullable
    Double texelsPerMetre;

    @Option(
            names = "--package-version",
            paramLabel = "2|3",
            description =
                    "The newest package that the game's runtime reads (default: 3). The settings keep to what it holds.")
    @Nullable
    String packageVersion;

    @Option(
            names = "--unit-scale",
            paramLabel = "X",
            description = "What the model's coordinates are multiplied by, such as 0.001 for millimetres (default: 1).")
    @Nullable
    Double unitScale;

    @Option(names = "--ignore-vertex-colors", description = "For vertex colours that are masks or other data.")
    boolean ignoreVertexColors;

    @Option(names = "--force", description = "Replace the project if it exists.")
    boolean force;

    @Override
    public void run() {
        try (var _ = ReaderProcess.use()) {
            writeProject();
        }
    }

    private void writeProject() {
        Scattering.Kind kind = Choices.parse("--material", material, Scattering.Kind.class);
        Function<TraceScene, Scenario> lights = chosenScenario();
        DensityOption density = texelsPerMetre == null ? null : new DensityOption(texelsPerMetre);
        Settings preset = packageVersion == null
                ? Preset.PRODUCTION.settings()
                : Preset.PRODUCTION.applyTo(Preset.PRODUCTION
                        .settings()
                        .with(Setting.PACKAGE_VERSION, SettingFlags.parse(Setting.PACKAGE_VERSION, packageVersion)));

        if (texture != null) {
            Images.readTexture(texture);
        }
        if (unitScale != null
                && !(unitScale >= ModelSource.MIN_UNIT_SCALE && unitScale <= ModelSource.MAX_UNIT_SCALE)) {
            throw new InputException("--unit-scale must be from 0.000001 to 1000000, not " + unitScale + ".");
        }
        var source = new ModelSource(
                model, Choices.parse("--up", up, UpAxis.class), texture, Map.of(), animation, unitScale);
        var loader = new AssetLoader();
        if (kind == Scattering.Kind.HAIR) {
            for (String lines : loader.load(source, Progress.NONE).edgeLines()) {
                source = source.withEdit(lines, MeshEdit.NONE.withScattering(Scattering.Hair.COLORED));
            }
        }
        Model plain = loader.load(source, Progress.NONE).model();
        if (kind == Scattering.Kind.HAIR && plain.strands().isEmpty()) {
            throw new InputException(
                    model + " has no strands. Hair needs a .hair file, or polylines in an OBJ or glTF file.");
        }
        for (Mesh mesh : kind == Scattering.Kind.SUBSURFACE ? plain.meshes() : List.<Mesh>of()) {
            source = source.withEdit(mesh.name(), SubsurfacePreset.MARBLE.applyTo(MeshEdit.NONE, mesh, plain.bounds()));
        }
        for (Mesh mesh : plain.meshes()) {
            if (ignoreVertexColors && mesh.colors() != null) {
                source = source.withEdit(mesh.name(), source.edit(mesh.name()).withVertexColors(false));
            }
        }
        Asset asset = loader.load(source, Progress.NONE);
        var terminal = new Terminal(spec.commandLine().getErr());
        Scenario groups = lights.apply(asset.scene());
        ModelSize size = ModelSize.of(asset.scene(), groups, Progress.NONE);
        Settings settings =
                density == null ? preset.fittedTo(size) : density.applyTo(preset.fittedTo(size), size, terminal);
        Project project = withEnvironment(Project.create(source, asset.scene(), asset.lights(), groups, settings));
        Path file = ProjectFile.withExtension(output);
        if (!force && Files.exists(file) && !holds(file, project)) {
            throw new InputException(file + " already exists. Choose another name, or add --force to replace it.");
        }

        asset.warnings().forEach(terminal::warning);
        asset.findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.ROLE)
                .map(Finding::text)
                .forEach(terminal::say);
        ProjectFile.write(file, project);
        terminal.say("Wrote " + file + " for " + asset.describeSize() + ".");
        groups.inside().map(Region.Inside::describe).ifPresent(terminal::say);
        size.growthOf(preset).filter(_ -> density == null).ifPresent(terminal::say);
    }

    private Function<TraceScene, Scenario> chosenScenario() {
        if (scenario == null) {
            return DefaultGroups::suiting;
        }
        Map<String, Function<TraceScene, Scenario>> choices = new LinkedHashMap<>();
        for (Light.Type type : Light.Type.values()) {
            choices.put(Words.key(type), scene -> DefaultGroups.of(List.of(type), scene));
        }
        choices.put("mixed", scene -> DefaultGroups.of(List.of(Light.Type.values()), scene));
        choices.put("inside", scene -> DefaultGroups.indoors(Interior.of(scene), scene));
        return Choices.parse("--scenario", scenario, List.copyOf(choices.entrySet()), Map.Entry::getKey)
                .getValue();
    }

    private Project withEnvironment(Project project) {
        if (environment == null) {
            return project;
        }
        List<LightGroup> groups = project.recipe().scenario().groups();
        if (groups.stream().noneMatch(group -> group.type() == Light.Type.ENVIRONMENT)) {
            throw new InputException("--environment needs --scenario environment or mixed.");
        }
        var around = new Extent.Surroundings(SkyFile.environment(environment), 0);
        // Reads the image, so that a bad one is refused before the project is written.
        around.environment().sky();
        var withImage = new Scenario(groups.stream()
                .map(group -> group.type() == Light.Type.ENVIRONMENT ? group.withType(group.type(), around) : group)
                .toList());
        var preview = new Lighting(project.preview().lights().stream()
                .map(light -> light.type() == Light.Type.ENVIRONMENT ? light.withExtent(around) : light)
                .toList());
        return new Project(project.model(), project.recipe().withScenario(withImage), preview);
    }

    /** A script may run the same command twice; nothing is lost then. */
    private static boolean holds(Path file, Project project) {
        try {
            return ProjectFile.read(file).equals(project);
        } catch (InputException e) {
            return false;
        }
    }
}
