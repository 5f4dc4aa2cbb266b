package afterglow.studio.panels;

import afterglow.asset.Asset;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.formats.UpAxis;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.scene.Finding;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Role;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Page;
import afterglow.studio.model.SceneState;
import afterglow.studio.model.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The model and its meshes. */
final class ScenePage {
    static final List<String> IMAGES = Images.EXTENSIONS;

    private static final String REST_POSE = "Rest pose";

    private ScenePage() {}

    static void fill(Form form, Workspace workspace, FilePicker picker) {
        SceneState scene = workspace.scene;
        Supplier<ModelSource> source = () -> workspace.document.project().model();
        Function<Consumer<Path>, Runnable> choose =
                use -> () -> picker.open("Choose a texture", source.get().file(), "Images", IMAGES)
                        .ifPresent(use);
        form.heading("Model", reload(scene).iconButton(form.live()))
                .note(() -> FileAccess.name(source.get().file()) + summary(scene));
        form.when(() -> !workspace.checking.findings().isEmpty())
                .note(() -> scene.warnings().stream().findFirst().orElse(""), "warning-note")
                .note(() -> Finding.summary(workspace.checking.findings()))
                .buttons(Action.of(
                        "Show the check",
                        "stethoscope",
                        "See each finding on the model.",
                        () -> workspace.setPage(Page.CHECK)));
        form.choice(
                "Up axis",
                "If the model lies on its side, choose the other axis. Lights and points are placed anew.",
                List.of(
                        Option.of(UpAxis.Y, "Y up", "As in glTF, Unity, Godot and Maya."),
                        Option.of(UpAxis.Z, "Z up", "As in Blender, 3ds Max and Unreal.")),
                () -> source.get().up(),
                scene::setUp);
        form.number(
                Quantity.of(
                        "Unit scale",
                        "×",
                        "0.001 for a model in millimetres, 0.01 for centimetres. Lights and points are placed anew.",
                        ModelSource.MIN_UNIT_SCALE,
                        ModelSource.MAX_UNIT_SCALE),
                () -> source.get().scale(),
                scene::setUnitScale);
        form.file(
                "Default texture",
                "The base colour of every mesh that has no texture of its own.",
                () -> Optional.ofNullable(source.get().texture())
                        .map(FileAccess::name)
                        .orElse("None"),
                choose.apply(scene::setDefaultTexture),
                () -> source.get().texture() != null,
                () -> scene.setDefaultTexture(null));

        Form animated = form.when(
                () -> scene.asset().filter(asset -> !asset.clips().isEmpty()).isPresent());
        ComboBox<String> clips = Controls.described(
                new ComboBox<>(), "Animation", "The clip to bake. The light then follows the model through it.");
        animated.live()
                .whenChanged(
                        () -> scene.asset().map(Asset::clips).orElse(List.of()),
                        names -> clips.getItems()
                                .setAll(Stream.concat(Stream.of(REST_POSE), names.stream())
                                        .toList()));
        animated.live()
                .bind(
                        clips.valueProperty(),
                        () -> source.get().clip().isEmpty()
                                ? REST_POSE
                                : source.get().clip(),
                        name -> scene.setClip(name.equals(REST_POSE) ? "" : name));
        animated.row("Animation", clips.getAccessibleHelp(), Controls.grown(clips));

        ListView<String> meshes = Controls.list(
                form.live(),
                "Meshes",
                "Select a mesh here or in the viewport to change its material.",
                () -> scene.meshes().stream()
                        .map(mesh -> mesh.name()
                                + (mesh.role() != Role.SURFACE
                                        ? "  (" + Words.key(mesh.role()) + ")"
                                        : source.get().edit(mesh.name()).receivesLightmap() ? "" : "  (no lightmap)"))
                        .toList(),
                () -> scene.selected().map(scene.meshes()::indexOf).orElse(-1),
                index -> scene.select(scene.meshes().get(index).name()));
        VBox.setVgrow(meshes, Priority.ALWAYS);
        form.heading("Meshes").add(Controls.styled(meshes, "tall"));

        Supplier<Material> material = scene::selectedMaterial;
        form.when(() -> scene.selected().isEmpty()).note(() -> "Select a mesh to change its material.");
        Form selected = form.when(() -> scene.selected().isPresent())
                .note(() -> material.get().name() + "  ·  "
                        + scene.selectedStrands()
                                .map(set -> Words.count(set.count(), "strand"))
                                .orElse(Words.count(
                                        scene.selected()
                                                .map(Mesh::triangleCount)
                                                .orElse(0),
                                        "triangle")))
                .color(
                        "Base colour",
                        "The colour that this mesh gives to the light it bounces. It multiplies the texture.",
                        () -> Objects.requireNonNullElse(
                                scene.selectedEdit().baseColor(), material.get().baseColor()),
                        color -> scene.editSelected("Change base colour", edit -> edit.withBaseColor(color)));
        ScatteringForm.fillHair(selected.when(() -> scene.selectedStrands().isPresent()), scene);
        Form mesh = selected.when(() -> scene.selectedStrands().isEmpty());
        mesh.file(
                "Texture",
                "Relink or replace this mesh's base colour texture.",
                () -> Optional.ofNullable(material.get().texture())
                        .map(Texture::name)
                        .orElse("None"),
                choose.apply(file -> scene.editSelected("Change texture", edit -> edit.withTexture(file))),
                () -> scene.selectedEdit().texture() != null,
                () -> scene.editSelected("Change texture", edit -> edit.withTexture(null)));
        mesh.when(() -> !scene.selectedEdit().vertexColors()
                        || scene.selected().filter(own -> own.colors() != null).isPresent())
                .check(
                        "Vertex colours",
                        "Turn this off if they are masks or other data.",
                        () -> scene.selectedEdit().vertexColors(),
                        used -> scene.editSelected("Change vertex colours", edit -> edit.withVertexColors(used)));
        addRole(mesh, scene);
        ScatteringForm.fill(mesh, scene);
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
                () -> scene.selectedEdit().sides(),
                sides -> scene.editSelected("Change lit sides", edit -> edit.withSides(sides)));
        mesh.check(
                "Flip faces",
                "Turn this on for a mesh that is inside out.",
                () -> scene.selectedEdit().flip(),
                flip -> scene.editSelected("Flip faces", edit -> edit.withFlip(flip)));
        mesh.check(
                "Receives a lightmap",
                "Turn this off for a mesh that should only block and bounce light. It then takes no texels.",
                () -> scene.selectedEdit().receivesLightmap(),
                receives -> scene.editSelected("Change lightmap use", edit -> edit.withReceivesLightmap(receives)));
        mesh.when(() -> scene.selectedEdit().receivesLightmap())
                .number(
                        Quantity.of(
                                        "Texel scale",
                                        "×",
                                        "2 gives this mesh twice the texels per metre of the others. Lower it for roofs and backdrops.",
                                        Mesh.MIN_TEXEL_SCALE,
                                        Mesh.MAX_TEXEL_SCALE)
                                .sliding(0.125, 8),
                        () -> scene.selectedEdit().texelScale(),
                        scale -> scene.editSelected("Change texel scale", edit -> edit.withTexelScale(scale)));
    }

    private static void addRole(Form form, SceneState scene) {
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
                                scene.selectedEdit().role(),
                                scene.selected().map(Mesh::role).orElse(Role.SURFACE))),
                        title -> scene.editSelected(
                                "Change role", edit -> edit.withRole(all.get(titles.indexOf(title)))));
        form.row("Role", roles.getAccessibleHelp(), Controls.grown(roles));
    }

    static Action reload(SceneState scene) {
        return Action.of(
                "Reload the model",
                "reload",
                "Read the model and its textures again. Lights and points stay.",
                scene::reload);
    }

    private static String summary(SceneState scene) {
        Vec3 size = scene.bounds().size();
        return scene.asset()
                .map(asset -> "\n" + asset.describeSize() + "\n"
                        + Words.number(size.x(), 3) + " × " + Words.number(size.y(), 3) + " × "
                        + Words.number(size.z(), 3) + " m")
                .orElse("");
    }
}
