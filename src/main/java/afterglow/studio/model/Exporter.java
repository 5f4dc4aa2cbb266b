package afterglow.studio.model;

import afterglow.bake.file.Bake;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.export.PackageWriter;
import afterglow.formats.FileAccess;
import afterglow.transfer.TexelFormat;
import afterglow.viewport.Frame;
import afterglow.viewport.Viewport;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes packages and screenshots in the background. */
public final class Exporter {
    private final Hub hub;
    private final Job packaging;
    private final Job picturing;
    private @Nullable Path lastFolder;
    private @Nullable Bake lastExported;

    Exporter(Hub hub) {
        this.hub = hub;
        packaging = new Job(hub, "export");
        picturing = new Job(hub, "screenshot");
    }

    void reset() {
        lastFolder = null;
        lastExported = null;
    }

    /** The folder of the last export, or else one beside the project. */
    public Path suggestedFolder(Document document) {
        return lastFolder != null ? lastFolder : document.sibling("-export");
    }

    public boolean isExporting() {
        return packaging.isBusy();
    }

    /** Where a bake has been exported to, if it has. */
    public Optional<Path> folderOf(Bake bake) {
        return Optional.ofNullable(lastFolder).filter(_ -> bake.equals(lastExported));
    }

    public void export(Bake bake, int elements, TexelFormat storage, int version, Path folder) {
        packaging.start(
                progress ->
                        new PackageWriter(bake, elements, storage, version).write(folder, Workers.allCores(), progress),
                losses -> {
                    losses.forEach(hub::log);
                    lastFolder = folder;
                    lastExported = bake;
                    hub.log("Exported " + Words.count(elements, "element") + " to " + folder + ".");
                },
                failure -> hub.fail("The export failed", failure));
        hub.changed();
    }

    public void saveScreenshot(Frame frame, Path file) {
        picturing.start(
                _ -> {
                    FileAccess.write(file, Viewport.renderOnce(frame).toPng());
                    return file;
                },
                _ -> hub.log("Saved a screenshot to " + file + "."),
                failure -> hub.fail("Cannot save the screenshot", failure));
    }
}
