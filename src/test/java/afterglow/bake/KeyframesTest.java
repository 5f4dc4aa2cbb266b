package afterglow.bake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.gltf.GlbWriter;
import afterglow.judge.BlockError;
import afterglow.judge.Evaluator;
import afterglow.judge.Quality;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSize;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.Clip;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Moment;
import afterglow.scene.Motion;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import afterglow.testing.ArtistScenes;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.SharedModels;
import afterglow.trace.ReferenceTracer;
import afterglow.transfer.Timeline;
import java.nio.file.Path;
import java.util.List;
import org.joml.Matrix4x3f;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyframesTest {
    private static final Lighting LAMP = Lighting.of(Light.point(new Vec3(0.2, 1.6, 0.8), 6));

    @TempDir
    Path folder;

    private ModelSource rig;
    private Asset asset;

    @BeforeEach
    void loadTheRig() {
        FileAccess.write(folder.resolve("rig.glb"), ArtistScenes.animated());
        rig = ModelSource.of(folder.resolve("rig.glb")).withClips(List.of("Idle", "Move"));
        asset = Scenes.load(rig);
    }

    private static Recipe defaults(ModelSource source, Asset asset) {
        return Project.create(source, asset.scene(), List.of(), List.of(Light.Type.SPOT))
                .recipe();
    }

    private Recipe small() {
        return defaults(rig, asset)
                .with(Setting.RESOLUTION, 64)
                .with(Setting.LIGHTS, 64)
                .with(Setting.POSES, 2)
                .with(Setting.POINTS, 512)
                .with(Setting.REGIONS, 12)
                .with(Setting.KEYFRAMES, 3);
    }

    private static Moment blend(Moment.Play... plays) {
        return new Moment(List.of(plays));
    }

    @Test
    void aBlendOfTwoKeysIsThePoseBetweenThem() {
        // The clip's joint, node and morph target each go evenly from one key to the other.
        Model blended = asset.model().posed(blend(new Moment.Play("Move", 0, 7), new Moment.Play("Move", 1, 3)));
        Model between = asset.model().posed(Moment.of("Move", 0.3));

        assertThat(between.meshes()).hasSizeGreaterThan(3);
        for (int mesh = 0; mesh < between.meshes().size(); mesh++) {
            assertThat(blended.meshes().get(mesh).positions())
                    .containsExactly(between.meshes().get(mesh).positions(), within(1e-4f));
        }
    }

    @Test
    void eachPlayCountsTheTwoKeyframesAroundIt() {
        double[] weights = new Timeline(List.of(2, 5))
                .weightsAt(
                        blend(new Moment.Play("Idle", 0.5, 1), new Moment.Play("Move", 0.8, 3)),
                        asset.model().motion());

        assertThat(weights).containsExactly(new double[] {0.125, 0.125, 0, 0, 0, 0.6, 0.15}, within(1e-9));
    }

    @Test
    void aClipGetsKeyframesForBendingAndNoneForTurningAsAWhole() {
        Clip move = asset.model().clips().getLast();
        float[][] turning = new float[10][move.poses()[0].length];
        for (int pose = 0; pose < turning.length; pose++) {
            for (int joint = 0; joint < move.jointCount(); joint++) {
                new Matrix4x3f().translate(pose, 0, 0).rotateY(pose).get(turning[pose], Clip.MATRIX_SIZE * joint);
            }
        }
        Model model = asset.model()
                .animated(new Motion(
                        List.of(new Clip("Turn", 1, move.jointCount(), turning), move),
                        asset.model().motion().skeleton()));

        List<Integer> counts =
                KeyframeCounts.of(model, defaults(rig, asset).settings()).counts();

        assertThat(counts.getFirst()).isOne();
        assertThat(counts.getLast()).isGreaterThan(1);
    }

    @Test
    void aModelThatStopsMovingGetsItsSettingsBack() {
        Settings still = Preset.PRODUCTION.settings();
        Settings moving = still.forMotion(true, asset.model());

        assertThat(moving).isEqualTo(defaults(rig, asset).settings()).isNotEqualTo(still);
        assertThat(moving.forMotion(false, asset.model())).isEqualTo(still);
    }

    @Test
    void aPresetLearnsTheLinksOfACharacterThatHasBecomeTranslucent() {
        Model jade = Scenes.load(
                        rig.withEdit("Body", MeshEdit.NONE.withScattering(new Scattering.Subsurface(Vec3.ONE, 0, 1.3))))
                .model();

        Settings settings =
                Preset.PRODUCTION.applyTo(defaults(rig, asset).settings()).fittedTo(ModelSize.ofProp(jade));

        assertThat(settings.get(Setting.KEYFRAMES)).isOne();
    }

    @Test
    void oneBakeLightsEachClipAndTheirBlendAsTheReferenceDoes() {
        new BakeFolder(folder).write(Scenes.bake(asset, small()));
        Bake bake = new BakeFolder(folder).read();
        ReferenceTracer tracer = ReferenceTracer.of(bake.model(), 64, Scenes.WORKERS);
        var measure = new BlockError(bake.coverage(), BlockError.DEFAULT_BLOCK);
        Moment.Play idle = new Moment.Play("Idle", 0.9, 1);
        Moment.Play move = new Moment.Play("Move", 0.8, 1);

        for (Moment moment : List.of(blend(idle), blend(move), blend(idle, move))) {
            Lighting lighting = LAMP.at(moment);
            Lightmap reference = tracer.trace(lighting, 256, 1, Progress.NONE);
            float[] direct = bake.transfer().points().directVector(lighting, asset.scene());
            double error = measure.between(bake.transfer().relight(lighting, asset.scene(), 16), reference);
            double ofFirstKeyframe =
                    measure.between(bake.transfer().blend(direct, 0).upTo(16), reference);

            // No keyframe has the pose of a blend, so that gains less.
            double gain = moment.plays().size() == 1 ? 0.7 : 1;
            assertThat(error).as(moment.toString()).isLessThan(0.2).isLessThan(gain * ofFirstKeyframe);
        }
    }

    @Test
    void aFaceUnderTightClothesStaysDark() {
        Mesh floor = Scenes.floor(Vec3.ONE.times(0.8));
        Mesh skin = Shapes.quad("Skin", new Vec3(-1, 0, -1), Vec3.X.times(2), Vec3.Y, Vec3.ONE.times(0.8));
        Mesh cloth = Shapes.quad("Cloth", new Vec3(-1, 0, -0.999), Vec3.X.times(2), Vec3.Y, Vec3.ONE.times(0.8));
        float[][] poses = new float[2][Clip.MATRIX_SIZE];
        new Matrix4x3f().get(poses[0]);
        new Matrix4x3f().translate(0.1f, 0, 0).get(poses[1]);
        Model dressed = Model.of(List.of(floor, skin, cloth)).animated(Motion.of(new Clip("Slide", 1, 1, poses)));
        FileAccess.write(folder.resolve("dressed.glb"), GlbWriter.encode(dressed));
        ModelSource source = ModelSource.of(folder.resolve("dressed.glb")).withClip("Slide");
        Asset loaded = Scenes.load(source);

        Bake bake = Scenes.bake(loaded, defaults(source, loaded).withSettings(small().settings()));

        Lightmap reference =
                ReferenceTracer.of(bake.model(), 64, Scenes.WORKERS).trace(LAMP, 64, 1, Progress.NONE);
        assertThat(new BlockError(bake.coverage(), BlockError.DEFAULT_BLOCK)
                        .between(bake.transfer().relight(LAMP, loaded.scene(), 16), reference))
                .isLessThan(0.15);
    }

    @Test
    @Tag("slow")
    void tasksThatShareTheKeyframesGiveTheBytesOfOneThread() {
        Recipe recipe = small().with(Setting.SAMPLES, 12);
        Path shared = folder.resolve("shared");
        SplitBake.freeze(shared, asset, recipe, Scenes.WORKERS, BakeListener.NONE);
        var split = new SplitBake(shared, recipe, SplitBake.key(asset, recipe), Scenes.WORKERS);
        split.trace(0, 2, BakeListener.NONE);
        assertThat(shared.resolve("pieces").toFile().list()).hasSize(3);
        split.trace(1, 2, BakeListener.NONE);

        Bake merged = split.merge(new BakeFolder(folder.resolve("merged")), BakeListener.NONE);
        Bake local = new Baker(new Workers(1)).bake(asset, recipe, Scenes.scratch(), false, BakeListener.NONE);

        Lighting lighting = LAMP.at(Moment.of("Move", 0.3));
        assertThat(merged.transfer().relight(lighting, asset.scene(), 16).rgb())
                .isEqualTo(local.transfer().relight(lighting, asset.scene(), 16).rgb());
    }

    @Test
    void severalClipsAreRefusedWhereNoPackageCouldHoldThem() {
        Recipe paper = small().withSettings(Scenes.TINY);

        assertThatThrownBy(() -> Scenes.bake(asset, paper))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("several clips");
    }

    @Test
    @Tag("slow")
    void theRunningFoxIsWithinAQuarterAndGainsFromElements() {
        ModelSource fox = ModelSource.of(SharedModels.path("fox/Fox.glb")).withClip("Run");
        Asset running = Scenes.load(fox);
        // A quarter of the width with four times the paths, and more elements than the default.
        Recipe recipe = defaults(fox, running)
                .with(Setting.RESOLUTION, 128)
                .with(Setting.SAMPLES, 384)
                .with(Setting.BASIS, 32);

        Quality quality = new Evaluator(Scenes.WORKERS, 24, 128, 1 << 20, 1)
                .evaluate(
                        Scenes.bake(running, recipe),
                        running.scene(),
                        recipe.scenario(),
                        List.of(4, 16, 32),
                        Progress.NONE);

        assertThat(quality.row(16).median())
                .isLessThan(0.25)
                .isLessThan(quality.row(4).median());
        // Sixteen already hold all that so small a lightmap has.
        assertThat(quality.row(32).median()).isLessThan(1.01 * quality.row(16).median());
    }
}
