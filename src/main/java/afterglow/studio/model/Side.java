package afterglow.studio.model;

import afterglow.atlas.Lightmap;
import afterglow.bake.Bake;
import afterglow.fit.BlockError;
import afterglow.scene.Lighting;
import afterglow.transfer.Transfer;
import afterglow.viewport.View;
import java.util.List;
import java.util.Optional;

/** One side of the viewport: what it shows, with how many elements, and how wrong that is. */
public final class Side {
    private static final int DEFAULT_BASIS = 16;
    /** With fewer paths the figure would mostly measure the reference's noise. */
    private static final int MIN_REFERENCE_SAMPLES = 16;

    private final Hub hub;
    private final Subject project;
    private final Subject snapshot;
    private final Derived<Double> error;
    private View view;
    private int basis = DEFAULT_BASIS;
    private boolean showsSnapshot;

    Side(Hub hub, View view, Subject project, Subject snapshot) {
        this.hub = hub;
        this.view = view;
        this.project = project;
        this.snapshot = snapshot;
        error = new Derived<>(hub, "error");
    }

    void updateError(Lighting lighting) {
        Subject.Mapped mapped = subject().mapped().orElse(null);
        Lightmap reference =
                mapped == null ? null : reference().lightmap(mapped.texels()).orElse(null);
        Transfer transfer = bake().map(Bake::transfer).orElse(null);
        if (mapped == null
                || reference == null
                || transfer == null
                || !hasError()
                || reference().samples() < MIN_REFERENCE_SAMPLES) {
            error.clear();
            return;
        }
        int count = basis();
        error.follow(
                List.of(transfer, reference, count),
                _ -> new BlockError(reference.coverage(), BlockError.DEFAULT_BLOCK)
                        .between(
                                transfer.relight(transfer.points().directVector(lighting, mapped.scene()), count),
                                reference));
    }

    /** Whether this side shows baked light, which has an error. */
    public boolean hasError() {
        return view.usesBake() && view != View.ELEMENT && bake().isPresent();
    }

    /** Of the indirect light, against the reference as far as that has come. */
    public Optional<Double> error() {
        return error.latest().filter(Double::isFinite);
    }

    Subject subject() {
        return showsSnapshot ? snapshot : project;
    }

    public Optional<Bake> bake() {
        return subject().bake();
    }

    public LiveReference reference() {
        return subject().reference();
    }

    public View view() {
        return view;
    }

    public void setView(View other) {
        view = other;
        hub.changed();
    }

    public int maxBasis() {
        return bake().map(Bake::basisSize).orElse(DEFAULT_BASIS);
    }

    public int basis() {
        return Math.min(basis, maxBasis());
    }

    public void setBasis(int count) {
        basis = Math.clamp(count, 1, maxBasis());
        hub.changed();
    }

    public boolean showsSnapshot() {
        return showsSnapshot;
    }

    public void setShowsSnapshot(boolean other) {
        showsSnapshot = other;
        hub.changed();
    }
}
