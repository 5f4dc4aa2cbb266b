package afterglow.export;

import afterglow.atlas.Texels;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.measure.MeasurementPoints;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;

/** A runtime for version 1, written from docs/package.md, which uses the package's files alone. */
final class PlainRuntime {
    private PlainRuntime() {}

    /** RGBA, black off the surface. */
    static float[] relight(Path folder, Lighting lighting) {
        JsonValue manifest = Json.read(folder.resolve("manifest.json"));
        Model model = ModelImporter.read(folder.resolve(manifest.get("model").text()), UpAxis.Y, _ -> {});
        float[] samples = LittleEndian.floats(FileAccess.read(
                folder.resolve(manifest.get("points").get("file").text())));
        float[] direct = MeasurementPoints.fromFloats(
                        samples,
                        (int) manifest.get("points").get("supersampling").number(),
                        0)
                .directVector(lighting, new TraceScene(model, Progress.NONE));
        FloatBuffer matrices = FloatBuffer.wrap(LittleEndian.floats(FileAccess.read(
                folder.resolve(manifest.get("transfer").get("file").text()))));
        List<Exr> textures = manifest.get("basis").get("textures").list(name -> Exr.read(folder.resolve(name.text())));
        int channels = (int) manifest.get("basis").get("channels").number();
        float[] rgba = new float[textures.getFirst().rgba().length];
        for (JsonValue part : manifest.get("transfer").get("parts").list(item -> item)) {
            double gamma = part.get("gamma").number();
            List<Vec3> coefficients = part.get("normWeights")
                    .list(weight -> coefficient(matrices, direct, weight.number(), gamma, channels));
            Model meshes =
                    Model.of(part.get("meshes").list(index -> model.meshes().get((int) index.number())));
            for (int pixel : Texels.rasterize(meshes, textures.getFirst().width(), Scenes.WORKERS, Progress.NONE)
                    .coverage()
                    .pixels()) {
                for (int channel = 0; channel < 3; channel++) {
                    double sum = 0;
                    for (int element = 0; element < coefficients.size(); element++) {
                        int plane = channels == 1 ? element : 3 * element + channel;
                        sum += coefficients.get(element).get(channel)
                                * textures.get(plane / 4).rgba()[4 * pixel + plane % 4];
                    }
                    rgba[4 * pixel + channel] = (float) Math.pow(Math.max(0, sum), gamma);
                }
            }
        }
        return rgba;
    }

    /** Takes the next row of the matrices. */
    private static Vec3 coefficient(
            FloatBuffer matrices, float[] direct, double normWeight, double gamma, int channels) {
        double[] products = new double[3];
        double[] squares = new double[3];
        for (int i = 0; i < direct.length; i++) {
            products[channels == 1 ? i % 3 : 0] += matrices.get() * Math.pow(direct[i], 1 / gamma);
            squares[channels == 1 ? i % 3 : 0] += Math.pow(direct[i], 2 / gamma);
        }
        return Vec3.of(channel ->
                products[channels == 1 ? channel : 0] + normWeight * Math.sqrt(squares[channels == 1 ? channel : 0]));
    }
}
