package org.fieldplan.core.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.Test;

class RouteTest {
  @Test
  void theWalkGoesRoundANoGoAreaByItsCorners() {
    Field field = Fixtures.square(100).field().withNoGo(List.of(new Box(40, 20, 60, 90).outline()));
    Route route = Route.through(Fixtures.points(90, 50), new Point(10, 50), field, Progress.NONE);
    assertThat(route.path())
        .isEqualTo(Fixtures.points(10, 50, 40, 20, 60, 20, 90, 50, 60, 20, 40, 20, 10, 50));
    assertThat(route.metres()).isCloseTo(2 * (20 + 2 * Math.hypot(30, 30)), within(1e-9));
  }

  @Property(seed = "1", tries = 25)
  void aShortTourIsWithinTwoPerCentOfTheBestAndIgnoresTheOrderGiven(@ForAll long seed) {
    List<Point> places = new ArrayList<>(Fixtures.scatter(7, 100, seed));
    Point gate = new Point(0, 0);
    Route route = Route.through(places, gate, Field.EMPTY, Progress.NONE);
    assertThat(route.stops()).containsExactlyInAnyOrderElementsOf(places);
    assertThat(route.metres()).isLessThanOrEqualTo(1.02 * shortest(gate, places, gate));
    Collections.reverse(places);
    assertThat(Route.through(places, gate, Field.EMPTY, Progress.NONE)).isEqualTo(route);
  }

  private static double shortest(Point from, List<Point> left, Point gate) {
    return left.stream()
        .mapToDouble(
            next ->
                from.distance(next)
                    + shortest(
                        next, left.stream().filter(other -> !other.equals(next)).toList(), gate))
        .min()
        .orElse(from.distance(gate));
  }

  @Test
  void aGridOfStopsIsWalkedWithLittleWaste() {
    List<Point> grid = IntStream.range(0, 144).mapToObj(i -> new Point(i % 12, i / 12)).toList();
    assertThat(Route.through(grid, null, Field.EMPTY, Progress.NONE).metres())
        .isBetween(144.0, 144 * 1.04);
  }
}
