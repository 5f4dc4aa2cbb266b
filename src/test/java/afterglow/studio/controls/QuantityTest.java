package afterglow.studio.controls;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.project.Preset;
import afterglow.project.Setting;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantityTest {
    private static final Quantity LENGTH = Quantity.of("Length", "m", "", -10, 10);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0.25|0.25", "0,25|0.25", " -2 m|-2", "1e-3|0.001", "400|10"})
    void aFieldTakesEitherDecimalMarkAndKeepsItsLimits(String typed, double value) {
        assertThat(LENGTH.parse(typed)).hasValue(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "lots", "NaN", "1.2.3"})
    void whatIsNotANumberIsRefused(String typed) {
        assertThat(LENGTH.parse(typed)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aSliderCanStandAtEveryPresetsValue(Setting setting) {
        Quantity quantity = Quantity.of(setting);
        for (Preset preset : Preset.values()) {
            double value = preset.settings().get(setting);
            // An automatic value has a check box.
            if (value != Setting.AUTO) {
                assertThat(quantity.fromShare(quantity.toShare(value))).isEqualTo(value);
            }
        }
    }
}
