package afterglow.studio.panels;

import afterglow.asset.Asset;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.formats.UpAxis;
import afterglow.project.ModelSource;
import afterglow.scene.Finding;
import afterglow.scene.Vec3;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.Names;
import afterglow.studio.controls.Option;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Page;
import afterglow.studio.model.SceneState;
import afterglow.studio.model.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;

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
        form.when(() -> !workspace.checking.findings().isEmpty()).add(checkRow(workspace, form.live()));
        Form placing = form.folded("Axis, unit and default texture");
        placing.choice(
                "Up axis",
                "If the model lies on its side, choose the other axis. Lights and points are placed anew.",
                List.of(
                        Option.of(UpAxis.Y, "Y up", "As in glTF, Unity, Godot and Maya."),
                        Option.of(UpAxis.Z, "Z up", "As in Blender, 3ds Max and Unreal.")),
                () -> source.get().up(),
                scene::setUp);
        placing.number(
                Quantity.of(
                        "Unit scale",
                        "×",
                        "0.001 for a model in millimetres, 0.01 for centimetres. Lights and points are placed anew.",
                        ModelSource.MIN_UNIT_SCALE,
                        ModelSource.MAX_UNIT_SCALE),
                () -> source.get().scale(),
                scene::setUnitScale);
        placing.file(
                "Default texture",
                "The base colour of every mesh that has no texture of its own.",
                () -> Optional.ofNullable(source.get().texture())
                        .map(FileAccess::name)
                        .orElse("None"),
                choose.apply(scene::setDefaultTexture),
                () -> source.get().texture() != null,
                () -> scene.setDefaultTexture(null));

        animation(form, scene, () -> source.get().clips());

        OutlinerList.add(form, workspace);
        MeshForm.fill(form, workspace.selection, choose);
    }

    private static void animation(Form form, SceneState scene, Supplier<List<String>> chosen) {
        Supplier<List<String>> all = () -> scene.asset().map(Asset::clips).orElse(List.of());
        Supplier<String> first = () -> chosen.get().stream().findFirst().orElse(REST_POSE);
        Supplier<List<String>> further = () -> chosen.get().stream().skip(1).toList();

        Form animated = form.when(() -> !all.get().isEmpty());
        Control clip = Names.one(
                animated.live(),
                "Animation",
                "The clip to bake. The light then follows the model through it.",
                () -> joined(REST_POSE, all.get()),
                first,
                name -> scene.setClips(name.equals(REST_POSE) ? List.of() : joined(name, further.get())));
        animated.row("Animation", clip.getAccessibleHelp(), Controls.grown(clip));

        Form several = form.when(() -> all.get().size() > 1 && !chosen.get().isEmpty());
        Control more = Names.several(
                several.live(),
                "More clips",
                "Further clips that the same bake serves. The game can then switch and blend between them.",
                () -> all.get().stream()
                        .filter(name -> !name.equals(first.get()))
                        .toList(),
                further,
                names -> scene.setClips(joined(first.get(), names)));
        several.row("More clips", more.getAccessibleHelp(), Controls.grown(more));
    }

    private static List<String> joined(String first, List<String> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    /** One line, to leave the page to the meshes. The Check page has the rest. */
    private static Node checkRow(Workspace workspace, Live live) {
        Label summary = Controls.grown(live.label(() -> Finding.summary(workspace.checking.findings())));
        live.whenChanged(
                () -> workspace.scene.warnings().isEmpty(),
                clean -> summary.getStyleClass().setAll("label", clean ? "muted" : "warning-note"));
        return Controls.row(
                summary,
                Action.of(
                                "Show the check",
                                "stethoscope",
                                "See each finding on the model.",
                                () -> workspace.setPage(Page.CHECK))
                        .iconButton(live));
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
