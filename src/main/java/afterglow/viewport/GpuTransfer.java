package afterglow.viewport;

import afterglow.base.Progress;
import afterglow.measure.Anchors;
import afterglow.measure.MeasurementPoints;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.transfer.Timeline;
import afterglow.transfer.Transfer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The runtime: from the lights to a lightmap for each part. */
final class GpuTransfer implements GlResource {
    private final Model model;
    private final @Nullable Anchors anchors;
    private final MeasurementPoints points;
    private final Timeline timeline;
    private final GlTexture samples;
    private final GlTexture shadedSamples;
    private final GlTexture directVector;
    private final List<GpuPart> parts;
    private @Nullable Lighting current;

    GpuTransfer(Transfer transfer, Model model) {
        this.model = model;
        points = transfer.points();
        timeline = transfer.timeline();
        anchors = model.clip() == null ? null : new Anchors(points, new TraceScene(model, Progress.NONE));
        samples = Tables.empty(3 * points.samples().size());
        Tables.setRgb(samples, gBuffer(points, model));
        shadedSamples = Tables.empty(points.samples().size());
        directVector = Tables.empty(points.count());
        parts = transfer.parts().stream()
                .map(part -> new GpuPart(part, transfer.basis(), points.count()))
                .toList();
    }

    private static float[] gBuffer(MeasurementPoints points, Model model) {
        float[] values = points.toFloats(points.lift());
        for (int sample = 0; sample < points.samples().size(); sample++) {
            Vec3.at(values, 3 * sample).minus(model.bounds().center()).store(values, 3 * sample);
        }
        return values;
    }

    /** Repeats only what a change of the lighting, which must be bound, or of the number of elements calls for. */
    void update(Lighting lighting, int elements, GpuBasis basis, DataPasses passes, Consumer<Pass> finished) {
        if (!lighting.equals(current)) {
            if (anchors != null) {
                Tables.setRgb(samples, gBuffer(anchors.on(model.posed(lighting.time())), model));
            }
            samples.bind(Sampler.SAMPLES);
            passes.draw(
                    "shade_samples",
                    List.of(ShadowedLights.define(model), "SHADOW_DEPTHS"),
                    program -> program.set("shadowed", points.shadowed())
                            .set("lift", points.lift())
                            .set("sampleCount", points.samples().size()),
                    shadedSamples);
            shadedSamples.bind(Sampler.SHADED_SAMPLES);
            passes.run(
                    List.of("DIRECT_VECTOR"),
                    program -> program.set("pointCount", points.count()).set("supersampling", points.supersampling()),
                    directVector);
            double[] weights = timeline.weightsAt(lighting.time(), model.motion());
            parts.forEach(part -> part.invalidate(weights));
            current = lighting;
            finished.accept(Pass.DIRECT_VECTOR);
        }
        directVector.bind(Sampler.DIRECT_VECTOR);
        parts.forEach(part -> part.computeCoefficients(elements, passes));
        finished.accept(Pass.COEFFICIENTS);
        parts.forEach(part -> part.blend(elements, basis, passes));
        finished.accept(Pass.LIGHTMAP);
    }

    Optional<GpuPart> part(Scattering.Kind kind) {
        return parts.stream().filter(part -> part.kind() == kind).findFirst();
    }

    /** RGB for each point, to check against the CPU. */
    float[] readDirectVector() {
        return Arrays.copyOf(directVector.readRgb(), 3 * points.count());
    }

    @Override
    public void close() {
        List.of(samples, shadedSamples, directVector).forEach(GlTexture::close);
        parts.forEach(GpuPart::close);
    }
}
