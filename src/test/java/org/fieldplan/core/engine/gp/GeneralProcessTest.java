package org.fieldplan.core.engine.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.fieldplan.Fixtures;
import org.fieldplan.Problems;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.loss.VarianceReduction;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the engine is ready for beyond point samples of a stationary field. */
class GeneralProcessTest {
  private static final Model MODEL = Fixtures.model(Covariance.EXPONENTIAL, 30, Mean.KNOWN);
  private static final GaussianProcess PROCESS = GaussianProcess.of(Kernel.of(MODEL));
  private static final List<Point> POINTS = Fixtures.scatter(20, 100, 1);

  @Test
  void aBagTellsWhatTheMeanOfItsCoresDoes() {
    List<Point> cores = Fixtures.scatter(5, 60, 2);
    double own =
        cores.stream()
            .flatMapToDouble(
                a -> cores.stream().mapToDouble(b -> SlowKriging.covariance(MODEL, a, b)))
            .average()
            .orElseThrow();
    double[] expected =
        POINTS.stream()
            .mapToDouble(
                place ->
                    cores.stream()
                        .mapToDouble(core -> SlowKriging.covariance(MODEL, core, place))
                        .average()
                        .orElseThrow())
            .map(covariance -> 1 - covariance * covariance / (own + 0.4 * MODEL.noise()))
            .toArray();
    List<Measurement> bag = List.of(new Measurement(0, cores, 0.4));
    assertThat(
            new Posterior(PROCESS, bag, Progress.NONE)
                .variances(new Tiles(PROCESS, POINTS, 0), Progress.NONE))
        .containsExactly(expected, within(1e-10));
    assertThat(
            VarianceReduction.of(
                    Problems.of(MODEL, Goal.AVERAGE, POINTS, List.of(), 1), bag, Progress.NONE)
                .gains()[0])
        .isCloseTo(1 - Vectors.sum(expected) / expected.length, within(1e-10));
  }

  /** A constant, and a slope eastwards. */
  private record Drift() implements Trend {
    @Override
    public int size() {
      return 2;
    }

    @Override
    public boolean known() {
      return false;
    }

    @Override
    public Trend marginal(int output) {
      return this;
    }

    @Override
    public double[][] basis(List<Point> places, int[] outputs) {
      return new double[][] {
        Vectors.filled(places.size(), 1),
        places.stream().mapToDouble(place -> place.x() / 100).toArray()
      };
    }
  }

  @Test
  void aTrendIsReproducedExactlyAndPricedAsInTheKrigingEquations() {
    GaussianProcess process = new GaussianProcess(PROCESS.prior(), new Drift());
    List<Point> places = Fixtures.scatter(7, 100, 3);
    List<Measurement> samples = Measurement.at(places, 0);
    Posterior.Estimates found =
        new Posterior(process, samples, Progress.NONE)
            .at(
                new Tiles(process, POINTS, 0),
                places.stream().mapToDouble(place -> 3 + place.x() / 7).toArray(),
                false,
                Progress.NONE);
    assertThat(found.means())
        .containsExactly(
            POINTS.stream().mapToDouble(place -> 3 + place.x() / 7).toArray(), within(1e-9));
    assertThat(found.variances())
        .containsExactly(
            KrigingEquations.of(process.batch(samples), Progress.NONE)
                .weights(process.at(POINTS, 0, 0), Progress.NONE)
                .variances(),
            within(1e-9));
    assertThat(Vectors.sum(found.variances()))
        .isGreaterThan(
            Vectors.sum(SlowKriging.variances(MODEL.withMean(Mean.UNKNOWN), places, POINTS))
                + 0.01);
  }

  /** Sites are numbered by their x, and covary as a table says, whatever their distance. */
  private record Table(double[][] matrix) implements Prior {
    @Override
    public int outputs() {
      return 1;
    }

    @Override
    public Prior marginal(int output) {
      return this;
    }

    @Override
    public double noise(int output) {
      return 0.01;
    }

    @Override
    public Metric metric() {
      return new Metric(1, 0, 1);
    }

    @Override
    public double reach(int output) {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double lift(double cellMetres) {
      return 0;
    }

    @Override
    public double[][] axes(List<Point> places) {
      return new double[][] {metric().u(places), metric().v(places)};
    }

    @Override
    public double variance(Cores cores, int one) {
      return matrix[(int) cores.axes()[0][one]][(int) cores.axes()[0][one]];
    }

    @Override
    public void covariances(Cores from, int one, Cores many, double[] value, double[] slope) {
      Arrays.setAll(value, j -> matrix[(int) from.axes()[0][one]][(int) many.axes()[0][j]]);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CENTROID_GREEDY", "SATURATE"})
  void methodsChooseAmongSitesWhoseCovarianceIsATable(Method method) {
    // Sites 0 and 1 vary most. Each shares some of that with other sites.
    double[][] matrix = {
      {3, 0, 0, 1, 1}, {0, 3, 1, 0, 0}, {0, 1, 1, 0, 0}, {1, 0, 0, 0.6, 0.4}, {1, 0, 0, 0.4, 0.6}
    };
    List<Point> sites = Fixtures.points(0, 0, 1, 0, 2, 0, 3, 0, 4, 0);
    Goal goal = method == Method.SATURATE ? Goal.WORST : Goal.AVERAGE;
    DesignProblem problem =
        Problems.of(
            new GaussianProcess(new Table(matrix), new Trend.Means(1, true)),
            Loss.of(goal, new double[] {1}, PredictionPoints.of(sites, List.of())),
            sites,
            List.of(),
            2);
    assertThat(
            Measurement.places(method.strategy().plan(problem, SearchContext.of(Progress.NONE, 1))))
        .containsExactlyInAnyOrderElementsOf(sites.subList(0, 2));
  }
}
