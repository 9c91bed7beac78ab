package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Spot;

/**
 * The family of a guarded plan: the goal's loss under each model and each loss of samples, over
 * that model's norm. The limits on required places (Krause et al., section 7.2) and on the mean
 * (section 7.5) are further objectives, whose levels stay put while SATURATE searches.
 */
final class GuardedFamily implements Family {
  private final Problem problem;
  private final Guards guards;
  private final List<Point> candidates;
  private final Progress progress;
  private final List<PointVariances> models;
  private final Optional<PointVariances> required;
  private final Optional<PointVariances> mean;

  private record Part(Objective objective, double weight) {}

  GuardedFamily(Problem problem, Guards guards, List<Point> candidates, Progress progress) {
    this.problem = problem;
    this.guards = guards;
    this.candidates = candidates;
    this.progress = progress;
    models =
        guards.models().stream().map(model -> variances(model.kernel(), problem.points())).toList();
    required =
        guards
            .required()
            .map(points -> variances(problem.kernel(), points.thinned(problem.points().size())));
    mean =
        Optional.of(problem.points())
            .filter(points -> guards.meanLimit() > 0)
            .map(points -> variances(problem.kernel(), points));
  }

  private PointVariances variances(Kernel kernel, PredictionPoints points) {
    return new PointVariances(kernel, points, Mix.of(problem), Spot.of(candidates, 0), progress);
  }

  @Override
  public double highestLevel() {
    return IntStream.range(0, models.size())
        .mapToDouble(m -> models.get(m).highestLevel() / guards.models().get(m).norm())
        .max()
        .orElseThrow();
  }

  @Override
  public double lowestLevel() {
    return IntStream.range(0, models.size())
        .mapToDouble(m -> models.get(m).lowestLevel() / guards.models().get(m).norm())
        .min()
        .orElseThrow();
  }

  @Override
  public Objective truncatedAt(double level) {
    boolean average = problem.goal() == Goal.AVERAGE;
    List<Part> parts = new ArrayList<>();
    for (int m = 0; m < models.size(); m++) {
      Guards.Guess model = guards.models().get(m);
      double own = level * model.norm();
      parts.add(
          new Part(
              guards.lost() > 0
                  ? new LossCover(
                      problem,
                      guards,
                      model.kernel(),
                      candidates,
                      models.get(m).truncatedAt(0),
                      own,
                      progress)
                  : average ? meanAt(models.get(m), own) : models.get(m).truncatedAt(own),
              1
                  / own
                  / (average ? 1 : problem.points().size())
                  / (guards.lost() > 0 ? problem.count() : 1)));
    }
    return withLimits(parts);
  }

  /** The limits alone, as one objective. */
  Objective limits() {
    return withLimits(new ArrayList<>());
  }

  private Objective withLimits(List<Part> parts) {
    required.ifPresent(
        places -> parts.add(new Part(places.truncatedAt(1), 1.0 / problem.points().size())));
    mean.ifPresent(
        points -> parts.add(new Part(meanAt(points, guards.meanLimit()), 1 / guards.meanLimit())));
    return sum(parts);
  }

  private Objective meanAt(PointVariances family, double level) {
    PointVariances.Cover plain = family.truncatedAt(0);
    double[] weights = problem.points().weights();
    return Objective.of(
        () -> {
          double cap = Vectors.dot(weights, plain.variances()) - level;
          return Arrays.stream(plain.gains())
              .map(gain -> Math.max(0, Math.min(cap, gain)))
              .toArray();
        },
        plain::add,
        () -> Vectors.dot(weights, plain.variances()) <= level);
  }

  /** An objective that is satisfied drops out, and costs nothing more. */
  private Objective sum(List<Part> parts) {
    parts.removeIf(part -> part.objective.isSatisfied());
    return Objective.of(
        () -> {
          double[] gains = new double[candidates.size()];
          parts.forEach(part -> Vectors.add(gains, part.weight, part.objective.gains()));
          return gains;
        },
        candidate -> {
          Parallel.forEach(
              parts.size(),
              10.0 * candidates.size() * problem.points().size(),
              p -> parts.get(p).objective.add(candidate));
          parts.removeIf(part -> part.objective.isSatisfied());
        },
        parts::isEmpty);
  }
}
