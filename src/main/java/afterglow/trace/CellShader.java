package afterglow.trace;

import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import java.util.Arrays;

/** The direct light of one lighting after another on a run of cells. Each thread needs its own. */
public final class CellShader {
    private final TraceScene scene;
    private final RayCaster caster;
    private final SurfaceHit[] middles;
    private final int[] chosen;
    private final LightSample sample = new LightSample();

    /** {@code scene} casts the shadows, and {@code surface} is the cells' own scene in the same pose. */
    public CellShader(Cells cells, int[] chosen, TraceScene surface, TraceScene scene) {
        this.scene = scene;
        this.chosen = chosen;
        caster = scene.newCaster();
        caster.coherent = true;
        middles = new SurfaceHit[chosen.length];
        Vec3 offset =
                surface.model().bounds().center().minus(scene.model().bounds().center());
        for (int i = 0; i < middles.length; i++) {
            middles[i] = new SurfaceHit();
            cells.locate(chosen[i], surface.surfaces(), middles[i]);
            middles[i].x += (float) offset.x();
            middles[i].y += (float) offset.y();
            middles[i].z += (float) offset.z();
        }
    }

    /** Fills in the irradiance, as one brightness, on the front and the back of each chosen cell. */
    public void shade(Lighting lighting, long seed, float[] sides) {
        Arrays.fill(sides, 0);
        for (Light light : lighting.lights()) {
            Emitter emitter = scene.emitter(light);
            float brightness = (float) light.color().dot(Vec3.ONE);
            for (int i = 0; i < middles.length; i++) {
                if (emitter.sample(
                        middles[i], Lattice.first(seed, chosen[i]), Lattice.second(seed, chosen[i]), sample)) {
                    float cosine = sample.cosineAt(middles[i], caster, true);
                    sides[2 * i + (cosine < 0 ? 1 : 0)] +=
                            brightness * Math.abs(cosine) * (sample.red + sample.green + sample.blue);
                }
            }
        }
    }
}
