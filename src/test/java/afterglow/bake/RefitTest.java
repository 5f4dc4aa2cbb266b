package afterglow.bake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.asset.Asset;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.measure.PointLayout;
import afterglow.project.Preset;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A baker that remembers earlier edits must give what a new one gives. */
class RefitTest {
    private static final Asset ASSET = Scenes.load(Scenes.cornell().model());
    private static final Recipe RECIPE = Scenes.cornell()
            .recipe()
            .withSettings(Preset.DRAFT.settings())
            .with(Setting.RESOLUTION, 48)
            .with(Setting.LIGHTS, 32)
            .with(Setting.REGIONS, 12)
            .with(Setting.POINTS, 300);

    @TempDir
    Path path;

    private final Baker baker = new Baker(new Workers(3));

    @Test
    void eachOfManyEditsGivesTheBytesOfAFreshBake() {
        var folder = new BakeFolder(path);
        Bake bake = baker.bake(ASSET, RECIPE, folder, true, BakeListener.NONE);
        var dab = new PointLayout.Dab(
                bake.transfer().points().point(0).position(),
                ASSET.model().bounds().radius(),
                2);
        List<UnaryOperator<Recipe>> edits = List.of(
                recipe -> withPoints(recipe, points -> points.remove(7)),
                recipe -> withPoints(recipe, points -> points.set(20, beside(points.get(200)))),
                recipe -> withPoints(recipe, points -> points.add(beside(points.get(100)))),
                recipe -> recipe.withPoints(recipe.points().relaxed()),
                recipe -> recipe.withPoints(recipe.points().withDensity(List.of(dab))),
                recipe -> recipe.with(Setting.SUPERSAMPLING, 3),
                recipe -> recipe.with(Setting.LINKS, 40),
                recipe -> recipe.with(Setting.POINTS, 100));

        for (UnaryOperator<Recipe> edit : edits) {
            Recipe recipe = edit.apply(bake.recipe());
            bake = baker.refit(bake, ASSET, recipe, folder, BakeListener.NONE).orElseThrow();

            assertThat(bytes(bake))
                    .as("after edit %d", edits.indexOf(edit))
                    .isEqualTo(bytes(new Baker(new Workers(1)).bake(ASSET, recipe, folder, true, BakeListener.NONE)));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "FIT"})
    void aCancelledRefitLeavesNothingThatChangesTheNext(Stage stage) {
        var folder = new BakeFolder(path);
        Bake bake = baker.bake(ASSET, RECIPE, folder, true, BakeListener.NONE);
        Recipe more = RECIPE.with(Setting.POINTS, 2000);
        var reports = new AtomicInteger();
        assertThatThrownBy(() -> baker.refit(bake, ASSET, more, folder, (current, fraction) -> {
                    if (current == stage && fraction > 0 && reports.incrementAndGet() > 3) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        Recipe edited = withPoints(RECIPE, points -> points.remove(7));

        assertThat(bytes(baker.refit(bake, ASSET, edited, folder, BakeListener.NONE)
                        .orElseThrow()))
                .isEqualTo(bytes(new Baker(new Workers(1)).bake(ASSET, edited, folder, true, BakeListener.NONE)));
    }

    @Test
    void lambdaLinksNothingAgain() {
        var folder = new BakeFolder(path);
        Bake bake = baker.bake(ASSET, RECIPE, folder, true, BakeListener.NONE);

        Bake refitted = baker.refit(bake, ASSET, RECIPE.with(Setting.LAMBDA, 0.5), folder, BakeListener.NONE)
                .orElseThrow();

        assertThat(refitted.transfer().parts().getFirst())
                .isSameAs(bake.transfer().parts().getFirst());
    }

    /** As the studio does it: all points are fixed, and then some change. */
    private Recipe withPoints(Recipe recipe, Consumer<List<PointLayout.Placed>> change) {
        var points = new ArrayList<>(recipe.points().completedBy(baker.points().place(ASSET, recipe, Progress.NONE)));
        change.accept(points);
        return recipe.withPoints(recipe.points().withPlaced(points)).with(Setting.POINTS, points.size());
    }

    private static PointLayout.Placed beside(PointLayout.Placed point) {
        Vec3 along = point.normal().cross(new Vec3(1, 2, 3)).normalized();
        return new PointLayout.Placed(
                point.position().plus(along.times(0.02 * ASSET.model().bounds().radius())), point.normal(), true);
    }

    private byte[] bytes(Bake bake) {
        var target = new BakeFolder(path);
        target.write(bake);
        return FileAccess.read(target.bakeFile());
    }
}
