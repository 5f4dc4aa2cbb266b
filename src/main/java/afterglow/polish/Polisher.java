package afterglow.polish;

import afterglow.atlas.Lightmap;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.receiver.Receiver;
import afterglow.scene.Model;
import afterglow.trace.TraceScene;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes noise and seams out of anything that is stored in texels. Any thread may use it. */
public final class Polisher {
    private final @Nullable Denoiser denoiser;
    private final @Nullable SeamStitcher stitcher;

    /** {@code atlas} is the scene's model with its lightmap UVs. */
    public Polisher(
            TraceScene scene,
            Model atlas,
            Supplier<TexelFrames> frames,
            boolean denoise,
            boolean stitch,
            Workers workers,
            Progress progress) {
        denoiser = denoise ? new Denoiser(scene, frames.get(), workers, progress.part(0, 0.5)) : null;
        stitcher =
                stitch ? new SeamStitcher(scene, atlas, frames.get().texels().coverage(), progress.part(0.5, 1)) : null;
    }

    public void polish(Field field) {
        if (denoiser != null) {
            denoiser.smooth(field);
        }
        if (stitcher != null) {
            stitcher.stitch(field);
        }
    }

    /** Planes with a value for each texel of a receiver, and others beside. */
    public void polish(float[][] planes, Receiver receiver) {
        if (denoiser == null && stitcher == null) {
            return;
        }
        Field field = Field.zero(IntStream.range(receiver.from(), receiver.to()).toArray(), planes.length);
        for (int i = 0; i < field.values().length; i++) {
            field.values()[i] = planes[i % planes.length][receiver.from() + i / planes.length];
        }
        polish(field);
        for (int i = 0; i < field.values().length; i++) {
            planes[i % planes.length][receiver.from() + i / planes.length] = field.values()[i];
        }
    }

    public Lightmap polished(Lightmap lightmap) {
        var field = new Field(
                IntStream.range(0, lightmap.coverage().texelCount()).toArray(),
                3,
                lightmap.rgb().clone());
        polish(field);
        for (int i = 0; i < field.values().length; i++) {
            field.values()[i] = Math.max(0, field.values()[i]);
        }
        return new Lightmap(lightmap.coverage(), field.values());
    }
}
