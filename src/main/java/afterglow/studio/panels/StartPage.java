package afterglow.studio.panels;

import afterglow.formats.FileAccess;
import afterglow.formats.model.ModelImporter;
import afterglow.samples.Sample;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Form;
import afterglow.studio.model.Workspace;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** Samples, recent projects, and the way to the artist's own model. */
final class StartPage {
    private static final int THUMBNAIL_WIDTH = 124;

    private StartPage() {}

    static void fill(Form form, Workspace workspace, ProjectCommands commands) {
        Label drop = Controls.styled(
                new Label("Drop a model or a project here", Controls.icon("tray-arrow-down")), "drop-text");
        VBox zone = Controls.styled(
                new VBox(
                        drop,
                        commands.open().button(form.live()),
                        Controls.styled(
                                new Label(ModelImporter.EXTENSIONS.stream()
                                        .map(extension -> extension.toUpperCase(Locale.ROOT))
                                        .collect(Collectors.joining(" "))),
                                "muted")),
                "drop-zone");
        form.heading("Start").add(zone);

        Form recent = form.when(() -> !workspace.preferences.recent().isEmpty()).heading("Recent projects");
        var files = new VBox();
        recent.add(files)
                .live()
                .whenChanged(
                        workspace.preferences::recent,
                        paths -> files.getChildren()
                                .setAll(paths.stream()
                                        .map(path -> link(path, commands))
                                        .toList()));

        form.heading("Samples");
        form.add(new FlowPane(
                6,
                6,
                Arrays.stream(Sample.values())
                        .map(sample -> card(sample, commands))
                        .toArray(Node[]::new)));

        form.heading("How it works").note(() -> """
                1. Drop a room or a prop here. It gets a draft by itself.
                2. Hold the right button to look around, with WASD to walk. T gives you a torch.
                3. Under Scenario, say where lights will be in the game, and press Bake.
                4. Press Export.""");
    }

    private static Node card(Sample sample, ProjectCommands commands) {
        var thumbnail = new ImageView(new Image(sample.thumbnailUrl(), true));
        thumbnail.setFitWidth(THUMBNAIL_WIDTH);
        thumbnail.setFitHeight(THUMBNAIL_WIDTH * 0.75);
        Button card = Controls.described(
                new Button(sample.title(), thumbnail), sample.title(), "Open your copy of this sample.");
        card.setOnAction(_ -> commands.open(sample));
        return Controls.styled(card, "card-button");
    }

    private static Node link(Path project, ProjectCommands commands) {
        Button link = Controls.described(
                new Button(FileAccess.stem(project), Controls.icon("file-outline")),
                "Recent " + FileAccess.stem(project),
                project.toString());
        link.setMnemonicParsing(false);
        link.setMaxWidth(Double.MAX_VALUE);
        link.setOnAction(_ -> commands.open(project));
        return Controls.styled(link, "flat", "recent");
    }
}
