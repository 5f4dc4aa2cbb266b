package afterglow.bake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.judge.BlockError;
import afterglow.judge.Evaluator;
import afterglow.judge.Quality;
import afterglow.judge.SizeCurve;
import afterglow.judge.Tuner;
import afterglow.measure.PointLayout;
import afterglow.polish.Neighbours;
import afterglow.polish.OriginRepair;
import afterglow.polish.TexelFrames;
import afterglow.polish.TexelGraph;
import afterglow.project.Preset;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.trace.ReferenceTracer;
import afterglow.transfer.Basis;
import afterglow.transfer.RegionMix;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Transfer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ProductionTest {
    private static final Asset ASSET = Scenes.load(Scenes.cornell().model());
    private static final Recipe RECIPE = Scenes.cornell().recipe().withSettings(Scenes.TINY_PRODUCTION);
    private static final Recipe LEARNED = RECIPE.withSettings(Scenes.TINY_LEARNED);
    private static final Evaluator EVALUATOR = new Evaluator(Scenes.WORKERS, 32, 256, 1 << 20, 1);
    private static final Light FIRST = Scenes.cornell().preview().lights().getFirst();
    private static final Light SECOND = Light.spot(new Vec3(0.5, 1.6, 0.5), new Vec3(-1, -0.4, -0.3), 9, 0.3, 0.5);

    @TempDir
    Path folder;

    private static Quality.Row error(Bake bake, int elements) {
        return EVALUATOR
                .evaluate(bake, ASSET.scene(), RECIPE.scenario(), List.of(elements), Progress.NONE)
                .row(elements);
    }

    private static float[] unclamped(Bake bake, Light... lights) {
        return bake.transfer()
                .blend(Lighting.of(lights), ASSET.scene())
                .signedUpTo(bake.basisSize())
                .rgb();
    }

    @Test
    void evenASmallBakeHalvesThePapersErrorAndEveryTextureHelps() {
        Bake paper =
                Scenes.bake(ASSET, RECIPE.withSettings(Preset.PAPER.settings().with(Setting.RESOLUTION, 64)));
        Quality.Row ours =
                error(Scenes.bake(ASSET, RECIPE.with(Setting.POINTS, 256).with(Setting.LIGHTS, 384)), 16);
        assertThat(ours.median()).isLessThan(error(paper, 16).median() / 2).isGreaterThan(ours.projection());
        assertThat(Stream.of(1, 4, 16)
                        .map(elements ->
                                error(Scenes.productionBake(), elements).median()))
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void lightsAddAndFadeExactly() {
        Bake bake = Scenes.productionBake();
        float[] sum = unclamped(bake, FIRST);
        Rows.add(sum, 0.25, unclamped(bake, SECOND));
        assertThat(Scenes.relativeDifference(unclamped(bake, FIRST, SECOND.withIntensity(SECOND.intensity() / 4)), sum))
                .isLessThan(1e-5);
        assertThat(unclamped(bake)).containsOnly(0f);
    }

    /** With four elements the regions disagree most, so a hard border would be a step of the whole error. */
    @Test
    void theErrorStepsNoMoreWhereTheLeadingRegionChangesThanElsewhere() {
        Recipe fine =
                RECIPE.with(Setting.RESOLUTION, 128).with(Setting.LIGHTS, 64).with(Setting.SAMPLES, 128);
        Bake bake = Scenes.bake(ASSET, fine.with(Setting.BASIS, 4));
        float[] light = unclamped(bake, FIRST);
        float[] error = unclamped(Scenes.bake(ASSET, fine.with(Setting.REGIONS, 96)), FIRST);
        Rows.add(error, -1, light);
        Basis basis = bake.transfer().basis();
        List<DoubleSummaryStatistics> steps = List.of(new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
        // Regions do end where a block stands on the floor, and the light with them.
        Texels texels = Texels.rasterize(bake.model(), 128, Scenes.WORKERS, Progress.NONE);
        TexelFrames frames = TexelFrames.of(
                ASSET.scene(),
                bake.model(),
                OriginRepair.of(ASSET.scene(), bake.model(), texels, Scenes.WORKERS, Progress.NONE)
                        .texels(),
                Scenes.WORKERS,
                Progress.NONE);
        Neighbours inSight =
                new TexelGraph(ASSET.scene(), bake.model(), frames, Scenes.WORKERS, Progress.NONE).neighbours();
        for (int texel = 0; texel < bake.coverage().texelCount(); texel++) {
            int next = inSight.of(texel, 0);
            if (next >= 0) {
                boolean border = RegionMix.region(basis.mix(texel), 0) != RegionMix.region(basis.mix(next), 0);
                steps.get(border ? 1 : 0)
                        .accept(Vec3.at(error, texel).distance(Vec3.at(error, next))
                                / (Vec3.at(light, texel).length() + 0.01));
            }
        }
        assertThat(steps.get(1).getCount()).isGreaterThan(50);
        assertThat(steps.get(1).getAverage()).isLessThan(1.3 * steps.get(0).getAverage());
    }

    @Test
    void withLearnedLinksTheFirstSixteenElementsAreTheSmallerBake() {
        Bake small = Scenes.bake(ASSET, LEARNED.with(Setting.DENOISE, 0));
        Bake large = Scenes.bake(ASSET, LEARNED.with(Setting.BASIS, 32).with(Setting.DENOISE, 0));

        assertThat(Scenes.relativeDifference(
                        large.transfer()
                                .relight(Lighting.of(FIRST), ASSET.scene(), 16)
                                .rgb(),
                        small.transfer()
                                .relight(Lighting.of(FIRST), ASSET.scene(), 16)
                                .rgb()))
                .isLessThan(1e-4);
    }

    @Test
    void crossValidationBeatsALambdaAtEitherExtreme() {
        // With nearly as many points as lightings, an undamped fit has the most to lose.
        Recipe tight = LEARNED.with(Setting.POINTS, 160);
        double chosen = error(Scenes.bake(ASSET, tight), 16).median();
        assertThat(DoubleStream.of(0, 3)
                        .map(lambda -> error(Scenes.bake(ASSET, tight.with(Setting.LAMBDA, lambda)), 16)
                                .median()))
                .allMatch(other -> other > chosen);
    }

    @Test
    void bytesCostLessThanHalfAPointAndSurviveBeingEncoded() {
        Bake bytes = Scenes.productionBake().storedAs(TexelFormat.BYTE);
        assertThat(error(bytes, 16).median())
                .isCloseTo(error(Scenes.productionBake(), 16).median(), within(0.005));
        assertThat(2 * bytes.transfer().textureBytes(16))
                .isEqualTo(Scenes.productionBake().transfer().textureBytes(16));
        for (float[] plane : bytes.transfer().basis().planes()) {
            TexelFormat.Range range = TexelFormat.Range.of(plane);
            assertThat(IntStream.range(0, plane.length)
                            .mapToDouble(i -> Math.abs(range.decode(range.encode(plane[i])) - plane[i]))
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-6 * range.scale());
        }
    }

    @Test
    void oneSeedGivesTheSameBytesOnAnyNumberOfThreadsAndAfterReading() {
        var target = new BakeFolder(folder);
        target.write(Scenes.productionBake());
        byte[] expected = FileAccess.read(target.bakeFile());
        target.write(target.read());
        assertThat(target.bakeFile()).hasBinaryContent(expected);
        target.write(new Baker(new Workers(3)).bake(ASSET, RECIPE, target, false, BakeListener.NONE));
        assertThat(target.bakeFile()).hasBinaryContent(expected);
    }

    /** The independent answer is the reference tracer on a model whose normals are really tilted. */
    @Test
    void slopesPredictTheLightOnTiltedNormals() {
        Bake bake = Scenes.bake(ASSET, RECIPE.with(Setting.DIRECTIONAL, 1).with(Setting.SAMPLES, 256));
        var saved = new BakeFolder(folder);
        saved.write(bake);
        Transfer transfer = saved.read().transfer();
        Lighting lighting = Lighting.of(FIRST);
        Vec3 tilt = new Vec3(0.15, 0, 0);
        float[] change = onTiltedFloor(bake, lighting, tilt);
        Rows.add(change, -1, onTiltedFloor(bake, lighting, tilt.times(-1)));
        float[] slope = transfer.withBasis(transfer.basis().slope(0))
                .blend(lighting, ASSET.scene())
                .signedUpTo(16)
                .rgb();
        Rows.scale(slope, 2 * Vec3.Y.plus(tilt).normalized().x());
        Texels texels = Texels.rasterize(bake.model(), 64, Scenes.WORKERS, Progress.NONE);
        int[] floor = IntStream.range(0, texels.count())
                .filter(texel -> texels.triangles()[Texels.SITES * texel] < 2)
                .toArray();
        assertThat(new BlockError(bake.coverage().select(floor), 8)
                        .between(
                                new Lightmap(bake.coverage(), slope).select(floor),
                                new Lightmap(bake.coverage(), change).select(floor)))
                .isLessThan(0.3);
    }

    private static float[] onTiltedFloor(Bake bake, Lighting lighting, Vec3 tilt) {
        Mesh floor = bake.model().meshes().getFirst();
        float[] normals = new float[floor.normals().length];
        IntStream.range(0, floor.vertexCount())
                .forEach(vertex -> Vec3.Y.plus(tilt).normalized().store(normals, vertex));
        // A film that is all hole takes the floor's texels and tilt, so that the floor bounces light as before.
        float[] raised = floor.positions().clone();
        IntStream.range(0, floor.vertexCount()).forEach(vertex -> raised[3 * vertex + 1] += 1e-3f);
        Texture hole = Images.decodeTexture(
                "Hole", Images.encodePng(1, 1, new byte[4]), Texture.Wrap.CLAMP, Texture.Wrap.CLAMP);
        List<Mesh> meshes = new ArrayList<>(bake.model().meshes());
        meshes.set(
                0,
                new Mesh(
                        "Film",
                        raised,
                        normals,
                        floor.uvs(),
                        null,
                        floor.lightmapUvs(),
                        floor.indices(),
                        floor.material().withTexture(hole).withSides(0.5, false),
                        true));
        meshes.add(floor.withLightmapUvs(null).withReceivesLightmap(false));
        return ReferenceTracer.of(bake.model().withMeshes(meshes), 64, Scenes.WORKERS)
                .trace(lighting, 1024, 1, Progress.NONE)
                .rgb();
    }

    @Test
    void optimisingKeepsPinnedPointsAndLowersTheErrorOnUnseenLightings() {
        var pinned = new PointLayout.Placed(new Vec3(0.9, 0, 0.9), Vec3.Y, true);
        // With less paint, the seed would decide which of the two layouts wins.
        Recipe sparse = RECIPE.with(Setting.POINTS, 32)
                .withPoints(PointLayout.AUTOMATIC
                        .withPlaced(List.of(pinned))
                        .withDensity(Collections.nCopies(4, new PointLayout.Dab(new Vec3(-1, 1, 0), 2, -3))));
        var advisor = new PointAdvisor(new Baker(Scenes.WORKERS), ASSET, sparse, Progress.NONE);
        PointAdvisor.Result result = advisor.optimise(4, Progress.NONE);
        assertThat(result.recipe().points().placed())
                .hasSize(32 + result.added())
                .contains(pinned);
        assertThat(result.moved()).isPositive();
        // Few points hit or miss a spot's pool, so it takes many lightings to tell two layouts apart.
        ToDoubleFunction<Recipe> error = recipe -> new Evaluator(Scenes.WORKERS, 256, 48, 1 << 20, 1)
                .evaluate(Scenes.bake(ASSET, recipe), ASSET.scene(), RECIPE.scenario(), List.of(16), Progress.NONE)
                .row(16)
                .median();
        assertThat(error.applyAsDouble(result.recipe()))
                .isLessThan(0.95 * error.applyAsDouble(sparse.with(Setting.POINTS, 32 + result.added())));

        float[] heat = advisor.heat(Progress.NONE).rgb();
        TexelFrames frames = TexelFrames.of(
                ASSET.scene(),
                Scenes.productionBake().model(),
                Texels.rasterize(Scenes.productionBake().model(), 64, Scenes.WORKERS, Progress.NONE),
                Scenes.WORKERS,
                Progress.NONE);
        Map<Boolean, Double> byIsLeft = IntStream.range(0, heat.length / 3)
                .boxed()
                .collect(Collectors.partitioningBy(
                        texel -> frames.position(texel).x() < 0, Collectors.averagingDouble(texel -> heat[3 * texel])));
        assertThat(byIsLeft.get(true)).as("the side that was painted sparse").isGreaterThan(byIsLeft.get(false));
    }

    @Test
    void tuningPicksTheBestWithinABudgetAndTheSmallestForATarget() {
        SizeCurve curve = Tuner.measure(new Baker(Scenes.WORKERS), ASSET, RECIPE, Scenes.scratch(), Progress.NONE);
        assertThat(curve.choices()).extracting(SizeCurve.Choice::resolution).contains(64, 32);
        SizeCurve.Choice middle = curve.frontier().get(curve.frontier().size() / 2);
        assertThat(curve.within(middle.bytes() + 1)).isEqualTo(middle);
        assertThat(curve.reaching(middle.error())).isEqualTo(middle);
        assertThat(Scenes.bake(ASSET, RECIPE.withSettings(middle.applyTo(RECIPE.settings())))
                        .runtimeBytes(middle.basis()))
                .as("links are chosen for the elements that are baked, so a few more or fewer")
                .isCloseTo(middle.bytes(), withinPercentage(1));
        assertThat(curve.frontier().getLast().error())
                .isCloseTo(error(Scenes.productionBake(), 16).median(), within(0.04));
        assertThatThrownBy(() -> curve.within(1000)).hasMessageContaining("The smallest is");
        assertThatThrownBy(() -> curve.reaching(1e-4)).hasMessageContaining("The best is");
    }

    @Test
    void thePaperPresetIsTheSameFromAProductionProject() {
        Settings paper = Preset.PAPER.applyTo(Preset.PRODUCTION.settings());
        assertThat(paper).isEqualTo(Preset.PAPER.settings().with(Setting.PACKAGE_VERSION, 3));
        assertThat(Preset.PRODUCTION.applyTo(paper)).isEqualTo(Preset.PRODUCTION.settings());
    }
}
