package afterglow.trace;

import afterglow.atlas.HairRows;
import afterglow.atlas.Texels;
import afterglow.receiver.Receiver;
import org.jspecify.annotations.Nullable;

/** Walks that start at the sites of a texel. */
final class TexelPath extends LightPath {
    /** Bounds the slope of a grazing ray, at the price of a few per cent of the whole. */
    private static final float MIN_SLOPE_COSINE = 0.1f;

    private final Texels texels;
    private final float @Nullable [] lifts;
    private Receiver receiver;
    private int texel;
    private int site;

    TexelPath(TraceScene scene, Origins origins, long seed) {
        super(scene, seed);
        texels = origins.texels();
        receiver = texels.receivers().getFirst();
        lifts = origins.lifts();
    }

    @Override
    void moveTo(int row) {
        texel = row;
        receiver = texels.receiverOf(texel);
        rng.reseed(seed, texel);
        shift = rng.nextLong();
        sample = (int) (rng.nextLong() >>> 1) & (Texels.SITES - 1);
    }

    @Override
    void locateStart() {
        site = Texels.SITES * texel + (sample & (Texels.SITES - 1));
        switch (receiver) {
            case Receiver.Opaque _, Receiver.Translucent _ ->
                surfaces.locate(
                        texels.triangles()[site],
                        texels.barycentrics()[2 * site],
                        texels.barycentrics()[2 * site + 1],
                        hit);
            case Receiver.Fibres fibres -> startOnStrand(texel - fibres.from());
        }
    }

    /** Anywhere along the texel, and seen from any side. */
    private void startOnStrand(int piece) {
        curves.locateOnStrand(
                piece / HairRows.TEXELS_PER_STRAND,
                (piece % HairRows.TEXELS_PER_STRAND + rng.nextFloat()) / HairRows.TEXELS_PER_STRAND,
                hit);
        prepareFibreFromAnySide(rng.nextFloat(), rng.nextFloat(), Lattice.second(shift, sample));
    }

    @Override
    boolean leave(float radial, float turns) {
        if (hit.strand >= 0) {
            return scatter(radial, turns) && cast(-1) && arrive();
        }
        Medium medium = surfaces.mediumOf(hit.triangle);
        if (medium != null) {
            surfaces.colour(hit);
            return walkThrough(medium, radial, turns);
        }
        boolean aboveFace = scatter(radial, turns);
        noteSlope((float) Math.sqrt(1 - radial));
        if (lifts != null) {
            hit.x += lifts[3 * site];
            hit.y += lifts[3 * site + 1];
            hit.z += lifts[3 * site + 2];
        }
        return (aboveFace || lifts != null) && cast(hit.triangle) && arrive();
    }

    private void noteSlope(float cosine) {
        float scale = 1 / Math.max(MIN_SLOPE_COSINE, cosine);
        slope[0] = scale * (direction.x - cosine * hit.normalX);
        slope[1] = scale * (direction.y - cosine * hit.normalY);
        slope[2] = scale * (direction.z - cosine * hit.normalZ);
    }
}
