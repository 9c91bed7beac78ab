package org.fieldplan.core.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.select.ClosePairs;
import org.fieldplan.core.select.EntropySelector;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.core.select.MixedProblem;
import org.fieldplan.core.select.MixedSelector;
import org.fieldplan.core.select.Problem;
import org.fieldplan.core.select.Selector;
import org.fieldplan.core.select.Tariff;

/** Makes one plan for a survey, by one method and for one sum of money. */
final class Search {
  /** Helpers mean more stops and more bags, so a mix must lower the error by 1% to be chosen. */
  private static final double WORTHWHILE = 0.98;

  private final Survey survey;
  private final Project project;
  private final Suite suite;
  private final List<Sample> pinned;
  private final double thoroughness;
  private final Consumer<List<Sample>> drafts;
  private final List<String> warnings = new ArrayList<>();

  /** A {@code thoroughness} of 1 is {@code auto}'s full effort. */
  Search(Survey survey, double thoroughness, Consumer<List<Sample>> drafts) {
    this.survey = survey;
    this.thoroughness = thoroughness;
    this.drafts = drafts;
    project = survey.project();
    suite = project.suite();
    pinned = project.layout().pinned();
    for (Sample sample : pinned) {
      InputException.require(
          survey.region().contains(sample.place()),
          "Pinned sample "
              + (Sample.numbers(project.layout().samples())[
                      project.layout().samples().indexOf(sample)]
                  + 1)
              + " lies outside the field or in a no-go area. Move it, delete it or unpin it.");
    }
  }

  Plan plan(Method method, double money, Progress progress) {
    boolean mixes = method.usesEntropy() || (method == Method.AUTO && suite.size() > 1);
    int stops = stops(money);
    if (project.isGuarded()) {
      Plan plan = guarded(method, stops, money, progress.stage("Planning", 0, 0.97));
      warnings.addAll(Advice.onSelection(plan, method, stops + pinned.size()));
      return plan.withWarnings(warnings).withWarnings(Advice.onScore(plan));
    }
    int pairs =
        (int)
            Math.min(
                stops / 2,
                Math.round((stops + pinned.size()) * project.request().tactics().pairShare()));
    Progress planning = progress.stage("Planning", 0, 0.97);
    Problem problem = survey.problem(stops - pairs, pinned, progress);
    Plan best =
        mixes
            ? mixed(method, problem, money - project.costOf(pairs), planning)
            : targetsAlone(method, problem, drafts, planning);
    if (pairs > 0) {
      List<Sample> samples = best.samples();
      List<Point> hosts =
          Sample.places(samples.subList(pinned.size(), samples.size())).stream()
              .distinct()
              .toList();
      best =
          survey.plan(
              withTargetsAt(samples, ClosePairs.beside(problem, hosts, pairs, progress)), progress);
    }
    warnings.addAll(Advice.onSelection(best, method, stops + pinned.size()));
    return best.withWarnings(warnings).withWarnings(Advice.onScore(best));
  }

  private Plan guarded(Method method, int stops, double money, Progress progress) {
    Problem problem = survey.problem(stops, pinned, progress);
    GuardedSearch search =
        new GuardedSearch(
            survey, problem, money, places -> withTargetsAt(pinned, places), progress);
    Plan plain = affordable(method, problem, money, progress.stage("Planning", 0, 0.3));
    Progress rest = progress.stage("Applying the safeguards", 0.3, 1);
    if (method != Method.AUTO) {
      return method == Method.SATURATE ? search.saturate(added(plain), rest) : plain;
    }
    List<List<Point>> starts = new ArrayList<>(List.of(added(plain)));
    if (project.typicalLimit() > 0) {
      // The plan that is best on average meets the limit if any does.
      Survey average =
          new Survey(project.withRequest(project.request().withGoal(Goal.AVERAGE)), progress);
      starts.add(
          added(
              new Search(average, thoroughness, draft -> {})
                  .affordable(
                      method, average.problem(stops, pinned, progress), money, rest.silent())));
    }
    return search.refine(starts, thoroughness, drafts, rest);
  }

  /** A guarded plan from other plans for the same money and pins. */
  Plan from(List<Plan> starts, double money, Progress progress) {
    return new GuardedSearch(
            survey,
            survey.problem(stops(money), pinned, progress),
            money,
            places -> withTargetsAt(pinned, places),
            progress)
        .refine(starts.stream().map(Search::added).toList(), thoroughness, drafts, progress);
  }

  private static List<Point> added(Plan plan) {
    return Sample.places(plan.samples().stream().filter(sample -> !sample.pinned()).toList());
  }

  /** The method's plain plan, with as many samples as the zones' prices leave money for. */
  private Plan affordable(Method method, Problem problem, double money, Progress progress) {
    for (int count = problem.count(); ; ) {
      Plan plan =
          method.usesEntropy()
              ? mixed(method, problem, project.costOf(count) + suite.cost(pinned), progress)
              : targetsAlone(method, problem.withSamples(problem.fixed(), count), drafts, progress);
      if (plan.cost() <= money || count == 0) {
        return plan;
      }
      count = (int) Math.min(count - 1, Math.ceil(count * money / plan.cost()));
    }
  }

  /** The plan that spends all on the targets, each being measured at every stop. */
  Plan targetsAlone(double money, Progress progress) {
    return targetsAlone(
        Method.AUTO, survey.problem(stops(money), pinned, progress), drafts, progress);
  }

  /** How many more stops with every target the money buys, within the caps and the limit. */
  private int stops(double money) {
    double left =
        BigDecimal.valueOf(money).subtract(BigDecimal.valueOf(suite.cost(pinned))).doubleValue();
    Tariff tariff = tariff(money);
    int room = Math.max(0, survey.mostSamples() - pinned.size()) / suite.targets().size();
    int cap =
        suite.targets().stream().mapToInt(target -> tariff.caps()[target]).max().orElseThrow();
    return (int)
        Math.min(Request.of(Math.max(0, left)).samplesAt(suite.unitPrice()), Math.min(cap, room));
  }

  private Tariff tariff(double money) {
    return suite.tariff(money).after(suite.spots(pinned), List.of());
  }

  private Plan targetsAlone(
      Method method, Problem problem, Consumer<List<Sample>> shown, Progress progress) {
    // For the whole field the points are the planner's own, so thinning them is not the user's
    // concern.
    Consumer<String> thinning =
        project.site().wholeField() && problem.candidates().isEmpty() && method == Method.AUTO
            ? warning -> {}
            : warnings::add;
    return best(
        new Selector(problem, thinning, places -> shown.accept(withTargetsAt(pinned, places)))
            .select(method, project.request().gridSide(), thoroughness, progress).stream()
                .map(places -> survey.plan(withTargetsAt(pinned, places), progress))
                .toList());
  }

  private Plan mixed(Method method, Problem alone, double money, Progress progress) {
    MixedProblem problem = mixedProblem(money, progress);
    if (method.usesEntropy()) {
      return survey.plan(
          withPinned(
              new EntropySelector(problem, project.request().inducing(), progress, warnings::add)
                  .select(method)),
          progress);
    }
    Plan best =
        best(
            new MixedSelector(
                    problem,
                    thoroughness,
                    progress.stage("Choosing what to measure", 0, 0.7),
                    warnings::add,
                    spots -> drafts.accept(withPinned(spots)))
                .select().stream().map(spots -> survey.plan(withPinned(spots), progress)).toList());
    Plan plain =
        targetsAlone(
            method, alone, samples -> {}, progress.stage("Trying without helpers", 0.7, 1));
    Goal goal = project.request().goal();
    return plain.unsampledTargets().size() > best.unsampledTargets().size()
            || best.loss(goal) < WORTHWHILE * plain.loss(goal)
        ? best
        : plain;
  }

  MixedProblem mixedProblem(double money, Progress progress) {
    Tariff tariff = tariff(money);
    return new MixedProblem(
        survey.jointProblem(tariff.most(), pinned, progress),
        suite.weights(),
        project.taken(),
        suite.spots(pinned),
        tariff,
        Set.of());
  }

  /** The lowest loss. Where the worst case cannot be helped, the average decides. */
  private Plan best(List<Plan> all) {
    Goal goal = project.request().goal();
    int fewest = all.stream().mapToInt(plan -> plan.unsampledTargets().size()).min().orElseThrow();
    List<Plan> finalists =
        all.stream().filter(plan -> plan.unsampledTargets().size() == fewest).toList();
    double least = finalists.stream().mapToDouble(plan -> plan.loss(goal)).min().orElseThrow();
    double tie = Math.min(least * 1.001, Math.max(least, finalists.get(0).loss(goal)));
    return finalists.stream()
        .filter(plan -> plan.loss(goal) <= tie)
        .min(Comparator.comparingDouble(plan -> plan.loss(Goal.AVERAGE)))
        .orElseThrow();
  }

  /** A target with a cap goes to an even spread of the places. */
  private List<Sample> withTargetsAt(List<Sample> first, List<Point> places) {
    int[] caps = suite.tariff(0).after(suite.spots(first), List.of()).caps();
    return project.priced(
        Stream.concat(
                first.stream(),
                suite.targets().stream()
                    .flatMap(
                        target ->
                            Partition.thinned(places, caps[target]).stream()
                                .map(place -> Sample.of(place, suite.get(target).output(), false))))
            .toList());
  }

  private List<Sample> withPinned(List<Spot> spots) {
    return project.priced(
        Stream.concat(
                pinned.stream(),
                spots.stream()
                    .map(spot -> Sample.of(spot.place(), suite.get(spot.output()).output(), false)))
            .toList());
  }
}
