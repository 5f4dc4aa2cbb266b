package afterglow.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.atlas.Unwrapper;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.samples.Hairball;
import afterglow.scenario.DefaultGroups;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.SharedModels;
import afterglow.trace.TraceScene;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PresetFitTest {
    private static final Settings PRODUCTION = Preset.PRODUCTION.settings();

    private static ModelSize size(TraceScene scene) {
        return ModelSize.of(scene, DefaultGroups.suiting(scene), Progress.NONE);
    }

    private static ModelSize size(List<Mesh> meshes) {
        return size(Scenes.traceable(meshes.toArray(Mesh[]::new)));
    }

    private static List<Mesh> hall(double side) {
        return Buildings.room("Hall", Vec3.ZERO, new Vec3(side, 3, side));
    }

    @ParameterizedTest
    @EnumSource
    void propsAndRoomsKeepThePresetInAnyUnit(Preset preset) {
        for (List<Mesh> meshes : List.of(
                Buildings.flat(),
                Buildings.scaled(Buildings.flat(), 1000),
                Buildings.block("Crate", Vec3.ZERO, Vec3.ONE.times(800)))) {
            assertThat(preset.settings().fittedTo(size(meshes))).isEqualTo(preset.settings());
            assertThat(size(meshes).growthOf(preset.settings())).isEmpty();
        }
    }

    @Test
    void aLevelsResolutionGrowsWithTheRootOfItsAreaAndItsCountsWithTheArea() {
        Settings small = PRODUCTION.fittedTo(size(hall(100)));
        Settings large = PRODUCTION.fittedTo(size(hall(200)));

        assertThat(large.get(Setting.RESOLUTION) / small.get(Setting.RESOLUTION))
                .isCloseTo(2, withinPercentage(10));
        assertThat(large.get(Setting.POINTS)).isGreaterThan(3.5 * small.get(Setting.POINTS));
        assertThat(large.get(Setting.REGIONS)).isGreaterThan(3.5 * small.get(Setting.REGIONS));
        assertThat(PRODUCTION.fittedTo(size(Buildings.scaled(hall(200), 1000))).get(Setting.RESOLUTION))
                .isEqualTo(large.get(Setting.RESOLUTION));
        assertThat(Preset.DRAFT.settings().fittedTo(size(hall(200))).get(Setting.RESOLUTION))
                .isCloseTo(large.get(Setting.RESOLUTION) / 2, withinPercentage(10));
        assertThat(Preset.PAPER.settings().fittedTo(size(hall(200)))).isEqualTo(Preset.PAPER.settings());
    }

    @Test
    void aPackageOfVersion2LimitsTheCounts() {
        Settings settings = Preset.PRODUCTION
                .applyTo(PRODUCTION.with(Setting.PACKAGE_VERSION, 2))
                .fittedTo(size(hall(300)));

        assertThat(settings.whole(Setting.POINTS)).isEqualTo(512);
        assertThat(settings.whole(Setting.REGIONS)).isEqualTo(64);
        assertThat(settings.whole(Setting.LINKS)).isZero();
    }

    @Test
    void noPresetRefusesManyChartsBesideHair() {
        Model model = Model.of(List.of(Shapes.soup(30_000, 0.05, new Rng(1))), List.of(Hairball.grow(9000, 1)));
        ModelSize size = ModelSize.ofProp(model);

        assertThatThrownBy(() -> Unwrapper.unwrap(model, 576, _ -> {}, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("charts do not fit");
        for (Preset preset : Preset.values()) {
            // A triangle is up to 0.05 long, and should be more than a texel.
            assertThat(size.texelsPerMetre(preset.settings().fittedTo(size).whole(Setting.RESOLUTION), Progress.NONE))
                    .isGreaterThan(1 / 0.05);
            assertThat(size.growthOf(preset.settings()).orElseThrow()).contains("30,000 charts", "9,000 strands");
        }
    }

    @Test
    void thePublicLevelGetsALightmapThatFitsItsBudget() {
        ModelSize level = size(Scenes.load(ModelSource.of(SharedModels.path("../interiors/zdm2/zdm2.glb")))
                .scene());

        assertThat(PRODUCTION.fittedTo(level).whole(Setting.RESOLUTION)).isBetween(768, 896);
    }
}
