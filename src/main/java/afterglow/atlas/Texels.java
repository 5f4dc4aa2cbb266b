package afterglow.atlas;

import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Model;

/**
 * The texels of a lightmap and where they lie on the model. A texel stands for the mean over its {@link #SITES} sites,
 * which are inside triangles even where the texel's centre is not.
 *
 * @param triangles the model's triangle for each site
 * @param barycentrics for each site, the weights of that triangle's second and third corner
 */
public record Texels(Coverage coverage, int[] triangles, float[] barycentrics) {
    public static final int SITES = 4;

    /** Covers every pixel that a triangle's lightmap UVs reach into. */
    public static Texels rasterize(Model model, int resolution, Workers workers, Progress progress) {
        return new TexelRasterizer(model, resolution).rasterize(workers, progress);
    }

    public int count() {
        return coverage.texelCount();
    }
}
