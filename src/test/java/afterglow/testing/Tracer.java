package afterglow.testing;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.store.Store;
import afterglow.trace.ManyLightTracer;
import afterglow.trace.Origins;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.List;

/** Both tracers behind one call, so that every scene is crossed with each. */
public enum Tracer {
    REFERENCE,
    MANY_LIGHT;

    public List<Lightmap> trace(Model model, int resolution, List<Lighting> lightings, int samples, Workers workers) {
        var scene = new TraceScene(model, Progress.NONE);
        Texels texels = Texels.rasterize(model, resolution, workers, Progress.NONE);
        List<Lightmap> lightmaps = new ArrayList<>();
        if (this == REFERENCE) {
            new ReferenceTracer(scene, texels, workers)
                    .traceEach(lightings, samples, 1, Progress.NONE, (lightmap, _) -> lightmaps.add(lightmap));
            return lightmaps;
        }
        lightings.forEach(_ -> lightmaps.add(Lightmap.black(texels.coverage())));
        var tracer = new ManyLightTracer(
                scene, Origins.of(texels), lightings, samples, new Store(workers), "", Progress.NONE);
        workers.forRanges(texels.count(), 100 * workers.threads(), Progress.NONE, (from, to) -> {
            float[] values = tracer.trace(from, to, 2);
            for (int i = 0; i < values.length; i++) {
                lightmaps.get(i / 3 % lightings.size()).rgb()[3 * (from + i / 3 / lightings.size()) + i % 3] =
                        values[i];
            }
        });
        return lightmaps;
    }

    public Lightmap trace(Model model, int resolution, Lighting lighting, int samples) {
        return trace(model, resolution, List.of(lighting), samples, Scenes.WORKERS)
                .getFirst();
    }
}
