package afterglow.trace;

import afterglow.base.Rng;
import java.util.Arrays;

/** One scattering on a {@link Fibre}, for a viewer in one direction. Reused; each thread needs its own. */
final class FibreEvent {
    /** What the last {@link #evaluate} or {@link #draw} found for red, green and blue. */
    final float[] result = new float[3];

    // The frame: along the fibre, across it towards the viewer, and at a right angle to both.
    final Direction tangent = new Direction();
    final Direction towardsViewer = new Direction();
    private final Direction side = new Direction();

    private final float[] attenuations = new float[3 * Fibre.LOBES];
    private final float[] peaks = new float[Fibre.LOBES];
    float sinOut;
    private float cosOut;

    /** The hit's normal is the fibre's tangent and its face normal points at the viewer; h is where across it the ray passes. */
    void prepare(Fibre fibre, SurfaceHit hit, float h) {
        tangent.set(hit.normalX, hit.normalY, hit.normalZ);
        sinOut = Math.clamp(tangent.dot(hit.faceX, hit.faceY, hit.faceZ), -0.9999f, 0.9999f);
        cosOut = (float) Math.sqrt(1 - sinOut * sinOut);
        towardsViewer.set(hit.faceX, hit.faceY, hit.faceZ);
        towardsViewer.add(-sinOut, tangent.x, tangent.y, tangent.z);
        towardsViewer.normalize();
        side.set(
                tangent.y * towardsViewer.z - tangent.z * towardsViewer.y,
                tangent.z * towardsViewer.x - tangent.x * towardsViewer.z,
                tangent.x * towardsViewer.y - tangent.y * towardsViewer.x);

        float inside = (float) Math.sqrt(Fibre.IOR * Fibre.IOR - sinOut * sinOut);
        float sinRefracted = h * cosOut / inside;
        float chord = 2 * (float) Math.sqrt(1 - sinRefracted * sinRefracted) * Fibre.IOR / inside;
        float f = Optics.reflectance(cosOut * (float) Math.sqrt(1 - h * h), Fibre.IOR);
        for (int channel = 0; channel < 3; channel++) {
            float t = (float) Math.exp(-fibre.absorption[channel] * chord);
            attenuations[channel] = f;
            attenuations[3 + channel] = (1 - f) * (1 - f) * t;
            attenuations[6 + channel] = attenuations[3 + channel] * t * f;
            attenuations[9 + channel] = attenuations[6 + channel] * t * f / Math.max(1e-6f, 1 - t * f);
        }
        float incidence = (float) Math.asin(h);
        float refraction = (float) Math.asin(sinRefracted);
        for (int lobe = 0; lobe < Fibre.LOBES; lobe++) {
            peaks[lobe] = lobe * (2 * refraction + (float) Math.PI) - 2 * incidence;
        }
    }

    /** The radiance towards the viewer for a unit of irradiance from a direction. */
    void evaluate(Fibre fibre, Direction light) {
        float sinIn = Math.clamp(light.dot(tangent.x, tangent.y, tangent.z), -1, 1);
        float cosIn = (float) Math.sqrt(1 - sinIn * sinIn);
        float around = (float) Math.atan2(
                light.dot(side.x, side.y, side.z), light.dot(towardsViewer.x, towardsViewer.y, towardsViewer.z));
        Arrays.fill(result, 0);
        for (int lobe = 0; lobe < Fibre.LOBES; lobe++) {
            float density = fibre.longitudinal(lobe, sinOut, cosOut, sinIn, cosIn)
                    * fibre.azimuthal(lobe, around - peaks[lobe]);
            for (int channel = 0; channel < 3; channel++) {
                result[channel] += density * attenuations[3 * lobe + channel];
            }
        }
    }

    /** Draws where the light comes from. Each lobe is drawn exactly, so the weight is its attenuation over its chance. */
    void draw(Fibre fibre, Rng rng, Direction into) {
        float total = 0;
        for (float attenuation : attenuations) {
            total += attenuation;
        }
        int lobe = 0;
        for (float left = rng.nextFloat() * total - strength(0); left >= 0 && lobe < Fibre.LOBES - 1; ) {
            left -= strength(++lobe);
        }
        for (int channel = 0; channel < 3; channel++) {
            result[channel] = attenuations[3 * lobe + channel] * total / Math.max(Float.MIN_NORMAL, strength(lobe));
        }
        float sinIn = fibre.drawSine(lobe, sinOut, cosOut, rng.nextFloat(), rng.nextFloat());
        float cosIn = (float) Math.sqrt(1 - sinIn * sinIn);
        double turns = (peaks[lobe] + fibre.drawAzimuth(lobe, rng.nextFloat())) / (2 * Math.PI);
        float angle = (float) (turns - Math.floor(turns));
        into.set(sinIn * tangent.x, sinIn * tangent.y, sinIn * tangent.z);
        into.add(cosIn * UnitCircle.cos(angle), towardsViewer.x, towardsViewer.y, towardsViewer.z);
        into.add(cosIn * UnitCircle.sin(angle), side.x, side.y, side.z);
    }

    private float strength(int lobe) {
        return attenuations[3 * lobe] + attenuations[3 * lobe + 1] + attenuations[3 * lobe + 2];
    }
}
