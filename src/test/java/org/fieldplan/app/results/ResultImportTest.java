package org.fieldplan.app.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fieldplan.app.Season;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.ResultColumn;
import org.fieldplan.core.farm.TestNames;
import org.fieldplan.core.farm.TestResults;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.io.lab.ResultsRequest;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Question;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a sheet does to a sent round of eight that has results. */
class ResultImportTest {
  private Season season;
  private Map<String, Point> sent;

  @BeforeEach
  void sendAndAnswer(@TempDir Path folder) {
    season = new Season(folder, 8);
    sent = new TreeMap<>(season.export());
    season.bring(byIds("id,pH", id -> "6." + id));
  }

  private String byIds(String header, UnaryOperator<String> cells) {
    return sent.keySet().stream()
        .map(id -> id + "," + cells.apply(id))
        .collect(Collectors.joining("\n", header + "\n", ""));
  }

  private String byPlaces(String test, int rows, double shift, UnaryOperator<String> cell) {
    return sent.entrySet().stream()
        .limit(rows)
        .map(
            each ->
                (each.getValue().x() + shift)
                    + ","
                    + each.getValue().y()
                    + ","
                    + cell.apply(each.getKey()))
        .collect(Collectors.joining("\n", "x,y," + test + "\n", ""));
  }

  private List<Double> values(int round) {
    return season.field().round(round).orElseThrow().columns().get(0).values().stream()
        .map(TestResults.Value::value)
        .toList();
  }

  private void assertAsks(String sheet, String finding) {
    Farm before = season.farm();
    InputException refusal = catchThrowableOfType(InputException.class, () -> season.bring(sheet));
    assertThat(refusal).hasMessageContaining(finding);
    assertThat(Question.behind(refusal)).contains(new Question.WhichVisit(1));
    assertThat(season.farm()).isEqualTo(before);
  }

  @Test
  void aSheetThatWouldReplaceMostIsACorrectionOnlyIfTheUserSaysSo() {
    String sheet = byIds("id,pH", id -> "7." + id);
    assertAsks(sheet, "would replace 8 of the 8 results of pH in round 1");
    season.bring(sheet, ResultImport.Repeat.REPLACE);
    assertThat(values(1)).startsWith(7.1, 7.2);
    assertThat(ResultColumn.latest(season.farm()).get(0).superseded())
        .hasSize(8)
        .contains(Map.entry("2", 6.2));
  }

  @Test
  void aLaterVisitThatWasNeverExportedBecomesARoundAtTheSamePlaces() {
    season.bring(byIds("id,pH", id -> "7." + id), ResultImport.Repeat.LATER_VISIT);
    ResultColumn later = ResultColumn.latest(season.farm()).get(0);
    assertThat(later.round().number()).isEqualTo(2);
    assertThat(later.since(later.earlier().orElseThrow()).orElseThrow().mean())
        .isCloseTo(1, within(1e-9));
  }

  private ResultImport byNamedColumn(Path folder, String sheet) throws IOException {
    Dataset data = UserFiles.read(Files.writeString(folder.resolve("bare.csv"), sheet));
    ResultsRequest open =
        ResultOffer.of(data, season.farm(), "pH").request(season.field().project().site());
    return ResultImport.of(
        season.farm(),
        data,
        new ResultsRequest(
            open.sheets(),
            open.values(),
            List.of(),
            open.rows(),
            new ResultsRequest.Plan(Optional.empty(), Optional.of("Sample"), Optional.empty()),
            open.places()),
        new ResultImport.Choices(true, false, ResultImport.Repeat.ASK),
        note -> {});
  }

  @Test
  void bareNumbersFindTheBagsOfAPrefixedRound(@TempDir Path folder) throws IOException {
    season = new Season(folder, 5);
    season.editProject(project -> project.withOuting(project.outing().withIdPrefix("E92-")));
    sent = season.export();
    Map<String, Reading> results =
        Season.results(
            byNamedColumn(folder, "Sample,pH\n3,6.3\n1,6.1\n2,6.2\n4,6.4\n5,6.5")
                .farm()
                .fields()
                .get(0));
    assertThat(results)
        .hasSize(5)
        .allSatisfy(
            (id, reading) -> {
              assertThat(reading.place()).isEqualTo(sent.get(id));
              assertThat(reading.value()).isEqualTo(Double.parseDouble(id.replace("E92-", "6.")));
            });
    for (String strangers : List.of("11,6.1\n12,6.2", "W-1,6.1\nW-2,6.2")) {
      assertThatThrownBy(() -> byNamedColumn(folder, "Sample,pH\n" + strangers))
          .hasMessageContaining("Check the plan, or choose another column");
    }
  }

  @Test
  void anotherYearsSheetAsksEvenUnderAnotherNameForTheTest() {
    assertAsks(byIds("id,Date sampled,Soil pH", id -> "14.05.2026,7." + id), "dated 2026-05-14");
  }

  @Test
  void theDateIsTheSamplingsAndNeverAGuess() {
    season.bring(byIds("id,Date,P", id -> "03/04/2025,1" + id));
    assertThat(season.notes()).contains("which is the day, the month and the year");
    assertThat(season.field().rounds().get(0).date()).isEqualTo(Season.DAY);
    season.bring(
        byIds(
            "id,Date reported,Date sampled,K",
            id -> "2025-05-20,04/1" + (id.equals("1") ? 5 : 4) + "/2025,10" + id));
    assertThat(season.field().rounds().get(0).date()).isEqualTo("2025-04-14");
  }

  @Test
  void aSpreadsheetsCountOfDaysIsADate() {
    season.bring(byIds("id,Date,P", id -> "45761,1" + id));
    assertThat(season.field().rounds().get(0).date()).isEqualTo("2025-04-14");
  }

  @Test
  void anEmptyCellOrAnEarlyBatchWithdrawsNothing() {
    assertThat(season.bring(byIds("id,pH", id -> id.equals("3") ? "" : "6." + id))).isFalse();
    assertThat(season.notes()).contains("the earlier one stays: pH of bag 3.");
    assertThat(season.bring(byIds("id,pH", id -> id.compareTo("4") > 0 ? "NA" : "6." + id)))
        .isFalse();
    assertThat(season.notes()).contains("the earlier one stays: pH of bags 5, 6, 7, 8.");
  }

  @Test
  void rowsWithPlacesCorrectARoundOnlyIfMostOfThemAgreeWithIt() {
    season.bring(byPlaces("pH", 8, 0, id -> id.equals("2") ? "5.5" : "6." + id));
    assertThat(values(1)).startsWith(6.1, 5.5, 6.3);
    assertAsks(byPlaces("pH", 2, 0, id -> "7." + id), "different results at 2 places of round 1");
    season.bring(byPlaces("pH", 8, 0, id -> "7." + id));
    season.bring(byPlaces("Soil pH", 8, 0, id -> "7." + id));
    assertThat(season.field().rounds()).hasSize(3);
    assertThat(season.notes()).contains("\"Soil pH\" may be the same test as \"pH\"");
    assertThat(values(1)).startsWith(6.1, 5.5, 6.3);
  }

  @Test
  void resultsElsewhereInTheFieldAreKeptApartAndAGrowingSheetStaysOneRound() {
    season.bring(byPlaces("pH", 5, 15, id -> "7." + id));
    assertThat(season.notes()).contains("The map leaves out round 1");
    season.bring(byPlaces("pH", 8, 15, id -> "7." + id));
    assertThat(season.field().rounds()).hasSize(2);
    assertThat(values(2)).hasSize(8);
  }

  @Test
  void aRenamedTestTakesTheLabsLaterSheetsAndTwoTestsOfOneBagCannotBeOne() {
    season.history().restart(TestNames.renamed(season.farm(), "pH", "pH in water"));
    season.bring("id,pH,Buffer pH\n1,5.9,7.0");
    assertThat(season.field().rounds().get(0).columns())
        .extracting(TestResults::name)
        .containsExactly("pH in water", "Buffer pH");
    assertThat(values(1)).startsWith(5.9, 6.2);
    assertThat(season.notes()).doesNotContain("may be the same");
    assertThatThrownBy(() -> TestNames.renamed(season.farm(), "Buffer pH", "pH in water"))
        .hasMessageContaining("are not one test");
  }
}
