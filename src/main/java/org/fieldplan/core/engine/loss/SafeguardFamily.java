package org.fieldplan.core.engine.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.select.Goal;

/**
 * The loss under each model and each loss of stops, over that model's norm. The limits on required
 * places (Krause et al., section 7.2) and on the mean (section 7.5) are further objectives, whose
 * levels stay put while SATURATE searches.
 */
public final class SafeguardFamily implements LossFamily {
  private final DesignProblem problem;
  private final List<Measurement> candidates;
  private final Progress progress;
  private final List<Member> models;
  private final List<Member> limits;

  /** A loss with its variances, and its norm or its limit. */
  private record Member(
      GaussianProcess process, Loss loss, PointVariances variances, double scale) {}

  private record Part(Objective objective, double weight) {}

  public SafeguardFamily(DesignProblem problem, List<Measurement> candidates, Progress progress) {
    this.problem = problem;
    this.candidates = candidates;
    this.progress = progress;
    PredictionPoints points = problem.points();
    models =
        problem.scenarios().stream()
            .map(model -> member(model.process(), problem.loss(), points, model.norm()))
            .toList();
    limits =
        problem.constraints().errors().stream()
            .map(
                limit ->
                    member(
                        problem.process(),
                        limit.loss(),
                        limit.loss().goal() == Goal.AVERAGE
                            ? points
                            : limit.loss().scoring().thinned(points.size()),
                        limit.most()))
            .toList();
  }

  private Member member(GaussianProcess process, Loss loss, PredictionPoints points, double scale) {
    return new Member(
        process,
        loss,
        new PointVariances(process, loss, points, problem.fixed(), candidates, progress),
        scale);
  }

  @Override
  public double highestLevel() {
    // The mean over several targets is above that of any one.
    double targets = problem.loss().goal() == Goal.AVERAGE ? problem.loss().targets().length : 1;
    return targets
        * models.stream()
            .mapToDouble(each -> each.variances.highestLevel() / each.scale)
            .max()
            .orElseThrow();
  }

  @Override
  public double lowestLevel() {
    return models.stream()
        .mapToDouble(each -> each.variances.lowestLevel() / each.scale)
        .min()
        .orElseThrow();
  }

  @Override
  public Objective truncatedAt(double level) {
    return sum(
        Stream.concat(
            models.stream().map(model -> part(model, level * model.scale)), limitParts()));
  }

  /** The limits alone, as one objective. */
  public Objective limits() {
    return sum(limitParts());
  }

  private Stream<Part> limitParts() {
    return limits.stream().map(limit -> part(limit, limit.scale));
  }

  private Part part(Member member, double level) {
    boolean average = member.loss.goal() == Goal.AVERAGE;
    double weight = 1 / level / (average ? 1 : problem.points().size());
    if (member.loss.lost() > 0) {
      return new Part(
          new LostStopsCover(
              problem.withProcess(member.process),
              candidates,
              member.variances.truncatedAt(0),
              level,
              progress),
          weight / problem.count());
    }
    return new Part(average ? meanAt(member, level) : member.variances.truncatedAt(level), weight);
  }

  private Objective meanAt(Member member, double level) {
    PointVariances.Cover plain = member.variances.truncatedAt(0);
    double[] weights = member.loss.factors(problem.points());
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
  private Objective sum(Stream<Part> all) {
    List<Part> parts =
        all.filter(part -> !part.objective.isSatisfied())
            .collect(Collectors.toCollection(ArrayList::new));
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
