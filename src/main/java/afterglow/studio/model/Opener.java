package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Digest;
import afterglow.base.Failures;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.export.PackageReader;
import afterglow.formats.FileAccess;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ModelSize;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Settings;
import afterglow.project.Shot;
import afterglow.samples.Sample;
import afterglow.samples.Welcome;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a project out of whatever the user opens. It reads files, and touches no view model. */
final class Opener {
    private final Home home;
    private final AssetLoader loader;

    /** A project that is ready to be shown. */
    record Opened(
            Project project,
            @Nullable Path file,
            boolean modified,
            @Nullable Bake bake,
            Shot firstLook,
            List<String> notes) {}

    Opener(Home home, AssetLoader loader) {
        this.home = home;
        this.loader = loader;
    }

    /** A project, a model, a package or a folder with one. */
    Opened open(Path given, Progress progress) {
        if (PackageReader.isPackage(given)) {
            return unpack(given, progress);
        }
        Path file = ModelGuesses.fileIn(given);
        return ModelImporter.isModel(file) ? importModel(file, progress) : readProject(file, progress);
    }

    Opened open(Sample sample, Progress progress) {
        return readProject(sample.install(home.samples()), progress);
    }

    Opened welcome(Progress progress) {
        return readProject(Welcome.install(home.samples()), progress);
    }

    private Opened readProject(Path file, Progress progress) {
        return load(ProjectFile.read(file), file, BakeFolder.beside(file), false, progress);
    }

    /** A package is shown as a project in the home folder, so that nothing is ever written into the package. */
    private Opened unpack(Path given, Progress progress) {
        String name = PackageReader.name(given);
        Path folder = home.packages()
                .resolve(new Digest()
                        .addValues(given.toAbsolutePath().normalize())
                        .finish());
        PackageReader.Contents contents = PackageReader.read(
                given,
                folder.resolve(name + ".glb"),
                model -> loader.load(model, Progress.NONE).key(),
                Workers.allCores(),
                progress);
        Path file = folder.resolve(name + "." + ProjectFile.EXTENSION);
        ProjectFile.write(file, contents.project());
        return new Opened(
                contents.project(),
                file,
                false,
                contents.bake(),
                FirstLook.at(loader.load(contents.project().model(), progress).scene(), contents.project()),
                List.of("This is a copy of the package " + given + ", which stays as it is."));
    }

    private Opened importModel(Path file, Progress progress) {
        ModelSource source = ModelGuesses.refine(
                ModelSource.of(file),
                loader.load(ModelSource.of(file), progress).model());
        List<String> notes = new ArrayList<>();
        if (source.up() == UpAxis.Z) {
            notes.add("The model seems to have Z up, so it was stood upright.");
        }
        if (source.texture() != null) {
            notes.add("The model has no texture, so " + FileAccess.name(source.texture()) + " beside it is used.");
        }
        Asset asset = loader.load(source, progress);
        Scenario scenario = DefaultGroups.suiting(asset.scene());
        scenario.inside().ifPresent(inside -> notes.add(inside.describe()));
        ModelSize size = ModelSize.of(asset.scene(), scenario, progress);
        Settings preset = Preset.PRODUCTION.settings();
        size.growthOf(preset).ifPresent(notes::add);
        Project project = Project.create(source, asset.scene(), asset.lights(), scenario, preset.fittedTo(size));
        return new Opened(project, null, false, null, FirstLook.at(asset.scene(), project), notes);
    }

    /** With the bake in {@code folder}, if there is a readable one. */
    Opened load(Project project, @Nullable Path file, BakeFolder folder, boolean modified, Progress progress) {
        Shot look = FirstLook.at(loader.load(project.model(), progress).scene(), project);
        try {
            return new Opened(project, file, modified, folder.hasBake() ? folder.read() : null, look, List.of());
        } catch (InputException e) {
            return new Opened(project, file, modified, null, look, List.of(Failures.describe(e)));
        }
    }
}
