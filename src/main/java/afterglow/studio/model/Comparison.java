package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.base.Rng;
import afterglow.project.Project;
import afterglow.scenario.Viewpoint;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What the viewport shows: its two sides, how they are laid out, the camera and the look. */
public final class Comparison {
    private static final double MIDDLE_ALBEDO = 0.4;
    private static final double MAX_AUTOMATIC_STOPS = 2;
    private static final int ALBEDO_PROBES = 256;

    private final Hub hub;
    private final Subject project;
    private final Subject snapshotSubject;
    private final Side left;
    private final Side right;
    private @Nullable Bake snapshot;
    private Layout layout = Layout.SIDE_BY_SIDE;
    private double wipe = 0.5;
    private Frame.Look look = Frame.Look.DEFAULT;
    private Camera camera = new Camera(Vec3.ZERO, 0, 0, 1);
    private @Nullable Camera remembered;

    /** How the sides share the viewport. */
    public enum Layout {
        SINGLE,
        SIDE_BY_SIDE,
        WIPE
    }

    /** How a newly opened model is first seen. */
    record FirstLook(Camera camera, double exposure) {
        /** Dark materials get more exposure, or their bounce light could not be judged. */
        static FirstLook at(TraceScene scene, Project project) {
            var surface = SurfaceSampler.withoutScenery(scene);
            var rng = new Rng(0);
            double albedo = DoubleStream.generate(
                            () -> surface.next(rng).albedo().dot(Vec3.ONE) / 3)
                    .limit(ALBEDO_PROBES)
                    .average()
                    .orElseThrow();
            double stops = Math.clamp(Math.log(MIDDLE_ALBEDO / albedo) / Math.log(2), 0, MAX_AUTOMATIC_STOPS);
            return new FirstLook(camera(scene, project), Math.rint(2 * stops) / 2);
        }

        /** From outside, unless a roof hides the lamp of an interior: the model would then be a black block. */
        private static Camera camera(TraceScene scene, Project project) {
            Camera overview = Camera.overview(scene.model());
            Optional<Vec3> hiddenLamp = project.preview().lights().stream()
                    .filter(light -> light.type().hasPosition())
                    .map(Light::position)
                    .findFirst()
                    .filter(lamp -> scene.pick(lamp, Vec3.Y).isPresent())
                    .filter(lamp -> scene.pickVisible(
                                    overview.eye(), lamp.minus(overview.eye()).normalized())
                            .filter(pick ->
                                    pick.point().position().distance(overview.eye()) < lamp.distance(overview.eye()))
                            .isPresent());
            return hiddenLamp
                    .flatMap(lamp -> project.recipe()
                            .scenario()
                            .inside()
                            .flatMap(inside -> Viewpoint.facing(lamp, inside, scene))
                            .map(eye -> Camera.standing(eye, lamp, scene.model().bounds())))
                    .orElse(overview);
        }
    }

    Comparison(Hub hub, Baker baker, Supplier<Optional<Lightmap>> heat) {
        this.hub = hub;
        project = new Subject(hub, baker);
        snapshotSubject = new Subject(hub, baker);
        left = new Side(hub, View.FINAL, project, snapshotSubject, heat);
        right = new Side(hub, View.REFERENCE, project, snapshotSubject, heat);
    }

    void reset(FirstLook first) {
        project.clear();
        camera = first.camera;
        remembered = null;
        look = look.withExposure(first.exposure).withEmission(1);
        dropSnapshot();
    }

    /** The references rest while {@code paused}, to leave the cores to a bake. */
    void update(Asset asset, @Nullable Bake bake, int resolution, Lighting lighting, boolean paused) {
        project.showProject(asset, bake, resolution);
        for (Subject subject : List.of(project, snapshotSubject)) {
            List<Side> showing = sides().stream()
                    .filter(side -> side.subject().equals(subject))
                    .toList();
            boolean seen = showing.stream().anyMatch(side -> side.view().usesReference());
            subject.mapped()
                    .filter(_ -> !paused && (seen || showing.stream().anyMatch(Side::hasError)))
                    .ifPresentOrElse(
                            mapped -> subject.reference().follow(mapped.scene(), mapped.texels(), lighting, seen),
                            subject.reference()::pause);
        }
        sides().forEach(side -> side.update(lighting));
    }

    /** Empty until there is a model to show. */
    public Optional<Frame> frame(int width, int height, Lighting lighting) {
        List<Pane> panes =
                sides().stream().flatMap(side -> side.pane().stream()).toList();
        return panes.isEmpty()
                ? Optional.empty()
                : Optional.of(new Frame(
                        width,
                        height,
                        camera,
                        lighting,
                        panes,
                        layout == Layout.WIPE ? wipe : Double.NaN,
                        look,
                        Frame.Overlay.NONE));
    }

    /** Why something cannot be shown. */
    public Optional<String> problem() {
        return project.problem()
                .or(() -> sides().stream()
                        .flatMap(side -> side.problem().stream())
                        .findFirst());
    }

    public Side left() {
        return left;
    }

    public Side right() {
        return right;
    }

    /** The ones that are visible. */
    public List<Side> sides() {
        return layout == Layout.SINGLE ? List.of(left) : List.of(left, right);
    }

    public boolean hasSnapshot() {
        return snapshot != null;
    }

    /** Shows the bake on the right from now on, so that the next one can be held against it on the left. */
    public void keepSnapshot(Bake bake) {
        snapshot = bake;
        snapshotSubject.clear();
        snapshotSubject.showSnapshot(bake);
        layout = layout == Layout.SINGLE ? Layout.SIDE_BY_SIDE : layout;
        right.setView(left.view());
        right.setBasis(left.basis());
        right.setShowsSnapshot(true);
    }

    public void dropSnapshot() {
        snapshot = null;
        snapshotSubject.clear();
        for (Side side : List.of(left, right)) {
            side.setShowsSnapshot(false);
        }
    }

    public Layout layout() {
        return layout;
    }

    public void setLayout(Layout other) {
        layout = other;
        hub.changed();
    }

    public void nextLayout() {
        setLayout(
                switch (layout) {
                    case SINGLE -> Layout.SIDE_BY_SIDE;
                    case SIDE_BY_SIDE -> Layout.WIPE;
                    case WIPE -> Layout.SINGLE;
                });
    }

    public double wipe() {
        return wipe;
    }

    public void setWipe(double share) {
        wipe = Math.clamp(share, 0.02, 0.98);
        hub.changed();
    }

    public Frame.Look look() {
        return look;
    }

    public void setLook(Frame.Look other) {
        look = other;
        hub.changed();
    }

    public Camera camera() {
        return camera;
    }

    public void setCamera(Camera other) {
        camera = other;
        hub.changed();
    }

    /** Until {@link #restoreCamera}, or until another project is opened. */
    public void rememberCamera() {
        remembered = camera;
    }

    /** Keeps the direction that the camera has been turned to meanwhile. */
    public void restoreCamera() {
        Camera earlier = remembered;
        remembered = null;
        if (earlier != null) {
            setCamera(earlier.facing(camera.yaw(), camera.pitch()));
        }
    }
}
