package afterglow.project;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.samples.Hairball;
import afterglow.scene.Model;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HairPresetTest {
    @ParameterizedTest
    @CsvSource({
        "PRODUCTION, 3000, 96, 1024",
        "PRODUCTION, 40960, 11, 512",
        "PRODUCTION, 140000, 4, 256",
        "DRAFT, 3000, 17, 128",
        "PAPER, 3000, 4, 128"
    })
    void aLargerGroomGetsFewerPathsAndLightings(Preset preset, int strands, int samples, int lightings) {
        Settings settings = HairPreset.fit(preset.settings(), Model.of(List.of(), List.of(Hairball.grow(strands, 1))));

        assertThat(settings.whole(Setting.SAMPLES)).isEqualTo(samples);
        assertThat(settings.whole(Setting.LIGHTS)).isEqualTo(lightings);
    }
}
