package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.store.Store;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OperatorTracerTest {
    private static final int RESOLUTION = 48;

    /** The mean of the rows' sums, and the rays that it took. */
    private record Traced(Vec3 reflected, long rays) {}

    private static Traffic trafficOf(List<Mesh> meshes) {
        var cells = new Cells(new TraceScene(Model.of(meshes), Progress.NONE), 16_384, Scenes.WORKERS, Progress.NONE);
        return Traffic.of(cells, Integer.MAX_VALUE, 1, Scenes.WORKERS, Progress.NONE);
    }

    private static Spaces spacesOf(Traffic traffic) {
        return Spaces.of(traffic.cells(), traffic.rgb(), Scenes.WORKERS, Progress.NONE);
    }

    private static Traced trace(Traffic traffic, Tails tails) {
        Model atlas = Unwrapper.unwrap(traffic.cells().scene().model(), RESOLUTION, _ -> {}, Progress.NONE);
        Texels texels = Texels.rasterize(atlas, RESOLUTION, Scenes.WORKERS, Progress.NONE);
        var rays = new AtomicLong();
        Operator.Row row = new OperatorTracer(traffic.cells(), tails, Origins.of(texels), 32, false, 1)
                .trace(
                        new Store(Scenes.WORKERS),
                        "",
                        (_, _, _, all) -> rays.accumulateAndGet(all, Math::max),
                        Progress.NONE)
        .new Row();
        Vec3 sum = Vec3.ZERO;
        for (int texel = 0; texel < texels.count(); texel++) {
            for (row.moveTo(texel); row.next(); ) {
                sum = sum.plus(Vec3.of(row::weight));
            }
        }
        return new Traced(sum.times(1.0 / texels.count()), rays.get());
    }

    /** In a closed room of albedo a whose every place has an irradiance of one, a texel gets a / (1 - a) / pi. */
    @Test
    void tailsGiveTheClosedFormOfABrightRoomWithFarFewerRays() {
        Vec3 albedo = new Vec3(0.9, 0.5, 0.1);
        Traffic traffic = trafficOf(Buildings.room("Room", Vec3.ZERO, new Vec3(4, 3, 5)).stream()
                .map(mesh -> mesh.withMaterial(Material.plain("Paint", albedo)))
                .toList());

        Traced spliced = trace(traffic, Tails.of(traffic, spacesOf(traffic)));

        for (int channel = 0; channel < 3; channel++) {
            double a = albedo.get(channel);
            assertThat(spliced.reflected.get(channel)).isCloseTo(a / (1 - a) / Math.PI, withinPercentage(2));
        }
        assertThat(spliced.rays).isLessThan(trace(traffic, Tails.NONE).rays / 3);
    }

    /** A walk that a red wall has left without green must still serve a green path. */
    @Test
    void tailsKeepTheColoursOfWallsThatShareNone() {
        List<Vec3> paints = List.of(new Vec3(0.9, 0, 0), new Vec3(0, 0.9, 0), Vec3.ONE.times(0.8));
        List<Mesh> room = Buildings.room("Room", Vec3.ZERO, new Vec3(4, 3, 5));
        Traffic traffic = trafficOf(IntStream.range(0, room.size())
                .mapToObj(i -> room.get(i).withMaterial(Material.plain("Paint", paints.get(Math.min(i, 2)))))
                .toList());

        Vec3 spliced = trace(traffic, Tails.of(traffic, spacesOf(traffic))).reflected;
        Vec3 plain = trace(traffic, Tails.NONE).reflected;

        for (int channel = 0; channel < 3; channel++) {
            assertThat(spliced.get(channel)).isCloseTo(plain.get(channel), withinPercentage(2));
        }
    }

    @Test
    void aThinnedRowKeepsEverySidesExpectedWeight() {
        int sides = 600;
        int rounds = 2000;
        var row = new RowWriter(16, false);
        var rng = new Rng(1);
        double[] means = new double[sides];
        int[] entries = new int[2 * (OperatorTracer.rowEntries(16) + 1)];
        for (int round = 0; round < rounds; round++) {
            for (int vertex = 0; vertex < 2 * sides; vertex++) {
                row.add(vertex % sides, vertex % sides < 10 ? 8 : 0.08f, 0, 0, new float[3], 0);
            }
            int end = row.write((round + rng.nextFloat()) / rounds, entries, 0);
            for (int at = 0; at < end; at += 2) {
                means[entries[at]] += Rgb9e5.channel(entries[at + 1], 0) / rounds;
            }
        }

        for (int side = 0; side < sides; side++) {
            assertThat(means[side]).isCloseTo(side < 10 ? 1 : 0.01, withinPercentage(4));
        }
    }

    @Test
    void plotsJoinTheIdleBacksButNeverTwoSpaces() {
        Traffic traffic = trafficOf(Buildings.hallAndCloset());
        Spaces spaces = spacesOf(traffic);

        Plots plots = Plots.of(traffic, spaces, Scenes.WORKERS, Progress.NONE);

        assertThat(plots.count()).isLessThan(2 * plots.plotOf().length / 3);
        assertThat(IntStream.range(0, plots.plotOf().length))
                .allMatch(side -> spaces.ofSide()[side] == spaces.ofSide()[plots.sides()[plots.plotOf()[side]]]);
    }
}
