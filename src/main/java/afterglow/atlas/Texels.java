package afterglow.atlas;

import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.receiver.Receiver;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import java.util.ArrayList;
import java.util.List;

/**
 * The texels of a lightmap and where they lie on the model. A texel stands for the mean over its {@link #SITES} sites,
 * which are inside triangles even where the texel's centre is not.
 *
 * @param triangles the model's triangle for each site
 * @param barycentrics for each site, the weights of that triangle's second and third corner
 */
public record Texels(Coverage coverage, int[] triangles, float[] barycentrics, List<Receiver> receivers) {
    public static final int SITES = 4;

    /** The receiver that a texel belongs to. */
    public Receiver receiverOf(int texel) {
        int index = 0;
        while (texel >= receivers.get(index).to()) {
            index++;
        }
        return receivers.get(index);
    }

    /** Covers every pixel that a triangle's lightmap UVs reach into. */
    public static Texels rasterize(Model model, int resolution, Workers workers, Progress progress) {
        List<Texels> pieces = new ArrayList<>();
        List<Receiver> receivers = new ArrayList<>();
        for (Scattering.Kind kind : Scattering.Kind.values()) {
            int from = countOf(pieces);
            pieces.addAll(new TexelRasterizer(model, kind, resolution).rasterize(workers, progress));
            if (countOf(pieces) > from) {
                receivers.add(Receiver.of(kind, from, countOf(pieces)));
            }
        }
        int meshTexels = countOf(pieces);
        HairRows hair = HairRows.of(model, resolution);
        int total = meshTexels + HairRows.TEXELS_PER_STRAND * hair.strands();
        if (total > meshTexels) {
            receivers.add(Receiver.of(Scattering.Kind.HAIR, meshTexels, total));
        }
        if (receivers.isEmpty()) {
            throw new InputException("There is nothing to bake: no mesh receives a lightmap.");
        }
        int[] pixels = new int[total];
        for (int i = 0; i < total - meshTexels; i++) {
            pixels[meshTexels + i] = hair.rootPixel(i / HairRows.TEXELS_PER_STRAND) + i % HairRows.TEXELS_PER_STRAND;
        }
        Texels all = allocate(new Coverage(resolution, pixels), meshTexels, receivers);
        int at = 0;
        for (Texels piece : pieces) {
            System.arraycopy(piece.coverage.pixels(), 0, all.coverage.pixels(), at, piece.count());
            System.arraycopy(piece.triangles, 0, all.triangles, SITES * at, SITES * piece.count());
            System.arraycopy(piece.barycentrics, 0, all.barycentrics, 2 * SITES * at, 2 * SITES * piece.count());
            at += piece.count();
        }
        return all;
    }

    static Texels allocate(Coverage coverage, int meshTexels, List<Receiver> receivers) {
        return new Texels(coverage, new int[SITES * meshTexels], new float[2 * SITES * meshTexels], receivers);
    }

    /** The texels from here on are those of the strands in order, and have no sites. */
    public int firstHairTexel() {
        return triangles.length / SITES;
    }

    private static int countOf(List<Texels> pieces) {
        return pieces.stream().mapToInt(Texels::count).sum();
    }

    public int count() {
        return coverage.texelCount();
    }
}
