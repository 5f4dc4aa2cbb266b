package afterglow.polish;

import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Model;
import afterglow.trace.TraceScene;
import java.util.function.IntConsumer;

/** How the texels hang together on the model, within charts and across seams. No edge goes through a wall or round a crease. */
public final class TexelGraph {
    private final TexelFrames frames;
    private final Neighbours neighbours;
    private final SeamStitcher seams;

    /** {@code atlas} is the scene's model with its lightmap UVs. */
    public TexelGraph(TraceScene scene, Model atlas, TexelFrames frames, Workers workers, Progress progress) {
        this.frames = frames;
        neighbours = new Neighbours(scene, frames, workers, progress.slice(0, 2));
        seams = new SeamStitcher(scene, atlas, frames, workers, progress.slice(1, 2));
    }

    public TexelFrames frames() {
        return frames;
    }

    public Neighbours neighbours() {
        return neighbours;
    }

    /** A texel across a seam may come more than once. */
    public void forEachJoined(int texel, IntConsumer action) {
        for (int way = 0; way < Neighbours.WAYS; way++) {
            int other = neighbours.of(texel, way);
            if (other >= 0) {
                action.accept(other);
            }
        }
        seams.forEachAcross(texel, action);
    }

    public Polisher polisher(Polisher.Options options) {
        return field -> {
            if (options.denoise()) {
                Denoiser.smooth(field, neighbours);
            }
            if (options.stitch()) {
                seams.stitch(field);
            }
        };
    }
}
