package org.fieldplan.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stream's own splitting and numbers, held to those of the library and of Java. */
class RowScannerTest {
  private static final List<String> CELLS =
      List.of(
          "",
          "1.5",
          " 7 ",
          "Maïs",
          "a b",
          "\"x,y;z\"",
          "\"say \"\"so\"\"\"",
          "\"two\nlines\"",
          "5\" deep",
          "\"\"");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {",|UTF-8", ";|windows-1252", ",|UTF-16"})
  void splitsAsTheLibraryDoesAlsoWhereTheBufferEnds(char separator, Charset charset)
      throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("x" + separator + "y\n");
    while (text.length() < 1_200_000) {
      text.append(
              random
                  .ints(1 + random.nextInt(90), 0, CELLS.size())
                  .mapToObj(CELLS::get)
                  .collect(Collectors.joining(String.valueOf(separator))))
          .append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
    }
    byte[] bytes = text.append("\"last\"").toString().getBytes(charset);
    RowScanner scanner = new RowScanner(new ByteArrayInputStream(bytes), charset, separator);
    List<Table.Row> rows = new ArrayList<>();
    while (scanner.advance()) {
      rows.add(new Table.Row(scanner.row().number(), List.copyOf(scanner.row().cells())));
    }
    assertThat(new Table(rows, separator).equals(DelimitedText.read(bytes))).isTrue();
  }

  @Test
  void plainNumbersAreRoundedAsJavaRoundsThem() {
    Random random = new Random(1);
    for (int i = 0; i < 5_000; i++) {
      String number =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(12))
              .toPlainString();
      assertThat(Decimal.COMMA.plain(number.replace('.', ',')))
          .isEqualTo(Double.parseDouble(number));
    }
  }
}
