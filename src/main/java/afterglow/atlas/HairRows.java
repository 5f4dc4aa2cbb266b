package afterglow.atlas;

import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.scene.Model;
import afterglow.scene.Strands;

/** Where strands lie in a lightmap: side by side in its last rows, ten texels each from root to tip (Belcour et al. 2022). */
public record HairRows(int strands, int resolution) {
    public static final int TEXELS_PER_STRAND = 10;

    /** Meshes get at least this share of a lightmap that is sized for their model's hair. */
    private static final double MESH_SHARE = 0.4;

    private static final int RESOLUTION_STEP = 64;

    public static HairRows of(Model model, int resolution) {
        var rows = new HairRows(model.strandCount(), resolution);
        if (rows.firstRow() < (model.meshes().isEmpty() || rows.strands == 0 ? 0 : resolution / 8)) {
            throw new InputException("The model's " + Words.count(rows.strands, "strand") + " do not fit a lightmap of "
                    + resolution + " texels. Raise the resolution to " + resolutionFor(model) + " or more.");
        }
        return rows;
    }

    /** The smallest round resolution that suits the model's hair. */
    public static int resolutionFor(Model model) {
        int resolution = RESOLUTION_STEP;
        while (new HairRows(model.strandCount(), resolution).firstRow()
                < (model.meshes().isEmpty() ? 0 : MESH_SHARE * resolution)) {
            resolution += RESOLUTION_STEP;
        }
        return resolution;
    }

    public int firstRow() {
        return resolution - Math.ceilDiv(strands, perRow());
    }

    int rootPixel(int strand) {
        return (firstRow() + strand / perRow()) * resolution + strand % perRow() * TEXELS_PER_STRAND;
    }

    /** Lightmap UVs for each point of one of a model's sets. They stay between texel centres. */
    public float[] uvs(Model model, int index) {
        Strands set = model.strands().get(index);
        int firstStrand =
                model.strands().stream().limit(index).mapToInt(Strands::count).sum();
        float[] along = set.along();
        float[] uvs = new float[2 * along.length];
        for (int strand = 0; strand < set.count(); strand++) {
            int root = rootPixel(firstStrand + strand);
            for (int point = set.firstPoints()[strand]; point < set.firstPoints()[strand + 1]; point++) {
                uvs[2 * point] = (root % resolution
                                + Math.clamp(TEXELS_PER_STRAND * along[point], 0.5f, TEXELS_PER_STRAND - 0.5f))
                        / resolution;
                uvs[2 * point + 1] = (Math.floorDiv(root, resolution) + 0.5f) / resolution;
            }
        }
        return uvs;
    }

    private int perRow() {
        return Math.max(1, resolution / TEXELS_PER_STRAND);
    }
}
