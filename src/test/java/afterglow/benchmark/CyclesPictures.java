package afterglow.benchmark;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Unwrapper;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.judge.BlockError;
import afterglow.samples.Hairball;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Material;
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
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The viewport's reference view of subsurface and hair beside Cycles' picture of the same scene. */
final class CyclesPictures {
    private static final Path SCRIPT =
            Path.of("src/test/python/cycles_picture.py").toAbsolutePath();
    private static final int SIZE = 256;
    private static final int SUPERSAMPLING = 4;
    private static final int BLOCK = 16;

    private CyclesPictures() {}

    static void compare(Results.Table table) {
        table.row("Scene", "Difference over 16 x 16 pixels", "Brightness against Cycles");
        Mesh rabbit = ModelImporter.read(Path.of("sample-scenes/jade-rabbit.glb"), UpAxis.Y, _ -> {})
                .meshes()
                .getFirst();
        // Cycles' boundary does not refract.
        var jade = new Scattering.Subsurface(new Vec3(0.03, 0.05, 0.04), 0, 1);
        Vec3 green = new Vec3(0.2, 0.7, 0.35);
        ObjectNode spec = describe(rabbit.positions(), green).set("distance", Json.vector(jade.distance()));
        spec.set(
                "faces",
                Json.array(
                        IntStream.range(0, rabbit.triangleCount()).boxed().toList(),
                        t -> Json.numbers(
                                rabbit.indices()[3 * t], rabbit.indices()[3 * t + 1], rabbit.indices()[3 * t + 2])));
        compare(
                "Subsurface",
                Model.of(List.of(
                        rabbit.withMaterial(Material.plain("Jade", green).withScattering(jade)))),
                spec,
                new Vec3(1, -0.5, 0.1),
                table);

        Strands hair = Hairball.grow(3000, 1);
        spec = describe(hair.points(), hair.material().baseColor())
                .put("roughness", hair.hair().roughness())
                .put("radialRoughness", hair.hair().radialRoughness());
        spec.set(
                "radii",
                Json.numbers(IntStream.range(0, hair.radii().length)
                        .mapToDouble(hair::radius)
                        .toArray()));
        spec.set(
                "edges",
                Json.array(
                        IntStream.range(0, hair.count())
                                .flatMap(s -> IntStream.range(hair.firstPoints()[s], hair.firstPoints()[s + 1] - 1))
                                .boxed()
                                .toList(),
                        p -> Json.numbers(p, p + 1)));
        Model hairball = Model.of(List.of(), List.of(hair));
        Vec3 sideways = Camera.overview(hairball).forward().cross(new Vec3(0, 1, 0));
        compare("Hair", hairball, spec, new Vec3(0.3, -0.7, -0.8), table);
        compare("Hair from the side", hairball, spec, sideways, table);
        compare("Hair from behind", hairball, spec, new Vec3(-0.3, 0.7, 0.8), table);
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

    private static void compare(String name, Model plain, ObjectNode spec, Vec3 towards, Results.Table table) {
        Model model = Unwrapper.unwrap(plain, 256, _ -> {}, Progress.NONE);
        Camera camera = Camera.overview(model);
        camera = camera.atDistance(0.75 * camera.distance());
        Light sun = Light.directional(towards, 3);
        spec.put("lux", sun.intensity())
                .put("size", SIZE)
                .put("samples", 64)
                .put("field", 2 * Math.atan(camera.pixelSize(1, 2, 2)));
        spec.<ObjectNode>set("sun", Json.vector(sun.direction()))
                .<ObjectNode>set("eye", Json.vector(camera.eye()))
                .set("forward", Json.vector(camera.forward()));
        FileAccess.write(Shell.FOLDER.resolve("picture.json"), Json.bytes(spec));
        Shell.run("blender", "-b --factory-startup --python-exit-code 1 -P", SCRIPT, "-- picture.json picture.exr");
        float[] rgba = Exr.read(Shell.FOLDER.resolve("picture.exr")).rgba();
        var coverage = new Coverage(SIZE, IntStream.range(0, SIZE * SIZE).toArray());
        Lightmap theirs = Lightmap.black(coverage);
        IntStream.range(0, theirs.rgb().length).forEach(i -> theirs.rgb()[i] = rgba[i / 3 * 4 + i % 3]);

        Lightmap traced =
                ReferenceTracer.of(model, 256, Workers.allCores()).trace(Lighting.of(sun), 64, 1, Progress.NONE);
        Lightmap ours = Lightmap.black(coverage);
        addView(ours, 1, camera, Lighting.of(sun), new Pane(View.REFERENCE, model, null, 1, traced, 256, null));
        // Takes the background away.
        addView(ours, -1, camera, Lighting.of(), new Pane(View.DIRECT, model, null, 1, null, 256, null));

        table.row(
                name,
                Words.percent(new BlockError(coverage, BLOCK).between(ours, theirs)),
                Words.percent(sum(ours) / sum(theirs)));
        Results.writeStrip(
                "cycles-" + name.toLowerCase(Locale.ROOT).replace(' ', '-'), List.of(toArgb(ours), toArgb(theirs)));
    }

    /** Two stops dark, so that nothing clips, and averaged in linear light. */
    private static void addView(Lightmap picture, int sign, Camera camera, Lighting lighting, Pane pane) {
        int size = SIZE * SUPERSAMPLING;
        int[] argb = Viewport.renderOnce(
                        Frame.of(size, size, camera, lighting, pane, new Frame.Look(-2, ToneMapper.CLIP, false, 1)))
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
