package org.fieldplan.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What one odd cell among ordinary results counts as. */
class ValuesTest {
  private static Values read(String title, String cells) {
    List<Table.Row> rows = new ArrayList<>();
    for (String cell : cells.split(" \\| ")) {
      rows.add(new Table.Row(rows.size() + 2, List.of(cell)));
    }
    return Values.of(new Table(rows, '\t'), new Table.Row(1, List.of(title)), rows, 0, null);
  }

  private static Values read(String title, String odd, String others) {
    return read(title, odd + " | " + others.replace(" ", " | "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "P;-99;5 24 80 150 300", "Reading;-99;5 24 80 150 300", "Reading;-1;24 29 37 39 54",
            "Reading;-9999.9;-3 -1.5 0.5 2 4",
        "P;-4;24 29 37 39 54", "P;999;24 29 37 39 54", "Ca;9999;900 1500 2100 2400 3000",
            "Reading;-3.4E38;1 2 3 4 5",
        "pH;0;4.5 5 6 7 8", "pH (CaCl2);65;4.5 5 6 7 8", "Soil pH;99;4.5 5 6 7 8",
            "Reaktion;0;6 6.2 6.6 6.8 7",
        "Clay (%);230;12 25 33 41 60", "P;sample lost;24 29 37 39 54", "P;#DIV/0!;24 29 37 39 54",
            "P;2..4;24 29 37 39 54",
        "P;2024-05-01;24 29 37 39 54", "P;n.b.;24 29 37 39 54"
      })
  void costsItsOwnRow(String title, String odd, String others) {
    Values values = read(title, odd, others);
    assertThat(values.numbers().get(0)).isEmpty();
    assertThat(values.numbers().subList(1, 6)).allMatch(OptionalDouble::isPresent);
    assertThat(values.notes()).singleElement().asString().contains(odd, "row 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "NO3;0;2 5 9 14 30;0",
        "P;99;24 29 37 39 54;99",
        "Ca;999;700 850 1200 1400 2100;999",
        "Change in P;-9;-12 -3 4 8 15;-9",
        "ln P;-1;0.2 0.9 1.5 2 3;-1",
        "Eh;-99;-150 -20 40 110 300;-99",
        "Cd;-0.4;-1.2 -0.3 0.1 0.8 1.3;-0.4",
        "pH;65;58 61 66 70 72;65",
        "P;24 VH;1 2 3 4 50;24",
        "P;24M;1 2 3 4 50;24",
        "P;24 (Opt);1 2 3 4 50;24",
        "P;C 24;1 2 3 4 50;24",
        "P;<0,5 VL;1 2 3 4 5;0.25",
        "P;>50*;1 2 3 4 50;50",
        "P (ppm);24 mg/kg;1 2 3 4 50;24",
        "pH;6,2;6.1 6.4 6.5 7.0 5.9;6.2",
        "P;2.4E+001;1 2 3 4 50;24"
      })
  void isAResult(String title, String odd, String others, double expected) {
    assertThat(read(title, odd, others).numbers().get(0)).hasValue(expected);
  }

  @Test
  void aSlippedDecimalMarkIsKeptButPointedOut() {
    Values values = read("OM", "36.5", "3 3.65 4.02 3.93 3.45 3.41 4.02 4.25");
    assertThat(values.numbers().get(0)).hasValue(36.5);
    assertThat(values.notes()).singleElement().asString().startsWith("Check row 2");
  }

  @Test
  void twoUnitsInOneColumnAreRefused() {
    assertThatThrownBy(() -> read("P", "24 ppm | 48 lb/ac | 30 ppm"))
        .hasMessageContaining("mixes the units");
  }

  @ParameterizedTest
  @CsvSource({
    "K (cmol(+)/kg),K,cmol(+)/kg",
    "P (Olsen) [mg/l],P (Olsen),mg/l",
    "N (total) dry,N (total) dry,''",
    "(%),(%),''"
  })
  void theUnitIsTheBracketAtTheEnd(String title, String name, String unit) {
    assertThat(Heading.of(title)).isEqualTo(new Heading(name, unit));
  }
}
