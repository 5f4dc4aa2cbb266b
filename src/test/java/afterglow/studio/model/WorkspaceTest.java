package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.Stage;
import afterglow.bake.file.Bake;
import afterglow.formats.FileAccess;
import afterglow.measure.PointLayout;
import afterglow.project.Project;
import afterglow.project.Setting;
import afterglow.scenario.Region;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.viewport.Pane;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceTest {
    @TempDir
    Path folder;

    private Path file;
    private Bench bench;
    private Workspace workspace;
    private Document document;

    @BeforeEach
    void openTheCornellBox() {
        file = Scenes.writeCornell(folder);
        bench = new Bench(folder).open(file);
        workspace = bench.workspace;
        document = workspace.document;
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void everyKindOfEditIsOneUndoStep() {
        bench.showPoints();
        workspace.selection.select("Floor");
        List<Runnable> edits = List.of(
                () -> document.set(Setting.LAMBDA, 3),
                () -> workspace.selection.edit("Paint", edit -> edit.withBaseColor(Vec3.X)),
                () -> workspace.scenario.add(Light.Type.POINT),
                () -> workspace.scenario.setShape(Region.Shape.DISC),
                () -> workspace.preview.add(Light.Type.DIRECTIONAL),
                () -> workspace.preview.turn(1),
                () -> workspace.points.add(new SurfacePoint(Vec3.ZERO, Vec3.Y, Vec3.ONE)),
                () -> workspace.points.paint(Vec3.ZERO, true, true));
        List<Project> states = new ArrayList<>();
        for (Runnable edit : edits) {
            states.add(document.project());
            edit.run();
        }
        Project last = document.project();

        for (Project state : states.reversed()) {
            assertThat(document.isModified()).isTrue();
            document.undo();
            assertThat(document.project()).isEqualTo(state);
        }
        assertThat(document.isModified()).isFalse();
        edits.forEach(_ -> document.redo());
        assertThat(document.project()).isEqualTo(last);
    }

    @Test
    void aDragIsOneUndoStep() {
        Project before = document.project();
        document.setInGesture(true);
        IntStream.range(1, 9).forEach(value -> document.set(Setting.LAMBDA, value));
        document.setInGesture(false);

        document.undo();

        assertThat(document.project()).isEqualTo(before);
    }

    @Test
    void lambdaAndPointsRefitWhileOtherEditsMakeTheBakeStale() {
        Bake first = bench.showPoints().bake();

        document.set(Setting.LAMBDA, 5);
        workspace.points.add(new SurfacePoint(new Vec3(0.9, 0, 0.9), Vec3.Y, Vec3.ONE));
        assertThat(workspace.baking.isStale()).isFalse();
        bench.until(() -> workspace.baking.changes().isEmpty());

        assertThat(workspace.baking.bake().orElseThrow().transfer().points().count())
                .isEqualTo(first.transfer().points().count() + 1);
        assertThat(workspace.hub.logLines())
                .filteredOn(line -> line.contains("Tracing"))
                .hasSize(1);

        document.set(Setting.SAMPLES, 64);
        assertThat(workspace.baking.isStale()).isTrue();
        assertThat(workspace.baking.changes()).extracting(Bake.Change::what).containsExactly("samples (32 to 64)");
        document.undo();
        assertThat(workspace.baking.isStale()).isFalse();
    }

    @Test
    void withoutItsCacheABakeCannotRefitAndSaysSo() {
        bench.bake();
        workspace.baking.clearCache();
        bench.until(() -> !workspace.baking.isBusy());

        document.set(Setting.LAMBDA, 5);
        bench.until(() -> !workspace.baking.isBusy());

        assertThat(workspace.baking.isStale()).isTrue();
    }

    @Test
    void clearingTheCacheGoesOnThroughOtherChanges() {
        bench.bake();

        workspace.baking.clearCache();
        workspace.preview.turn(1);
        bench.until(() -> !workspace.baking.isBusy());

        assertThat(workspace.hub.logLines()).anyMatch(line -> line.contains("Cleared the cache"));
    }

    @Test
    void aRecolouredMeshShowsAtOnceUnderTheStaleLight() {
        Bake bake = bench.bake();
        workspace.selection.select("Floor");

        workspace.selection.edit("Paint", edit -> edit.withBaseColor(Vec3.X));
        bench.until(() ->
                leftPane().model().meshes().getFirst().material().baseColor().equals(Vec3.X));

        assertThat(leftPane().transfer()).isSameAs(bake.transfer());
        assertThat(workspace.baking.isStale()).isTrue();
    }

    @Test
    void cancellingKeepsTheBakeFromBefore() {
        Bake first = bench.bake();
        document.set(Setting.SAMPLES, Setting.SAMPLES.max());
        workspace.baking.start();
        bench.until(() -> workspace.baking.status().orElseThrow().stage() == Stage.DIRECT);

        workspace.baking.cancel();
        bench.until(() -> !workspace.baking.isBusy());

        assertThat(workspace.baking.bake()).containsSame(first);
        assertThat(bench.errors).isEmpty();
    }

    @Test
    void aSnapshotStaysBesideTheNextBakeWithItsOwnError() {
        Bake first = bench.bake();
        Comparison comparison = workspace.comparison;
        comparison.keepSnapshot(first);
        document.set(Setting.RESOLUTION, 32);
        Bake second = bench.bake();
        comparison.right().setBasis(1);

        bench.until(() -> comparison.sides().stream()
                .allMatch(side ->
                        side.error().isPresent() && side.reference().samples() == LiveReference.TARGET_SAMPLES));

        assertThat(comparison.frame(10, 10, Lighting.of()).orElseThrow().panes())
                .extracting(Pane::transfer)
                .containsExactly(second.transfer(), first.transfer());
        assertThat(comparison.right().error().orElseThrow())
                .isGreaterThan(comparison.left().error().orElseThrow());
    }

    @Test
    void theReferenceStartsOverWhenTheLightMoves() {
        LiveReference reference = workspace.comparison.right().reference();
        bench.until(() -> reference.samples() == LiveReference.TARGET_SAMPLES);

        workspace.preview.turn(1);

        assertThat(reference.samples()).isZero();
        bench.until(() -> reference.samples() == LiveReference.TARGET_SAMPLES && !reference.isBusy());
    }

    @Test
    void relaxingKeepsPinnedPointsAndTheCount() {
        bench.showPoints();
        PointEditor points = workspace.points;
        List<PointLayout.Placed> before = points.points();
        points.select(Set.of(3, 5));
        points.togglePins();
        points.select(Set.of(0, 1, 2));
        points.deleteSelected();
        assertThat(points.points())
                .hasSize(61)
                .startsWith(new PointLayout.Placed(
                        before.get(3).position(), before.get(3).normal(), true));

        points.relax();
        bench.until(() -> points.points().size() == 61 && points.points().get(1).pinned());

        assertThat(points.points())
                .filteredOn(PointLayout.Placed::pinned)
                .extracting(PointLayout.Placed::position)
                .containsExactly(before.get(3).position(), before.get(5).position());
    }

    @Test
    void steppingThroughLightingsAndOrbitingEditNothingUntilTheyEnd() {
        workspace.setPage(Page.SCENARIO);
        bench.until(() -> !workspace.scenario.drawn().isEmpty());
        workspace.scenario.stepBy(-1);
        assertThat(workspace.preview.shown())
                .isEqualTo(workspace.scenario.drawn().getLast());
        workspace.preview.endVisit();

        workspace.preview.setOrbiting(true);
        workspace.preview.advance(1);
        Lighting turned = workspace.preview.shown();
        assertThat(document.isModified()).isFalse();
        workspace.preview.setOrbiting(false);

        assertThat(document.project().preview())
                .isEqualTo(turned)
                .isNotEqualTo(Scenes.cornell().preview());
    }

    @Test
    void anUnreadableFileLeavesTheOpenProjectAlone() {
        document.set(Setting.LAMBDA, 5);
        FileAccess.write(folder.resolve("bad.glb"), new byte[40]);

        bench.open(folder.resolve("bad.glb"));

        assertThat(bench.errors).singleElement().asString().contains("bad.glb");
        assertThat(document.recipe().settings().get(Setting.LAMBDA)).isEqualTo(5);
    }

    @Test
    @Tag("slow")
    void savingANewProjectTakesItsBakeAlongAndMakesItRecent() {
        bench.open(folder.resolve("box.glb"));
        document.editRecipe("Shrink", recipe -> recipe.withSettings(Scenes.TINY));
        Bake bake = bench.bake();
        Path saved = folder.resolve("elsewhere/new.afterglow");

        workspace.save(saved, () -> {});
        bench.until(() -> !workspace.hasUnsavedWork());
        bench.open(file).open(saved);

        assertThat(workspace
                        .baking
                        .bake()
                        .orElseThrow()
                        .transfer()
                        .parts()
                        .getFirst()
                        .keyframes()
                        .getFirst()
                        .shapes())
                .isEqualTo(bake.transfer()
                        .parts()
                        .getFirst()
                        .keyframes()
                        .getFirst()
                        .shapes());
        assertThat(workspace.baking.changes()).isEmpty();
        assertThat(workspace.preferences.recent()).containsExactly(saved, file);
    }

    @Test
    void editsSurviveACrash() throws IOException {
        var home = new Home(folder.resolve("home"));
        document.set(Setting.LAMBDA, 7);
        Supplier<Optional<File>> autosave = () -> Arrays.stream(
                        Objects.requireNonNullElse(home.recovery().toFile().listFiles(), new File[0]))
                .filter(own -> new File(own, "unsaved.afterglow").exists())
                .findFirst();
        bench.until(() -> autosave.get().isPresent());
        assertThat(Recovery.findAbandoned(home)).isEmpty();
        // The folder of a process that started at another time is that of a crashed one.
        Files.move(autosave.get().orElseThrow().toPath(), home.recovery().resolve("1-1-crashed"));

        try (var next = new Bench(folder)) {
            next.workspace.storage.findCrash((found, _) -> next.workspace.storage.recover(found));
            next.until(next.workspace.document::isModified);

            assertThat(next.workspace.document.project()).isEqualTo(document.project());
            assertThat(next.workspace.document.file()).contains(file);
            assertThat(Recovery.findAbandoned(home)).isEmpty();
        }
    }

    @Test
    @Tag("slow")
    void theVikingRoomsFolderOpensUprightWithItsTexture() {
        bench.open(SharedModels.path("viking_room"));

        assertThat(document.project().model()).isEqualTo(Scenes.vikingRoom());
        assertThat(workspace.scene.warnings()).isEmpty();
    }

    private Pane leftPane() {
        return workspace
                .comparison
                .frame(10, 10, Lighting.of())
                .orElseThrow()
                .panes()
                .getFirst();
    }
}
