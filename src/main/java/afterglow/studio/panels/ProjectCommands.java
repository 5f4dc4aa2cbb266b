package afterglow.studio.panels;

import afterglow.samples.Sample;
import afterglow.studio.controls.Action;
import java.nio.file.Path;

/** Ways to another project. Each asks first if work would be lost. */
public interface ProjectCommands {
    Action open();

    void open(Path file);

    void open(Sample sample);
}
