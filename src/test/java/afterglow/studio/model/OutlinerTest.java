package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.atlas.AtlasUse;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.gltf.GltfParser;
import afterglow.project.Setting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutlinerTest {
    @TempDir
    Path folder;

    private Bench bench;
    private Workspace workspace;
    private Outliner outliner;

    /** A room with a table that holds a cup, a rug, and an empty. All are one quad, the rug at twice the size. */
    @BeforeEach
    void open() {
        Mesh quad = Scenes.floor(Vec3.ONE.times(0.5)).withLightmapUvs(null);
        var scene = GltfParser.parse(GlbWriter.encode(Model.of(List.of(quad))), null);
        scene.json.setAll(Json.parseForeign("""
                {"scenes": [{"nodes": [0]}], "nodes": [
                  {"name": "Room", "children": [1, 3, 4]},
                  {"name": "Table", "mesh": 0, "translation": [0, 1, 0], "children": [2]},
                  {"name": "Cup", "mesh": 0, "translation": [0, 1, 0]},
                  {"name": "Rug", "mesh": 0, "scale": [2, 2, 2]},
                  {"name": "Socket"}]}""".getBytes(StandardCharsets.UTF_8)));
        FileAccess.write(folder.resolve("room.glb"), scene.toGlb());
        bench = new Bench(folder).open(folder.resolve("room.glb"));
        workspace = bench.workspace;
        outliner = workspace.outliner;
        workspace.document.set(Setting.RESOLUTION, 96);
        bench.until(() -> !outliner.rows().isEmpty());
    }

    @AfterEach
    void close() {
        bench.close();
    }

    private List<String> lines() {
        return outliner.rows().stream()
                .map(row -> "-".repeat(row.depth()) + row.name() + (row.isGroup() ? "/" : ""))
                .toList();
    }

    @Test
    void rowsFollowTheFileAndFoldAndFilter() {
        assertThat(lines()).containsExactly("Room/", "-Table/", "--Table", "--Cup", "-Rug");

        outliner.toggleFold(outliner.rows().get(1));
        assertThat(lines()).containsExactly("Room/", "-Table/", "-Rug");

        outliner.setSearch("CU");
        assertThat(lines()).containsExactly("Room/", "-Table/", "--Cup");
        outliner.selectAll();
        assertThat(workspace.selection.names()).containsExactly("Cup");

        outliner.setSearch("");
        assertThat(outliner.activeRow()).as("a selected mesh is unfolded to").isEqualTo(3);
    }

    @Test
    void manyMeshesAreSelectedAndChangedInOneStep() {
        outliner.click(outliner.rows().get(1), false, false);
        assertThat(workspace.selection.names()).containsExactlyInAnyOrder("Table", "Cup");
        outliner.click(outliner.rows().get(3), true, false);
        assertThat(workspace.selection.names()).containsExactly("Table");
        outliner.click(outliner.rows().get(4), false, true);

        workspace.selection.edit("Scale", edit -> edit.withTexelScale(2));

        assertThat(workspace.document.project().model().meshes()).containsOnlyKeys("Cup", "Rug");
        workspace.document.undo();
        assertThat(workspace.document.project().model().meshes()).isEmpty();
    }

    private double shareOf(String mesh) {
        return workspace
                .comparison
                .atlasUse()
                .filter(use -> use.coverage().resolution() == 96)
                .map(use -> use.shareOf(mesh))
                .orElse(0.0);
    }

    @Test
    void sharesAndDensitiesAreThoseOfTheNextBake() {
        workspace.document.editRecipe(
                "Few",
                recipe -> recipe.withSettings(
                        Scenes.TINY.with(Setting.RESOLUTION, 96).with(Setting.SAMPLES, 1)));
        bench.bake();
        bench.until(() -> shareOf("Rug") > 0);
        assertThat(shareOf("Rug")).isCloseTo(4 / 6.0, within(0.03));

        workspace.selection.select("Rug");
        workspace.selection.edit("Scale", edit -> edit.withTexelScale(0.5));
        bench.until(() -> shareOf("Rug") < 0.5 && shareOf("Rug") > 0);

        assertThat(shareOf("Rug")).isCloseTo(1 / 3.0, within(0.03));
        AtlasUse use = workspace.comparison.atlasUse().orElseThrow();
        assertThat(IntStream.range(0, use.coverage().texelCount()))
                .allMatch(texel -> Math.abs(use.densityAt(texel) / use.usualDensity()
                                - (use.names().get(use.ownerOf(texel)).equals("Rug") ? 0.5 : 1))
                        < 0.05);
    }

    @Test
    void theUvViewSharesTheSelection() {
        UvView view = workspace.uvView;
        view.setOpen(true);
        bench.until(() -> view.picture().filter(picture -> picture.size() == 96).isPresent());
        AtlasUse use = workspace.comparison.atlasUse().orElseThrow();
        int pixel = use.coverage().pixels()[0];
        int before = view.picture().orElseThrow().argb()[pixel];

        view.click((pixel % 96 + 0.5) / 96, (Math.floorDiv(pixel, 96) + 0.5) / 96, false);

        assertThat(workspace.selection.names()).containsExactly(use.names().get(use.ownerOf(0)));
        bench.until(() -> view.picture().orElseThrow().argb()[pixel] != before);
    }
}
