package afterglow.trace;

import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Strands;
import java.util.stream.IntStream;

/**
 * A fibre's scattering averaged over its width, which is all that a distant light or viewer sees. The many-light tracer
 * and the viewport look it up, since evaluating it for every light is slow.
 *
 * @param rgb as {@code [sine of the viewer's inclination][sine of the light's][cosine of half the angle around]}
 * @param mean of all those values
 */
public record FibreTable(float[] rgb, float mean) {
    public static final int VIEWS = 48;
    public static final int LIGHTS = 64;
    public static final int AROUND = 24;

    private static final int WIDTH_STEPS = 12;

    /** Above zero, so that no light is lost where the table is coarser than the fibre. */
    private static final float MIN_WORTH = 0.03f;

    public static FibreTable of(Strands strands) {
        return of(new Fibre(strands.hair(), strands.material().baseColor()));
    }

    static FibreTable of(Fibre fibre) {
        float[] rgb = new float[3 * VIEWS * LIGHTS * AROUND];
        Workers.allCores().forEach(VIEWS, Progress.NONE, view -> fillView(fibre, view, rgb));
        return new FibreTable(rgb, (float)
                (IntStream.range(0, rgb.length).mapToDouble(i -> rgb[i]).sum() / rgb.length));
    }

    private static void fillView(Fibre fibre, int view, float[] rgb) {
        var event = new FibreEvent();
        var light = new Direction();
        var hit = new SurfaceHit();
        hit.normalZ = 1;
        hit.faceZ = (2 * view + 1f) / VIEWS - 1;
        hit.faceX = (float) Math.sqrt(1 - hit.faceZ * hit.faceZ);
        for (int step = 0; step < WIDTH_STEPS; step++) {
            event.prepare(fibre, hit, (2 * step + 1f) / WIDTH_STEPS - 1);
            for (int entry = 0; entry < LIGHTS * AROUND; entry++) {
                float sinIn = (2 * Math.floorDiv(entry, AROUND) + 1f) / LIGHTS - 1;
                double cosIn = Math.sqrt(1 - sinIn * sinIn);
                double around = 2 * Math.acos((entry % AROUND + 0.5) / AROUND);
                light.set((float) (cosIn * Math.cos(around)), (float) (cosIn * Math.sin(around)), sinIn);
                event.evaluate(fibre, light);
                for (int channel = 0; channel < 3; channel++) {
                    rgb[3 * (view * LIGHTS * AROUND + entry) + channel] += event.result[channel] / WIDTH_STEPS;
                }
            }
        }
    }

    /** A chance that follows how much a prepared event scatters of a light, and is 1 from the table's mean on. */
    float worth(FibreEvent event, Direction light) {
        int at = offset(event, light);
        return Math.clamp((rgb[at] + rgb[at + 1] + rgb[at + 2]) / (3 * mean), MIN_WORTH, 1);
    }

    /** Where the RGB for a prepared event and a light's direction starts. shaders/viewport/hair.glsl does the same. */
    static int offset(FibreEvent event, Direction light) {
        float sinIn = light.dot(event.tangent.x, event.tangent.y, event.tangent.z);
        float cosAround = light.dot(event.towardsViewer.x, event.towardsViewer.y, event.towardsViewer.z)
                / (float) Math.sqrt(1.00001f - sinIn * sinIn);
        return 3
                * ((bin((event.sinOut + 1) / 2, VIEWS) * LIGHTS + bin((sinIn + 1) / 2, LIGHTS)) * AROUND
                        + bin((float) Math.sqrt(Math.abs(1 + cosAround) / 2), AROUND));
    }

    private static int bin(float share, int bins) {
        return Math.max(0, Math.min(bins - 1, (int) (share * bins)));
    }
}
