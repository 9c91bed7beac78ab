package org.fieldplan.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Surface;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Fitter;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.core.select.Problem;
import org.fieldplan.core.select.Selector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The engine's speed, warm, through the same calls that the window makes. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
@State(Scope.Benchmark)
public class EngineBenchmark {
  private final Selector grid = selector(500, 25);
  private final Selector cliques = selector(1_000, 200);
  private final Project medium =
      Fixtures.project(
          Fixtures.square(500).withPoints(Fixtures.scatter(1_500, 500, 1)),
          Fixtures.model(Covariance.EXPONENTIAL, 100, Mean.UNKNOWN),
          Request.of(50));
  private final Project dense =
      Fixtures.project(
          Fixtures.square(120).withPoints(Fixtures.scatter(1_000, 120, 1)),
          Fixtures.PAPER,
          Request.of(200));
  private final List<Point> hundred = Fixtures.scatter(100, 500, 2);

  private final Lab results =
      Lab.NONE.withReadings(Fixtures.readings(Fixtures.scatter(360, 800, 3)));

  private static Selector selector(int points, int samples) {
    Problem problem =
        new Problem(
            Kernel.of(Fixtures.PAPER),
            PredictionPoints.of(Fixtures.scatter(points, 120, 1), List.of()),
            Region.of(Fixtures.square(120).field()),
            List.of(),
            List.of(),
            samples,
            0,
            Goal.AVERAGE);
    return new Selector(problem, warning -> {}, draft -> {});
  }

  @Benchmark
  public Object greedy500Points400Candidates25Samples() {
    return grid.select(Method.GRID_GREEDY, 20, 1, Progress.NONE);
  }

  @Benchmark
  public Object centroidGreedy1000Points200Samples() {
    return cliques.select(Method.CENTROID_GREEDY, 0, 1, Progress.NONE);
  }

  @Benchmark
  public Object auto1500Points50Samples() {
    return Fixtures.plan(medium);
  }

  @Benchmark
  public Object saturate1500Points50Samples() {
    return Fixtures.plan(
        medium.withRequest(medium.request().withGoal(Goal.WORST).withMethod(Method.SATURATE)));
  }

  @Benchmark
  public Object auto1000Points200Samples() {
    return Fixtures.plan(dense);
  }

  @Benchmark
  public Object heatmapCoarse100Samples() {
    return heatmap(Surface.COARSE);
  }

  @Benchmark
  public Object heatmapSharp100Samples() {
    return heatmap(Surface.SHARP);
  }

  @Benchmark
  public Object fitSpherical360Results() {
    return Fitter.fit(results, List.of(Covariance.SPHERICAL), Progress.NONE);
  }

  @Benchmark
  public Object fitMatern360Results() {
    return Fitter.fit(results, List.of(Covariance.MATERN32), Progress.NONE);
  }

  private Surface heatmap(int cells) {
    return Surface.ofVariance(
        medium.kernel(), 1, Spot.of(hundred, 0), new Box(0, 0, 500, 500), cells, Progress.NONE);
  }
}
