package org.fieldplan.core.engine.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.ExactLoss;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.select.Goal;

/** Picks among finished designs, on the scoring points. */
public final class Finalists {
  private final DesignProblem problem;
  private final Progress progress;
  private final List<ExactLoss> models;
  private final List<ExactLoss> limits;

  /**
   * A design's faults, the gravest first.
   *
   * @param unmeasured see {@link #unmeasured(DesignProblem, List)}
   * @param errorExcess the largest variance as a multiple of its limit, or 1 if all are met
   */
  public record Scored(
      List<Measurement> design,
      int unmeasured,
      double walkExcess,
      double errorExcess,
      double loss) {}

  public Finalists(DesignProblem problem, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    models =
        problem.scenarios().stream()
            .map(each -> new ExactLoss(each.process(), problem.loss()))
            .toList();
    limits =
        problem.constraints().errors().stream()
            .map(each -> new ExactLoss(problem.process(), each.loss()))
            .toList();
  }

  /** The best of those that can be paid for, of which there must be one. */
  public Scored best(List<List<Measurement>> designs) {
    List<List<Measurement>> affordable = designs.stream().filter(problem::affords).toList();
    Scored[] all = new Scored[affordable.size()];
    Parallel.forEach(all.length, Double.MAX_VALUE, i -> all[i] = score(affordable.get(i)));
    Scored best =
        Collections.min(
            List.of(all),
            Comparator.comparingInt(Scored::unmeasured)
                .thenComparingDouble(Scored::walkExcess)
                .thenComparingDouble(Scored::errorExcess)
                .thenComparingDouble(Scored::loss));
    if (problem.isGuarded() || problem.loss().goal() == Goal.AVERAGE) {
      return best;
    }
    // Where the worst case cannot be helped, the average decides; but the first is never undercut.
    List<Scored> rivals =
        Arrays.stream(all).filter(each -> each.unmeasured == best.unmeasured).toList();
    double tie = Math.min(best.loss * 1.001, rivals.get(0).loss);
    List<Scored> tied = rivals.stream().filter(each -> each.loss <= tie).toList();
    return Collections.min(tied, Comparator.comparingDouble(each -> average(each.design)));
  }

  private double average(List<Measurement> design) {
    return Vectors.dot(
        models.get(0).variances(problem.withFixed(design), progress),
        problem.loss().byTarget(problem.loss().scoring().weights()));
  }

  public Scored score(List<Measurement> design) {
    List<Measurement> all = problem.withFixed(design);
    int safe = problem.existing().size();
    return new Scored(
        design,
        unmeasured(problem, design),
        Math.max(0, problem.walkExcess(design, progress)),
        IntStream.range(0, limits.size())
            .mapToDouble(
                i ->
                    limits.get(i).of(all, safe, progress)
                        / problem.constraints().errors().get(i).most())
            .reduce(1, Math::max),
        IntStream.range(0, models.size())
            .mapToDouble(
                i -> models.get(i).of(all, safe, progress) / problem.scenarios().get(i).norm())
            .reduce(0, Math::max));
  }

  /**
   * How many more stops it would take for every target's unknown mean to be measured, whatever is
   * lost. Without them a target is scored as if its mean were known, which would look like a gain.
   */
  static int unmeasured(DesignProblem problem, List<Measurement> design) {
    List<Measurement> planned = Stream.concat(problem.pinned().stream(), design.stream()).toList();
    return Arrays.stream(problem.loss().targets())
        .filter(
            target ->
                !problem.process().trend().known()
                    && problem.existing().stream().noneMatch(each -> each.output() == target))
        .map(
            target ->
                problem
                    .stopsOf(planned.stream().filter(each -> each.output() == target).toList())
                    .size())
        .map(stops -> Math.max(0, problem.loss().lost() + 1 - stops))
        .sum();
  }
}
