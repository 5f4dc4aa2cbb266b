package afterglow.benchmark;

import afterglow.asset.Asset;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.Forecast;
import afterglow.bake.Stage;
import afterglow.bake.TimeLeft;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.project.ModelSize;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Settings;
import afterglow.samples.Sample;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** How far the time left that the studio shows is from the truth. */
final class TimeLeftBenchmark {
    private static final double SAMPLING_SECONDS = 0.05;

    private TimeLeftBenchmark() {}

    static void measure(Results.Table table) {
        table.row(
                "Model",
                "Bake",
                "Error at a quarter",
                "At half",
                "At three quarters",
                "Worst between",
                "Worst in the last quarter");
        bake(table, "Viking room", Shell.vikingProject(), Preset.PRODUCTION, Preset.PAPER);
        bake(table, "zdm2", project("../interiors/zdm2/zdm2.glb"), Preset.DRAFT, Preset.PRODUCTION);
        bake(table, "Living room", project("../interiors/godot_living_room/living_room.glb"), Preset.PRODUCTION);
        bake(table, "Apartment", project("../interiors/apartment/apartment.glb"), Preset.DRAFT, Preset.PRODUCTION);
        bake(table, "Hotel room", project("hotel_room_meshopt/scene.glb"), Preset.DRAFT);
        for (Sample sample : List.of(Sample.JADE_RABBIT, Sample.DANCING_CACTUS)) {
            bake(table, sample.title(), Trial.sample(sample));
        }
        bake(table, "Mage", Trial.sample(Sample.MAGE));
        bake(table, "Hairball of 5,000 strands", Trial.thinnedHairball());
    }

    private static Path project(String model) {
        Shell.afterglow("new", SharedModels.path(model), "--force -o time-left.afterglow");
        return Shell.FOLDER.resolve("time-left.afterglow");
    }

    private static void bake(Results.Table table, String name, Trial trial) {
        bake(table, name, trial.asset(), trial.project().recipe());
    }

    private static void bake(Results.Table table, String name, Path file, Preset... presets) {
        Project project = ProjectFile.read(file);
        Asset asset = Scenes.load(project.model());
        ModelSize size = ModelSize.of(asset.scene(), project.recipe().scenario(), Progress.NONE);
        for (Preset preset : presets) {
            Settings settings = preset.applyTo(project.recipe().settings()).fittedTo(size);
            bake(
                    table,
                    name + ", `" + Words.key(preset) + "`",
                    asset,
                    project.recipe().withSettings(settings));
        }
    }

    private static void bake(Results.Table table, String name, Asset asset, Recipe recipe) {
        var folder = new BakeFolder(Shell.FOLDER.resolve("time-left.bake"));
        Shell.forget(folder.path());
        var recorder = new Recorder();
        new Baker(Workers.allCores()).bake(asset, recipe, folder, false, recorder);

        double total = recorder.now();
        DoubleUnaryOperator seconds = time -> recorder.shown.floorEntry(time).getValue() - (total - time);
        DoubleUnaryOperator share = time -> seconds.applyAsDouble(time) / (total - time);
        table.row(
                name,
                Words.format("%.0f s", total),
                percent(share.applyAsDouble(0.25 * total)),
                percent(share.applyAsDouble(0.5 * total)),
                percent(share.applyAsDouble(0.75 * total)),
                percent(worst(share, 0.25 * total, 0.75 * total)),
                Words.format("%+.1f s", worst(seconds, 0.75 * total, total)));
    }

    private static double worst(DoubleUnaryOperator error, double from, double to) {
        return DoubleStream.iterate(from, time -> time <= to, time -> time + SAMPLING_SECONDS)
                .map(error)
                .boxed()
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
    }

    private static String percent(double share) {
        return Words.format("%+.0f %%", 100 * share);
    }

    /** Notes the seconds left at each report. They stand until the next one. */
    private static final class Recorder implements BakeListener {
        private final long start = System.nanoTime();
        private final TimeLeft timeLeft = new TimeLeft(this::now);
        private final NavigableMap<Double, Double> shown = new TreeMap<>(Map.of(0.0, Double.NaN));

        double now() {
            return (System.nanoTime() - start) / 1e9;
        }

        @Override
        public synchronized void expect(Forecast forecast) {
            timeLeft.expect(forecast);
        }

        @Override
        public synchronized void progress(Stage stage, double fraction) {
            timeLeft.report(stage, fraction);
            shown.put(now(), timeLeft.seconds());
        }
    }
}
