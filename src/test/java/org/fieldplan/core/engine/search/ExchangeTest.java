package org.fieldplan.core.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fieldplan.Fixtures;
import org.fieldplan.Problems;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.loss.PowerMean;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.select.Goal;

class ExchangeTest {
  private static final List<Point> POINTS = Fixtures.scatter(40, 100, 7);
  private static final List<Point> FIXED = Fixtures.scatter(2, 100, 8);

  @Property(seed = "1", tries = 20)
  void aSwapIsForetoldAndCarriedOutExactly(
      @ForAll Covariance covariance, @ForAll Mean mean, @ForAll long seed) {
    Model model = Fixtures.model(covariance, 30, mean);
    DesignProblem problem = Problems.of(model, Goal.AVERAGE, POINTS, FIXED, 5);
    Exchange layout =
        new Exchange(
            problem,
            new PowerMean(problem.loss(), problem.points(), 0),
            Fixtures.scatter(5, 100, seed),
            new Effort(1, Progress.NONE));
    for (Point place : Fixtures.scatter(4, 100, seed + 1)) {
      Exchange.Probe probe = layout.probe(place);
      double foretold = layout.valueSwapped(probe, 1);
      layout.add(probe);
      layout.remove(1);
      assertThat(
              Math.log(SlowKriging.mean(model, SlowKriging.plus(FIXED, layout.places()), POINTS)))
          .isCloseTo(foretold, within(1e-9))
          .isCloseTo(layout.value(), within(1e-9));
    }
  }
}
