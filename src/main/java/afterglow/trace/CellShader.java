package afterglow.trace;

import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import java.util.Arrays;

/** The direct light of one lighting after another on some sides of cells. Each thread needs its own. */
public final class CellShader {
    private final TraceScene scene;
    private final RayCaster caster;
    private final SurfaceHit[] centres;
    private final int[] sides;
    private final LightSample sample = new LightSample();

    /** {@code scene} casts the shadows, and {@code surface} is the cells' own scene in the same pose. */
    public CellShader(Traffic traffic, int[] sides, TraceScene surface, TraceScene scene) {
        this.scene = scene;
        this.sides = sides;
        caster = scene.newCaster();
        caster.coherent = true;
        centres = new SurfaceHit[sides.length];
        Vec3 offset =
                surface.model().bounds().center().minus(scene.model().bounds().center());
        for (int i = 0; i < centres.length; i++) {
            centres[i] = new SurfaceHit();
            traffic.locate(sides[i], surface.surfaces(), centres[i]);
            centres[i].x += (float) offset.x();
            centres[i].y += (float) offset.y();
            centres[i].z += (float) offset.z();
        }
    }

    /** Fills in each side's irradiance, as one brightness. */
    public void shade(Lighting lighting, long seed, float[] irradiance) {
        Arrays.fill(irradiance, 0);
        for (Light light : lighting.lights()) {
            Emitter emitter = scene.emitter(light);
            float brightness = (float) light.color().dot(Vec3.ONE);
            for (int i = 0; i < centres.length; i++) {
                int cell = sides[i] / 2;
                if (emitter.sample(centres[i], Lattice.first(seed, cell), Lattice.second(seed, cell), sample)) {
                    irradiance[i] += brightness
                            * sample.cosineAt(centres[i], caster, false)
                            * (sample.red + sample.green + sample.blue);
                }
            }
        }
    }
}
