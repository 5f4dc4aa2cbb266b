package afterglow.benchmark;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Unwrapper;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.HairFile;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.samples.Hairball;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.SharedModels;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Measures, and writes the tables and pictures of docs/hair.md. Name sections to measure only those. */
public final class HairResults {
    private static final Path FOLDER = Shell.FOLDER.resolve("hair");
    private static final Vec3 FROM_THE_FRONT = new Vec3(0.3, -0.7, -0.8);

    private HairResults() {}

    public static void main(String[] names) throws Throwable {
        Map<String, Results.Section> sections = new LinkedHashMap<>();
        sections.put("hair-errors", HairResults::hairErrors);
        sections.put("hair-pictures", HairResults::hairPictures);
        sections.put("subsurface-errors", HairResults::subsurfaceErrors);
        sections.put("subsurface-picture", HairResults::subsurfacePicture);
        Results.write(Path.of("docs", "hair.md"), sections, names);
    }

    private static void hairErrors(Results.Table table) throws IOException {
        table.row("Groom", "4 elements", "16", "64", "The references' noise");
        table.row(errors("Hairball of 3,000 strands", newProject("hairball", Hairball.grow(3000, 1), "spot")));
        table.row(errors("Dark ponytail of 4,000", newProject("ponytail", ponytail(), "spot")));
    }

    private static void subsurfaceErrors(Results.Table table) throws IOException {
        table.row("Model", "4 elements", "16", "64");
        CommandRun.succeed("sample jade-rabbit -o", FOLDER);
        table.row(errors("Jade rabbit", FOLDER.resolve("jade-rabbit.afterglow")));
        Path project = FOLDER.resolve("koala.afterglow");
        CommandRun.succeed("new", SharedModels.path("koala/koala.obj"), "--material subsurface --force -o", project);
        table.row(errors("Koala", project));
    }

    /** The first 16 elements of a larger basis are those of the default. */
    private static Object[] errors(String name, Path project) throws IOException {
        CommandRun.succeed("bake", project, "--basis 64");
        JsonNode result = new ObjectMapper()
                .readTree(CommandRun.succeed("evaluate", project, "--json").out());
        List<String> cells = new ArrayList<>(List.of(name));
        for (JsonNode row : result.get("errors")) {
            cells.add(Words.format(
                    "%.1f / %.0f %%",
                    100 * row.get("median").asDouble(), 100 * row.get("p90").asDouble()));
        }
        result.optional("referenceNoise").ifPresent(noise -> cells.add(Words.percent(noise.asDouble())));
        return cells.toArray();
    }

    private static void hairPictures(Results.Table table) {
        table.row(
                "Groom", "Sun", "Cycles' noise", "Reference view", "Final view", "three.js, WebGL", "three.js, WebGPU");
        compare("Hairball", Hairball.grow(3000, 1), table);
        compare("Ponytail", ponytail(), table);
    }

    private static void compare(String name, Strands hair, Results.Table table) {
        String key = name.toLowerCase(Locale.ROOT);
        Path project = newProject(key + "-suns", hair, "directional");
        bringSunsFromBelowToo(project);
        CommandRun.succeed("bake", project);
        CommandRun.succeed("export", project, "--force -o", project.resolveSibling("package"));
        Bake bake = BakeFolder.beside(project).read();
        Vec3 sideways = CyclesPictures.cameraFor(bake.model()).forward().cross(Vec3.Y);
        for (var sun : List.of(
                Map.entry("front", FROM_THE_FRONT),
                Map.entry("side", sideways),
                Map.entry("behind", FROM_THE_FRONT.times(-1)))) {
            var pictures = new CyclesPictures(
                    bake.model(), bake.coverage().resolution(), Light.directional(sun.getValue(), 3));
            Lightmap cycles = pictures.cycles();
            List<Lightmap> ours = List.of(
                    pictures.referenceView(),
                    pictures.finalView(bake),
                    pictures.three(project.getParent(), "WebGLRenderer"),
                    pictures.three(project.getParent(), "WebGPURenderer"));
            table.row(Stream.concat(
                            Stream.of(name, sun.getKey(), Words.format("%.0f %%", 100 * CyclesPictures.noise(cycles))),
                            ours.stream().map(picture -> CyclesPictures.against(picture, cycles)))
                    .toArray());
            if (!sun.getKey().equals("side")) {
                CyclesPictures.writeStrip(
                        "cycles-" + key + "-" + sun.getKey(), List.of(ours.get(1), ours.get(2), cycles));
            }
        }
    }

    private static void bringSunsFromBelowToo(Path file) {
        Project project = ProjectFile.read(file);
        LightGroup suns = project.recipe().scenario().groups().getFirst();
        var all = new Scenario(List.of(suns.withRegion(((Region.Shell) suns.region()).withLowestElevation(-90))));
        ProjectFile.write(file, project.withRecipe(project.recipe().withScenario(all)));
    }

    private static void subsurfacePicture(Results.Table table) {
        table.row("Model", "Reference view");
        Mesh rabbit = ModelImporter.read(Path.of("sample-scenes/jade-rabbit.glb"), UpAxis.Y, _ -> {})
                .meshes()
                .getFirst();
        // Cycles' boundary does not refract.
        Material jade = Material.plain("Jade", new Vec3(0.2, 0.7, 0.35))
                .withScattering(new Scattering.Subsurface(new Vec3(0.03, 0.05, 0.04), 0, 1));
        Model model = Unwrapper.unwrap(Model.of(List.of(rabbit.withMaterial(jade))), 256, _ -> {}, Progress.NONE);
        var pictures = new CyclesPictures(model, 256, Light.directional(new Vec3(1, -0.5, 0.1), 3));
        List<Lightmap> both = List.of(pictures.referenceView(), pictures.cycles());
        table.row("Jade rabbit", CyclesPictures.against(both.getFirst(), both.getLast()));
        CyclesPictures.writeStrip("cycles-subsurface", both);
    }

    private static Path newProject(String name, Strands hair, String scenario) {
        Path file = FOLDER.resolve(name).resolve("groom.hair");
        Path project = file.resolveSibling("groom.afterglow");
        FileAccess.write(file, HairFile.encode(hair));
        CommandRun.succeed("new", file, "--scenario", scenario, "--up y --force -o", project);
        return project;
    }

    /** As unlike the hairball as can be: dark, fine and combed. */
    private static Strands ponytail() {
        var builder = new Strands.Builder();
        var rng = new Rng(1);
        for (int strand = 0; strand < 4000; strand++) {
            Vec3 place = new Vec3(Math.sqrt(rng.nextDouble()), 0, 0).turned(Vec3.Y, rng.between(0, 2 * Math.PI));
            Vec3 stray = new Vec3(rng.between(-1, 1), 0, rng.between(-1, 1));
            double length = rng.between(0.75, 1);
            for (int point = 0; point <= 12; point++) {
                double t = length * point / 12;
                builder.add(
                        place.times(0.08 + 0.16 * Math.sin(2.4 * t))
                                .plus(stray.times(0.05 * t * t))
                                .plus(new Vec3(0.07 * Math.sin(7 * t), -t, 0.15 * t * t)),
                        0.0005);
            }
            builder.endStrand();
        }
        return builder.build(
                "Hair", Material.plain("Hair", new Vec3(0.3, 0.14, 0.06)).withScattering(Scattering.Hair.COLORED));
    }
}
