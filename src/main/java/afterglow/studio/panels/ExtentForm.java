package afterglow.studio.panels;

import afterglow.formats.FileAccess;
import afterglow.formats.SkyFile;
import afterglow.scene.Environment;
import afterglow.scene.Extent;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Workspace;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The size of an area light and the image of an environment, for scenarios and preview lights alike. */
final class ExtentForm {
    private ExtentForm() {}

    static void fill(Form form, Workspace workspace, FilePicker picker, Supplier<Extent> get, Consumer<Extent> set) {
        Supplier<Extent.Rectangle> size = () -> (Extent.Rectangle) get.get();
        Function<String, Supplier<Quantity>> side =
                name -> () -> Quantity.of(name, "m", "A larger light gives softer shadows.", 0, Quantity.FAR)
                        .sliding(0, 2 * workspace.scene.bounds().radius());
        form.when(() -> get.get() instanceof Extent.Rectangle)
                .number(
                        side.apply("Width"),
                        () -> size.get().width(),
                        width -> set.accept(
                                new Extent.Rectangle(width, size.get().height())))
                .number(
                        side.apply("Height"),
                        () -> size.get().height(),
                        height -> set.accept(new Extent.Rectangle(size.get().width(), height)));

        Supplier<Extent.Surroundings> around = () -> (Extent.Surroundings) get.get();
        Consumer<Environment> use = environment ->
                set.accept(new Extent.Surroundings(environment, around.get().rotation()));
        form.when(() -> get.get() instanceof Extent.Surroundings)
                .file(
                        "Image",
                        "An equirectangular Radiance HDR or OpenEXR image.",
                        () -> around.get()
                                .environment()
                                .file()
                                .map(FileAccess::name)
                                .orElse("Built-in daylight"),
                        () -> picker.open(
                                        "Choose an environment",
                                        workspace.document.project().model().file(),
                                        "Environments",
                                        SkyFile.EXTENSIONS)
                                .map(SkyFile::environment)
                                .ifPresent(use),
                        () -> around.get().environment().file().isPresent(),
                        () -> use.accept(Environment.DAYLIGHT));
    }
}
