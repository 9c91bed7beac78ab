package org.fieldplan.core.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TracksTest {
  /** A fix every 3 m along some corners, each off by about 0.3 m. */
  private static List<Point> driven(String corners, int seed) {
    Random random = new Random(seed);
    double[] at = Arrays.stream(corners.split(" +")).mapToDouble(Double::parseDouble).toArray();
    List<Point> fixes = new ArrayList<>();
    for (int i = 2; i < at.length; i += 2) {
      double dx = at[i] - at[i - 2];
      double dy = at[i + 1] - at[i - 1];
      int steps = (int) Math.ceil(Math.hypot(dx, dy) / 3);
      for (int step = 0; step < steps; step++) {
        fixes.add(
            new Point(
                at[i - 2] + dx * step / steps + 0.3 * random.nextGaussian(),
                at[i - 1] + dy * step / steps + 0.3 * random.nextGaussian()));
      }
    }
    return fixes;
  }

  private static double area(List<Point> fixes) {
    Area given = Area.of(fixes);
    return Region.of(List.of(Tracks.mended(given).map(Tracks.Mended::area).orElse(given)))
        .squareMetres();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "past the start, 0 0  300 0  300 200  0 200  0 0  60 0, 60000",
    "past the start and round a bay, 200 100  100 100  100 200  0 200  0 0  200 0  200 100  100 100  100 180, 30000",
    "two laps, 0 0  300 0  300 200  0 200  0 0  300 0  300 200  0 200  0 0, 60000",
    "loops outside two corners, 0 0  320 0  320 -20  300 -20  300 220  320 220  320 200  0 200  0 0, 60000",
    "a loop inside, 0 0  160 0  160 20  140 20  140 -1  300 0  300 200  0 200  0 0, 60000",
    "backing into a corner, 0 0  300 0  285 0  300 0  300 200  0 200  0 0, 60000",
    "in and out by a lane, 150 -60  150 0  300 0  300 200  0 200  0 0  150 0  150 -60, 60000",
    "round a pond and back, 0 0  100 0  100 100  200 100  200 50  100 50  100 0  300 0  300 200  0 200  0 0, 55000"
  })
  void aTrackGivesTheGroundThatItGoesRound(String what, String corners, double squareMetres) {
    for (int seed = 0; seed < 4; seed++) {
      List<Point> fixes = driven(corners, seed);
      if (seed % 2 == 1) {
        Collections.reverse(fixes);
      }
      assertThat(area(fixes)).as(what).isCloseTo(squareMetres, withinPercentage(1));
    }
  }

  @Test
  void aLongStopIsOnePlace() {
    List<Point> fixes = driven("0 0  300 0  300 200  0 200  0 0", 1);
    Random random = new Random(2);
    fixes.addAll(
        50,
        Stream.generate(() -> new Point(150 + 2 * random.nextGaussian(), 2 * random.nextGaussian()))
            .limit(1_800)
            .toList());
    assertThat(area(fixes)).isCloseTo(60_000, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0  300 200  300 0  0 200  0 0",
        "0 0  400 0  400 -60  320 -60  320 500  0 500  0 0",
        "0 0  200 0  200 200  0 200  0 -100  -100 -100  -100 0  0 0"
      })
  void aFigureOfEightIsRefused(String corners) {
    assertThatThrownBy(() -> area(driven(corners, 1))).hasMessageContaining("crosses itself");
  }

  @Test
  void cornersOutOfOrderAreRefused() {
    List<Point> star =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    new Point(100 * Math.cos(i * 0.8 * Math.PI), 100 * Math.sin(i * 0.8 * Math.PI)))
            .toList();
    assertThatThrownBy(() -> area(star)).hasMessageContaining("crosses itself");
  }

  @Test
  void aSoundOutlineIsLeftAlone() {
    assertThat(Tracks.mended(Area.of(driven("0 0  300 0  300 200  0 200  0 9", 1)))).isEmpty();
  }
}
