package org.fieldplan.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberLookTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[<5]\"<5\";0.0|3|<5", "[<5]\"<5\";0.0|5|5", "[<=0.05]\"<\"0.00;General|0.05|<0.05",
            "[<1]\"<1\";[>50]\">50\";0|72|>50", "[<1]\"<1\";[>50]\">50\";0|7.25|7.25",
        "0.0;\\<0.0|-2|<2", "0.0;[Red]-0.0|-2|-2", "0.0;-0.0;\"n.d.\"|0|n.d.",
            "_(* #,##0_);_(* (#,##0);_(* \"-\"_);_(@_)|0|0", "\"< \"General|4|<4",
        "0.0%|0.031|3.1", "0.0\"%\"|3.1|3.1", "0\" a;b\"|-3|-3", "[<0.01]\"<1%\";0%|0.2|20"
      })
  void aNumberIsReadAsItsCellShowsIt(String code, double value, String shown) {
    assertThat(NumberLook.of(164, code).shown(value)).isEqualTo(shown);
    assertThat(NumberLook.of(164, code).isDate()).isFalse();
  }
}
