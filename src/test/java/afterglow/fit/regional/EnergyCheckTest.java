package afterglow.fit.regional;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.atlas.Texels;
import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.measure.PatchDrawer;
import afterglow.measure.Patches;
import afterglow.measure.PointLayout;
import afterglow.measure.Survey;
import afterglow.store.Store;
import afterglow.testing.Scenes;
import afterglow.trace.Cells;
import afterglow.trace.Operator;
import afterglow.trace.OperatorTracer;
import afterglow.trace.Origins;
import afterglow.trace.Spaces;
import afterglow.trace.TraceScene;
import afterglow.trace.Traffic;
import afterglow.transfer.Part;
import afterglow.transfer.Transfer;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnergyCheckTest {
    @Test
    void aTransferThatLosesTheLightIsRefused() {
        Bake bake = Scenes.cornellBake();
        var scene = new TraceScene(bake.model(), Progress.NONE);
        var store = new Store(Scenes.WORKERS);
        var cells = new Cells(scene, 2000, Scenes.WORKERS, Progress.NONE);
        Traffic traffic = Traffic.of(cells, Integer.MAX_VALUE, 1, Scenes.WORKERS, Progress.NONE);
        Survey survey =
                Survey.even(traffic, Spaces.of(cells, traffic.rgb(), Scenes.WORKERS, Progress.NONE), Scenes.WORKERS);
        Patches patches = new PatchDrawer(survey).draw(PointLayout.AUTOMATIC, 64, 1, Scenes.WORKERS, Progress.NONE);
        PatchLight light = new PatchLighter(scene, List.of(Scenes.cornell().preview()))
                .light(patches, Scenes.WORKERS, Progress.NONE);
        float[] irradiance = ExpectedLight.of(light, new Emphasis(new double[] {1}, 1), Scenes.WORKERS, Progress.NONE)
                .totals();
        Texels texels = Texels.rasterize(bake.model(), bake.coverage().resolution(), Scenes.WORKERS, Progress.NONE);
        Operator operator = new OperatorTracer(cells, Origins.of(texels), 16, false, 1)
                .trace(store, "", (_, _, _, _) -> {}, Progress.NONE);
        Part unlinked = Part.dense(texels.receivers().getFirst(), 1, 1, List.of(new float[3 * 64 * 16]), new float[16]);
        var dark = new Transfer(patches.points(), bake.transfer().basis(), List.of(unlinked));

        assertThatThrownBy(() -> EnergyCheck.require(dark, 64, operator, light.patches(), irradiance))
                .hasMessageContaining("0.0 % of the traced light");
    }
}
