package org.fieldplan.core.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.method.Auto;
import org.fieldplan.core.engine.method.MultiGreedy;
import org.fieldplan.core.engine.method.Option;
import org.fieldplan.core.engine.method.PairedSamples;
import org.fieldplan.core.engine.method.Strategy;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.proof.ExactBound;
import org.fieldplan.core.select.Guarantee;
import org.fieldplan.core.select.Method;

/** Runs the engine on a project, and turns its designs into scored plans. */
public final class PlanMaker {
  private static final int HALVINGS = 6;

  private final PreparedProject prepared;
  private final Project project;
  private final List<Sample> pinned;
  private final SearchContext context;
  private final ProblemMaker problems;
  private final List<String> warnings = new ArrayList<>();

  /** For one plan. A {@code thoroughness} of 1 is {@code auto}'s full effort. */
  public PlanMaker(
      PreparedProject prepared,
      double thoroughness,
      Progress progress,
      Consumer<List<Sample>> drafts) {
    this.prepared = prepared;
    project = prepared.project();
    pinned = project.layout().pinned();
    problems = new ProblemMaker(prepared, progress);
    context =
        new SearchContext(
            progress,
            thoroughness,
            project.request().gridSide(),
            project.request().inducing(),
            warnings::add,
            design -> drafts.accept(samples(design)));
    for (Sample sample : pinned) {
      InputException.require(
          prepared.region().contains(sample.place()),
          "Pinned sample "
              + project
                  .outing()
                  .id(
                      Sample.numbers(project.layout().samples())[
                          project.layout().samples().indexOf(sample)])
              + " lies outside the field or in a no-go area. Move it, delete it or unpin it.");
    }
  }

  Plan plan(Method method, double money) {
    return plan(method, method.strategy(), money);
  }

  /** The strategy is the method's own, or a copy of it that reports its steps. */
  Plan plan(Method method, Strategy strategy, double money) {
    Plan plan = searched(method, strategy, money);
    if (project.suite().size() == 1
        || project.sampling().corePrice() == 0
        || plan.cost() <= money) {
      return plan;
    }
    // The engine pays for a stop's cores once, but a repeat there is a bag with cores of its own.
    // So it is offered less, by bisection.
    double low = 0;
    double high = money;
    Plan best = scored(List.of());
    for (int step = 0; step < HALVINGS; step++) {
      warnings.clear();
      Plan tried = searched(method, strategy, (low + high) / 2);
      if (tried.cost() <= money) {
        best = tried;
        low = (low + high) / 2;
      } else {
        high = (low + high) / 2;
      }
    }
    return best;
  }

  private Plan searched(Method method, Strategy strategy, double money) {
    DesignProblem whole =
        problems.whole(money, !AskedOptions.ignored(project, method).contains(Option.UNSURE_MODEL));
    DesignProblem problem = method.usesEntropy() ? problems.stationary(whole) : whole;
    int stops = problem.constraints().stops();
    int pairs =
        (int)
            Math.min(
                stops / 2,
                Math.round((stops + pinned.size()) * project.request().tactics().pairShare()));
    Plan plan =
        scored(PairedSamples.around(strategy, problem, pairs, context.stage("Planning", 0, 0.97)));
    if (method == Method.AUTO
        && pairs == 0
        && context.thoroughness() >= 1
        && !problem.hasRisksOrLimits()) {
      plan = ExactBound.best(prepared, plan, money, problem.count(), context.progress());
    }
    return plan.withWarnings(warnings)
        .withWarnings(
            Advice.onSelection(plan, method, stops + pinned.size() / project.suite().size()))
        .withWarnings(Advice.onScore(plan));
  }

  /** A plan under safeguards, from other plans for the same money and pins. */
  public Plan from(List<Plan> starts, double money) {
    return scored(
        Auto.guarded(
            problems.whole(money, true), starts.stream().map(this::added).toList(), context));
  }

  /** The plan that spends all on the targets, under the same safeguards. */
  Plan withoutHelpers(double money) {
    DesignProblem problem = problems.whole(money, true).withoutHelpers();
    List<Measurement> plain = Auto.targetsAlone(problem, context);
    return scored(
        problem.isGuarded() ? Auto.guarded(problem, List.of(plain), context.silent()) : plain);
  }

  /** What Theorem 2 of Zhang et al. says of a plan that m-Greedy made for this money. */
  Optional<Guarantee> guarantee(Plan plan, double money) {
    return new MultiGreedy()
        .guarantee(problems.stationary(problems.plain(money, pinned)), added(plan), context);
  }

  private List<Measurement> added(Plan plan) {
    return Measurement.asPoints(
        project.suite().spots(plan.samples().stream().filter(sample -> !sample.pinned()).toList()));
  }

  Plan scored(List<Measurement> design) {
    return prepared.plan(samples(design), context.progress());
  }

  private List<Sample> samples(List<Measurement> design) {
    Stream<Sample> added =
        design.stream()
            .map(
                each ->
                    Sample.of(each.place(), project.suite().get(each.output()).output(), false));
    return project.priced(Stream.concat(pinned.stream(), added).toList());
  }
}
