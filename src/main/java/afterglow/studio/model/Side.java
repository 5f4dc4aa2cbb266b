package afterglow.studio.model;

import afterglow.atlas.AtlasUse;
import afterglow.atlas.Lightmap;
import afterglow.bake.file.Bake;
import afterglow.base.Workers;
import afterglow.judge.BlockError;
import afterglow.judge.ClassicalPrt;
import afterglow.scene.Lighting;
import afterglow.trace.TraceScene;
import afterglow.transfer.Transfer;
import afterglow.viewport.Paint;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** One side of the viewport: what it shows, with how many elements, and how wrong that is. */
public final class Side {
    private static final int DEFAULT_BASIS = 16;
    /** With fewer paths the figure would mostly measure the reference's noise. */
    private static final int MIN_REFERENCE_SAMPLES = 16;

    private final Hub hub;
    private final Function<View, Subject> project;
    private final Subject snapshot;
    private final Supplier<Optional<Lightmap>> heat;
    private final Derived<Double> error;
    private final Derived<ClassicalPrt> classical;
    private final Derived<Lightmap> classicalLight;
    private final Derived<Painted> paint;
    private View view;
    private int order = 5;
    private int basis = DEFAULT_BASIS;
    private int element = 1;
    private boolean showsSnapshot;

    private record Painted(View view, Lightmap colors) {}

    Side(Hub hub, View view, Function<View, Subject> project, Subject snapshot, Supplier<Optional<Lightmap>> heat) {
        this.heat = heat;
        this.hub = hub;
        this.view = view;
        this.project = project;
        this.snapshot = snapshot;
        classical = new Derived<>(hub, "classical PRT");
        classicalLight = new Derived<>(hub, "classical light");
        error = new Derived<>(hub, "error");
        paint = new Derived<>(hub, "colours");
    }

    private void updatePaint() {
        if (view == View.DENSITY) {
            subject().measureUse();
            subject().use().ifPresent(use -> paint.follow(use, _ -> new Painted(View.DENSITY, Paint.density(use))));
        } else if (view == View.REGIONS) {
            bake().ifPresent(bake -> paint.follow(
                    bake,
                    _ -> new Painted(View.REGIONS, Paint.regions(bake.transfer().basis()))));
        } else {
            paint.clear();
        }
    }

    /** In texels to the model's unit, of a side that shows the density. */
    public Optional<Double> usualDensity() {
        return subject().use().map(AtlasUse::usualDensity);
    }

    void update(Lighting lighting) {
        updatePaint();
        Subject.Mapped mapped = subject().mapped().orElse(null);
        if (mapped == null || view != View.CLASSICAL) {
            classical.clear();
            classicalLight.clear();
        } else {
            int bands = order;
            classical.follow(
                    mapped,
                    progress -> new ClassicalPrt(
                            new TraceScene(mapped.model(), progress),
                            ClassicalPrt.MAX_ORDER,
                            Workers.allCores(),
                            progress));
            classical
                    .current()
                    .ifPresentOrElse(
                            prt -> classicalLight.follow(
                                    List.of(prt, lighting, bands), _ -> prt.relight(lighting, bands, mapped.texels())),
                            classicalLight::clear);
        }
        Lightmap reference =
                mapped == null ? null : reference().lightmap(mapped.texels()).orElse(null);
        if (mapped == null || reference == null || !hasError() || reference().samples() < MIN_REFERENCE_SAMPLES) {
            error.clear();
            return;
        }
        int count = basis();
        Optional<Lightmap> byVertices = classicalLight.latest();
        Optional<Transfer> transfer = bake().map(Bake::transfer);
        error.follow(
                List.of(transfer, byVertices, reference, count),
                _ -> new BlockError(reference.coverage(), BlockError.DEFAULT_BLOCK)
                        .between(
                                byVertices.orElseGet(
                                        () -> transfer.orElseThrow().relight(lighting, mapped.scene(), count)),
                                reference));
    }

    Optional<Pane> pane() {
        return subject().pane(view, basis()).map(pane -> switch (view) {
            case CLASSICAL -> pane.withReference(classicalLight.latest().orElse(null));
            case UNDER_MEASURED -> pane.withReference(heat().orElse(null));
            case DENSITY, REGIONS ->
                pane.withReference(paint.current()
                        .filter(painted -> painted.view == view
                                && painted.colors.coverage().resolution() == pane.resolution())
                        .map(Painted::colors)
                        .orElse(null));
            default -> pane;
        });
    }

    /** Where the project's points miss light. A snapshot's are not judged. */
    public Optional<Lightmap> heat() {
        return heat.get().filter(_ -> !showsSnapshot && bake().isPresent());
    }

    /** Whether this side shows precomputed light, which has an error. */
    public boolean hasError() {
        return classicalLight.latest().isPresent() || (view.usesBake() && view != View.ELEMENT && bake().isPresent());
    }

    /** What that light takes on the GPU. */
    public long bytes() {
        return view == View.CLASSICAL
                ? subject()
                        .mapped()
                        .map(mapped -> ClassicalPrt.bytes(mapped.model(), order))
                        .orElse(0L)
                : bake().map(bake -> bake.runtimeBytes(basis())).orElse(0L);
    }

    /** Why classical PRT cannot be shown. */
    public Optional<String> problem() {
        return classical.problem();
    }

    /** Of the indirect light, against the reference as far as that has come. */
    public Optional<Double> error() {
        return error.latest().filter(Double::isFinite);
    }

    Subject subject() {
        return showsSnapshot ? snapshot : project.apply(view);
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
        return view == View.CLASSICAL
                ? ClassicalPrt.MAX_ORDER
                : bake().map(Bake::basisSize).orElse(DEFAULT_BASIS);
    }

    /** What the side's slider says: the number of elements, the one element shown, or the classical order. */
    public int basis() {
        return Math.min(view == View.ELEMENT ? element : view == View.CLASSICAL ? order : basis, maxBasis());
    }

    /** How many elements this side blends, even while its slider stands for something else. */
    public int blendedElements() {
        return Math.min(basis, bake().map(Bake::basisSize).orElse(DEFAULT_BASIS));
    }

    public void setBasis(int count) {
        int value = Math.clamp(count, 1, maxBasis());
        switch (view) {
            case ELEMENT -> element = value;
            case CLASSICAL -> order = value;
            default -> basis = value;
        }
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
