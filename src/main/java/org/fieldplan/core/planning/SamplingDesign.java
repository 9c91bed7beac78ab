package org.fieldplan.core.planning;

import java.util.List;
import java.util.function.Consumer;
import org.fieldplan.core.Progress;
import org.fieldplan.core.composite.BagAdvice;
import org.fieldplan.core.composite.BagGoals;
import org.fieldplan.core.composite.BagMaker;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.method.Auto;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Method;

/** How a project's samples get their places: by a search for points, or by dividing the ground. */
public sealed interface SamplingDesign {
  static SamplingDesign of(PreparedProject prepared) {
    return prepared.project().sampling().dividesField()
        ? new DividedGround(prepared)
        : new ChosenPoints(prepared);
  }

  /** A {@code thoroughness} of 1 is {@code auto}'s full effort. */
  Plan plan(
      Method method,
      double money,
      double thoroughness,
      Progress progress,
      Consumer<List<Sample>> drafts);

  /** The plan that spends all on the targets. */
  Plan withoutHelpers(double money, Progress progress);

  /** A quick layout of so many stops, for one multiple of the length scale. */
  List<Sample> sketch(int stops, double stretch, Progress progress);

  /** A plan for the average, with its errors evened out where the design leaves that choice. */
  Plan balanced(Plan average, double thoroughness, Progress progress);

  /** The warnings for a plan that was not made just now. {@code planned} if it is the planner's. */
  List<String> warnings(Plan plan, boolean planned);

  private static BagGoals goals(PreparedProject prepared, double thoroughness, Progress progress) {
    return new BagGoals(
        prepared, plan -> new StressTest(prepared, progress).breaches(plan).size(), thoroughness);
  }

  /** The engine searches for single places. */
  record ChosenPoints(PreparedProject prepared) implements SamplingDesign {
    @Override
    public Plan plan(
        Method method,
        double money,
        double thoroughness,
        Progress progress,
        Consumer<List<Sample>> drafts) {
      if (!BagGoals.movesRings(prepared.project(), method)) {
        return new PlanMaker(prepared, thoroughness, progress, drafts).plan(method, money);
      }
      Plan plan =
          new PlanMaker(prepared, thoroughness, progress.stage("Planning", 0, 0.7), drafts)
              .plan(method, money);
      return goals(prepared, thoroughness, progress)
          .ofRings(
              plan,
              other -> of(other).plan(method, money, thoroughness, progress.silent(), draft -> {}),
              progress.stage("Moving the rings of cores", 0.7, 1));
    }

    @Override
    public Plan withoutHelpers(double money, Progress progress) {
      Progress stage = progress.stage("Trying without helpers", 0.5, 1);
      return new PlanMaker(prepared, 1, stage, drafts -> {}).withoutHelpers(money);
    }

    @Override
    public List<Sample> sketch(int stops, double stretch, Progress progress) {
      Project project = prepared.project();
      ProblemMaker problems = new ProblemMaker(prepared, progress);
      DesignProblem problem =
          problems.plain(project.costOf(stops), List.of()).withProcess(problems.steadied(stretch));
      return new Auto()
          .plan(problem, SearchContext.of(progress.silent(), SearchContext.QUICK)).stream()
              .map(
                  each ->
                      Sample.of(each.place(), project.suite().get(each.output()).output(), false))
              .toList();
    }

    @Override
    public Plan balanced(Plan average, double thoroughness, Progress progress) {
      Request request = prepared.project().request();
      return BagGoals.movesRings(prepared.project(), request.method())
              && request.safeguards().lost() == 0
          ? goals(prepared, thoroughness, progress).balanced(average, progress)
          : Balance.of(prepared, average, thoroughness, progress);
    }

    @Override
    public List<String> warnings(Plan plan, boolean planned) {
      Project project = prepared.project();
      Suite suite = project.suite();
      double asked = Math.min(project.stopsBoughtOr(0), suite.get(suite.primary()).cap());
      return planned
          ? Advice.onSelection(plan, project.request().method(), (int) asked)
          : List.of();
    }
  }

  /** The bags come from cells, zones or random strata. */
  record DividedGround(PreparedProject prepared) implements SamplingDesign {
    @Override
    public Plan plan(
        Method method,
        double money,
        double thoroughness,
        Progress progress,
        Consumer<List<Sample>> drafts) {
      Plan plain =
          new BagMaker(prepared, progress.stage("Placing the cores", 0, 0.3))
              .plan(method, money, true);
      Plan plan =
          goals(prepared, thoroughness, progress)
              .heeded(plain, method, progress.stage("Placing the cores", 0.3, 1));
      return plan.withWarnings(BagAdvice.on(plan, method)).withWarnings(Advice.onScore(plan));
    }

    @Override
    public Plan withoutHelpers(double money, Progress progress) {
      Plan plain = new BagMaker(prepared, progress.silent()).plan(Method.AUTO, money, false);
      return goals(prepared, 1, progress).heeded(plain, Method.AUTO, progress.silent());
    }

    @Override
    public List<Sample> sketch(int stops, double stretch, Progress progress) {
      return new BagMaker(prepared, List.of(stretch), progress).samples(Method.AUTO, stops);
    }

    @Override
    public Plan balanced(Plan average, double thoroughness, Progress progress) {
      return goals(prepared, thoroughness, progress).balanced(average, progress);
    }

    @Override
    public List<String> warnings(Plan plan, boolean planned) {
      return BagAdvice.on(plan, prepared.project().request().method());
    }
  }
}
