package afterglow.testing;

import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Rendered datasets, with the reference tracer as the other renderer. */
public final class Datasets {
    private Datasets() {}

    /** For a project without a bake. A brightness other than 1 tells the imported light from the traced. */
    public static void render(Path project, Path dataset, String flags, float brightness) {
        CommandRun.succeed("dataset export", project, flags, "-o", dataset);
        int resolution =
                Json.read(dataset.resolve("dataset.json")).get("resolution").integer(1, Integer.MAX_VALUE);
        Path lightmaps = dataset.resolve("lightmaps");
        List<Object> command = new ArrayList<>(List.of("reference", project));
        command.addAll(List.of(dataset.resolve("lightings").toFile().listFiles()));
        command.addAll(List.of("--samples 64 --resolution " + resolution + " -o", lightmaps));
        CommandRun.succeed(command.toArray());
        for (String name : lightmaps.toFile().list()) {
            Exr image = Exr.read(lightmaps.resolve(name));
            for (int i = 0; i < image.rgba().length; i++) {
                image.rgba()[i] *= i % 4 == 3 ? 1 : brightness;
            }
            FileAccess.write(lightmaps.resolve(name), image.encode(Exr.Precision.HALF));
        }
    }
}
