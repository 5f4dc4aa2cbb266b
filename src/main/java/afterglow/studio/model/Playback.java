package afterglow.studio.model;

import afterglow.scene.Clip;
import afterglow.scene.Moment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Which clip the viewport plays, how far it has got, and which other clip is blended into it. */
public final class Playback {
    private final Hub hub;
    private final SceneState scene;
    private String clip = "";
    private String other = "";
    private double blend;
    private double time;
    private boolean playing;

    Playback(Hub hub, SceneState scene) {
        this.hub = hub;
        this.scene = scene;
    }

    void reset() {
        clip = "";
        other = "";
        blend = 0;
        time = 0;
        playing = false;
    }

    /** Stops at a moment of one clip. */
    void visit(Moment moment) {
        reset();
        clip = moment.plays().stream().map(Moment.Play::clip).findFirst().orElse("");
        time = moment.seconds();
    }

    void advance(double seconds) {
        if (playing && duration() > 0) {
            time = (time + seconds) % duration();
        }
    }

    public Moment moment() {
        return momentAt(time);
    }

    /** The other clip keeps step with the shown one, as the steps of a walk and a run must. */
    Moment momentAt(double seconds) {
        Clip own = clip().orElse(null);
        Clip second = other().orElse(null);
        if (own == null) {
            return Moment.START;
        }
        if (second == null) {
            return Moment.of(nameOf(own), seconds);
        }
        return new Moment(Stream.of(
                        new Moment.Play(nameOf(own), seconds, 1 - blend),
                        new Moment.Play(nameOf(second), own.share(seconds) * second.duration(), blend))
                .filter(play -> play.weight() > 0)
                .toList());
    }

    private String nameOf(Clip played) {
        return played.equals(scene.clips().getFirst()) ? "" : played.name();
    }

    /** Empty if the model is still. */
    public Optional<Clip> clip() {
        return named(clip).or(scene::clip);
    }

    public void setClip(String name) {
        clip = name;
        setTime(time);
    }

    /** The clip that is blended in, if any. */
    public Optional<Clip> other() {
        return named(other).filter(second -> !clip().equals(Optional.of(second)));
    }

    /** An empty name blends nothing in. A blend starts halfway, so that choosing a clip shows. */
    public void setOther(String name) {
        blend = other().isEmpty() ? 0.5 : blend;
        other = name;
        hub.changed();
    }

    /** The other clip's share. */
    public double blend() {
        return blend;
    }

    public void setBlend(double share) {
        blend = Math.clamp(share, 0, 1);
        hub.changed();
    }

    public List<String> names() {
        return scene.clips().stream().map(Clip::name).toList();
    }

    private Optional<Clip> named(String name) {
        return scene.clips().stream().filter(each -> each.name().equals(name)).findFirst();
    }

    public double duration() {
        return clip().map(Clip::duration).orElse(0.0);
    }

    public double time() {
        return time;
    }

    public void setTime(double seconds) {
        time = Math.clamp(seconds, 0, duration());
        hub.changed();
    }

    public boolean isPlaying() {
        return playing && clip().isPresent();
    }

    public void setPlaying(boolean play) {
        playing = play;
        hub.changed();
    }
}
