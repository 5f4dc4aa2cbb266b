package afterglow.samples;

import static afterglow.samples.Workshop.v;

import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.measure.MeasurementPoints;
import afterglow.project.ProjectFile;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Srgb;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.trace.TraceScene;
import afterglow.transfer.Basis;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Paint;
import afterglow.viewport.Pane;
import afterglow.viewport.Stroke;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Renders the README's animation and the pictures of docs/method.md, from default bakes of two samples. */
public final class ManualPictures {
    private static final Path WORK = Path.of("target", "manual");
    private static final Path IMAGES = Path.of("docs", "images");
    private static final int WIDTH = 440;
    private static final int HEIGHT = 320;
    private static final int GAP = 2;
    private static final int FRAMES = 100;
    private static final int FRAME_MILLISECONDS = 60;

    private record Panel(String label, Frame frame) {}

    private ManualPictures() {}

    /** Takes {@code readme} or {@code method} to render only those. */
    public static void main(String[] only) throws IOException, InterruptedException {
        if (!List.of(only).contains("method")) {
            writeMovingLight();
        }
        if (!List.of(only).contains("readme")) {
            writeMethod();
        }
    }

    private static Bake bake(Path project) {
        CommandRun.succeed("bake", project);
        return BakeFolder.beside(project).read();
    }

    /** A torch sweeps the north hall of the courtyard house. */
    private static void writeMovingLight() throws IOException, InterruptedException {
        Bake bake = bake(Sample.COURTYARD_HOUSE.install(WORK));
        Camera camera = Camera.standing(
                v(-3, 1.55, -8.1), v(3, 1.35, -9.3), bake.model().bounds());
        // Every frame is a key frame, since differences leave streaks in the dark.
        List<String> command = new ArrayList<>(List.of("img2webp -kmax 1 -lossy -q 68 -m 5 -d".split(" ")));
        command.add(Integer.toString(FRAME_MILLISECONDS));
        for (int i = 0; i < FRAMES; i++) {
            double phase = 2 * Math.PI * i / FRAMES;
            Vec3 torch = v(-2.2, 1.5, -7.9);
            Vec3 aim = v(1.2 + 0.8 * Math.sin(phase), 1.1 + Math.sin(2 * phase), -8.9 - 1.9 * Math.cos(phase));
            Lighting lighting = Lighting.of(Light.spot(torch, aim.minus(torch), 200, 0.18, 0.4));
            Path file = WORK.resolve("frame-" + i + ".png");
            write(
                    file,
                    new Panel("Direct light alone", frame(camera, lighting, pane(bake, View.DIRECT))),
                    new Panel("With Afterglow", frame(camera, lighting, pane(bake, View.FINAL))));
            command.add(file.toString());
        }
        command.addAll(List.of("-o", IMAGES.resolve("moving-light.webp").toString()));
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException("img2webp failed.");
        }
    }

    private static void writeMethod() {
        Path project = Sample.READING_ROOM.install(WORK);
        Bake bake = bake(project);
        Lighting spot = ProjectFile.read(project).preview();
        Camera camera = Camera.standing(
                v(2.1, 2.1, 2.1), v(-0.7, 0.5, -0.7), bake.model().bounds());
        write(
                IMAGES.resolve("method-light.png"),
                new Panel("Direct", frame(camera, spot, pane(bake, View.DIRECT))),
                new Panel("Indirect", frame(camera, spot, pane(bake, View.INDIRECT))),
                new Panel("Both", frame(camera, spot, pane(bake, View.FINAL))));

        Basis basis = bake.transfer().basis();
        write(
                IMAGES.resolve("method-basis.png"),
                new Panel(
                        "Regions", frame(camera, spot, pane(bake, View.REGIONS).withReference(Paint.regions(basis)))),
                new Panel("Element 1", frame(camera, spot, Pane.of(View.ELEMENT, bake.model(), bake.transfer(), 1))),
                new Panel("Element 2", frame(camera, spot, Pane.of(View.ELEMENT, bake.model(), bake.transfer(), 2))));

        MeasurementPoints points = bake.transfer().points();
        float[] direct = points.directVector(spot, new TraceScene(bake.model(), Progress.NONE));
        Frame unlit = frame(camera, Lighting.of(), pane(bake, View.DIRECT));
        List<Stroke> all = new ArrayList<>();
        List<Stroke> lit = new ArrayList<>();
        for (int i = 0; i < points.count(); i++) {
            SurfacePoint point = points.point(i);
            if (point.normal().dot(camera.eye().minus(point.position())) > 0) {
                all.add(Stroke.dotOnSurface(point.position(), Vec3.ONE, 2));
                if (!Vec3.at(direct, i).equals(Vec3.ZERO)) {
                    Vec3 color = Srgb.fromLinear(Vec3.at(direct, i).saturated());
                    lit.add(Stroke.dotOnSurface(point.position(), color, 2.4));
                }
            }
        }
        write(
                IMAGES.resolve("method-points.png"),
                new Panel("The points", marked(unlit, all)),
                new Panel("What they measure", marked(unlit, lit)));
    }

    private static Frame marked(Frame frame, List<Stroke> strokes) {
        return frame.withOverlay(new Frame.Overlay(strokes, Set.of(), true, 1));
    }

    private static Pane pane(Bake bake, View view) {
        return Pane.of(view, bake.model(), bake.transfer(), bake.basisSize());
    }

    private static Frame frame(Camera camera, Lighting lighting, Pane pane) {
        return Frame.of(WIDTH, HEIGHT, camera, lighting, pane, Frame.Look.DEFAULT);
    }

    /** Side by side, each with its label. */
    private static void write(Path file, Panel... panels) {
        var sheet = new BufferedImage(panels.length * (WIDTH + GAP) - GAP, HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = sheet.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 15));
        pen.setColor(Color.GRAY);
        pen.fillRect(0, 0, sheet.getWidth(), HEIGHT);
        for (int i = 0; i < panels.length; i++) {
            int left = i * (WIDTH + GAP);
            sheet.setRGB(
                    left, 0, WIDTH, HEIGHT, Viewport.renderOnce(panels[i].frame).argb(), 0, WIDTH);
            pen.setColor(new Color(0, 0, 0, 170));
            pen.fillRect(left, HEIGHT - 26, pen.getFontMetrics().stringWidth(panels[i].label) + 16, 26);
            pen.setColor(Color.WHITE);
            pen.drawString(panels[i].label, left + 8, HEIGHT - 8);
        }
        int[] argb = sheet.getRGB(0, 0, sheet.getWidth(), HEIGHT, null, 0, sheet.getWidth());
        FileAccess.write(file, Images.encodePng(sheet.getWidth(), HEIGHT, argb));
    }
}
