package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fieldplan.cli.Maps.JOIN;
import static org.fieldplan.cli.Maps.P;
import static org.fieldplan.cli.Maps.PH;
import static org.fieldplan.cli.Maps.SHEETS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fieldplan.core.model.Output;
import org.fieldplan.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each file of cases/sheets gives the clean table's map, or a question. */
class SheetCasesTest {
  @TempDir Path folder;

  private Maps maps() {
    return new Maps(new Console(folder));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "base.csv|",
        "depths.csv --where Depth=0-15|",
        "years.csv --where Year=2019|",
        "long.csv|",
        "lab.csv" + JOIN + "|",
        "note-row.csv" + JOIN + "|",
        "twofields.csv --where Field=North" + JOIN + "|",
        "join-labsample.csv" + JOIN + "|ids were taken from column \"Point ID\"",
        "sheets-depths.xlsx --sheet 0-15~cm|",
        "sheets-cover.xlsx" + JOIN + "|Read the sheet \"Results\"",
        "sheets-places-results.xlsx|taken from the sheet \"Places\"",
        "rating.csv|12 results had rating letters",
        "lab.csv --join " + SHEETS + "points-ids.geojson|"
      })
  void givesTheCleanPhosphorus(String options, String warning) {
    Maps.Read read = maps().of(SHEETS + options + " --value P").is(P).from(12);
    if (warning == null) {
      assertThat(read.warnings()).isEmpty();
    } else {
      read.warns(warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "depths.csv --value P|Depth (cm);0-15;15-60;--where Depth=0-15;--pool",
        "years.csv --value P|Year;2019;2025;--where Year=2019",
        "twofields.csv --value P" + JOIN + "|Field;North;South;--where",
        "long.csv --value value|analyte;pH;\"P\";--where",
        "sheets-depths.xlsx --value P|15-60 cm;0-15 cm;--sheet",
        "depths.csv --value P --where Depth=0-30|No row has \"0-30\";0-15;15-60",
        "depths.csv --value P --where Tiefe=0-15|No column is called \"Tiefe\"",
        "sheets-cover.xlsx --value P --sheet Result" + JOIN + "|--sheet;\"Results\""
      })
  void asks(String options, String words) {
    maps().asks(SHEETS + options, words.split(";"));
    assertThat(folder.resolve("map.csv")).doesNotExist();
  }

  @Test
  void aShapefilesAttributesAreResults() {
    maps().of(SHEETS + "results.zip --value pH").is(PH);
  }

  @Test
  void poolingIsDoneOnlyWhenAskedFor() {
    maps()
        .of(SHEETS + "years.csv --value P --pool")
        .from(24)
        .is(Arrays.stream(P).map(value -> 1.5 * value).toArray())
        .warns("12 places were taken as repeats");
  }

  @ParameterizedTest
  @CsvSource({"m999.csv,P,20,60", "zero.csv,pH,6,7", "nullisland.csv,pH,6,7"})
  void aPlaceholderOrABadFixCostsItsOwnRow(String file, String column, int low, int high) {
    Maps.Read read = maps().of(SHEETS + file + " --value " + column).from(11).warns("row 7 (id 6)");
    assertThat(read.values()[5]).isBetween((double) low, (double) high);
  }

  @Test
  void resultsThatAreNeverNegativeAreNotMappedSo() throws IOException {
    Console console = new Console(folder);
    console.json(
        "map --boundary "
            + SHEETS
            + "field.geojson --existing "
            + SHEETS
            + "skew.csv --value P --covariance gaussian --sill 1000 --length-scale 100 --noise 1 --below 0 --cell 10 --out @map.csv");
    List<String[]> rows =
        Files.readAllLines(folder.resolve("map.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).min()).hasValue(0);
    assertThat(rows).allMatch(row -> row[4].equals("0"));
  }

  private double[] organicMatter(String file) {
    return maps()
        .of(SHEETS + file + " --value OM --points " + SHEETS + "plain.xlsx")
        .from(20)
        .values();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hidden.xlsx", "percent.xlsx", "strict.xlsx", "isodate.xlsx", "exp3.csv"})
  void readsAsThePlainWorkbook(String file) {
    double[] plain = organicMatter("plain.xlsx");
    assertThat(plain[1]).isCloseTo(3.65, within(1e-4));
    assertThat(organicMatter(file)).containsExactly(plain, within(1e-9));
  }

  @Test
  void aHiddenSheetIsReadWhenItIsNamed() {
    assertThat(organicMatter("hidden.xlsx --sheet S1")[1]).isGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"comma_x1000.xlsx", "comma_limit.xlsx"})
  void aTextCellDoesNotChangeTheNumberCells(String file) {
    DoubleSummaryStatistics values = Arrays.stream(organicMatter(file)).summaryStatistics();
    assertThat(values.getMin()).isCloseTo(0.25, within(1e-4));
    assertThat(values.getMax()).isBetween(4.0, 5.0);
  }

  @Test
  void theLastBracketIsTheUnit() {
    Console console = new Console(folder);
    console.json(
        "fit " + SHEETS + "yieldunit.csv --value Mass --covariance exponential --out @m.json");
    Output output = ModelFile.read(folder.resolve("m.json")).suite().get(0).output();
    assertThat(List.of(output.name(), output.unit())).containsExactly("Mass(Dry)", "t/ha");
    maps().of(SHEETS + "yieldunit.csv --value Mass(Dry)").is(PH);
  }

  @Test
  void anEmptyHelperColumnIsLeftOut() throws IOException {
    Console console = new Console(folder);
    console.json(
        "fit " + SHEETS + "base.csv --value P pH --covariance exponential --out @joint.json");
    List<String> places = Maps.places();
    String sheet = maps().table("lon,lat,P,pH", i -> places.get(i) + "," + P[i] + ",");
    JsonNode figures =
        console.json(
            "map --model @joint.json --existing " + sheet + " --value P --cell 50 --out @map.csv");
    assertThat(List.of(figures.get("rows").asInt(), figures.get("helperRows").asInt()))
        .containsExactly(12, 0);
    assertThat(figures.get("warnings").toString()).contains("pH: There are no results");
    console.assertRefuses(
        "map --model @joint.json --existing " + sheet + " --value pH --out @map.csv",
        "has no numbers");
  }
}
