package afterglow.benchmark;

import afterglow.bake.file.Bake;
import afterglow.base.Words;
import afterglow.project.Setting;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.FrameTimes;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the runtime adds to a frame. */
final class FrameBenchmark {
    private static final int FRAMES = 21;

    private FrameBenchmark() {}

    static void measure(Results.Table table) {
        table.row(Stream.of(
                        Stream.of("Milliseconds on " + Viewport.deviceName().replaceFirst(" \\(.*", "")),
                        FrameTimes.passes().stream(),
                        Stream.of("Frame", "Against no GI"))
                .flatMap(cells -> cells)
                .toArray());
        Trial room = Trial.viking();
        // The time does not depend on what the textures hold.
        Bake paper = room.bake(room.paper().with(Setting.SAMPLES, 4));
        Bake production =
                room.bake(room.project().recipe().with(Setting.SAMPLES, 4).with(Setting.LIGHTS, 64));
        double plain = row(table, "No GI", room, Pane.unbaked(View.DIRECT, paper.model()), Double.NaN);
        for (Bake bake : List.of(paper, production)) {
            for (int elements : Trial.COUNTS.stream()
                    .filter(count -> count <= bake.basisSize())
                    .toList()) {
                row(
                        table,
                        (bake.equals(paper) ? "`paper`, " : "`production`, ") + elements,
                        room,
                        Pane.of(View.FINAL, bake.model(), bake.transfer(), elements),
                        plain);
            }
        }
    }

    private static double row(Results.Table table, String name, Trial room, Pane pane, double plain) {
        double[] passes = passes(pane, room.project().preview().lights().getFirst());
        double total = Arrays.stream(passes).sum();
        table.row(Stream.of(
                        Stream.of(name),
                        Arrays.stream(passes).mapToObj(time -> Words.format("%.1f", time)),
                        Stream.of(
                                Words.format("%.0f", total),
                                Words.format("%.1f", Double.isNaN(plain) ? 1 : total / plain)))
                .flatMap(cells -> cells)
                .toArray());
        return total;
    }

    /** The milliseconds from the shadow maps to the finished lightmap: what bounce light adds to an engine's frame. */
    static double ofBounceLight(Bake bake, Light light) {
        double[] passes = passes(Pane.of(View.FINAL, bake.model(), bake.transfer(), bake.basisSize()), light);
        return Arrays.stream(
                        passes,
                        FrameTimes.passes().indexOf("Direct vector"),
                        FrameTimes.passes().indexOf("Shading"))
                .sum();
    }

    private static double[] passes(Pane pane, Light light) {
        return FrameTimes.of(IntStream.range(0, FRAMES)
                .mapToObj(i -> Frame.of(
                        1024,
                        768,
                        Camera.overview(pane.model()),
                        Lighting.of(light.turned(pane.model().bounds().center(), 0.01 * i)),
                        pane,
                        Frame.Look.DEFAULT.withAntialias(false)))
                .toList());
    }
}
