package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.fieldplan.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafeguardCommandsTest {
  @TempDir Path folder;

  @Test
  void everySafeguardHasItsOptionAndItsFigures() throws IOException {
    Console console = new Console(folder);
    console.write(
        "points.csv",
        "x,y\n"
            + Fixtures.scatter(60, 200, 1).stream()
                .map(place -> place.x() + "," + place.y() + "\n")
                .collect(Collectors.joining()));
    console.write("west.csv", "x,y\n0,0\n60,0\n60,90\n0,90\n");
    console.write("east.csv", "x,y\n120,0\n200,0\n200,200\n120,200\n");
    String plan = "plan --points @points.csv --length-scale 50 --budget 14 ";
    JsonNode guarded =
        console.json(
            plan
                + "--length-range 30,70 --lost 2 --max-walk 520 --gate 0,0 --require @west.csv=0.5 --zone-cost @east.csv=2 --save @p.fieldplan");
    assertThat(guarded.get("routeMetres").asDouble()).isLessThanOrEqualTo(520);
    assertThat(guarded.at("/requiredZones/0/worstError").asDouble()).isBetween(0.1, 0.5);
    assertThat(guarded.at("/lengthScales/4/lengthScale").asDouble()).isEqualTo(70);
    assertThat(guarded.at("/worstLoss/ids")).hasSize(2);
    assertThat(guarded.at("/worstLoss/meanVariance").asDouble())
        .isGreaterThan(guarded.at("/criticalSample/meanVariance").asDouble());
    assertThat(console.json("plan @p.fieldplan").get("worstLoss"))
        .isEqualTo(guarded.get("worstLoss"));
    assertThat(console.json("evaluate @p.fieldplan").get("cost")).isEqualTo(guarded.get("cost"));

    JsonNode between = console.json(plan + "--trade-off").at("/tradeOff/1");
    assertThat(
            console
                .json(plan + "--goal worst --max-typical-error " + between.get("maxTypicalError"))
                .get("maxVariance")
                .asDouble())
        .isCloseTo(between.get("maxVariance").asDouble(), within(0.05));

    console.assertRefuses(
        plan + "--require @west.csv=0.01", "priority area 1 can have a required error of");
    console.assertRefuses(plan + "--lost 3", "--lost: A plan can allow for the loss of one or two");
    JsonNode mixed =
        console.json(
            plan
                + "--target A --correlation A,B=0.9 --cost B=0.2 --lost 1 --max-walk 520 --require @west.csv=0.6 --out @mixed.csv");
    assertThat(mixed.get("routeMetres").asDouble()).isLessThanOrEqualTo(520);
    assertThat(mixed.at("/requiredZones/0/worstError").asDouble()).isLessThanOrEqualTo(0.6);
    assertThat(mixed.at("/worstLoss/ids")).hasSize(1);
    assertThat(folder.resolve("mixed.csv")).content().contains(",A,", ",B,");
  }
}
