package org.fieldplan.core.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.CostZones;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.route.WalkLimit;
import org.fieldplan.core.select.GuardedSelector;
import org.fieldplan.core.select.Guards;
import org.fieldplan.core.select.Problem;

/**
 * Makes a plan under safeguards. The plain plan is always a finalist, so the result is never worse
 * than it on the guarded criterion.
 */
final class GuardedSearch {
  private final Survey survey;
  private final Project project;
  private final Problem problem;
  private final double money;
  private final Function<List<Point>, List<Sample>> samples;
  private final StressTest test;
  private final int size;

  private record Finalist(Plan plan, double walkExcess, double errorExcess, double criterion) {}

  /** {@code samples} gives the whole plan for some new places. */
  GuardedSearch(
      Survey survey,
      Problem problem,
      double money,
      Function<List<Point>, List<Sample>> samples,
      Progress progress) {
    this.survey = survey;
    this.problem = problem;
    this.money = money;
    this.samples = samples;
    project = survey.project();
    test = new StressTest(survey, progress);
    size = problem.count() + project.layout().pinned().size();
    Limits.check(
        size + project.taken().size(),
        StressTest.MOST_SAMPLES,
        "samples, with safeguards or zones that have terms,");
    int lost = project.request().safeguards().lost();
    InputException.require(
        lost == 0 || size > lost,
        "A plan of "
            + size
            + " cannot lose "
            + lost
            + ". Allow for fewer lost samples, or buy at least "
            + (lost + 1)
            + ".");
  }

  private Guards guards() {
    Safeguards safeguards = project.request().safeguards();
    List<Sample> pinned = project.layout().pinned();
    double sill = project.model().sill();
    List<Guards.Guess> models =
        safeguards.unsure()
            ? test.alone(size).stream()
                .map(
                    alone ->
                        new Guards.Guess(
                            problem.withKernel(Kernel.of(alone.model())).kernel(),
                            alone.loss() / sill))
                .toList()
            : List.of(new Guards.Guess(problem.kernel(), 1));
    return new Guards(
        models,
        safeguards.lost(),
        project.taken().size(),
        test.required(),
        Math.pow(project.typicalLimit(), 2) / sill,
        survey.scoring(),
        Optional.of(safeguards.walkLimit())
            .filter(metres -> metres > 0)
            .map(
                metres ->
                    new WalkLimit(
                        metres,
                        project.outing().gate(),
                        project.site().field(),
                        Sample.places(pinned))),
        new CostZones(project.site().zones()),
        project.output().price(),
        project.suite().stopPrice(),
        money - project.suite().cost(pinned));
  }

  /** SATURATE alone, with the plain plan as the other finalist. */
  Plan saturate(List<Point> plain, Progress progress) {
    return best(
        Stream.concat(
                new GuardedSelector(problem, guards(), progress).saturate(progress).stream(),
                Stream.of(plain))
            .toList(),
        progress);
  }

  /** The starts must be affordable. */
  Plan refine(
      List<List<Point>> starts,
      double thoroughness,
      Consumer<List<Sample>> drafts,
      Progress progress) {
    return best(
        new GuardedSelector(problem, guards(), progress)
            .refine(starts, thoroughness, places -> drafts.accept(samples.apply(places))),
        progress);
  }

  private Plan best(List<List<Point>> layouts, Progress progress) {
    List<List<Sample>> affordable =
        layouts.stream().map(samples).filter(each -> project.suite().cost(each) <= money).toList();
    int most = affordable.stream().mapToInt(List::size).max().orElse(0);
    // With too few samples left, the error that takes the mean as known would look like the best.
    List<List<Sample>> enough =
        affordable.stream()
            .filter(
                each -> each.size() >= Math.min(most, project.request().safeguards().lost() + 1))
            .toList();
    Finalist[] finalists = new Finalist[enough.size()];
    Parallel.forEach(
        finalists.length,
        Double.MAX_VALUE,
        i -> {
          Plan plan = survey.plan(enough.get(i), progress);
          finalists[i] =
              new Finalist(
                  plan, test.walkExcess(plan), test.errorExcess(plan), test.criterion(plan, size));
        });
    return Arrays.stream(finalists)
        .min(
            Comparator.comparingDouble(Finalist::walkExcess)
                .thenComparingDouble(Finalist::errorExcess)
                .thenComparingDouble(Finalist::criterion))
        .orElseThrow()
        .plan;
  }
}
