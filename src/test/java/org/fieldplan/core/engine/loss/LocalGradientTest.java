package org.fieldplan.core.engine.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fieldplan.Fixtures;
import org.fieldplan.Problems;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.select.Goal;
import org.junit.jupiter.api.Test;

class LocalGradientTest {
  @Test
  void itFollowsTheExactValueAndSlopes() {
    PredictionPoints points = PredictionPoints.of(Fixtures.scatter(3_000, 1_000, 1), List.of());
    DesignProblem problem =
        Problems.of(
            GaussianProcess.of(Kernel.of(Fixtures.model(Covariance.EXPONENTIAL, 80, Mean.KNOWN))),
            Loss.of(Goal.AVERAGE, new double[] {1}, points),
            List.of(),
            List.of(),
            300);
    PowerMean mean = PowerMean.ladder(problem).get(0);
    List<Point> samples = Fixtures.scatter(300, 1_000, 2);
    double[] exact = new double[600];
    double[] local = new double[600];
    assertThat(
            LocalGradient.of(problem, mean, samples, Progress.NONE)
                .orElseThrow()
                .evaluate(samples, local, Progress.NONE))
        .isCloseTo(
            new VarianceGradient(problem, Stops.PLAIN, mean, samples, Progress.NONE)
                .evaluate(samples, exact, Progress.NONE),
            within(0.003));
    Vectors.add(local, -1, exact);
    assertThat(Vectors.dot(local, local)).isLessThan(0.01 * Vectors.dot(exact, exact));
  }
}
