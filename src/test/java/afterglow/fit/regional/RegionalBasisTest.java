package afterglow.fit.regional;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.algebra.Dataset;
import afterglow.atlas.Texels;
import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.fit.Method;
import afterglow.judge.Quality;
import afterglow.polish.Polisher;
import afterglow.polish.TexelFrames;
import afterglow.polish.TexelGraph;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RegionalBasisTest {
    private static final int ELEMENTS = 16;
    private static final int COLUMNS = 96;

    /**
     * Half of the box has light of many kinds. The other half has one kind, with a trace of others and a grain that its tiles
     * do not show, as a closed cavity does. Huge values there would leave the links of all regions no bits for the rest.
     */
    @Test
    void aRegionWithNextToOneKindOfLightLeavesTheValuesOfOthersAboutOne() {
        Bake bake = Scenes.cornellBake();
        var scene = new TraceScene(bake.model(), Progress.NONE);
        Texels texels = Texels.rasterize(bake.model(), 128, Scenes.WORKERS, Progress.NONE);
        TexelFrames frames = TexelFrames.of(scene, bake.model(), texels, Scenes.WORKERS, Progress.NONE);
        IntPredicate plain = texel -> frames.position(texel).x() < 0;
        RegionalBasis fitted = RegionalBasis.fit(
                new Method.Regional(16, ELEMENTS, false, new Polisher.Options(false, false)),
                new TexelGraph(scene, bake.model(), frames, Scenes.WORKERS, Progress.NONE),
                (_, _) -> new RegionalBasis.Sketches() {
                    @Override
                    public Dataset light() {
                        return noisy(texels.count(), _ -> 0.3f);
                    }

                    @Override
                    public float[][] means(Tiles tiles, Workers workers, Progress progress) {
                        return tiles.means(
                                noisy(texels.count(), texel -> plain.test(texel) ? 1e-4f : 0.3f), workers, progress);
                    }

                    @Override
                    public Dataset slope(int axis) {
                        throw new AssertionError("No slopes were asked for.");
                    }
                },
                Scenes.WORKERS,
                Progress.NONE);

        for (float[] plane : fitted.basis().planes()) {
            double usual = Quality.percentile(
                    0.5,
                    IntStream.range(0, plane.length)
                            .filter(plain.negate())
                            .mapToDouble(texel -> Math.abs(plane[texel])));
            assertThat(usual).isBetween(0.1, 2.0);
        }
    }

    private static Dataset noisy(int texels, IntToDoubleFunction grain) {
        return new Dataset(texels, COLUMNS, (from, to, values) -> {
            for (int texel = from; texel < to; texel++) {
                var rng = new Rng(texel);
                for (int column = 0; column < COLUMNS; column++) {
                    values[(texel - from) * COLUMNS + column] =
                            (float) (1 + grain.applyAsDouble(texel) * rng.between(-1, 1));
                }
            }
        });
    }
}
