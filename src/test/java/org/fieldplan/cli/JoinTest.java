package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fieldplan.cli.Maps.JOIN;
import static org.fieldplan.cli.Maps.P;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Results are joined by the right column of ids, to a plan in any format, or a question is asked.
 */
class JoinTest {
  /** The order in which a lab happened to take the bags. */
  private static final int[] BAGS = {7, 12, 3, 10, 1, 8, 5, 11, 2, 6, 9, 4};

  @TempDir Path folder;

  private Maps maps() {
    return new Maps(new Console(folder));
  }

  private String sheet(String header) throws IOException {
    return maps().table(header + ",P", i -> (i + 1) + "," + BAGS[i] + "," + P[BAGS[i] - 1])
        + " --value P";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Lfd. Nr.,Probe", "Sample,ID", "Lab ID,Bohrung", "Nr,Stelle", "ID,Client ref"})
  void aRunningNumberLosesToTheIds(String header) throws IOException {
    maps().of(sheet(header) + JOIN).is(P).warns("column \"" + header.split(",")[1] + "\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sample ID,Stelle", "Point ID,Sample No"})
  void aTitleAgainstTheOrderOfTheRowsIsAQuestion(String header) throws IOException {
    maps().asks(sheet(header) + JOIN, header.split(",")[0], header.split(",")[1], "--id");
    maps().of(sheet(header) + JOIN + " --id " + header.split(",")[1].replace(' ', '~')).is(P);
  }

  @Test
  void twoShuffledColumnsAreAQuestion() throws IOException {
    String file =
        maps().table("Sample ID,Point ID,P", i -> BAGS[11 - i] + "," + BAGS[i] + "," + P[i]);
    maps().asks(file + " --value P" + JOIN, "\"Sample ID\"", "\"Point ID\"");
  }

  @Test
  void theLabsOwnNumbersLoseToSortedIds() throws IOException {
    maps()
        .of(
            maps().table("Lab No,Sample,P", i -> BAGS[i] + "," + (i + 1) + "," + P[i])
                + " --value P"
                + JOIN)
        .is(P);
  }

  @ParameterizedTest
  @CsvSource({"Sample No,Point ID,W-#", "No,Sample ID,K#7"})
  void aRunningNumberDoesNotStandInForIdsThatDoNotMatch(String first, String second, String form)
      throws IOException {
    String file =
        maps()
            .table(
                first + "," + second + ",P",
                i -> (i + 1) + "," + form.replace("#", "" + BAGS[i]) + "," + P[i]);
    maps().asks(file + " --value P" + JOIN, second, "--id");
  }

  @Test
  void aRunningNumberLosesToSortedIdsWithAGap() throws IOException {
    String file =
        maps()
            .table(
                "Sample No,Sample ID,P",
                i -> i == 2 ? "" : (i < 2 ? i + 1 : i) + "," + (i + 1) + "," + P[i]);
    Maps.Read read =
        maps().of(file + " --value P" + JOIN).from(11).warns("No row for 1 planned sample: 3");
    assertThat(read.values()[11]).isCloseTo(P[11], within(0.01));
  }

  @Test
  void aTitleBlockAndUnitsAroundTheHeaderAreSkipped() throws IOException {
    String file =
        maps()
            .table(
                "Client,Home farm\nReport,2291\n\nSample,P\n,mg/kg",
                i ->
                    (i + 1)
                        + ","
                        + P[i]
                        + (i == 11 ? "\nMean,39\nAll results are on dry soil.," : ""));
    assertThat(maps().of(file + " --value P" + JOIN).is(P).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "gpx", "kml", "geojson", "zip"})
  void everyExportOfAPlanCanBeJoinedTo(String extension) throws IOException {
    Console console = new Console(folder);
    console.json(
        "plan --boundary "
            + Maps.SHEETS
            + "field.geojson --budget 12 --method coverage --id-prefix W --out @points.csv --out @plan."
            + extension);
    String file = maps().table("Sample,P", i -> "w-0" + BAGS[i] + "," + P[BAGS[i] - 1]);
    maps().of(file + " --value P --points @points.csv --join @plan." + extension).is(P);
  }

  @Test
  void aPlanWithTwoLikelyColumnsIsAQuestionToo() throws IOException {
    List<String> at = Maps.places();
    String plan =
        maps()
            .table(
                "id,name,lon,lat", i -> BAGS[11 - i] + "," + BAGS[i] + "," + at.get(BAGS[i] - 1));
    maps().asks(Maps.SHEETS + "lab.csv --value P --join " + plan, "--join-id");
    maps().of(Maps.SHEETS + "lab.csv --value P --join-id name --join " + plan).is(P);
  }
}
