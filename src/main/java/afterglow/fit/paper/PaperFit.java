package afterglow.fit.paper;

import afterglow.algebra.Dataset;
import afterglow.algebra.LinearAlgebra;
import afterglow.algebra.Matrix;
import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.fit.Training;
import afterglow.polish.Polisher;
import afterglow.receiver.Receiver;
import afterglow.store.Store;
import afterglow.transfer.Basis;
import afterglow.transfer.Transfer;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Fits each receiver to its share of a dataset as the paper does: one basis, with a mean. */
public final class PaperFit {
    private final Method.Paper method;
    private final Texels texels;
    private final Training training;
    private final List<TrainingSet> trainingSets;

    public PaperFit(Method.Paper method, Texels texels, Training training) {
        this.method = method;
        this.texels = texels;
        this.training = training;
        trainingSets = texels.receivers().stream()
                .map(receiver ->
                        TrainingSet.of(training.direct(), method.gammas().of(receiver), method.channels()))
                .toList();
    }

    public int skippedLightings() {
        return trainingSets.stream()
                .mapToInt(TrainingSet::skippedLightings)
                .max()
                .orElseThrow();
    }

    /** {@code datasets} gives a receiver's light in its gamma space. The store keeps their Gram matrices. */
    public Fitted fit(Function<Receiver, Dataset> datasets, Polisher polisher, Store store, Progress progress) {
        int channels = method.channels();
        int elements = Math.min(
                method.elements(),
                Math.min(Basis.MAX_PLANES, 3 * training.direct().size()) / channels);
        Basis basis = Basis.global(texels.coverage(), channels, new float[elements * channels][texels.count()]);
        List<PartFit> fits = new ArrayList<>();
        for (Receiver receiver : texels.receivers()) {
            TrainingSet set = trainingSets.get(fits.size());
            Iterator<Progress> steps =
                    receiver.shareOf(progress, texels.count()).steps(3, 2);
            Dataset dataset = datasets.apply(receiver);
            Matrix gram = gram(dataset, "gram-" + Words.key(receiver.kind()) + "-" + set.gamma(), store, steps.next());
            fits.add(PartFit.into(
                    basis,
                    new PartFit.Input(receiver, dataset, gram, set, training.keyframes()),
                    method.lambda(),
                    store.workers(),
                    steps.next()));
            polisher.polish(basis.planes(), receiver);
        }
        return new Fitted(
                new Transfer(
                        training.points(),
                        basis,
                        fits.stream().map(PartFit::part).toList()),
                fits.stream().map(PartFit::spectrum).toList(),
                skippedLightings(),
                method.lambda());
    }

    private static Matrix gram(Dataset dataset, String name, Store store, Progress progress) {
        double[] values = new double[dataset.columns() * dataset.columns()];
        store.keep(
                name,
                MemorySegment.ofArray(values),
                () -> System.arraycopy(
                        LinearAlgebra.gram(dataset, store.workers(), progress).values(), 0, values, 0, values.length));
        return new Matrix(dataset.columns(), dataset.columns(), values);
    }
}
