package org.fieldplan.core.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Progress;
import org.junit.jupiter.api.Test;

class CliqueGraphTest {
  private static final Metric TEN = new Metric(10, 0, 1);

  @Test
  void pointsAreJoinedUpToRootTwoLAndNoFurther() {
    assertThat(
            new CliqueGraph(Fixtures.points(0, 0, 10, 10, 24.2, 10), TEN).edges(9, Progress.NONE))
        .contains(List.of(new CliqueGraph.Edge(new Point(0, 0), new Point(10, 10))));
  }

  @Property(seed = "1", tries = 30)
  void everyCliqueIsCompleteAndMaximalAndEveryJoinedPointIsInOne(@ForAll long seed) {
    List<Point> points = Fixtures.scatter(60, 70, seed);
    BiPredicate<Point, Point> joined = (a, b) -> a.distance(b) <= Math.sqrt(200);
    List<CliqueGraph.Clique> cliques = new CliqueGraph(points, TEN).cliques(Progress.NONE);
    assertThat(cliques)
        .doesNotHaveDuplicates()
        .allSatisfy(
            clique -> {
              assertThat(
                      points.stream()
                          .filter(
                              point ->
                                  clique.members().stream()
                                      .allMatch(member -> joined.test(point, member))))
                  .containsExactlyElementsOf(clique.members());
              assertThat(clique.centroid().x())
                  .isCloseTo(
                      clique.members().stream().mapToDouble(Point::x).average().orElseThrow(),
                      within(1e-9));
            });
    assertThat(cliques.stream().flatMap(clique -> clique.members().stream()).distinct())
        .containsExactlyInAnyOrderElementsOf(
            points.stream()
                .filter(a -> points.stream().anyMatch(b -> !a.equals(b) && joined.test(a, b)))
                .toList());
  }
}
