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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the runtime adds to a frame. */
final class FrameBenchmark {
    private static final int FRAMES = 33;
    private static final int ELEMENTS = 16;

    private FrameBenchmark() {}

    /** A light that moves a little in every frame, and where it is seen from. */
    private record Take(Light light, Camera camera) {
        FrameTimes.Film of(Pane pane, boolean compute) {
            return new FrameTimes.Film(
                    IntStream.range(0, FRAMES)
                            .mapToObj(i -> Frame.of(
                                    1024,
                                    768,
                                    camera,
                                    Lighting.of(
                                            light.turned(pane.model().bounds().center(), 0.001 * i)),
                                    pane,
                                    Frame.Look.DEFAULT.withAntialias(false)))
                            .toList(),
                    compute);
        }

        FrameTimes.Film of(Bake bake, int elements, boolean compute) {
            return of(Pane.of(View.FINAL, bake.model(), bake.transfer(), elements), compute);
        }

        FrameTimes.Film withoutBounce(Bake bake) {
            return of(Pane.unbaked(View.DIRECT, bake.model()), true);
        }
    }

    static void measure(Results.Table table) {
        table.row(Stream.of(
                        Stream.of("Milliseconds on " + Viewport.deviceName().replaceFirst(" \\(.*", "")),
                        FrameTimes.passNames().stream(),
                        Stream.of("Frame", "Against no GI", "The same in CPU time"))
                .flatMap(cells -> cells)
                .toArray());
        // The level comes first, so that the heap has grown. Fresh pages would make reading the small frames back look
        // slow.
        level(table);
        vikingRoom(table);
    }

    private static void vikingRoom(Results.Table table) {
        Trial room = Trial.viking();
        // The time does not depend on what the textures hold.
        Bake paper = room.bake(room.paper().with(Setting.SAMPLES, 4));
        Bake production =
                room.bake(room.project().recipe().with(Setting.SAMPLES, 4).with(Setting.LIGHTS, 64));
        var take = new Take(room.project().preview().lights().getFirst(), Camera.overview(paper.model()));
        Map<String, FrameTimes.Film> films = new LinkedHashMap<>();
        films.put("Viking room, no GI", take.withoutBounce(paper));
        Trial.COUNTS.forEach(elements -> films.put("`paper`, " + elements, take.of(paper, elements, true)));
        films.put("`production`, 4", take.of(production, 4, true));
        films.put("`production`, " + ELEMENTS, take.of(production, ELEMENTS, true));
        films.put("The same without compute shaders", take.of(production, ELEMENTS, false));
        rows(table, films);
    }

    private static void level(Results.Table table) {
        Bake bake = Zdm2.bake();
        Map<String, List<Lighting>> kinds = Zdm2.lights();
        Light torch = kinds.get("torch").getFirst().lights().getFirst();
        Camera camera = Camera.standing(
                torch.position(),
                torch.position().plus(torch.direction()),
                bake.model().bounds());
        kinds.forEach((kind, lightings) -> {
            var take = new Take(lightings.getFirst().lights().getFirst(), camera);
            Map<String, FrameTimes.Film> films = new LinkedHashMap<>();
            films.put("zdm2 under a " + kind + ", no GI", take.withoutBounce(bake));
            films.put("`production`, " + ELEMENTS, take.of(bake, ELEMENTS, true));
            rows(table, films);
        });
    }

    /** Each against the first. */
    private static void rows(Results.Table table, Map<String, FrameTimes.Film> films) {
        List<String> names = List.copyOf(films.keySet());
        List<FrameTimes> all = FrameTimes.of(List.copyOf(films.values()));
        for (int i = 0; i < names.size(); i++) {
            FrameTimes times = all.get(i);
            table.row(Stream.of(
                            Stream.of(names.get(i)),
                            Arrays.stream(times.passes()).mapToObj(time -> Words.format("%.1f", time)),
                            Stream.of(
                                    Words.format("%.0f", times.total()),
                                    Words.format(
                                            "%.2f",
                                            times.total() / all.getFirst().total()),
                                    Words.format(
                                            "%.2f",
                                            times.processor() / all.getFirst().processor())))
                    .flatMap(cells -> cells)
                    .toArray());
        }
    }

    /** The milliseconds from the shadow maps to the finished lightmap: what bounce light adds to an engine's frame. */
    static double ofBounceLight(Bake bake, Light light) {
        var take = new Take(light, Camera.overview(bake.model()));
        return Arrays.stream(
                        FrameTimes.of(List.of(take.of(bake, bake.basisSize(), true)))
                                .getFirst()
                                .passes(),
                        FrameTimes.passNames().indexOf("Direct vector"),
                        FrameTimes.passNames().indexOf("Shading"))
                .sum();
    }
}
