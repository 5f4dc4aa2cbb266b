package afterglow.benchmark;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.bake.file.Bake;
import afterglow.base.Digest;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.judge.BlockError;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Srgb;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.trace.ReferenceTracer;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Pane;
import afterglow.viewport.ToneMapper;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Pictures of one translucent mesh or one set of strands under a sun: by Cycles, by the viewport and by three.js. */
record CyclesPictures(Model model, int resolution, Light sun) {
    private static final Path CYCLES =
            Path.of("src/test/python/cycles_picture.py").toAbsolutePath();
    private static final Path THREE = Path.of("src/test/node/three-pictures.js").toAbsolutePath();
    private static final int SIZE = 256;
    private static final int SUPERSAMPLING = 4;
    private static final int SAMPLES = 64;
    private static final int BLOCK = 16;
    private static final Coverage PIXELS =
            new Coverage(SIZE, IntStream.range(0, SIZE * SIZE).toArray());

    static Camera cameraFor(Model model) {
        Camera overview = Camera.overview(model);
        return overview.atDistance(0.75 * overview.distance());
    }

    /** It is rendered once for each scene, and then kept in the benchmarks' folder. */
    Lightmap cycles() {
        ObjectNode spec = view().put("samples", SAMPLES)
                .setAll(
                        model.strands().isEmpty()
                                ? describe(model.meshes().getFirst())
                                : describe(model.strands().getFirst()));
        Path file = Shell.FOLDER.resolve(
                "cycles-" + new Digest().addValues(Json.text(spec)).finish() + ".exr");
        if (!Files.exists(file)) {
            FileAccess.write(Shell.FOLDER.resolve("picture.json"), Json.bytes(spec));
            Shell.run("blender", "-b --factory-startup --python-exit-code 1 -P", CYCLES, "-- picture.json", file);
        }
        float[] rgba = Exr.read(file).rgba();
        Lightmap picture = Lightmap.black(PIXELS);
        IntStream.range(0, picture.rgb().length).forEach(i -> picture.rgb()[i] = rgba[i / 3 * 4 + i % 3]);
        return picture;
    }

    Lightmap referenceView() {
        Lightmap traced = ReferenceTracer.of(model, resolution, Workers.allCores())
                .trace(Lighting.of(sun), SAMPLES, 1, Progress.NONE);
        return viewport(new Pane(View.REFERENCE, model, null, 1, traced, resolution, null));
    }

    Lightmap finalView(Bake bake) {
        return viewport(Pane.of(View.FINAL, model, bake.transfer(), bake.basisSize()));
    }

    /** Of the package in {@code folder/package}. */
    Lightmap three(Path folder, String renderer) {
        FileAccess.write(Shell.FOLDER.resolve("view.json"), Json.bytes(view().put("supersampling", SUPERSAMPLING)));
        Shell.run(
                "env",
                List.of("FIXTURES=" + folder.getParent(), "node", THREE, folder.getFileName(), renderer),
                "view.json three.bin");
        return new Lightmap(PIXELS, LittleEndian.floats(FileAccess.read(Shell.FOLDER.resolve("three.bin"))));
    }

    /** Its brightness as a share of Cycles', and its difference over blocks of pixels. */
    static String against(Lightmap ours, Lightmap cycles) {
        return Words.format(
                "%.0f %% (%.0f %%)",
                100 * sum(ours) / sum(cycles), 100 * new BlockError(PIXELS, BLOCK).between(ours, cycles));
    }

    /** A picture's own difference from a converged one, estimated from the black squares of a chessboard of its pixels. */
    static double noise(Lightmap picture) {
        Lightmap half = Lightmap.black(PIXELS);
        IntStream.range(0, half.rgb().length)
                .forEach(i -> half.rgb()[i] = (i / 3 + i / 3 / SIZE) % 2 == 0 ? 2 * picture.rgb()[i] : 0);
        return new BlockError(PIXELS, BLOCK).between(half, picture);
    }

    static void writeStrip(String name, List<Lightmap> pictures) {
        Results.writeStrip(name, pictures.stream().map(CyclesPictures::toArgb).toList());
    }

    private ObjectNode view() {
        Camera camera = cameraFor(model);
        return Json.object()
                .put("lux", sun.intensity())
                .put("size", SIZE)
                .put("field", 2 * Math.atan(camera.pixelSize(1, 2, 2)))
                .<ObjectNode>set("sun", Json.vector(sun.direction()))
                .<ObjectNode>set("eye", Json.vector(camera.eye()))
                .set("forward", Json.vector(camera.forward()));
    }

    private static ObjectNode describe(Mesh mesh) {
        int[] corners = mesh.indices();
        return describe(mesh.positions(), mesh.material().baseColor())
                .<ObjectNode>set(
                        "distance",
                        Json.vector(((Scattering.Subsurface) mesh.material().scattering()).distance()))
                .set(
                        "faces",
                        Json.array(
                                IntStream.range(0, mesh.triangleCount()).boxed().toList(),
                                t -> Json.numbers(corners[3 * t], corners[3 * t + 1], corners[3 * t + 2])));
    }

    private static ObjectNode describe(Strands hair) {
        List<Integer> segments = IntStream.range(0, hair.count())
                .flatMap(s -> IntStream.range(hair.firstPoints()[s], hair.firstPoints()[s + 1] - 1))
                .boxed()
                .toList();
        return describe(hair.points(), hair.material().baseColor())
                .put("roughness", hair.hair().roughness())
                .put("radialRoughness", hair.hair().radialRoughness())
                .<ObjectNode>set(
                        "radii",
                        Json.numbers(IntStream.range(0, hair.radii().length)
                                .mapToDouble(hair::radius)
                                .toArray()))
                .set("edges", Json.array(segments, p -> Json.numbers(p, p + 1)));
    }

    private static ObjectNode describe(float[] points, Vec3 color) {
        return Json.object()
                .<ObjectNode>set("color", Json.vector(color))
                .set(
                        "points",
                        Json.array(
                                IntStream.range(0, points.length / 3).boxed().toList(),
                                i -> Json.vector(Vec3.at(points, i))));
    }

    private Lightmap viewport(Pane pane) {
        Lightmap picture = Lightmap.black(PIXELS);
        addView(picture, 1, Lighting.of(sun), pane);
        // Takes the background away.
        addView(picture, -1, Lighting.of(), new Pane(View.DIRECT, model, null, 1, null, resolution, null));
        return picture;
    }

    /** Two stops dark, so that little clips, and averaged in linear light. */
    private void addView(Lightmap picture, int sign, Lighting lighting, Pane pane) {
        int size = SIZE * SUPERSAMPLING;
        var look = new Frame.Look(-2, ToneMapper.CLIP, false, 1);
        int[] argb = Viewport.renderOnce(Frame.of(size, size, cameraFor(model), lighting, pane, look))
                .argb();
        for (int i = 0; i < 3 * argb.length; i++) {
            int pixel = i / 3 / size / SUPERSAMPLING * SIZE + i / 3 % size / SUPERSAMPLING;
            picture.rgb()[3 * pixel + i % 3] += sign
                    * 4
                    * Srgb.byteToLinear((byte) (argb[i / 3] >> (16 - 8 * (i % 3))))
                    / (SUPERSAMPLING * SUPERSAMPLING);
        }
    }

    private static double sum(Lightmap picture) {
        return IntStream.range(0, picture.rgb().length)
                .mapToDouble(i -> picture.rgb()[i])
                .sum();
    }

    private static int[] toArgb(Lightmap picture) {
        return IntStream.range(0, SIZE * SIZE)
                .mapToObj(
                        i -> Srgb.fromLinear(Vec3.at(picture.rgb(), i).times(2).saturated())
                                .times(255))
                .mapToInt(c -> (int) c.x() << 16 | (int) c.y() << 8 | (int) c.z())
                .toArray();
    }
}
