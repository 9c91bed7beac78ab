package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.Fixtures;
import org.fieldplan.core.fit.Reading;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralOutputsCommandsTest {
  @TempDir Path folder;
  private Console console;

  /** Cadmium at every third place, and zinc, which follows it, at all. */
  @BeforeEach
  void writeResults() throws IOException {
    console = new Console(folder);
    List<Reading> readings = Fixtures.readings(Fixtures.scatter(90, 400, 1));
    Random random = new Random(1);
    console.write(
        "lab.csv",
        "x,y,Cd (mg/kg),Zn\n"
            + IntStream.range(0, 90)
                .mapToObj(
                    i ->
                        readings.get(i).place().x()
                            + ","
                            + readings.get(i).place().y()
                            + ","
                            + (i % 3 == 0 ? readings.get(i).value() : "")
                            + ","
                            + Math.exp(readings.get(i).value() + 0.1 * random.nextGaussian())
                            + "\n")
                .collect(Collectors.joining()));
    console.write(
        "points.csv",
        "x,y\n"
            + Fixtures.scatter(40, 400, 2).stream()
                .map(place -> place.x() + "," + place.y() + "\n")
                .collect(Collectors.joining()));
  }

  @Test
  void aJointFitLeadsToAMixedPlanAndABetterMap() throws IOException {
    JsonNode fit =
        console.json(
            "fit @lab.csv --value Cd --value Zn --log Zn --covariance gaussian --out @m.json");
    assertThat(fit.at("/outputs/0/rows").asInt()).isEqualTo(30);
    assertThat(fit.at("/correlations/0/1").asDouble()).isGreaterThan(0.9);

    String priced = " --points @points.csv --model @m.json --target Cd --cost Cd=5 --stop-cost 0.5";
    JsonNode plan =
        console.json("plan --budget 40 --cap Zn=12 --out @plan.csv --save @p.fieldplan" + priced);
    assertThat(plan.at("/outputs/1/samples").asInt()).isEqualTo(12);
    assertThat(plan.get("meanVariance").asDouble())
        .isLessThan(plan.get("meanVarianceTargetsAlone").asDouble());
    assertThat(
            Files.readAllLines(folder.resolve("plan.csv")).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[4]))
                .sum())
        .isEqualTo(plan.get("cost").asDouble());
    for (String again : List.of("evaluate --plan @plan.csv" + priced, "plan @p.fieldplan")) {
      assertThat(console.json(again).get("meanVariance").asDouble())
          .isCloseTo(plan.get("meanVariance").asDouble(), within(1e-9));
      assertThat(console.json(again).get("cost")).isEqualTo(plan.get("cost"));
    }
    assertThat(
            console
                .json("plan --existing @plan.csv --budget 10" + priced)
                .get("meanVariance")
                .asDouble())
        .isLessThan(plan.get("meanVariance").asDouble());

    assertThat(
            console
                .json(
                    "map --points @points.csv --existing @lab.csv --value Cd --model @m.json --out @both.csv")
                .get("helperRows")
                .asInt())
        .isEqualTo(90);
    console.json(
        "map --points @points.csv --existing @lab.csv --value Cd --covariance gaussian --out @alone.csv");
    assertThat(variance("both.csv")).isLessThan(variance("alone.csv") / 2);
    assertThat(
            console
                .json(
                    "map --existing @lab.csv --value Zn --model @m.json --cell 50 --out @zinc.csv")
                .get("output")
                .asText())
        .isEqualTo("Zn");
  }

  private double variance(String map) throws IOException {
    return Files.readAllLines(folder.resolve(map)).stream()
        .skip(1)
        .mapToDouble(row -> Double.parseDouble(row.split(",")[3]))
        .sum();
  }

  @Test
  void theGreedyOfZhangEtAlReportsItsTheorem() {
    JsonNode theorem =
        console
            .json(
                "plan --points @points.csv --target Cd --correlation Cd,Zn=0.8 --covariance gaussian --method m-greedy --inducing 30 --budget 12")
            .get("theorem2");
    assertThat(theorem.get("holds").asBoolean()).isTrue();
    assertThat(theorem.get("share").asDouble()).isBetween(0.01, 0.633);
    assertThat(theorem.get("lemma2Spacing").asDouble()).isGreaterThan(100);
  }

  @Test
  void mistakesAboutOutputsAreNamed() {
    String plan = "plan --points @points.csv --budget 9 --target Cd --correlation Cd,Zn=0.9 ";
    console.assertRefuses(
        plan + "--correlation Cd,Ni=0.9 --correlation Zn,Ni=-0.9",
        "The nearest that can are Cd,Zn=0.5 and Cd,Ni=0.5 and Zn,Ni=-0.5");
    console.assertRefuses(
        plan + "--cost Pb=3", "--cost: No output is called \"Pb\". There are: Cd, Zn.");
    console.assertRefuses(plan + "--weight Zn=3", "Only a target has a weight");
    console.assertRefuses(plan + "--correlation Cd=1", "Name two outputs");
  }

  @Test
  void theCoresOfRepeatsAreWithinTheBudget() throws IOException {
    Console console = new Console(folder);
    console.write("three.csv", "x,y\n0,0\n60,10\n20,70\n");
    JsonNode figures =
        console.json(
            "plan --points @three.csv --candidates @three.csv --correlation A,B=0.6 --cost A=2 --cost B=1 --cores 3 --core-cost 1 --noise 2 --budget 160");
    assertThat(figures.get("cost").asDouble()).isBetween(145.0, 160.0);
  }
}
