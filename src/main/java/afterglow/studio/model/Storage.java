package afterglow.studio.model;

import afterglow.asset.AssetLoader;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Shot;
import afterglow.samples.Sample;
import afterglow.studio.model.Opener.Opened;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens, saves and autosaves the document, always in the background. */
public final class Storage {
    private static final Duration AUTOSAVE_PAUSE = Duration.ofSeconds(1);

    private final Hub hub;
    private final Home home;
    private final Preferences preferences;
    private final Document document;
    private final Opener opener;
    private final Consumer<Opened> onOpened;
    private final Job opening;
    private final Job autosaving;
    /** Writes happen in order and are never cancelled. */
    private final ExecutorService writer = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("afterglow-writer").factory());

    private final Recovery recovery;
    private final AtomicReference<@Nullable Runnable> unwrittenBake = new AtomicReference<>();
    private Optional<Project> autosaved = Optional.empty();

    Storage(
            Hub hub,
            Home home,
            Preferences preferences,
            Document document,
            AssetLoader loader,
            Consumer<Opened> onOpened) {
        this.hub = hub;
        this.home = home;
        this.preferences = preferences;
        this.document = document;
        this.onOpened = onOpened;
        opener = new Opener(home, loader);
        opening = new Job(hub, "open");
        autosaving = new Job(hub, "autosave");
        recovery = Recovery.create(home);
    }

    public boolean isOpening() {
        return opening.isBusy();
    }

    /** Opens a project, a model, a package or a folder with one. If that fails, the open project stays. */
    public void open(Path given) {
        open("Cannot open " + FileAccess.name(given), progress -> opener.open(given, progress));
    }

    public void open(Sample sample) {
        open("Cannot open the sample", progress -> opener.open(sample, progress));
    }

    /** The sample that comes with its bake. */
    public void openWelcome() {
        open("Cannot open the sample", opener::welcome);
    }

    private void open(String heading, Function<Progress, Opened> work) {
        opening.cancel();
        opening.start(
                progress -> {
                    // A bake that is still being written must be on disk before it is read.
                    Workers.await(writer.submit(() -> true));
                    return work.apply(progress);
                },
                opened -> {
                    document.replace(opened.project(), opened.file(), opened.modified());
                    hub.log("Opened " + document.name() + ".");
                    opened.notes().forEach(hub::log);
                    document.file().filter(file -> !home.holdsCopy(file)).ifPresent(this::remember);
                    onOpened.accept(opened);
                },
                failure -> hub.fail(heading, failure));
        hub.changed();
    }

    /** Calls {@code then} only if the project was saved. A bake goes along to a new place, and its cache too. */
    void save(Path file, Shot camera, @Nullable Bake bake, Runnable then) {
        Project project = document.project();
        BakeFolder before = bakeFolder();
        boolean moved = !document.file().equals(Optional.of(file));
        write("Cannot save the project", () -> {
            ProjectFile.write(file, project.withViews(project.views().withCamera(camera)));
            if (moved && bake != null) {
                BakeFolder.beside(file).write(bake);
                takeAlong(before, BakeFolder.beside(file));
            }
            hub.post(() -> {
                document.markSaved(project, file);
                hub.log("Saved " + file + ".");
                remember(file);
                then.run();
            });
        });
    }

    /** Without its cache a bake only loses its quick refits, so a full disk is no reason to fail. */
    private void takeAlong(BakeFolder from, BakeFolder to) {
        try {
            to.cache().adopt(from.cache());
        } catch (InputException | UncheckedIOException e) {
            hub.post(() -> hub.logFailure("Cannot take the cache along", e));
        }
    }

    /** For a bake that was still running when the project was saved under another name. */
    void fetchCache(BakeFolder from, Runnable then) {
        BakeFolder to = bakeFolder();
        writer.execute(() -> {
            takeAlong(from, to);
            hub.post(then);
        });
    }

    BakeFolder draftFolder() {
        return recovery.draftFolder();
    }

    BakeFolder bakeFolder() {
        return document.file().map(BakeFolder::beside).orElse(recovery.bakeFolder());
    }

    /** Of refits that come faster than the disk takes them, only the last is written. */
    void saveBake(Bake bake) {
        BakeFolder folder = bakeFolder();
        if (unwrittenBake.getAndSet(() -> folder.write(bake)) == null) {
            write(
                    "Cannot save the bake",
                    () -> Objects.requireNonNull(unwrittenBake.getAndSet(null)).run());
        }
    }

    void autosave(boolean hasUnsavedWork) {
        Optional<Project> wanted = Optional.of(document.project()).filter(_ -> hasUnsavedWork);
        if (wanted.equals(autosaved)) {
            return;
        }
        autosaved = wanted;
        var saved = new Recovery.Saved(document.project(), document.file().orElse(null));
        autosaving.cancel();
        autosaving.start(
                progress -> {
                    Pause.of(hasUnsavedWork ? AUTOSAVE_PAUSE : Duration.ZERO, progress);
                    return Workers.await(writer.submit(() -> {
                        progress.report(1);
                        if (hasUnsavedWork) {
                            recovery.write(saved);
                        } else {
                            recovery.forgetProject();
                        }
                        return true;
                    }));
                },
                _ -> {},
                failure -> hub.logFailure("Cannot autosave", failure));
    }

    /** Tells {@code offer} of unsaved work that a crash left behind, if there is any. */
    public void findCrash(BiConsumer<Recovery, String> offer) {
        write(
                "Cannot look for unsaved work",
                () -> Recovery.findAbandoned(home).ifPresent(found -> {
                    String description = found.describe();
                    hub.post(() -> offer.accept(found, description));
                }));
    }

    public void recover(Recovery crashed) {
        open("Cannot recover the unsaved work", progress -> {
            Recovery.Saved saved = crashed.read();
            Opened opened = opener.load(
                    saved.project(),
                    saved.origin(),
                    saved.origin() == null ? crashed.bakeFolder() : BakeFolder.beside(saved.origin()),
                    true,
                    progress);
            recovery.write(saved);
            if (saved.origin() == null && opened.bake() != null) {
                recovery.bakeFolder().write(opened.bake());
                takeAlong(crashed.bakeFolder(), recovery.bakeFolder());
            }
            crashed.delete();
            return opened;
        });
    }

    public void discard(Recovery crashed) {
        write("Cannot discard the unsaved work", crashed::delete);
    }

    /** Finishes the writes that are under way, then calls {@code then} on another thread. */
    void close(Runnable then) {
        opening.cancel();
        autosaving.cancel();
        savePreferences();
        writer.execute(() -> {
            recovery.delete();
            then.run();
        });
    }

    private void remember(Path file) {
        preferences.addRecent(file);
        savePreferences();
    }

    void savePreferences() {
        write("Cannot save the preferences", preferences.saver());
    }

    private void write(String heading, Runnable work) {
        writer.execute(() -> {
            try {
                work.run();
            } catch (RuntimeException | OutOfMemoryError e) {
                hub.post(() -> hub.fail(heading, e));
            }
        });
    }
}
