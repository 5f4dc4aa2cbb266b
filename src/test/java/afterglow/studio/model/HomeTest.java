package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HomeTest {
    @Test
    void theStudiosOwnVariableComesBeforeTheSystems() {
        assertThat(Home.of(Map.of("XDG_DATA_HOME", "data"))).isEqualTo(new Home(Path.of("data", "afterglow")));
        assertThat(Home.of(Map.of("XDG_DATA_HOME", "data", "AFTERGLOW_HOME", "own")))
                .isEqualTo(new Home(Path.of("own")));
    }

    @Test
    void anEmptyVariableDoesNotMeanTheWorkingFolder() {
        assertThat(Home.of(Map.of("XDG_DATA_HOME", "", "AFTERGLOW_HOME", ""))).isEqualTo(Home.of(Map.of()));
    }
}
