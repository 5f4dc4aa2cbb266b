package afterglow.studio.model;

import afterglow.base.InputException;
import afterglow.base.Rng;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Scenario;
import afterglow.scene.Clip;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lights of the viewport: the project's own, or a visiting lighting that stands in for them for a while. */
public final class PreviewLights {
    private static final int MAX_LIGHTS = 16;
    private static final double ORBIT_RADIANS_PER_SECOND = 0.6;

    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private @Nullable Visitor visitor;
    private int selected;
    private boolean orbiting;
    private double orbitAngle;
    private double time;
    private boolean playing;
    private boolean atRest;

    private record Visitor(Lighting lighting, String name) {}

    PreviewLights(Hub hub, Document document, SceneState scene) {
        this.hub = hub;
        this.document = document;
        this.scene = scene;
    }

    void reset() {
        time = 0;
        playing = false;
        visitor = null;
        selected = 0;
        orbiting = false;
        orbitAngle = 0;
    }

    public Lighting shown() {
        Lighting resting = (visitor == null ? document.project().preview() : visitor.lighting)
                .at(scene.clip().isEmpty() ? 0 : atRest ? Lighting.REST : time);
        return orbitAngle == 0 ? resting : turned(resting, orbitAngle);
    }

    /** Shows a lighting without editing the project. Editing a light adopts it. */
    public void visit(Lighting lighting, String name) {
        visitor = new Visitor(lighting, name);
        time = lighting.time();
        playing = false;
        orbiting = false;
        orbitAngle = 0;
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

    /** A new light of the scenario's own kind where it has one, so that it starts within what is trained. */
    public void add(Light.Type type) {
        scene.asset().filter(_ -> canAdd()).ifPresent(asset -> {
            LightGroup group = document.recipe().scenario().groups().stream()
                    .filter(own -> own.type() == type)
                    .findFirst()
                    .orElseGet(() -> DefaultGroups.joining(document.recipe().scenario(), type, asset.scene()));
            Vec3 position = placeIn(group, asset.scene());
            selected = shown().lights().size();
            editLights(
                    "Add light",
                    lights -> lights.add(group.lightAt(
                            position, scene.bounds().center(), group.cone().narrowest(), scene.bounds())));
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
        selected().ifPresent(_ -> editLights("Remove light", lights -> lights.remove(selectedIndex())));
    }

    public void edit(String name, UnaryOperator<Light> change) {
        selected().ifPresent(light -> editLights(name, lights -> lights.set(selectedIndex(), change.apply(light))));
    }

    /** Swings all lights around the model's centre. */
    public void turn(double radians) {
        adopt("Turn lights", turned(shown(), radians));
    }

    public boolean isOrbiting() {
        return orbiting;
    }

    /** Stopping leaves the lights where they have got to, as one edit. */
    public void setOrbiting(boolean play) {
        if (play) {
            orbiting = true;
            hub.changed();
        } else if (orbiting) {
            adopt("Turn lights", shown());
        }
    }

    /** Moves the orbit and the clip on, as far as they are playing. */
    public void advance(double seconds) {
        orbitAngle += orbiting ? ORBIT_RADIANS_PER_SECOND * seconds : 0;
        scene.clip()
                .filter(clip -> playing && clip.duration() > 0)
                .ifPresent(clip -> time = (time + seconds) % clip.duration());
        hub.changed();
    }

    public double time() {
        return time;
    }

    public void setTime(double seconds) {
        time = Math.clamp(seconds, 0, scene.clip().map(Clip::duration).orElse(0.0));
        hub.changed();
    }

    public boolean isPlaying() {
        return playing && scene.clip().isPresent();
    }

    public void setPlaying(boolean play) {
        playing = play;
        hub.changed();
    }

    /** Points are edited on the rest pose. */
    void setAtRest(boolean rest) {
        atRest = rest;
    }

    /** The first light that is unlike everything that a scenario draws, and how. */
    public Optional<String> untrained(Scenario trained) {
        List<Light> lights = shown().lights();
        return IntStream.range(0, lights.size())
                .boxed()
                .flatMap(i -> scene
                        .asset()
                        .flatMap(asset -> trained.whyUntrained(lights.get(i), asset.scene()))
                        .map(why -> (lights.size() == 1 ? "The light " : "Light " + (i + 1) + " ") + why + ".")
                        .stream())
                .findFirst();
    }

    private void editLights(String name, Consumer<List<Light>> change) {
        List<Light> lights = new ArrayList<>(shown().lights());
        change.accept(lights);
        adopt(name, new Lighting(lights));
    }

    private void adopt(String name, Lighting lighting) {
        visitor = null;
        orbiting = false;
        orbitAngle = 0;
        document.edit(name, project -> project.withPreview(lighting.at(0)));
        hub.changed();
    }

    private Lighting turned(Lighting lighting, double radians) {
        return new Lighting(
                lighting.lights().stream()
                        .map(light -> light.turned(scene.bounds().center(), radians))
                        .toList(),
                lighting.time());
    }
}
