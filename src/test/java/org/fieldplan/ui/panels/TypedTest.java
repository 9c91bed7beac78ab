package org.fieldplan.ui.panels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,5|true|0.5",
        "0.5|true|0.5",
        "0,125|true|0.125",
        "1.234,5|true|1234.5",
        "1,2500|true|1.25",
        "12,5|false|12.5",
        "1,000|false|1000",
        "1.000|false|1"
      })
  void eitherDecimalMarkIsRead(String text, boolean usedToComma, double number) {
    assertThat(Typed.parse(text, usedToComma)).isEqualTo(number);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,000", "1.000"})
  void someoneUsedToACommaIsAskedAboutAThousand(String text) {
    assertThatThrownBy(() -> Typed.parse(text, true))
        .hasMessageContaining("Type 1000 or " + text + "0.");
  }
}
