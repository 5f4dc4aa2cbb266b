package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.base.InputException;
import afterglow.base.Rng;
import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.model.ModelImporter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scene.Bounds;
import afterglow.scene.Environment;
import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.testing.Mutations;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Round trips of random values, and parsers under random damage. */
class FilePropertiesTest {
    private Path folder;

    @BeforeProperty
    void createFolder() throws IOException {
        folder = Files.createTempDirectory("afterglow");
    }

    @AfterProperty
    void deleteFolder() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).forEach(FileAccess::deleteIfPossible);
        }
    }

    private static Strands strands(Rng rng) {
        var builder = new Strands.Builder();
        for (int point = 0; point < 40; point++) {
            builder.add(Vec3.of(_ -> rng.between(-9, 9)), rng.between(0.001, 0.1));
            if (point > 2 && rng.nextFloat() < 0.3) {
                builder.endStrand();
            }
        }
        return builder.build("Hair", Material.NEUTRAL);
    }

    private static Lighting lighting(Rng rng) {
        Supplier<Vec3> vector = () -> Vec3.of(_ -> rng.between(-9, 9));
        return Lighting.of(
                        Light.spot(
                                vector.get(),
                                vector.get(),
                                rng.between(0, 1e4),
                                rng.between(0, 0.5),
                                rng.between(0.5, 1.5)),
                        Light.point(vector.get(), rng.nextDouble()),
                        Light.directional(vector.get(), rng.nextDouble()),
                        Light.area(vector.get(), vector.get(), 1, new Extent.Rectangle(rng.nextDouble(), 2)),
                        Light.environment(Environment.DAYLIGHT, rng.between(-3, 3), 1))
                .at(rng.nextDouble());
    }

    private Project project(String name, Rng rng) {
        MeshEdit edit = new MeshEdit(
                Vec3.of(_ -> rng.nextDouble()),
                folder.resolve("a.png"),
                rng.nextFloat() < 0.5,
                new Scattering.Subsurface(Vec3.of(_ -> rng.between(0.1, 1)), 0.3, 1.2),
                rng.nextFloat() < 0.5,
                List.of(MeshEdit.Sides.values()).get((int) rng.between(0, 3)),
                rng.between(0.1, 4),
                List.of(Role.values()).get((int) rng.between(0, Role.values().length)),
                rng.nextFloat() < 0.5);
        return Scenes.cornell()
                .withModel(ModelSource.of(folder.resolve("m.obj"))
                        .withEdit(name, edit)
                        .withUnitScale(rng.between(0.001, 2)))
                .withPreview(lighting(rng).at(0));
    }

    @Property(tries = 30, seed = "1")
    void aGlbKeepsEveryCorner(@ForAll @IntRange(min = 1, max = 60) int triangles, @ForAll long seed) {
        Mesh soup = Shapes.soup(triangles, 0.5, new Rng(seed));
        FileAccess.write(folder.resolve("m.glb"), GlbWriter.encode(Model.of(List.of(soup))));

        assertThat(ModelImporter.read(folder.resolve("m.glb"), UpAxis.Y, _ -> {})
                        .meshes()
                        .getFirst()
                        .positions())
                .isEqualTo(soup.positions());
    }

    @Property(tries = 30, seed = "1")
    void anExrKeepsEveryValue(
            @ForAll @IntRange(min = 1, max = 40) int width,
            @ForAll @IntRange(min = 1, max = 40) int height,
            @ForAll long seed) {
        var rng = new Rng(seed);
        float[] rgba = new float[4 * width * height];
        IntStream.range(0, rgba.length).forEach(i -> rgba[i] = (float) Math.sinh(rng.between(-30, 30)));
        FileAccess.write(folder.resolve("a.exr"), new Exr(width, height, rgba).encode(Exr.Precision.FLOAT));

        assertThat(Exr.read(folder.resolve("a.exr")).rgba()).isEqualTo(rgba);
    }

    @Property(tries = 30, seed = "1")
    void aHairFileKeepsEveryStrand(@ForAll long seed) {
        Strands strands = strands(new Rng(seed));

        assertThat(HairFile.decode(HairFile.encode(strands), UpAxis.Y))
                .usingRecursiveComparison()
                .ignoringFields("material")
                .isEqualTo(strands);
    }

    @Property(tries = 30, seed = "1")
    void projectsAndLightingsKeepEveryValue(@ForAll String meshName, @ForAll long seed) {
        Project project = project(meshName, new Rng(seed));
        ProjectFile.write(folder.resolve("p.afterglow"), project);
        LightingFile.write(folder.resolve("a.json"), lighting(new Rng(seed)));

        assertThat(ProjectFile.read(folder.resolve("p.afterglow"))).isEqualTo(project);
        assertThat(LightingFile.read(folder.resolve("a.json"))).isEqualTo(lighting(new Rng(seed)));
    }

    @Property(tries = 1000, seed = "1")
    void aDamagedHairFileGivesFiniteStrandsOrAMessage(@ForAll long seed) {
        var rng = new Rng(seed);
        byte[] damaged = Mutations.ofBytes(HairFile.encode(strands(rng)), rng);
        try {
            Strands read = HairFile.decode(
                    Arrays.copyOf(damaged, Math.min(damaged.length, (int) rng.between(0, 4000))), UpAxis.Z);
            assertThat(Bounds.of(read.points()).radius()
                            + read.material().baseColor().length())
                    .isFinite();
        } catch (DamagedModelException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }

    @Property(tries = 20, seed = "1")
    void aDamagedProjectIsReadOrNamed(@ForAll long seed) throws IOException {
        var rng = new Rng(seed);
        Path file = folder.resolve("p.afterglow");
        ProjectFile.write(file, project("Wall", rng));
        assertReadOrNamed(file, rng, ProjectFile::read);
    }

    @Property(tries = 20, seed = "1")
    void aDamagedLightingIsReadOrNamed(@ForAll long seed) throws IOException {
        var rng = new Rng(seed);
        Path file = folder.resolve("a.json");
        LightingFile.write(file, lighting(rng));
        assertReadOrNamed(file, rng, LightingFile::read);
    }

    private static void assertReadOrNamed(Path file, Rng rng, Function<Path, Object> reader) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        String text = new String(bytes, StandardCharsets.UTF_8);
        for (int round = 0; round < 40; round++) {
            Files.write(
                    file,
                    round % 4 == 0
                            ? Mutations.ofBytes(bytes, rng)
                            : Mutations.ofJson(text, rng).getBytes(StandardCharsets.UTF_8));
            try {
                assertThat(reader.apply(file).toString()).doesNotContain("NaN", "Infinity");
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(FileAccess.name(file));
            }
        }
    }
}
