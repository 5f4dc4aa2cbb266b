package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.base.InputException;
import afterglow.base.Rng;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Moment;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lights of the viewport: the project's own, or a visiting lighting that stands in for them for a while. */
public final class PreviewLights {
    private static final int MAX_LIGHTS = 16;
    private static final double ORBIT_RADIANS_PER_SECOND = 0.6;
    // On the first run the lights sway twice, and then rest so that an idle studio costs nothing.
    private static final double SWAY_RADIANS = 0.6;
    private static final double SWAY_SECONDS = 6;
    private static final double GREETING_SECONDS = 2 * SWAY_SECONDS;

    public final Playback playback;

    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private final Viewing viewing;
    private final Placing placing;
    private final Derived<Optional<String>> untrained;
    private @Nullable Swing swing;
    private @Nullable Visitor visitor;
    private boolean carrying;
    private double torchIntensity;
    private boolean awaitingClick;
    private double greetingLeft;
    private int selected;
    private boolean orbiting;
    private double orbitAngle;
    private boolean atRest;

    private record Visitor(Lighting lighting, String name) {}

    PreviewLights(Hub hub, Document document, SceneState scene, Viewing viewing) {
        this.viewing = viewing;
        playback = new Playback(hub, scene);
        placing = new Placing(viewing);
        untrained = new Derived<>(hub, "check of the lights");
        this.hub = hub;
        this.document = document;
        this.scene = scene;
    }

    void reset() {
        playback.reset();
        visitor = null;
        selected = 0;
        rest();
        carrying = false;
        awaitingClick = false;
        untrained.clear();
    }

    private void rest() {
        orbiting = false;
        orbitAngle = 0;
        greetingLeft = 0;
        swing = null;
    }

    /** While it is carried, the torch takes the selected light's place. */
    public Lighting shown() {
        Lighting standing = standing();
        if (!carrying) {
            return standing;
        }
        List<Light> lights = new ArrayList<>(standing.lights());
        int index = Math.clamp(selected, 0, Math.max(0, lights.size() - 1));
        lights.add(index, placing.inHand(asTorch(lights.isEmpty() ? null : lights.remove(index))));
        return new Lighting(lights, standing.time());
    }

    private Lighting standing() {
        Lighting resting = (visitor == null ? document.project().preview() : visitor.lighting)
                .at(atRest && scene.clip().isPresent() ? Moment.REST : playback.moment());
        return orbitAngle == 0
                ? resting
                : new Lighting(swingOf(resting.lights()).at(orbitAngle), resting.time());
    }

    private Swing swingOf(List<Light> lights) {
        if (swing == null || !swing.lights().equals(lights)) {
            swing = Swing.of(lights, scene.bounds(), viewing);
        }
        return swing;
    }

    /** A spot stays as it is. Any other light gives way to one of the scenario's torches. */
    private Light asTorch(@Nullable Light light) {
        Asset asset = scene.asset().orElse(null);
        if (light != null && (light.type() == Light.Type.SPOT || asset == null)) {
            return light;
        }
        LightGroup group =
                groupOf(Light.Type.SPOT, Objects.requireNonNull(asset).scene());
        Light torch = group.lightAt(
                viewing.camera().eye(), viewing.camera().target(), group.cone().widest(), scene.bounds());
        return torch.withIntensity(torchIntensity);
    }

    /** The scenario's own kind where it has one, so that a light starts within what is trained. */
    private LightGroup groupOf(Light.Type type, TraceScene traced) {
        Scenario scenario = document.recipe().scenario();
        return scenario.groups().stream()
                .filter(own -> own.type() == type)
                .findFirst()
                .orElseGet(() -> DefaultGroups.joining(scenario, type, traced));
    }

    public boolean isCarrying() {
        return carrying;
    }

    /** Carrying edits nothing: the light goes back to where it stood. */
    public void setCarrying(boolean carry) {
        torchIntensity = placing.torchIntensity();
        carrying = carry && scene.asset().isPresent();
        hub.changed();
    }

    /** Leaves a torch where it is held, or else puts the selected light at the eye. */
    public void putAtCamera() {
        put(carrying ? UnaryOperator.identity() : placing::atCamera);
    }

    /** Whether the next click on the model puts the light there. */
    public boolean isAwaitingClick() {
        return awaitingClick;
    }

    public void setAwaitingClick(boolean other) {
        awaitingClick = other;
        hub.changed();
    }

    public void putOn(SurfacePoint point) {
        carrying = false;
        put(light -> placing.on(point, light));
    }

    /** A sky has no place, so a lamp is added for it. */
    private void put(UnaryOperator<Light> place) {
        awaitingClick = false;
        if (selected().filter(light -> light.type() != Light.Type.ENVIRONMENT).isEmpty()) {
            add(Light.Type.POINT);
        }
        edit("Move light", light -> light.type() == Light.Type.ENVIRONMENT ? light : place.apply(light));
        setCarrying(false);
    }

    /** Shows a lighting without editing the project. Editing a light adopts it. */
    public void visit(Lighting lighting, String name) {
        visitor = new Visitor(lighting, name);
        playback.visit(lighting.time());
        carrying = false;
        rest();
        hub.changed();
    }

    public Optional<String> visitorName() {
        return Optional.ofNullable(visitor).map(Visitor::name);
    }

    public void endVisit() {
        visitor = null;
        hub.changed();
    }

    /** -1 if there are no lights. */
    public int selectedIndex() {
        return Math.min(selected, shown().lights().size() - 1);
    }

    public Optional<Light> selected() {
        return selectedIndex() < 0
                ? Optional.empty()
                : Optional.of(shown().lights().get(selectedIndex()));
    }

    public void select(int index) {
        selected = index;
        hub.changed();
    }

    public boolean canAdd() {
        return shown().lights().size() < MAX_LIGHTS;
    }

    /** Indoors it appears in front of the camera. */
    public void add(Light.Type type) {
        scene.asset().filter(_ -> canAdd()).ifPresent(asset -> {
            LightGroup group = groupOf(type, asset.scene());
            boolean inView = type.hasPosition() && viewing.isIndoors();
            Light light = group.lightAt(
                    inView ? viewing.camera().eye() : placeIn(group, asset.scene()),
                    scene.bounds().center(),
                    group.cone().narrowest(),
                    scene.bounds());
            carrying = false;
            selected = shown().lights().size();
            editLights("Add light", lights -> lights.add(inView ? placing.ahead(light) : light));
        });
    }

    private Vec3 placeIn(LightGroup group, TraceScene traced) {
        try {
            return group.region()
                    .placesIn(traced)
                    .apply(new Rng(shown().lights().size()));
        } catch (InputException e) {
            // The Scenario page says why the region has no place.
            return scene.bounds().center();
        }
    }

    public void remove() {
        carrying = false;
        selected().ifPresent(_ -> editLights("Remove light", lights -> lights.remove(selectedIndex())));
    }

    public void edit(String name, UnaryOperator<Light> change) {
        selected().ifPresent(light -> editLights(name, lights -> lights.set(selectedIndex(), change.apply(light))));
    }

    /** Swings all lights around the model's centre, or indoors turns them where they are. */
    public void turn(double radians) {
        adopt(
                "Turn lights",
                new Lighting(Swing.inPlace(standing().lights(), scene.bounds(), viewing)
                        .at(radians)));
    }

    public boolean isOrbiting() {
        return orbiting;
    }

    /** Stopping leaves the lights where they have got to, as one edit. */
    public void setOrbiting(boolean play) {
        if (play) {
            greetingLeft = 0;
            orbiting = true;
            hub.changed();
        } else if (orbiting) {
            adopt("Turn lights", standing());
        }
    }

    /** Sways the lights for a few seconds, which edits nothing. */
    void greet() {
        greetingLeft = GREETING_SECONDS;
    }

    boolean isMoving() {
        return orbiting || greetingLeft > 0 || playback.isPlaying();
    }

    /** One loop of what moves: the clip, the lights' orbit, or both while both play. Without a clip the lights always do. */
    List<Lighting> loop(int count) {
        Lighting start = shown();
        Swing round = Swing.of(start.lights(), scene.bounds(), viewing);
        double duration = playback.duration();
        return IntStream.range(0, count)
                .mapToObj(i -> new Lighting(
                        orbiting || duration == 0 ? round.at(2 * Math.PI * i / count) : start.lights(),
                        playback.momentAt(duration * i / count)))
                .toList();
    }

    /** Moves the orbit and the clip on, as far as they are playing. */
    void advance(double seconds) {
        if (greetingLeft > 0 && scene.asset().isPresent()) {
            greetingLeft = Math.max(0, greetingLeft - seconds);
            orbitAngle = SWAY_RADIANS * Math.sin(2 * Math.PI * greetingLeft / SWAY_SECONDS);
        }
        orbitAngle += orbiting ? ORBIT_RADIANS_PER_SECOND * seconds : 0;
        playback.advance(seconds);
    }

    /** Points are edited on the rest pose. */
    void setAtRest(boolean rest) {
        atRest = rest;
    }

    /** Lights are judged where they rest, so that no notice flickers while they swing or are carried. */
    void judge(Scenario trained) {
        List<Light> lights = visitor == null ? document.project().preview().lights() : List.of();
        scene.asset()
                .ifPresent(asset -> untrained.follow(
                        List.of(asset, trained, lights),
                        _ -> IntStream.range(0, lights.size())
                                .boxed()
                                .flatMap(i -> trained
                                        .whyUntrained(lights.get(i), asset.scene())
                                        .map(why -> (lights.size() == 1 ? "The light " : "Light " + (i + 1) + " ") + why
                                                + ".")
                                        .stream())
                                .findFirst()));
    }

    /** The first light that is unlike everything that the bake is trained on, and how. */
    public Optional<String> untrained() {
        return untrained.latest().flatMap(why -> why).filter(_ -> !carrying);
    }

    private void editLights(String name, Consumer<List<Light>> change) {
        List<Light> lights = new ArrayList<>(shown().lights());
        change.accept(lights);
        adopt(name, new Lighting(lights));
    }

    private void adopt(String name, Lighting lighting) {
        visitor = null;
        rest();
        document.edit(name, project -> project.withPreview(lighting.at(0)));
        hub.changed();
    }
}
