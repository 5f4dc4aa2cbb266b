package afterglow.studio.model;

import afterglow.project.Project;
import afterglow.project.Shot;
import afterglow.scenario.Region;
import afterglow.scene.Bounds;
import afterglow.scene.Cutaway;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the model is looked at: the camera, the exposure, and what is cut away or hidden. None of it is baked or undone. */
public final class Viewing {
    /** Above the heads of doors, and below any ceiling. */
    private static final double CUT_METRES = 1.9;
    /** In radians. Steep enough to see over walls. */
    private static final double FROM_ABOVE = 1.05;
    /** What stands in for a metre around a prop, in its radii. */
    private static final double PROP_METRE = 1 / 3.0;

    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private final Job looking;
    private Camera camera = new Camera(Vec3.ZERO, 0, 0, 1);
    private Frame.Look look = Frame.Look.DEFAULT;
    private Cutaway cutaway = Cutaway.NONE;
    private @Nullable Boolean workLight;
    private @Nullable Camera beforeCut;
    private @Nullable Camera remembered;
    /** The up axis and the scale that the camera was placed for. */
    private List<Object> placement = List.of();

    Viewing(Hub hub, Document document, SceneState scene) {
        this.hub = hub;
        this.document = document;
        this.scene = scene;
        looking = new Job(hub, "camera");
    }

    void reset(Shot first) {
        looking.cancel();
        remembered = null;
        workLight = null;
        placement = placement();
        cutaway = Cutaway.NONE;
        look = look.withEmission(1);
        show(first);
    }

    /** A model that was turned or scaled is looked at anew. */
    void update() {
        if (!placement.equals(placement()) && scene.currentAsset().isPresent()) {
            placement = placement();
            goToStart();
        }
    }

    private List<Object> placement() {
        return List.of(
                document.project().model().up(), document.project().model().scale());
    }

    public Camera camera() {
        return camera;
    }

    public void setCamera(Camera other) {
        camera = other;
        hub.changed();
    }

    public Frame.Look look() {
        return look;
    }

    public void setLook(Frame.Look other) {
        look = other;
        hub.changed();
    }

    public boolean isInterior() {
        return document.recipe().scenario().inside().isPresent();
    }

    /** Whether the camera stands in a room or a level, rather than looking at one. */
    public boolean isIndoors() {
        return isInterior()
                && scene.bounds().holds(camera.eye())
                && camera.eye().y() <= cutaway.height();
    }

    /** The length that steps, speeds and distances are measured in. */
    public double metre() {
        return document.recipe()
                .scenario()
                .inside()
                .map(Region.Inside::metre)
                .orElseGet(() -> PROP_METRE * scene.bounds().radius());
    }

    /** The first surface along a ray that is drawn, in the rest pose. */
    public Optional<TraceScene.Pick> pick(Vec3 origin, Vec3 direction) {
        return scene.asset().flatMap(asset -> asset.scene().pickVisible(origin, direction, cutaway));
    }

    /** How far it is to that surface, up to a limit. */
    public double clearance(Vec3 origin, Vec3 direction, double limit) {
        return Math.min(
                limit,
                pick(origin, direction)
                        .map(hit -> hit.point().position().distance(origin))
                        .orElse(limit));
    }

    /** Looks at the model as on opening it: an interior from within, by its first lamp. */
    public void goToStart() {
        Project project = document.project();
        scene.asset()
                .ifPresent(asset -> looking.start(
                        _ -> FirstLook.fresh(asset.scene(), project),
                        this::show,
                        failure -> hub.fail("Cannot place the camera", failure)));
    }

    /** Sets the exposure for what is seen under a lighting. */
    public void meter(Lighting lighting) {
        Camera from = camera;
        Cutaway seen = cutaway;
        scene.asset()
                .ifPresent(asset -> looking.start(
                        _ -> LightMeter.stops(asset.scene(), from, lighting, seen),
                        stops -> stops.ifPresent(found -> look = look.withExposure(found)),
                        failure -> hub.fail("Cannot measure the light", failure)));
    }

    public Shot shot() {
        return camera.toShot(look.exposure(), cutaway.height());
    }

    public void show(Shot shot) {
        camera = Camera.of(shot);
        cutaway = cutaway.withHeight(shot.cutHeight());
        beforeCut = null;
        setLook(look.withExposure(shot.exposure()));
    }

    public Map<String, Shot> namedViews() {
        return document.project().views().named();
    }

    /** A name that no view has yet. */
    public String suggestedName() {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> "View " + number)
                .filter(name -> !namedViews().containsKey(name))
                .findFirst()
                .orElseThrow();
    }

    /** Replaces a view of the same name. */
    public void saveView(String name) {
        String given = name.isBlank() ? suggestedName() : name.strip();
        document.edit("Save view", project -> project.withViews(project.views().with(given, shot())));
    }

    public void deleteView(String name) {
        document.edit(
                "Delete view", project -> project.withViews(project.views().without(name)));
    }

    /** Until the artist has chosen, it is on where rooms far from the lamp are edited or looked into. */
    public boolean hasWorkLight(Page page) {
        return workLight != null
                ? workLight
                : isInterior()
                        && (cutaway.isCut() || page == Page.SCENARIO || page == Page.POINTS || page == Page.CHECK);
    }

    public void setWorkLight(boolean on) {
        workLight = on;
        hub.changed();
    }

    public Cutaway cutaway() {
        return cutaway;
    }

    /** A camera that stands indoors rises to look into the opened rooms, and comes back when they are closed again. */
    public void setCut(boolean cut) {
        Bounds bounds = scene.bounds();
        if (cut && isIndoors()) {
            beforeCut = camera;
            double floor = camera.eye().y() - clearance(camera.eye(), Vec3.Y.times(-1), CUT_METRES * metre());
            // The eye may be over a table, which the height of the eye itself corrects.
            double height = Math.min(floor + CUT_METRES * metre(), camera.eye().y() + 0.3 * metre());
            camera = camera.facing(camera.yaw(), FROM_ABOVE)
                    .framing(new Bounds(
                            bounds.min(),
                            new Vec3(bounds.max().x(), height, bounds.max().z())));
            setCutHeight(height);
        } else if (cut) {
            setCutHeight(bounds.min().y() + 2 / 3.0 * bounds.size().y());
        } else {
            camera = Objects.requireNonNullElse(beforeCut, camera);
            beforeCut = null;
            setCutHeight(Cutaway.NONE.height());
        }
    }

    public void setCutHeight(double height) {
        cutaway = cutaway.withHeight(height);
        hub.changed();
    }

    public void setHidden(Collection<String> meshes, boolean hide) {
        Set<String> hidden = new HashSet<>(cutaway.hidden());
        meshes.forEach(hide ? hidden::add : hidden::remove);
        cutaway = cutaway.withHidden(hidden);
        hub.changed();
    }

    /** Hides all other meshes, or if just that is the case already, shows all. */
    public void isolate(Set<String> meshes) {
        Set<String> others = scene.meshes().stream()
                .map(Mesh::name)
                .filter(name -> !meshes.contains(name))
                .collect(Collectors.toSet());
        cutaway = cutaway.withHidden(meshes.isEmpty() || others.equals(cutaway.hidden()) ? Set.of() : others);
        hub.changed();
    }

    public void showAll() {
        setHidden(cutaway.hidden(), false);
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
