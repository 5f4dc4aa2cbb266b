package afterglow.export;

import afterglow.atlas.Texels;
import afterglow.bake.file.Bake;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Fitted;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.measure.PointLayout;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.FirstLights;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Scattering;
import afterglow.trace.TraceScene;
import afterglow.transfer.Transfer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Opens a package of any released version as a project with its bake. */
public final class PackageReader {
    private PackageReader() {}

    /** The bake is up to date for the project. */
    public record Contents(Project project, Bake bake) {}

    /** Whether the path is meant as a package, sound or not. A folder that also holds a project is not. */
    public static boolean isPackage(Path path) {
        if (!Files.isDirectory(path)) {
            return FileAccess.name(path).equals(Manifest.FILE) || PackageZip.isNamed(path);
        }
        String[] projects = path.toFile().list((_, name) -> name.endsWith("." + ProjectFile.EXTENSION));
        if (projects != null && projects.length > 0) {
            return false;
        }
        Path manifest = path.resolve(Manifest.FILE);
        try {
            return Files.exists(path.resolve(PackageFolder.PENDING))
                    || (Files.isRegularFile(manifest)
                            && Json.read(manifest).get("format").textOr("").equals(Manifest.FORMAT));
        } catch (InputException e) {
            return Files.exists(path.resolve(MatrixFile.NAME)) || Files.exists(path.resolve(LinkFile.NAME));
        }
    }

    /** What a package is called: its zip's or its folder's name. */
    public static String name(Path path) {
        Path place = PackageSource.placeOf(path);
        return PackageZip.isNamed(place)
                ? FileAccess.stem(place)
                : FileAccess.name(place.toAbsolutePath().normalize());
    }

    /**
     * Reads a folder, the manifest in one, or a zip. Any fault in it is an {@link InputException}.
     *
     * @param modelCopy where the project's model is put, in a folder that this may write to
     * @param modelKey gives the key of the project's model
     */
    public static Contents read(
            Path path, Path modelCopy, Function<ModelSource, String> modelKey, Workers workers, Progress progress) {
        var files = new PackageSource(path);
        Manifest manifest = Manifest.read(files.manifest());
        var notes = new StudioNotes(files.manifest().get(StudioNotes.MEMBER));
        if (manifest.animation() != null) {
            files.readExactly(
                    manifest.animation().anchors(),
                    16L * manifest.points().count() * manifest.points().supersampling());
        }
        PackageModel model = PackageModel.read(files, manifest, notes, modelCopy);
        var reader = new TransferReader(
                files,
                manifest,
                Texels.rasterize(model.model(), manifest.basis().resolution(), workers, progress.part(0, 0.5)),
                FileAccess.folderOf(modelCopy));
        Transfer transfer = reader.transfer();

        var scene = new TraceScene(model.model(), progress.part(0.5, 1));
        Scenario scenario =
                notes.scenario().orElseGet(() -> new Scenario(List.of(DefaultGroups.of(Light.Type.SPOT, scene))));
        var recipe = new Recipe(notes.addTo(settings(manifest)), scenario, PointLayout.AUTOMATIC);
        var fit = new Fitted(transfer, Collections.nCopies(transfer.parts().size(), new double[0]), 0, 0);
        return new Contents(
                new Project(
                        model.source(),
                        recipe,
                        Lighting.of(FirstLights.of(scenario.groups().getFirst(), scene))),
                new Bake(model.model(), modelKey.apply(model.source()), recipe, fit, reader.emission()));
    }

    /** Those that the package shows. The others are its preset's. */
    private static Settings settings(Manifest manifest) {
        Manifest.Images basis = manifest.basis();
        List<TransferEntry.PartEntry> parts = manifest.transfer().parts();
        Settings settings = (basis.regionMap() == null ? Preset.PAPER : Preset.PRODUCTION)
                .settings()
                .withStorage(basis.storage())
                .with(Setting.RESOLUTION, basis.resolution())
                .with(Setting.BASIS, nearest(Setting.BASIS, basis.elements()))
                .with(Setting.POINTS, nearest(Setting.POINTS, manifest.points().count()))
                .with(Setting.SUPERSAMPLING, manifest.points().supersampling())
                .with(
                        Setting.KEYFRAMES,
                        nearest(
                                Setting.KEYFRAMES,
                                Collections.max(manifest.timeline().counts())))
                .with(Setting.SHADOWED_POINTS, manifest.points().shadowed() ? 1 : 0)
                .with(Setting.MULTI_CHANNEL, basis.channels() == 3 ? 1 : 0)
                .with(Setting.PACKAGE_VERSION, nearest(Setting.PACKAGE_VERSION, manifest.version()))
                .with(Setting.PROBES, manifest.probes() == null ? 0 : 1)
                .with(Setting.DIRECTIONAL, basis.slopes().isEmpty() ? 0 : 1);
        for (TransferEntry.PartEntry part : parts) {
            Setting gamma = part.kind() == Scattering.Kind.SUBSURFACE ? Setting.SUBSURFACE_GAMMA : Setting.GAMMA;
            settings = settings.with(gamma, part.gamma());
        }
        if (manifest.transfer().form() instanceof TransferEntry.Linked linked) {
            int links = Math.ceilDiv(
                    linked.counts().getFirst().links().getFirst(),
                    parts.getFirst().regions());
            settings = settings.with(Setting.LINKS, Math.clamp(links, 1, Setting.LINKS.max()));
        }
        int regions =
                parts.stream().mapToInt(TransferEntry.PartEntry::regions).max().orElseThrow();
        return basis.regionMap() == null ? settings : settings.with(Setting.REGIONS, regions);
    }

    private static int nearest(Setting setting, int value) {
        return Math.clamp(value, setting.min(), setting.max());
    }

    static boolean isFinite(float[] values) {
        return IntStream.range(0, values.length).allMatch(i -> Float.isFinite(values[i]));
    }
}
