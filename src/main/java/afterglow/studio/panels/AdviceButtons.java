package afterglow.studio.panels;

import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Form;
import afterglow.studio.model.Advice;
import javafx.scene.control.ProgressBar;

/** The button that starts a long task of {@link Advice}, which gives way to its progress and a way to stop it. */
final class AdviceButtons {
    private AdviceButtons() {}

    static void add(Form form, Advice advice, Advice.Task task, Action start) {
        form.when(() -> advice.progressOf(task).isEmpty()).buttons(start.when(advice::canStart));
        Form running = form.when(() -> advice.progressOf(task).isPresent());
        ProgressBar bar = Controls.described(new ProgressBar(), start.name() + " progress", start.help());
        running.live().always(() -> bar.setProgress(advice.progressOf(task).orElse(0.0)));
        running.add(Controls.row(
                Controls.grown(bar),
                Action.of("Stop", "close", "Stop, and change nothing.", advice::cancel)
                        .button(running.live())));
    }
}
