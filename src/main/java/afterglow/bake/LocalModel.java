package afterglow.bake;

import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Dataset;
import afterglow.fit.LocalBasis;
import afterglow.fit.LocalRegression;
import afterglow.fit.TexelSolver;
import afterglow.polish.Polisher;
import afterglow.polish.TexelFrames;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.receiver.Receiver;
import afterglow.scene.Scattering;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Transfer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The local bases of all parts of a model. It depends on neither the points nor lambda, so edits to those leave it alone. */
record LocalModel(Basis basis, List<LocalBasis> parts) {
    /** The most rows that a matrix can have as a texture. */
    private static final int MAX_ROWS = 16_384;

    /** {@code slopes} gives the datasets of a directional bake. */
    static LocalModel of(
            Plan plan,
            StoredDataset stored,
            TexelFrames frames,
            Polisher polisher,
            @Nullable BiFunction<Receiver, Progress, List<Dataset>> slopes,
            Workers workers,
            Progress progress) {
        Settings settings = plan.settings();
        Texels texels = frames.texels();
        int elements = Math.min(settings.whole(Setting.BASIS), stored.columns());
        int regions = Math.min(settings.whole(Setting.REGIONS), Math.min(64, MAX_ROWS / elements));
        float[][] planes = new float[elements][texels.count()];
        List<float[][]> slopePlanes = Stream.generate(() -> new float[elements][texels.count()])
                .limit(slopes == null ? 0 : 3)
                .toList();
        long[] mixes = new long[texels.count()];
        double roots = texels.receivers().stream()
                .mapToDouble(receiver -> Math.sqrt(receiver.to() - receiver.from()))
                .sum();
        List<LocalBasis> parts = new ArrayList<>();
        for (Receiver receiver : texels.receivers()) {
            boolean sloped = slopes != null && receiver.kind() == Scattering.Kind.SURFACE;
            Progress whole =
                    progress.part(receiver.from() / (double) texels.count(), receiver.to() / (double) texels.count());
            Progress share = whole.part(0, sloped ? 0.25 : 1);
            Dataset dataset = stored.view(receiver, settings.gammaOf(receiver.kind()));
            // A small part gets more than its share, since its light is as varied as a large one's.
            int own = Math.max(1, (int) (regions * Math.sqrt(receiver.to() - receiver.from()) / roots + 1e-6));
            LocalBasis part = LocalBasis.of(
                    dataset,
                    frames,
                    receiver,
                    plan.asset().model().bounds().radius(),
                    own,
                    elements,
                    workers,
                    share.part(0, 0.6));
            var solver = new TexelSolver(part, workers, share.part(0.6, 0.65));
            solver.solve(dataset, polisher, planes, share.part(0.65, 1));
            if (slopes != null && sloped) {
                List<Dataset> axes = slopes.apply(receiver, whole.part(0.25, 0.25));
                for (int axis = 0; axis < 3; axis++) {
                    solver.solve(
                            axes.get(axis),
                            polisher,
                            slopePlanes.get(axis),
                            whole.part(0.25 * (axis + 1), 0.25 * (axis + 2)));
                }
            }
            System.arraycopy(part.mixes(), 0, mixes, receiver.from(), part.mixes().length);
            parts.add(part);
        }
        return new LocalModel(new Basis(texels.coverage(), 1, planes, mixes, slopePlanes, TexelFormat.HALF), parts);
    }

    /** The part with the most texels. */
    LocalBasis largest() {
        return parts.stream()
                .max(Comparator.comparingInt(part -> part.mixes().length))
                .orElseThrow();
    }

    Fitted regress(Settings settings, Training training, Progress progress) {
        List<Part> fitted = new ArrayList<>();
        double reported = 0;
        for (LocalBasis part : parts) {
            Progress share = progress.part(fitted.size() / (double) parts.size(), (fitted.size() + 1.0) / parts.size());
            var regression = new LocalRegression(
                    part, training.direct(), settings.gammaOf(part.receiver().kind()));
            share.report(0.3);
            double lambda = settings.get(Setting.LAMBDA) == Setting.AUTO
                    ? regression.bestLambda()
                    : settings.get(Setting.LAMBDA);
            fitted.add(regression.toPart(
                    basis.size(), lambda, training.keyframes(), training.clipShares(), share.part(0.5, 1)));
            reported = part.equals(largest()) ? lambda : reported;
        }
        return new Fitted(
                new Transfer(training.points(), basis, fitted),
                parts.stream()
                        .map(part -> Arrays.copyOf(part.spectrum(), basis.size()))
                        .toList(),
                0,
                reported);
    }
}
