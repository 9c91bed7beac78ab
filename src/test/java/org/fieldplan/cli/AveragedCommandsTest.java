package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.fieldplan.Fixtures;
import org.fieldplan.core.math.Vectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which model the commands use, on the Meuse survey. */
class AveragedCommandsTest {
  private static final String REFERENCE = "src/test/resources/reference/";
  private static final String RESULTS =
      " --points "
          + REFERENCE
          + "meuse-drift.csv --existing "
          + REFERENCE
          + "meuse-drift-samples.csv --value lnZinc";
  private static final String LAYER = " --layer " + REFERENCE + "meuse-layer.csv";
  private static final String GIVEN =
      " --covariance exponential --sill 0.15 --length-scale 300 --noise 0.05";

  private Console console;

  @BeforeEach
  void open(@TempDir Path folder) {
    console = new Console(folder);
  }

  private double[] column(String title) throws IOException {
    List<String> lines = Files.readAllLines(console.folder().resolve("map.csv"));
    int index = List.of(lines.get(0).split(",")).indexOf(title);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
        .toArray();
  }

  private static double[] gstat(ToDoubleBiFunction<Double, Double> figure) {
    return Fixtures.rows("meuse-drift.csv").stream()
        .mapToDouble(
            row ->
                figure.applyAsDouble(
                    Double.valueOf(row.get("prediction")), Double.valueOf(row.get("variance"))))
        .toArray();
  }

  @Test
  void withAGivenModelTheLayersAreItsTrend() throws IOException {
    assertThat(
            console
                .json("map --out @map.csv" + RESULTS + LAYER + GIVEN)
                .get("averaged")
                .asBoolean())
        .isFalse();
    assertThat(column("prediction")).containsExactly(gstat((mean, variance) -> mean), within(1e-6));
    assertThat(column("variance"))
        .containsExactly(gstat((mean, variance) -> variance), within(1e-6));
    assertThat(column("resultHigh"))
        .containsExactly(
            gstat((mean, variance) -> mean + 1.959964 * Math.sqrt(variance + 0.05)), within(1e-6));
    assertThat(column("resultLow"))
        .containsExactly(
            gstat((mean, variance) -> mean - 1.959964 * Math.sqrt(variance + 0.05)), within(1e-6));
  }

  @Test
  void withNoModelTheMapAveragesAndSaysWhatHelped() throws IOException {
    JsonNode figures = console.json("map --out @map.csv" + RESULTS + LAYER);
    assertThat(figures.get("averaged").asBoolean()).isTrue();
    assertThat(figures.get("layers").toString())
        .isEqualTo("[{\"name\":\"riverDistance\",\"helped\":true}]");
    double with = Vectors.sum(column("variance"));
    assertThat(console.json("map --out @map.csv" + RESULTS).get("averaged").asBoolean()).isTrue();
    assertThat(Vectors.sum(column("variance"))).isGreaterThan(1.3 * with);
  }

  @Test
  void theSingleModelIsTheOneThatFitWrites() throws IOException {
    console.json("fit " + REFERENCE + "meuse-drift-samples.csv --value lnZinc --out @model.json");
    console.json("map --out @map.csv --model @model.json" + RESULTS);
    double[] fitted = column("prediction");
    assertThat(
            console.json("map --out @map.csv --single-model" + RESULTS).get("averaged").asBoolean())
        .isFalse();
    assertThat(column("prediction")).containsExactly(fitted, within(1e-9));
  }

  @Test
  void aSavedProjectKeepsItsKindOfModel() {
    for (String model : List.of("", GIVEN)) {
      JsonNode first = console.json("plan --budget 3 --save @p.fieldplan" + RESULTS + model);
      JsonNode again = console.json("plan @p.fieldplan");
      assertThat(again.get("averaged").asBoolean()).isEqualTo(model.isEmpty());
      assertThat(again.get("meanVariance").asDouble())
          .isCloseTo(first.get("meanVariance").asDouble(), withinPercentage(1e-6));
    }
  }

  @Test
  void beforeAnyResultsTheErrorIsARange() {
    JsonNode figures =
        console.json("plan --budget 10 --points " + REFERENCE + "meuse-drift.csv" + LAYER);
    assertThat(Math.sqrt(figures.get("meanVariance").asDouble()))
        .isLessThan(figures.get("expectedErrorHigh").asDouble());
    assertThat(figures.get("expectedErrorLow").asDouble())
        .isBetween(0.3, figures.get("expectedErrorHigh").asDouble());
    assertThat(figures.get("gridSamples").asInt()).isGreaterThan(10);
    assertThat(figures.get("layers").get(0).get("helped").isNull()).isTrue();
  }

  @Test
  void aTrendNeedsMoreSamplesThanSlopes() {
    console.assertRefuses(
        "plan --budget 1 --points " + REFERENCE + "meuse-drift.csv" + LAYER + GIVEN,
        "slope of its own");
  }

  @Test
  void theProofIsTightenedOrSkippedForTheSamePlan() {
    String line = "plan --budget 4" + RESULTS + GIVEN + " --candidates " + REFERENCE + "meuse.csv";
    JsonNode quick = console.json(line);
    JsonNode tight = console.jsonAsTyped(line);
    assertThat(tight.get("meanVariance")).isEqualTo(quick.get("meanVariance"));
    assertThat(tight.get("proofCovers").asText()).isEqualTo("candidates");
    assertThat(quick.get("approximationRatio").isNull()).isTrue();
    assertThat(tight.get("approximationRatio").asDouble())
        .isGreaterThan(tight.get("approximationRatioAnywhere").asDouble() + 0.05);
  }
}
