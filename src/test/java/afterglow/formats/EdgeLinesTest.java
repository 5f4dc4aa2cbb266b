package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ProjectFile;
import afterglow.scene.Finding;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Objs;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EdgeLinesTest {
    private static final int COPIES = 40;
    private static final String SLAB = Objs.box("Slab", new Vec3(-1, -1, -1), new Vec3(5, 0, 1), false);

    @TempDir
    Path folder;

    /** Lines at a place on the slab's top. Each list of offsets is a polyline. */
    enum Shape {
        CURVED_HAIR(true, "0 0 0, 0 0.3 0, 0 0.5 0.2"),
        HAIR_IN_THE_AIR(true, "0 1 0, 0 1.3 0, 0 1.5 0.2"),
        HAIR_AS_SHUFFLED_SEGMENTS(true, "0 0.6 0.2, 0 0.4 0.1", "0 0.2 0, 0 0 0", "0 0.2 0, 0 0.4 0.1"),
        DOUBLED_HAIR(true, "0 0 0, 0 0.3 0, 0 0.5 0.2", "0 0 0, 0 0.3 0, 0 0.5 0.2"),
        TUFT(true, "0 0 0, 0 0.3 0, 0 0.5 0.2", "0 0 0, 0 0.3 0.1, 0 0.4 0.3", "0 0 0, 0 0.2 -0.1"),
        SHORT_FUR(true, "0 0 0, 0 0.002 0"),
        SUNKEN_FUR(true, "0 -0.01 0, 0 0.1 0.02"),
        HATCHING(false, "0 0 0, 0 0 0.5"),
        ROUNDED_OFF_HATCHING(false, "0 0.001 0, 0 0.001 0.5"),
        OUTLINE(false, "0 -1 1, 0 0 1, 0 0 -1, 0 -1 -1"),
        LOOP_IN_THE_AIR(false, "0 1 0, 0 1.3 0, 0 1.5 0.2, 0 1 0"),
        FRAME_ON_A_FACE(false, "0 0 0, 0 1 0, 0 1 0.5, 0 0 0.5", "0 1 0, 0 0 0.2"),
        GUIDE_LINES(false, "0 1 0, 0 1 0.5");

        private final boolean hair;
        private final String text;

        Shape(boolean hair, String... polylines) {
            this.hair = hair;
            text = String.join(";", polylines);
        }

        String at(int place) {
            return Stream.of(text.split(";"))
                    .map(polyline -> {
                        List<String> points = List.of(polyline.split(", "));
                        return points.stream()
                                        .map(point -> "v " + 0.1 * place + point.substring(1) + "\n")
                                        .collect(Collectors.joining())
                                + IntStream.range(-points.size(), 0)
                                        .mapToObj(i -> " " + i)
                                        .collect(Collectors.joining("", "l", "\n"));
                    })
                    .collect(Collectors.joining());
        }

        String object(String name, int copies) {
            return "o " + name + "\n" + repeated(copies, this::at);
        }
    }

    private static String repeated(int copies, Function<Integer, String> text) {
        return IntStream.range(0, copies).boxed().map(text).collect(Collectors.joining());
    }

    private Path write(String obj) {
        return Objs.write(folder.resolve("m.obj"), obj);
    }

    private static Model read(Path file) {
        return ModelImporter.read(file, UpAxis.Y, _ -> {});
    }

    @ParameterizedTest
    @EnumSource
    void linesBesideFacesAreHairOnlyIfTheyHaveATip(Shape shape) {
        ModelImporter.Contents obj =
                ModelImporter.readAll(write(SLAB + shape.object("Lines", COPIES)), UpAxis.Y, 1, "");
        FileAccess.write(
                folder.resolve("m.glb"),
                GlbWriter.encode(obj.insistingOnHair(_ -> true).model()));

        assertThat(obj.lines().all()).hasSize(1);
        assertThat(obj.model().strands()).hasSize(shape.hair ? 1 : 0);
        assertThat(read(folder.resolve("m.glb")).strands()).hasSize(shape.hair ? 1 : 0);
    }

    @Test
    void hairStaysBesideEdgesWhichDoNotWidenTheBounds() {
        Model model = read(
                write(SLAB + Shape.LOOP_IN_THE_AIR.object("Edges", COPIES) + Shape.CURVED_HAIR.object("Wig", COPIES)));

        assertThat(model.strands()).extracting(Strands::name).containsExactly("Wig");
        assertThat(model.bounds().max().y()).isEqualTo(0.5);
    }

    @Test
    void objectsOfOneLineEachAreJudgedTogether() {
        String wires = repeated(COPIES, i -> "o Wire" + i + "\n" + Shape.CURVED_HAIR.at(i));
        String outlines = repeated(3 * COPIES, i -> "o Part" + i + "\n" + Shape.OUTLINE.at(i % COPIES));

        assertThat(read(write(SLAB + wires)).strandCount()).isEqualTo(COPIES);
        assertThat(read(write(SLAB + wires + outlines)).strandCount()).isZero();
    }

    @Test
    void aFewLinesAreStrayAndLinesWithoutFacesAreHair() {
        assertThat(read(write(SLAB + Shape.CURVED_HAIR.object("Wires", 31))).strandCount())
                .isZero();
        assertThat(read(write(Shape.GUIDE_LINES.object("Bristles", 3))).strandCount())
                .isEqualTo(3);
    }

    @Test
    void checkNamesThemAndNewCanInsistOnHair() {
        Path model = write(SLAB + Shape.GUIDE_LINES.object("Guides", COPIES));
        Path project = folder.resolve("p.afterglow");

        assertThat(CommandRun.succeed("check", model).out())
                .contains("40 lines of \"Guides\" were left out", "--material hair");
        CommandRun.succeed("new", model, "--material hair -o", project);

        var asset = Scenes.load(ProjectFile.read(project).model());
        assertThat(asset.model().strandCount()).isEqualTo(COPIES);
        assertThat(asset.model().bounds().max().y()).isEqualTo(1);
        assertThat(asset.findings()).extracting(Finding::kind).doesNotContain(Finding.Kind.EDGE_LINES);
    }

    @Test
    void theMageKeepsHisBeard() {
        assertThat(read(Path.of("sample-scenes", "mage.glb")).strandCount()).isEqualTo(2500);
    }

    @Test
    void theHotelRoomHasNoHair() {
        assertThat(read(SharedModels.path("hotel_room_meshopt/scene.glb")).strands())
                .isEmpty();
    }
}
