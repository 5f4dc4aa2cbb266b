package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.base.Progress;
import afterglow.polish.OriginRepair;
import afterglow.polish.Polisher;
import afterglow.polish.TexelFrames;
import afterglow.polish.TexelGraph;
import afterglow.scene.Model;
import afterglow.store.Store;
import afterglow.store.Task;
import afterglow.trace.Origins;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The tasks that depend on the model and its atlas alone. */
final class AtlasTasks {
    private AtlasTasks() {}

    record Unwrap(Asset asset, int resolution) implements Task<Baker.Unwrapped> {
        @Override
        public Baker.Unwrapped compute(Store store, Progress progress) {
            Iterator<Progress> steps = progress.steps(7, 3);
            List<String> warnings = new ArrayList<>();
            Model model = Unwrapper.unwrap(asset.model(), resolution, warnings::add, steps.next());
            return new Baker.Unwrapped(
                    model, Texels.rasterize(model, resolution, store.workers(), steps.next()), warnings);
        }
    }

    /** Where the texels' paths start in the rest pose. */
    record PlaceOrigins(Unwrap atlas, boolean repaired) implements Task<Origins> {
        @Override
        public Origins compute(Store store, Progress progress) {
            return in(atlas.asset.scene(), store, progress);
        }

        Origins in(TraceScene posed, Store store, Progress progress) {
            Baker.Unwrapped unwrapped = store.get(atlas, progress.still());
            return repaired
                    ? OriginRepair.of(posed, unwrapped.model(), unwrapped.texels(), store.workers(), progress)
                    : Origins.of(unwrapped.texels());
        }
    }

    /** A repaired texel counts as where its paths start. */
    record JoinTexels(PlaceOrigins origins) implements Task<TexelGraph> {
        @Override
        public TexelGraph compute(Store store, Progress progress) {
            TraceScene scene = origins.atlas.asset.scene();
            Model atlas = store.get(origins.atlas, progress.still()).model();
            Texels texels = store.get(origins, progress.still()).texels();
            TexelFrames frames = TexelFrames.of(scene, atlas, texels, store.workers(), progress.still());
            return new TexelGraph(scene, atlas, frames, store.workers(), progress);
        }

        Polisher polisher(Polisher.Options options, Store store, Progress progress) {
            return options.doAnything() ? store.get(this, progress).polisher(options) : Polisher.NONE;
        }
    }

    /** The light of the model's own emission. */
    record TraceGlow(JoinTexels graph, Polisher.Options polish, int samples, long seed) implements Task<Lightmap> {
        @Override
        public Lightmap compute(Store store, Progress progress) {
            Texels texels = store.get(graph.origins, progress.still()).texels();
            return graph.polisher(polish, store, progress.still())
                    .polished(new ReferenceTracer(graph.origins.atlas.asset.scene(), texels, store.workers())
                            .traceEmission(samples, seed, progress));
        }
    }
}
