package afterglow.studio.panels;

import afterglow.base.Words;
import afterglow.project.MeshEdit;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Role;
import afterglow.scene.Texture;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Selection;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.control.ComboBox;

/** The material and the settings of the selected meshes. */
final class MeshForm {
    private MeshForm() {}

    /** {@code choose} makes the work of asking for an image. */
    static void fill(Form form, Selection selection, Function<Consumer<Path>, Runnable> choose) {
        Supplier<Material> material = selection::material;
        form.when(() -> selection.active().isEmpty())
                .note(() -> "Select meshes here or in the viewport to change them. Shift and Ctrl select more.");
        Form selected = form.when(() -> selection.active().isPresent())
                .note(() -> summary(selection))
                .color(
                        "Base colour",
                        "The colour that this mesh gives to the light it bounces. It multiplies the texture.",
                        () -> Objects.requireNonNullElse(
                                selection.edit().baseColor(), material.get().baseColor()),
                        color -> selection.edit("Change base colour", edit -> edit.withBaseColor(color)));
        ScatteringForm.fillHair(selected.when(() -> selection.strands().isPresent()), selection);
        Form mesh = selected.when(() -> selection.strands().isEmpty());
        mesh.file(
                "Texture",
                "Relink or replace this mesh's base colour texture.",
                () -> Optional.ofNullable(material.get().texture())
                        .map(Texture::name)
                        .orElse("None"),
                choose.apply(file -> selection.edit("Change texture", edit -> edit.withTexture(file))),
                () -> selection.edit().texture() != null,
                () -> selection.edit("Change texture", edit -> edit.withTexture(null)));
        mesh.when(() -> !selection.edit().vertexColors()
                        || selection
                                .active()
                                .filter(own -> own.colors() != null)
                                .isPresent())
                .check(
                        "Vertex colours",
                        "Turn this off if they are masks or other data.",
                        () -> selection.edit().vertexColors(),
                        used -> selection.edit("Change vertex colours", edit -> edit.withVertexColors(used)));
        addRole(mesh, selection);
        ScatteringForm.fill(mesh, selection);
        mesh.choice(
                "Lit sides",
                "Which sides get light of their own. Both take twice the texels.",
                List.of(
                        Option.of(
                                MeshEdit.Sides.AUTO,
                                "Auto",
                                "Both where the material is double-sided and the mesh is open."),
                        Option.of(MeshEdit.Sides.FRONT, "Front", "The side that the normals face."),
                        Option.of(MeshEdit.Sides.BOTH, "Both", "For leaves, cloth and paper.")),
                () -> selection.edit().sides(),
                sides -> selection.edit("Change lit sides", edit -> edit.withSides(sides)));
        mesh.check(
                "Flip faces",
                "Turn this on for a mesh that is inside out.",
                () -> selection.edit().flip(),
                flip -> selection.edit("Flip faces", edit -> edit.withFlip(flip)));
        mesh.check(
                "Receives a lightmap",
                "Turn this off for a mesh that should only block and bounce light. It then takes no texels.",
                () -> selection.edit().receivesLightmap(),
                receives -> selection.edit("Change lightmap use", edit -> edit.withReceivesLightmap(receives)));
        mesh.when(() -> selection.edit().receivesLightmap())
                .number(
                        Quantity.of(
                                        "Texel scale",
                                        "×",
                                        "2 gives this mesh twice the texels per metre of the others. Lower it for roofs and backdrops.",
                                        Mesh.MIN_TEXEL_SCALE,
                                        Mesh.MAX_TEXEL_SCALE)
                                .sliding(0.125, 8),
                        () -> selection.edit().texelScale(),
                        scale -> selection.edit("Change texel scale", edit -> edit.withTexelScale(scale)));
    }

    private static void addRole(Form form, Selection selection) {
        ComboBox<String> roles = Controls.described(
                new ComboBox<>(),
                "Role",
                "A backdrop takes no texels. A decal and a lower detail cast no shadow. Skies, collision shapes and hidden meshes are not baked.");
        List<Role> all = List.of(Role.values());
        List<String> titles = all.stream().map(Words::title).toList();
        roles.getItems().setAll(titles);
        form.live()
                .bind(
                        roles.valueProperty(),
                        () -> Words.title(Objects.requireNonNullElse(
                                selection.edit().role(),
                                selection.active().map(Mesh::role).orElse(Role.SURFACE))),
                        title -> selection.edit("Change role", edit -> edit.withRole(all.get(titles.indexOf(title)))));
        form.row("Role", roles.getAccessibleHelp(), Controls.grown(roles));
    }

    private static String summary(Selection selection) {
        return (selection.names().size() > 1
                        ? selection.names().size() + " meshes"
                        : selection.material().name()) + "  ·  "
                + selection
                        .strands()
                        .filter(_ -> selection.names().size() == 1)
                        .map(set -> Words.count(set.count(), "strand"))
                        .orElseGet(() -> Words.count(selection.triangleCount(), "triangle"));
    }
}
