package afterglow.judge;

import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.transfer.TexelFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Ways to store a bake, from the smallest up, with the median error of each. */
public record SizeCurve(List<Choice> choices) {
    /** {@code bytes} is all that it takes on the GPU. */
    public record Choice(int resolution, int basis, TexelFormat format, long bytes, double error) {
        public Settings applyTo(Settings settings) {
            return settings.with(Setting.RESOLUTION, resolution)
                    .with(Setting.BASIS, basis)
                    .withStorage(format);
        }

        public String describe() {
            return Words.count(basis, "element") + " at " + resolution + " in " + format.key() + " storage: "
                    + Words.bytes(bytes) + ", median error " + Words.percent(error);
        }
    }

    /** More memory has to take off this share of the error, or the difference is noise. */
    private static final double MIN_GAIN = 0.01;

    public SizeCurve {
        choices = choices.stream()
                .sorted(Comparator.comparingLong(Choice::bytes).thenComparingDouble(Choice::error))
                .toList();
    }

    /** The choices that beat every smaller one. */
    public List<Choice> frontier() {
        List<Choice> frontier = new ArrayList<>();
        for (Choice choice : choices) {
            if (frontier.isEmpty() || choice.error < (1 - MIN_GAIN) * frontier.getLast().error) {
                frontier.add(choice);
            }
        }
        return frontier;
    }

    /** The least error within a budget. */
    public Choice within(long bytes) {
        return frontier().reversed().stream()
                .filter(choice -> choice.bytes <= bytes)
                .findFirst()
                .orElseThrow(() -> new InputException("Nothing fits in " + Words.bytes(bytes) + ". The smallest is "
                        + choices.getFirst().describe() + ". Allow more, or use fewer points and regions."));
    }

    /** The least memory that meets a target. */
    public Choice reaching(double error) {
        return choices.stream()
                .filter(choice -> choice.error <= error)
                .findFirst()
                .orElseThrow(() -> new InputException("Nothing reaches " + Words.percent(error) + ". The best is "
                        + Collections.min(choices, Comparator.comparingDouble(Choice::error))
                                .describe() + ". Allow more, or raise the points, lights or regions."));
    }
}
