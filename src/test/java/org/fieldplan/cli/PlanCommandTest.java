package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
  private static final String MODEL =
      " --covariance exponential --sill 2 --length-scale 30 --noise 0.2 --mean known";

  @TempDir Path folder;
  private Console console;

  @BeforeEach
  void writeInputs() throws IOException {
    console = new Console(folder);
    console.write("field.csv", "x,y\n0,0\n100,0\n100,100\n0,100");
    console.write("pond.csv", "x,y\n40,40\n60,40\n60,60\n40,60");
    console.write("points.csv", "x,y\n10,10\n20,80\n70,30\n90,90\n50,50");
  }

  @Test
  void planWritesTheRowsAndTheKeysOfTheContractAndEvaluateAgrees() throws IOException {
    console.write("old.csv", "x,y\n10,10");
    String job =
        " --boundary @field.csv --exclude @pond.csv --points @points.csv --existing @old.csv"
            + MODEL;
    JsonNode plan = console.jsonAsTyped("plan" + job + " --cost pH=25 --budget 80 --out @plan.csv");
    assertThat(plan.fieldNames())
        .toIterable()
        .contains(
            "method",
            "samples",
            "cost",
            "areaHectares",
            "predictionPoints",
            "meanVariance",
            "maxVariance",
            "meanVarianceFloor",
            "goalRatio",
            "approximationRatio",
            "warnings");
    assertThat(
            List.of(
                plan.get("samples").asDouble(),
                plan.get("cost").asDouble(),
                plan.get("areaHectares").asDouble(),
                plan.get("predictionPoints").asDouble()))
        .containsExactly(3.0, 75.0, 0.96, 5.0);
    assertThat(Files.readAllLines(folder.resolve("plan.csv")))
        .hasSize(4)
        .last()
        .asString()
        .matches("3,\\d+\\.\\d{3},\\d+\\.\\d{3},pH,25,1");
    JsonNode scored = console.jsonAsTyped("evaluate" + job + " --plan @plan.csv");
    assertThat(List.of("cost", "meanVariance", "maxVariance", "goalRatio", "approximationRatio"))
        .allSatisfy(
            key ->
                assertThat(scored.get(key).asDouble())
                    .isCloseTo(plan.get(key).asDouble(), within(1e-9)));
  }

  @Test
  void theGoalsRatioForTheWorstCaseIsItsFloorOverItsError() {
    String job = "plan --points @points.csv --budget 3 --goal worst --method saturate" + MODEL;
    JsonNode plan = console.jsonAsTyped(job);
    double ratio =
        Math.sqrt(plan.get("maxVarianceFloor").asDouble() / plan.get("maxVariance").asDouble());
    assertThat(plan.get("goalRatio").asDouble()).isCloseTo(ratio, within(1e-9));
    assertThat(console.runAsTyped(job).out())
        .contains("at least " + (int) (100 * ratio) + "% of the best possible for the worst error");
  }

  @Test
  void anErrorBeforeSamplingThatTakesTheMeanAsKnownIsNotSetAgainstAHigherOne() {
    String job =
        "plan --points @points.csv --budget 2 --covariance gaussian --sill 1 --length-scale 5 --noise 0.1 --mean ";
    assertThat(console.run(job + "unknown").out())
        .contains("worst error ±1.")
        .doesNotContain("before sampling");
    assertThat(console.run(job + "known").out())
        .containsPattern("Typical error ±0.\\d+ \\(before sampling ±1(.0+)?\\)");
  }

  @Test
  void aSavedProjectGivesItsPlanAgainUntilAnOptionChangesIt() {
    console.jsonAsTyped(
        "plan --points @points.csv --budget 3 --gate 0,0 --id-prefix N --out @a.csv --save @p.fieldplan"
            + MODEL);
    console.jsonAsTyped("plan @p.fieldplan --out @b.csv");
    assertThat(folder.resolve("b.csv"))
        .hasSameTextualContentAs(folder.resolve("a.csv"))
        .content()
        .contains("\nN1,10.000,10.000");
    assertThat(
            console
                .jsonAsTyped("plan @p.fieldplan --budget 4 --method saturate")
                .get("samples")
                .asInt())
        .isEqualTo(4);
  }

  @Test
  void aModelThatWasLeftOutIsSaidToBeAssumed() {
    Console.Outcome outcome =
        console.runAsTyped("plan --boundary @field.csv --target-error 0.8 --method coverage");
    assertThat(outcome.err()).contains("assumed: Exponential, sill 0.84", "L 20 m");
    assertThat(outcome.out()).contains("Typical error ±0.7", "Proven: at least");
  }

  @Test
  void fieldsInOneFileAreAllTakenUnlessSomeAreNamed() throws IOException {
    console.write("two.csv", "field,x,y\nA,0,0\nA,100,0\nA,0,100\nB,200,0\nB,400,0\nB,200,100");
    String job = "plan --boundary @two.csv --budget 2 --method random";
    assertThat(console.json(job).get("areaHectares").asDouble()).isEqualTo(1.5);
    assertThat(console.json(job + " --field b").get("areaHectares").asDouble()).isEqualTo(1);
    console.assertRefuses(job + " --field C", "It has: 1 A, 2 B");
  }

  @ParameterizedTest
  @CsvSource({"NFD, NFC", "NFC, NFD"})
  void aFieldIsFoundHoweverItsAccentsAreEncoded(Normalizer.Form saved, Normalizer.Form typed)
      throws IOException {
    String outline =
        "<Placemark><name>%s</name><Polygon><outerBoundaryIs><LinearRing><coordinates>%s"
            + "</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>";
    console.write(
        "two.kml",
        "<kml><Document>"
            + outline.formatted("Hohe", "9,50 9.001,50 9,50.001 9,50")
            + outline.formatted(
                Normalizer.normalize("Höhe", saved), "9.01,50 9.012,50 9.01,50.002 9.01,50")
            + "</Document></kml>");
    String job = "plan --boundary @two.kml --budget 2 --method random --field ";
    assertThat(console.json(job + Normalizer.normalize("höhe", typed)).get("areaHectares"))
        .isEqualTo(console.json(job + "2").get("areaHectares"))
        .isNotEqualTo(console.json(job + "1").get("areaHectares"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--budget 0|buys no sample",
        "--budget 1e6|limit of 2,000",
        "--budget NaN|--budget",
        "--budget 3 --length-scale -1|--length-scale",
        "--budget 3 --method best|centroid-greedy",
        "--goal worst|Give --budget",
        "--budget 3 --boundary @none.csv|none.csv",
        "--budget 3 --out @a.gpx|--crs",
        "--budget 3 --out @a.doc|extension",
        "--budget 3 --out @points.csv|also an input",
        "--budget 3 --crs EPSG:99999|--crs",
        "--budget 3 --out @no/a.csv|folder does not exist",
        "@field.csv|not JSON"
      })
  void badInputGetsOneMessageAndTouchesNoOutput(String options, String cause) throws IOException {
    Path out = console.write("out.csv", "old");
    console.assertRefuses("plan --points @points.csv --out @out.csv " + options, cause);
    assertThat(out).hasContent("old");
  }
}
