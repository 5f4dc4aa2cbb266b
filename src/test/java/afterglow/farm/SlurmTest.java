package afterglow.farm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.bake.file.BakeFolder;
import afterglow.base.UnavailableException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With a stand-in for Slurm's commands. src/test/external/slurm-farm.sh has the real ones. */
class SlurmTest {
    private record Array(String cluster, int id, String name) {}

    private final List<Array> queue = new ArrayList<>();
    private int room = Integer.MAX_VALUE;

    @TempDir
    Path folder;

    private Slurm slurm() {
        return new Slurm(new FarmJob(folder, "key", 1, new BakeFolder(folder.resolve("p.bake"))), this::answer);
    }

    /** The last of several counts, as in Slurm. */
    private static Optional<String> option(List<String> command, String name) {
        return command.reversed().stream()
                .filter(word -> word.startsWith(name + "="))
                .map(word -> word.substring(name.length() + 1))
                .findFirst();
    }

    private String answer(List<String> command, String script) {
        Optional<String> asked = option(command, "--clusters");
        // Given a choice, each submission finds another cluster the freest.
        List<String> choice = List.of(asked.orElse("local").split(","));
        String cluster = choice.get(queue.size() % choice.size());
        if (command.getFirst().equals("squeue")) {
            return queue.stream()
                    .filter(array -> array.cluster.equals(cluster))
                    .map(array -> array.id + " " + array.name + " 0 PENDING\n")
                    .collect(Collectors.joining("", asked.isPresent() ? "CLUSTER: " + cluster + "\n" : "", ""));
        }
        if (command.getFirst().equals("scancel")) {
            queue.removeIf(array -> array.cluster.equals(cluster) && command.contains(String.valueOf(array.id)));
        } else if (!script.isEmpty()) {
            if (queue.size() == room) {
                throw new UnavailableException("Slurm refused: too many jobs", null);
            }
            queue.add(new Array(
                    cluster, queue.size(), option(command, "--job-name").orElseThrow()));
            return queue.getLast().id + (asked.isPresent() ? ";" + cluster : "") + "\n";
        }
        return "";
    }

    @Test
    void allStepsGoToTheClusterOfTheFirstAndAreFoundThere() {
        assertThat(slurm().submit(List.of("afterglow"), List.of("--clusters=north,south"))
                        .values())
                .containsExactly("0", "1", "2");
        assertThat(queue).extracting(Array::cluster).containsExactly("north", "north", "north");
        assertThat(slurm().queued()).extracting(Slurm.Queued::step).containsExactly(FarmStep.values());
        assertThat(slurm().cancel()).isEqualTo(3);
        assertThat(queue).isEmpty();

        slurm().submit(List.of("afterglow"), List.of());
        assertThat(queue).extracting(Array::cluster).containsOnly("local");
        assertThat(slurm().queued()).hasSize(3);
    }

    @Test
    void aRefusedStepTakesTheEarlierOnesOffTheirCluster() {
        room = 2;
        assertThatThrownBy(() -> slurm().submit(List.of("afterglow"), List.of("--clusters=north")))
                .hasMessageContaining("too many jobs");
        assertThat(queue).isEmpty();
    }
}
