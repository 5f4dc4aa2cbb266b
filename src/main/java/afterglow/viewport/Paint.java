package afterglow.viewport;

import afterglow.atlas.AtlasUse;
import afterglow.atlas.Lightmap;
import afterglow.scene.Vec3;
import afterglow.transfer.Basis;
import afterglow.transfer.RegionMix;

/** False colours for the texels, in sRGB. */
public final class Paint {
    private Paint() {}

    /** A colour for each region, blended as their light is. */
    public static Lightmap regions(Basis basis) {
        Lightmap paint = Lightmap.black(basis.coverage());
        for (int texel = 0; texel < basis.coverage().texelCount(); texel++) {
            Vec3 color = Vec3.ZERO;
            for (int slot = 0; slot < RegionMix.SLOTS; slot++) {
                long mix = basis.mix(texel);
                color = color.plus(Ramp.distinct(RegionMix.region(mix, slot)).times(RegionMix.weight(mix, slot)));
            }
            color.store(paint.rgb(), texel);
        }
        return paint;
    }

    /** Each texel's density against the usual one, in the colours of {@link Ramp#DENSITY}. */
    public static Lightmap density(AtlasUse use) {
        Lightmap paint = Lightmap.black(use.coverage());
        for (int texel = 0; texel < use.coverage().texelCount(); texel++) {
            double ratio = use.densityAt(texel) / use.usualDensity();
            Ramp.DENSITY
                    .at(ratio > 0 ? 0.5 + 0.5 * Math.log(ratio) / Math.log(Ramp.DENSITY_RANGE) : 0.5)
                    .store(paint.rgb(), texel);
        }
        return paint;
    }
}
