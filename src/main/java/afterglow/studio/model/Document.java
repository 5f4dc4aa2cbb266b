package afterglow.studio.model;

import afterglow.formats.FileAccess;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The open project with its history. */
public final class Document {
    private static final int MAX_UNDO_STEPS = 500;

    private final Hub hub;
    private final Deque<Step> undo = new ArrayDeque<>();
    private final Deque<Step> redo = new ArrayDeque<>();
    private Project project;
    private @Nullable Project saved;
    private @Nullable Path file;
    private boolean inGesture;
    private @Nullable String gestureEdit;

    private record Step(String name, Project project) {}

    public Document(Hub hub, Project project) {
        this.hub = hub;
        this.project = project;
        saved = project;
    }

    public Project project() {
        return project;
    }

    public Recipe recipe() {
        return project.recipe();
    }

    /** Empty until a new project is saved. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** The project's file, or until it has one the model's. */
    public Path location() {
        return file().orElse(project.model().file());
    }

    public String name() {
        return FileAccess.stem(location());
    }

    /** Where to suggest a file that belongs to the project: its name with a suffix. */
    public Path sibling(String suffix) {
        return location().resolveSibling(name() + suffix);
    }

    public boolean isModified() {
        return !project.equals(saved);
    }

    /** The name is shown after "Undo". */
    public void edit(String name, UnaryOperator<Project> change) {
        Project edited = change.apply(project);
        if (edited.equals(project)) {
            return;
        }
        if (!name.equals(gestureEdit)) {
            undo.push(new Step(name, project));
            gestureEdit = inGesture ? name : null;
        }
        if (undo.size() > MAX_UNDO_STEPS) {
            undo.removeLast();
        }
        redo.clear();
        project = edited;
        hub.changed();
    }

    public void editRecipe(String name, UnaryOperator<Recipe> change) {
        edit(name, current -> current.withRecipe(change.apply(current.recipe())));
    }

    public void set(Setting setting, double value) {
        editRecipe("Change " + setting.label().toLowerCase(Locale.ROOT), recipe -> recipe.with(setting, value));
    }

    /** While a mouse button is down, edits of one name make one undo step. */
    public void setInGesture(boolean pressed) {
        boolean edited = gestureEdit != null;
        inGesture = pressed;
        gestureEdit = null;
        if (edited) {
            hub.changed();
        }
    }

    /** Whether the latest edit belongs to a drag that is still going on. */
    boolean isMidDrag() {
        return gestureEdit != null;
    }

    public Optional<String> undoName() {
        return Optional.ofNullable(undo.peek()).map(Step::name);
    }

    public Optional<String> redoName() {
        return Optional.ofNullable(redo.peek()).map(Step::name);
    }

    public void undo() {
        move(undo, redo);
    }

    public void redo() {
        move(redo, undo);
    }

    private void move(Deque<Step> from, Deque<Step> to) {
        Step step = from.poll();
        if (step != null) {
            to.push(new Step(step.name, project));
            project = step.project;
            gestureEdit = null;
            hub.changed();
        }
    }

    void replace(Project other, @Nullable Path otherFile, boolean modified) {
        project = other;
        file = otherFile;
        saved = modified ? null : other;
        undo.clear();
        redo.clear();
    }

    void markSaved(Project written, Path target) {
        saved = written;
        file = target;
    }
}
