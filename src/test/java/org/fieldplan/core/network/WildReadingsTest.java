package org.fieldplan.core.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildReadingsTest {
  private static final int DAYS = 200;
  private final double[][] values = new double[DAYS][3];

  @BeforeEach
  void fillWithASeasonAndNoise() {
    Random random = new Random(1);
    for (int day = 0; day < DAYS; day++) {
      for (int site = 0; site < 3; site++) {
        values[day][site] = 0.25 + 0.05 * Math.sin(day / 20.0) + 0.002 * random.nextGaussian();
      }
    }
  }

  private List<Integer> wild() {
    return new WildReadings(
            new Log(
                List.of("a", "b", "c"),
                IntStream.range(0, DAYS).asDoubleStream().toArray(),
                false,
                values))
        .rows(0);
  }

  @ParameterizedTest
  @CsvSource({"50, 25", "50, 0", "50, 0.45", "0, -3", "199, 0.9", "1, 25", "198, 25"})
  void oneLeapIsFoundAnywhere(int day, double value) {
    values[day][0] = value;
    assertThat(wild()).containsExactly(day);
  }

  @Test
  void aStormThatOthersFeelIsRealButAPowerCutIsNot() {
    Arrays.fill(values[50], 0.45);
    Arrays.fill(values[90], 0);
    assertThat(wild()).containsExactly(90);
  }

  @Test
  void aWettingThatDrainsSlowlyIsReal() {
    IntStream.range(50, DAYS).forEach(day -> values[day][0] += 0.2 * Math.exp((50 - day) / 5.0));
    assertThat(wild()).isEmpty();
  }

  @Test
  void aRainGaugeHasNoWildReadings() {
    IntStream.range(0, DAYS).forEach(day -> values[day][0] = day == 70 ? 60 : day % 9 == 0 ? 2 : 0);
    assertThat(wild()).isEmpty();
  }
}
