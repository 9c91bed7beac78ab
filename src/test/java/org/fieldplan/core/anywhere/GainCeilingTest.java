package org.fieldplan.core.anywhere;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Spectra;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ceiling is held against plain kriging. Set {@code -Dproblems=N} to try more problems. */
class GainCeilingTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 16);
  private static final Progress NONE = Progress.NONE;

  static IntStream seeds() {
    return IntStream.range(0, PROBLEMS);
  }

  private static double meanVariance(GainCeiling.Problem problem, List<Measurement> plan) {
    Posterior posterior =
        new Posterior(
            problem.process(),
            Stream.concat(problem.taken().stream(), plan.stream()).toList(),
            NONE);
    return Vectors.dot(
        problem.points().weights(),
        posterior
            .at(new Tiles(problem.process(), problem.points().places(), 0), NONE)
            .knownTrendVariances());
  }

  /**
   * The gain of a plan that has been refined by random moves, among them onto a prediction point
   * and onto another core.
   */
  private static double refinedGain(GainCeiling.Problem problem, Random random) {
    int cores = problem.bags() ? 2 : 1;
    Function<List<Point>, Double> left =
        all ->
            meanVariance(
                problem,
                IntStream.range(0, problem.samples())
                    .mapToObj(
                        i ->
                            new Measurement(
                                0,
                                all.subList(i * cores, (i + 1) * cores),
                                problem.bags() ? 0.5 : 1))
                    .toList());
    List<Point> best =
        Stream.generate(() -> RandomProblems.place(random))
            .limit((long) cores * problem.samples())
            .toList();
    double least = left.apply(best);
    for (int move = 0; move < 250 * best.size(); move++) {
      List<Point> tried = new ArrayList<>(best);
      List<Point> targets = move % 8 == 0 ? best : problem.points().places();
      int one = random.nextInt(tried.size());
      double step = 30 * Math.pow(random.nextDouble(), 4);
      tried.set(
          one,
          move % 2 == 0
              ? targets.get(random.nextInt(targets.size()))
              : RandomProblems.FIELD.nearest(
                  tried.get(one).plus(step * random.nextGaussian(), step * random.nextGaussian())));
      double variance = left.apply(tried);
      best = variance < least ? tried : best;
      least = Math.min(least, variance);
    }
    return meanVariance(problem, List.of()) - least;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noRefinedPlanGainsMore(int seed) {
    Random random = new Random(7919L * seed + 1);
    GainCeiling.Problem problem = RandomProblems.of(random, seed % 4 == 3);
    GainCeiling ceiling =
        GainCeiling.of(
                problem,
                Double.MAX_VALUE,
                new GainCeiling.Effort(seed % 2 == 0 ? 100 : 20, 100, 1_500),
                NONE)
            .orElseThrow();
    double gain = refinedGain(problem, random);

    assertThat(gain).isLessThanOrEqualTo(ceiling.mostGain(problem.samples()));
  }

  /** One sample on the only point gains 1 / (1 + noise), and nothing gains more. */
  @ParameterizedTest
  @EnumSource(Covariance.class)
  void itIsAllButReachedForOnePoint(Covariance covariance) {
    GaussianProcess process =
        GaussianProcess.of(new Kernel(covariance, new Metric(30, 0, 1), 0.25, false));
    GainCeiling.Problem problem =
        new GainCeiling.Problem(
            process,
            List.of(),
            PredictionPoints.of(List.of(new Point(37.3, 61.9)), List.of()),
            RandomProblems.FIELD,
            0.25,
            false,
            1);
    assertThat(
            GainCeiling.of(problem, 1, new GainCeiling.Effort(10, 50, 3_000), NONE)
                .orElseThrow()
                .mostGain(1))
        .isBetween(0.8, 0.81);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noPlaceIsWorthMoreThanItsBoxAllows(int seed) {
    Random random = new Random(104_729L * seed + 2);
    GainCeiling.Problem problem = RandomProblems.of(random, false);
    Existing existing = new Existing(problem.process(), problem.taken(), NONE);
    PointGroups groups = new PointGroups(existing, problem.points(), 10_000, 25, NONE);
    Modes modes = Modes.of(groups, Spectra.leading(groups.matrix, 5, NONE), 4);
    Worth worth = new Worth(problem.noise(), modes.level(), 0);
    List<Point> probes = Stream.generate(() -> RandomProblems.place(random)).limit(30).toList();
    FractionalPlan plan =
        FractionalPlan.best(new Probes(existing, groups, probes, 5, NONE), modes, worth, 2, NONE);
    BoxWorth bounds = new BoxWorth(existing, groups, modes, plan, worth, NONE);
    Posterior posterior = new Posterior(problem.process(), problem.taken(), NONE);
    List<Point> fixed = Stream.concat(groups.places.stream(), plan.places().stream()).toList();
    for (int trial = 0; trial < 30; trial++) {
      double half = 6 * Math.pow(random.nextDouble(), 3) + 1e-3;
      // The covariances have their cusps at the fixed places.
      Point centre =
          (trial % 2 == 0 ? RandomProblems.place(random) : fixed.get(random.nextInt(fixed.size())))
              .plus(half * random.nextDouble(), half * random.nextDouble());
      Box box = new Box(centre.x() - half, centre.y() - half, centre.x() + half, centre.y() + half);
      List<Point> inside =
          Stream.concat(
                  box.outline().outline().stream(),
                  Stream.generate(
                          () ->
                              centre.plus(
                                  half * (2 * random.nextDouble() - 1),
                                  half * (2 * random.nextDouble() - 1)))
                      .limit(6))
              .toList();
      double[][] covariance =
          posterior.covariance(Stream.concat(fixed.stream(), inside.stream()).toList(), 0, NONE);
      BoxWorth.Range range = bounds.within(box);
      for (int i = fixed.size(); i < covariance.length; i++) {
        double truth =
            worth.of(
                squares(groups.means(covariance[i], plan.places().size()), modes, plan),
                covariance[i][i]);
        assertThat(truth).isLessThanOrEqualTo(range.most() * (1 + 1e-9));
        assertThat(
                half > 2e-3
                    || problem.process().prior().covariates().size() > 1
                    || range.most() < 1.02 * truth)
            .isTrue();
      }
    }
  }

  private static double squares(double[] covariances, Modes modes, FractionalPlan plan) {
    double sum = 0;
    for (int mode = 0; mode < modes.weights().length; mode++) {
      double error = Vectors.dot(modes.weights()[mode], covariances);
      for (int i = 0; i < plan.places().size(); i++) {
        error -= plan.weights()[i][mode] * covariances[modes.weights()[mode].length + i];
      }
      sum += error * error;
    }
    return sum;
  }

  /**
   * What the modes leave of the points' whole covariance matrix has no eigenvalue above the level.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void theLevelIsAboveAllThatTheModesLeave(int seed) {
    GainCeiling.Problem problem = RandomProblems.of(new Random(15_485_863L * seed + 3), false);
    PointGroups groups =
        new PointGroups(
            new Existing(problem.process(), problem.taken(), NONE),
            problem.points(),
            10_000,
            12,
            NONE);
    Modes modes =
        Modes.of(groups, Spectra.leading(groups.matrix, 4, NONE), 3).confirmed(groups, NONE);
    int size = groups.places.size();
    double[] roots =
        groups.places.stream()
            .mapToDouble(
                place ->
                    Math.sqrt(problem.points().weights()[problem.points().places().indexOf(place)]))
            .toArray();
    double[][] onPoints = new double[size][];
    double[][] kept = new double[size][size];
    for (int j = 0; j < size; j++) {
      double[] unit = new double[size];
      unit[j] = 1;
      onPoints[j] =
          Arrays.stream(modes.weights())
              .mapToDouble(mode -> Vectors.dot(mode, groups.means(unit, 0)))
              .toArray();
    }
    double[][] removed = Matrices.dots(onPoints, onPoints);
    for (int j = 0; j < size; j++) {
      Vectors.add(kept[j], -1, removed[j]);
      kept[j][j] += roots[j] * roots[j];
    }
    double[][] covariance =
        new Posterior(problem.process(), problem.taken(), NONE).covariance(groups.places, 0, NONE);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, false);
    assertThat(eigen.decompose(new DMatrixRMaj(Matrices.product(kept, covariance)))).isTrue();
    assertThat(
            IntStream.range(0, size)
                .mapToDouble(i -> eigen.getEigenvalue(i).real)
                .max()
                .orElseThrow())
        .isBetween(0.1 * modes.level(), modes.level() * (1 + 1e-9));
  }

  @ParameterizedTest
  @EnumSource(Covariance.class)
  void noCorrelationBendsMoreThanItsEnvelope(Covariance covariance) {
    double step = 1e-4;
    for (double h = 0.013; h < 8; h += 0.02) {
      double[] values = {(h - step) * (h - step), h * h, (h + step) * (h + step)};
      double[] slopes = new double[3];
      covariance.evaluate(values, slopes);
      double bend =
          Math.max(
              Math.abs(slopes[1]), Math.abs(values[0] - 2 * values[1] + values[2]) / (step * step));
      assertThat(bend).isLessThanOrEqualTo(covariance.mostCurvature(h) + 1e-4);
      assertThat(covariance.mostCurvature(h + 0.02))
          .isLessThanOrEqualTo(covariance.mostCurvature(h));
      assertThat(Math.abs(h * slopes[1])).isLessThanOrEqualTo(covariance.mostSlope());
    }
  }
}
