package afterglow.judge;

import afterglow.asset.Asset;
import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.polish.TexelFrames;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scenario.Scenario;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.transfer.Blend;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Transfer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Measures what each resolution, basis count and storage costs and gives. A coarse lightmap is judged on the finest one's
 * texels, as an engine would filter it, and on lightings that neither bakes nor {@code evaluate} use.
 */
public final class Tuner {
    private static final int LIGHTINGS = 32;
    private static final int SAMPLES = 128;
    private static final int TEXEL_BUDGET = 40_000;
    private static final int RESOLUTIONS = 3;
    private static final List<Integer> COUNTS = List.of(4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256);

    /** Floats take twice the memory of half floats for the same error, so they are never the answer. */
    private static final List<TexelFormat> FORMATS = List.of(TexelFormat.BYTE, TexelFormat.HALF);

    private final Baker baker;
    private final Bake finest;
    private final Texels texels;
    private final int[] selection;
    private final List<Evaluator.Reference> references;
    private final TraceScene scene;

    private Tuner(Baker baker, Asset asset, Bake finest, Progress progress) {
        this.baker = baker;
        this.finest = finest;
        scene = asset.scene();
        texels = baker.unwrap(asset, finest.coverage().resolution(), progress.part(0, 0))
                .texels();
        var evaluator = new Evaluator(baker.workers(), LIGHTINGS, SAMPLES, TEXEL_BUDGET, 1, Scenario.Purpose.TUNING);
        selection = evaluator.selection(finest);
        references = evaluator.references(finest, scene, finest.recipe().scenario(), progress);
    }

    /** Tries the recipe's resolution, a half and a quarter of it, with up to its basis count. */
    public static SizeCurve measure(Baker baker, Asset asset, Recipe recipe, BakeFolder folder, Progress progress) {
        Recipe exact = recipe.withSettings(recipe.settings().withStorage(TexelFormat.HALF));
        Bake finest = baker.bake(asset, exact, folder, true, BakeListener.following(progress.part(0, 0.4)));
        var tuner = new Tuner(baker, asset, finest, progress.part(0.4, 0.5));
        List<SizeCurve.Choice> choices = new ArrayList<>(tuner.judge(finest, progress.part(0.5, 0.55)));
        var coarseBaker = new Baker(baker.workers());
        for (int step = 1; step < RESOLUTIONS; step++) {
            int resolution = finest.coverage().resolution() >> step;
            Progress share = progress.part(0.55, 1).part((step - 1.0) / (RESOLUTIONS - 1), step / (RESOLUTIONS - 1.0));
            if (!fits(coarseBaker, asset, resolution, share.part(0, 0))) {
                break;
            }
            choices.addAll(tuner.judge(
                    coarseBaker.bake(
                            asset,
                            exact.with(Setting.RESOLUTION, resolution),
                            folder,
                            false,
                            BakeListener.following(share.part(0, 0.9))),
                    share.part(0.9, 1)));
        }
        return new SizeCurve(choices);
    }

    private static boolean fits(Baker baker, Asset asset, int resolution, Progress progress) {
        try {
            baker.unwrap(asset, (int) Setting.RESOLUTION.check(resolution), progress);
            return true;
        } catch (InputException tooSmall) {
            return false;
        }
    }

    private List<SizeCurve.Choice> judge(Bake bake, Progress progress) {
        List<Coverage.Taps> taps =
                Arrays.stream(selection).mapToObj(texel -> taps(texel, bake)).toList();
        int[] used = taps.stream()
                .flatMapToInt(tap -> Arrays.stream(tap.texels()))
                .distinct()
                .sorted()
                .toArray();
        taps.forEach(tap -> Arrays.setAll(tap.texels(), i -> Arrays.binarySearch(used, tap.texels()[i])));
        List<Integer> counts = Stream.concat(
                        COUNTS.stream().filter(count -> count < bake.basisSize()), Stream.of(bake.basisSize()))
                .toList();
        Coverage judged = references.getFirst().light().coverage();
        var measure = new BlockError(judged, BlockError.DEFAULT_BLOCK);
        List<SizeCurve.Choice> choices = new ArrayList<>();
        for (TexelFormat format : FORMATS) {
            Bake stored = bake.storedAs(format);
            Transfer transfer = stored.transfer().select(used);
            double[][] errors = new double[counts.size()][references.size()];
            baker.workers().forEach(references.size(), progress, i -> {
                Blend blend = transfer.blend(references.get(i).lighting(), scene);
                for (int count = 0; count < errors.length; count++) {
                    errors[count][i] = measure.between(
                            resampled(blend.upTo(counts.get(count)), taps, judged),
                            references.get(i).light());
                }
            });
            for (int count = 0; count < errors.length; count++) {
                choices.add(new SizeCurve.Choice(
                        bake.coverage().resolution(),
                        counts.get(count),
                        format,
                        stored.runtimeBytes(counts.get(count)),
                        Quality.percentile(0.5, Arrays.stream(errors[count]))));
            }
        }
        return choices;
    }

    /** What a bake shows at one of the finest texels. Strands have the same texels at any resolution. */
    private Coverage.Taps taps(int texel, Bake bake) {
        if (bake.equals(finest) || texel >= texels.firstHairTexel()) {
            return new Coverage.Taps(
                    new int[] {texel - texels.count() + bake.coverage().texelCount()}, new float[] {1});
        }
        var all = new Coverage.Taps(new int[4 * Texels.SITES], new float[4 * Texels.SITES]);
        for (int i = 0; i < Texels.SITES; i++) {
            int site = Texels.SITES * texel + i;
            int triangle = texels.triangles()[site];
            int mesh = 0;
            for (; triangle >= bake.model().meshes().get(mesh).triangleCount(); mesh++) {
                triangle -= bake.model().meshes().get(mesh).triangleCount();
            }
            Vec3 uv = TexelFrames.uv(
                    bake.model().meshes().get(mesh),
                    triangle,
                    texels.barycentrics()[2 * site],
                    texels.barycentrics()[2 * site + 1]);
            Coverage.Taps own = bake.coverage().taps(uv.x(), uv.y());
            System.arraycopy(own.texels(), 0, all.texels(), 4 * i, 4);
            Rows.add(all.weights(), 4 * i, 1f / Texels.SITES, own.weights(), 0, 4);
        }
        return all;
    }

    private static Lightmap resampled(Lightmap source, List<Coverage.Taps> taps, Coverage target) {
        Lightmap result = Lightmap.black(target);
        for (int texel = 0; texel < taps.size(); texel++) {
            Coverage.Taps own = taps.get(texel);
            for (int i = 0; i < 3 * own.texels().length; i++) {
                result.rgb()[3 * texel + i % 3] += own.weights()[i / 3] * source.rgb()[3 * own.texels()[i / 3] + i % 3];
            }
        }
        return result;
    }
}
