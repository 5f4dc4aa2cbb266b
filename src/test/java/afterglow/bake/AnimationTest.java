package afterglow.bake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.asset.Asset;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.formats.FileAccess;
import afterglow.formats.gltf.GlbWriter;
import afterglow.judge.Evaluator;
import afterglow.measure.Anchors;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.PointLayout;
import afterglow.measure.PointPlacer;
import afterglow.project.ModelSource;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Model;
import afterglow.scene.Moment;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.trace.TraceScene;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;

class AnimationTest {
    @TempDir
    Path folder;

    private static ModelSource fox(String clip) {
        return ModelSource.of(SharedModels.path("fox/Fox.glb")).withClip(clip);
    }

    private static Bounds boundsAt(Model model, double time) {
        return Model.of(model.posed(time).meshes()).bounds();
    }

    @Test
    void aNodeAnimationMovesItsMeshAlongItsKeys() {
        String data = Base64.getEncoder()
                .encodeToString(LittleEndian.bytes(new float[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 0, 8}));
        FileAccess.write(folder.resolve("slide.gltf"), """
                {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
                 "nodes": [{"scale": [2, 2, 2], "children": [1]}, {"mesh": 0, "translation": [5, 0, 0]}],
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
                 "animations": [{"name": "Slide", "samplers": [{"input": 1, "output": 2}],
                                 "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}],
                 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                               {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 2, "type": "SCALAR"},
                               {"bufferView": 0, "byteOffset": 44, "componentType": 5126, "count": 2, "type": "VEC3"}],
                 "bufferViews": [{"buffer": 0, "byteLength": 68}],
                 "buffers": [{"byteLength": 68, "uri": "data:application/octet-stream;base64,DATA"}]}
                """.replace("DATA", data).getBytes(StandardCharsets.UTF_8));

        Model model = Scenes.load(ModelSource.of(folder.resolve("slide.gltf")).withClip("Slide"))
                .model();

        assertThat(model.posed(0.5).meshes().getFirst().corner(0, 1).distance(new Vec3(2, 0, 4)))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "fox/Fox.glb, Run",
        "animated_morph_cube/AnimatedMorphCube.glb, Square",
        "rigged_figure/RiggedFigure.gltf, Clip 1"
    })
    void skinsAndMorphsMoveAndSurviveAnExport(String file, String clip) {
        Model model = Scenes.load(ModelSource.of(SharedModels.path(file)).withClip(clip))
                .model();
        FileAccess.write(folder.resolve("again.glb"), GlbWriter.encode(model));
        Model again = Scenes.load(ModelSource.of(folder.resolve("again.glb")).withClip(clip))
                .model();
        double time = 0.3 * model.clip().duration();
        double size = model.bounds().radius();

        assertThat(boundsAt(model, time).size().distance(boundsAt(model, 0).size()))
                .isBetween(0.01 * size, 1.2 * size);
        assertThat(boundsAt(again, time).min().distance(boundsAt(model, time).min())
                        + boundsAt(again, time)
                                .max()
                                .distance(boundsAt(model, time).max()))
                .isLessThan(0.002 * size);
    }

    @Test
    void anFbxClipMovesAsItsGltfOriginalDoes() {
        AIScene scene = Assimp.aiImportFile(fox("Run").file().toString(), 0);
        assertThat(Assimp.aiExportScene(scene, "fbx", folder.resolve("fox.fbx").toString(), 0))
                .isZero();
        Assimp.aiReleaseImport(scene);
        Model original = Scenes.load(fox("Run")).model();

        Model converted = Scenes.load(ModelSource.of(folder.resolve("fox.fbx")).withClip("Run"))
                .model();

        // Assimp's exporter declares centimetres.
        Vec3 size =
                boundsAt(converted, 0.3 * converted.clip().duration()).size().times(100);
        assertThat(size.distance(
                        boundsAt(original, 0.3 * original.clip().duration()).size()))
                .isLessThan(0.03 * size.length());
    }

    @Test
    void anUnknownClipNamesThoseThatThereAre() {
        ModelSource flying = fox("Fly");

        assertThatThrownBy(() -> Scenes.load(flying))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Fly", "Survey", "Walk", "Run");
    }

    @Test
    void pointsRideOnTheSurface() {
        Asset asset = Scenes.load(fox("Run"));
        MeasurementPoints points = new PointPlacer(asset.scene(), PointLayout.AUTOMATIC, 1).place(100, 1);
        TraceScene posed = asset.scene().at(Moment.of(0.4));

        List<SurfacePoint> moved =
                new Anchors(points, asset.scene()).on(posed.model()).samples();

        ToLongFunction<List<SurfacePoint>> onSurface = samples -> samples.stream()
                .filter(sample -> posed.pick(
                                sample.position().plus(sample.normal().times(0.01)),
                                sample.normal().times(-1))
                        .filter(pick -> pick.point().position().distance(sample.position()) < 0.05)
                        .isPresent())
                .count();
        assertThat(onSurface.applyAsLong(moved)).isEqualTo(100);
        assertThat(onSurface.applyAsLong(points.samples())).isLessThan(10);
    }

    @Test
    @Tag("slow")
    void learnedLinksGainFromPosesAndKeyframes() {
        Asset asset = Scenes.load(fox("Run"));
        Recipe recipe = Project.create(fox("Run"), asset.scene(), List.of(), List.of(Light.Type.DIRECTIONAL))
                .recipe()
                .with(Setting.LINKS, 0)
                .with(Setting.KEYFRAMES, 1)
                .with(Setting.POINTS, 512)
                .with(Setting.SUPERSAMPLING, 32)
                .with(Setting.RESOLUTION, 96)
                .with(Setting.SAMPLES, 64)
                .with(Setting.BASIS, 64)
                .with(Setting.LIGHTS, 192);
        var evaluator = new Evaluator(Scenes.WORKERS, 16, 128, 1 << 20, 1);
        ToDoubleFunction<Recipe> error = variant -> {
            new BakeFolder(folder)
                    .write(new Baker(Scenes.WORKERS)
                            .bake(asset, variant, new BakeFolder(folder), true, BakeListener.NONE));
            Bake bake = new BakeFolder(folder).read();
            return evaluator
                    .evaluate(
                            bake,
                            new TraceScene(bake.model(), Progress.NONE),
                            variant.scenario(),
                            List.of(64),
                            Progress.NONE)
                    .row(64)
                    .median();
        };

        double oneMatrix = error.applyAsDouble(recipe);

        assertThat(error.applyAsDouble(recipe.with(Setting.KEYFRAMES, 6))).isLessThan(oneMatrix);
        assertThat(oneMatrix).isLessThan(0.85 * error.applyAsDouble(recipe.with(Setting.POSES, 1)));
    }
}
