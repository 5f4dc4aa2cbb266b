package afterglow.bake;

import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.fit.Dataset;
import afterglow.fit.Fit;
import afterglow.fit.LinearAlgebra;
import afterglow.fit.Matrix;
import afterglow.fit.TrainingSet;
import afterglow.polish.Polisher;
import afterglow.project.Preset;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.receiver.Receiver;
import afterglow.transfer.Basis;
import afterglow.transfer.Transfer;
import java.util.ArrayList;
import java.util.List;

/** Fits each part of a model to its share of a dataset as the paper does: one basis, with a mean. */
final class PaperFitter {
    private final Settings settings;
    private final Texels texels;
    private final Training training;
    private final List<TrainingSet> trainingSets;

    /** Fails at once, before anything is traced, if no light reaches the points. */
    PaperFitter(Settings settings, Texels texels, Training training) {
        this.settings = settings;
        this.texels = texels;
        this.training = training;
        int channels = settings.isOn(Setting.MULTI_CHANNEL) ? 3 : 1;
        trainingSets = texels.receivers().stream()
                .map(receiver -> TrainingSet.of(training.direct(), settings.gammaOf(receiver.kind()), channels))
                .toList();
    }

    int skippedLightings() {
        return trainingSets.stream()
                .mapToInt(TrainingSet::skippedLightings)
                .max()
                .orElseThrow();
    }

    Fitted fit(StoredDataset stored, Polisher polisher, Progress progress) {
        int channels = trainingSets.getFirst().channels();
        int elements = Math.min(settings.whole(Setting.BASIS), Math.min(Basis.MAX_PLANES, stored.columns()) / channels);
        double lambda =
                (settings.get(Setting.LAMBDA) == Setting.AUTO ? Preset.PAPER.settings() : settings).get(Setting.LAMBDA);
        Basis basis = Basis.global(texels.coverage(), channels, new float[elements * channels][texels.count()]);
        List<Fit> fits = new ArrayList<>();
        for (Receiver receiver : texels.receivers()) {
            TrainingSet set = trainingSets.get(fits.size());
            Progress share =
                    progress.part(receiver.from() / (double) texels.count(), receiver.to() / (double) texels.count());
            Dataset dataset = stored.view(receiver, set.gamma());
            Matrix gram = stored.gram(
                    Words.key(receiver.kind()) + "-" + set.gamma(),
                    () -> LinearAlgebra.gram(dataset, share.part(0, 0.6)));
            fits.add(Fit.into(
                    basis,
                    new Fit.Input(receiver, dataset, gram, set, training.keyframes(), training.clipShares()),
                    lambda,
                    share.part(0.6, 1)));
            polisher.polish(basis.planes(), receiver);
        }
        return new Fitted(
                new Transfer(
                        training.points(), basis, fits.stream().map(Fit::part).toList()),
                fits.stream().map(Fit::spectrum).toList(),
                skippedLightings(),
                lambda);
    }
}
