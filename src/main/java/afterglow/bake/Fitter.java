package afterglow.bake;

import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.fit.Dataset;
import afterglow.fit.Fit;
import afterglow.fit.LinearAlgebra;
import afterglow.fit.Matrix;
import afterglow.fit.TrainingSet;
import afterglow.measure.MeasurementPoints;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.transfer.Basis;
import afterglow.transfer.Transfer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Fits each part of a model to its share of a dataset. */
final class Fitter {
    private final Settings settings;
    private final Texels texels;
    private final int keyframes;
    private final double[] clipShares;
    private final List<TrainingSet> trainingSets;

    /** Fails at once, before anything is traced, if no light reaches the points. */
    Fitter(Settings settings, Texels texels, Model model, List<Lighting> lightings, List<float[]> directVectors) {
        keyframes = model.clip() == null ? 1 : settings.whole(Setting.KEYFRAMES);
        clipShares = lightings.stream()
                .mapToDouble(lighting -> model.share(lighting.time()))
                .toArray();
        this.settings = settings;
        this.texels = texels;
        int channels = settings.isOn(Setting.MULTI_CHANNEL) ? 3 : 1;
        trainingSets = texels.spans().stream()
                .map(span -> TrainingSet.of(
                        directVectors,
                        settings.get(
                                span.kind() == Scattering.Kind.SUBSURFACE ? Setting.SUBSURFACE_GAMMA : Setting.GAMMA),
                        channels))
                .toList();
    }

    int skippedLightings() {
        return trainingSets.stream()
                .mapToInt(TrainingSet::skippedLightings)
                .max()
                .orElseThrow();
    }

    /** {@code grams} gives the Gram matrix that goes by a name, computing it if it has to. */
    Fitted fit(
            DatasetFile file,
            BiFunction<String, Supplier<Matrix>, Matrix> grams,
            MeasurementPoints points,
            Progress progress) {
        TrainingSet first = trainingSets.getFirst();
        int elements =
                Math.min(settings.whole(Setting.BASIS), Math.min(Basis.MAX_PLANES, file.columns()) / first.channels());
        var basis =
                new Basis(texels.coverage(), first.channels(), new float[elements * first.channels()][texels.count()]);
        List<Fit> fits = new ArrayList<>();
        for (Texels.Span span : texels.spans()) {
            TrainingSet training = trainingSets.get(fits.size());
            Progress share = progress.part(span.from() / (double) texels.count(), span.to() / (double) texels.count());
            Dataset dataset = file.view(span, training.gamma());
            Matrix gram = grams.apply(
                    Words.key(span.kind()) + "-" + training.gamma(),
                    () -> LinearAlgebra.gram(dataset, share.part(0, 0.6)));
            fits.add(Fit.into(
                    basis,
                    new Fit.Input(span, dataset, gram, training, keyframes, clipShares),
                    settings.get(Setting.LAMBDA),
                    share.part(0.6, 1)));
        }
        return new Fitted(
                new Transfer(points, basis, fits.stream().map(Fit::part).toList()),
                fits.stream().map(Fit::spectrum).toList(),
                skippedLightings());
    }
}
