package org.fieldplan.ui.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.Test;

class NumberPlacesTest {
  @Test
  void crowdedNumbersStepAsideAndCoverNothing() {
    List<Point> samples =
        SlowKriging.plus(
            Fixtures.scatter(30, 150, 1), Fixtures.points(500, 500, 600, 600, 601, 600));
    List<Point> numbers =
        NumberPlaces.of(samples, any -> true, 16).stream().map(Optional::orElseThrow).toList();
    assertThat(numbers.get(30)).isEqualTo(samples.get(30));
    for (int i = 0; i < samples.size(); i++) {
      for (int j = 0; j < samples.size(); j++) {
        assertThat(
                i == j
                    || (numbers.get(i).distance(numbers.get(j)) >= 16
                        && numbers.get(i).distance(samples.get(j)) > 8))
            .as("%d and %d", i, j)
            .isTrue();
      }
    }
  }
}
