package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_FLOAT;
import static org.lwjgl.opengl.GL43C.GL_RGB;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL43C.glBindTexture;
import static org.lwjgl.opengl.GL43C.glGetTexImage;

import afterglow.base.Progress;
import afterglow.measure.Anchors;
import afterglow.measure.MeasurementPoints;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.transfer.Transfer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The paper's runtime up to the coefficients. */
final class GpuTransfer implements GlResource {
    private final Model model;
    private final @Nullable Anchors anchors;
    private final boolean shadowed;
    private final GlTexture samples;
    private final GlTexture shadedSamples;
    private final GlTexture directVector;
    private final List<GpuPart> parts;
    private @Nullable Lighting current;

    GpuTransfer(Transfer transfer, Model model) {
        this.model = model;
        MeasurementPoints points = transfer.points();
        shadowed = points.shadowed();
        anchors = model.clip() == null ? null : new Anchors(points, new TraceScene(model, Progress.NONE));
        samples = GlTexture.data(3 * points.supersampling(), points.count(), GL_RGB, gBuffer(points, model));
        shadedSamples = GlTexture.data(points.supersampling(), points.count(), GL_RGB, null);
        directVector = GlTexture.data(points.count(), 1, GL_RGB, null);
        parts = transfer.parts().stream()
                .map(part -> new GpuPart(part, transfer.basis().channels()))
                .toList();
    }

    private static float[] gBuffer(MeasurementPoints points, Model model) {
        float[] values = points.toFloats(points.lift());
        for (int sample = 0; sample < points.samples().size(); sample++) {
            Vec3.at(values, 3 * sample).minus(model.bounds().center()).store(values, 3 * sample);
        }
        return values;
    }

    /** Recomputes the coefficients if the lighting, which must be bound, has changed. */
    void update(Lighting lighting, DataPasses passes) {
        if (!lighting.equals(current)) {
            if (anchors != null) {
                samples.setRgb(gBuffer(anchors.on(model.posed(lighting.time())), model));
            }
            samples.bind(Sampler.SAMPLES);
            passes.draw("shade_samples", program -> program.set("shadowed", shadowed), shadedSamples);
            shadedSamples.bind(Sampler.SHADED_SAMPLES);
            passes.intoRow("downsample", directVector);
            directVector.bind(Sampler.DIRECT_VECTOR);
            parts.forEach(part -> part.update(passes, model.share(lighting.time())));
            current = lighting;
        }
    }

    Optional<GpuPart> part(Scattering.Kind kind) {
        return parts.stream().filter(part -> part.kind() == kind).findFirst();
    }

    /** RGB for each point, to check against the CPU. */
    float[] readDirectVector() {
        float[] values = new float[3 * directVector.width()];
        glBindTexture(GL_TEXTURE_2D, directVector.id());
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_FLOAT, values);
        return values;
    }

    @Override
    public void close() {
        List.of(samples, shadedSamples, directVector).forEach(GlTexture::close);
        parts.forEach(GpuPart::close);
    }
}
