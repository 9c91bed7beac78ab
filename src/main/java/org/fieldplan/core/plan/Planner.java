package org.fieldplan.core.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Bound;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.select.ClosePairs;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.core.select.Problem;
import org.fieldplan.core.select.Selector;
import org.jspecify.annotations.Nullable;

/** Makes and judges the plans of one project. Safe to use from several threads. */
public final class Planner {
  /** The share of its effort that {@code auto} makes when many plans are needed. */
  static final double QUICK = 0.15;

  private final Survey survey;
  private final Project project;
  private volatile @Nullable SizedBound bound;

  private record SizedBound(int samples, Bound bound) {}

  /** Checks the project, and throws {@link InputException} if it cannot be planned. */
  public Planner(Project project, Progress progress) {
    this(new Survey(project, progress));
  }

  private Planner(Survey survey) {
    this.survey = survey;
    project = survey.project();
  }

  /** A planner for another project, which reuses this one's preparation where it can. */
  public Planner with(Project other, Progress progress) {
    if (!other.asksTheSameAs(project)) {
      return new Planner(other, progress);
    }
    Planner planner = new Planner(new Survey(other, survey));
    planner.bound = bound;
    return planner;
  }

  /** The plan that the project holds, or else a new one. */
  public Plan plan(Progress progress) {
    return plan(progress, samples -> {});
  }

  /** As {@link #plan(Progress)}, passing on the layouts that a new plan goes through. */
  public Plan plan(Progress progress, Consumer<List<Sample>> drafts) {
    return unrouted(progress, drafts).routed(progress);
  }

  private Plan unrouted(Progress progress, Consumer<List<Sample>> drafts) {
    Request request = project.request();
    if (project.layout().state() != Layout.State.OPEN) {
      Plan held = evaluate(project.layout().samples(), progress);
      int asked = request.targetError() > 0 ? 0 : (int) request.samplesAt(project.output().price());
      return project.layout().state() == Layout.State.PLANNED
          ? held.withWarnings(Advice.onSelection(held, request.method(), asked))
          : held;
    }
    if (request.targetError() > 0) {
      return new TargetSearch(this, survey).cheapest(progress, drafts);
    }
    double count = request.samplesAt(project.output().price());
    InputException.require(
        count >= 1,
        "The budget of "
            + Figures.plain(request.budget())
            + " buys no sample: one costs "
            + Figures.plain(project.output().price())
            + ". Raise the budget.");
    Limits.check(
        count + project.taken().size(),
        Limits.SAMPLES,
        project.taken().isEmpty()
            ? "samples, which the budget buys,"
            : "samples, those existing and those the budget buys,");
    int pinned = project.layout().pinned().size();
    InputException.require(
        pinned <= count,
        "The "
            + pinned
            + " pinned samples cost more than the budget. Unpin some, or raise the budget.");
    return plan(request.method(), (int) count, 1, progress, drafts);
  }

  /** A plan by any method, with the given number of samples, the pinned ones among them. */
  public Plan plan(Method method, int samples, Progress progress) {
    return plan(method, samples, 1, progress, drafts -> {}).routed(progress);
  }

  Plan plan(
      Method method,
      int total,
      double thoroughness,
      Progress progress,
      Consumer<List<Sample>> drafts) {
    List<Sample> pinned = project.layout().pinned();
    for (Sample sample : pinned) {
      InputException.require(
          survey.region().contains(sample.place()),
          "Pinned sample "
              + (project.layout().samples().indexOf(sample) + 1)
              + " lies outside the field or in a no-go area. Move it, delete it or unpin it.");
    }
    List<String> warnings = new ArrayList<>();
    int pairs =
        (int)
            Math.min(
                (total - pinned.size()) / 2,
                Math.round(total * project.request().tactics().pairShare()));
    Problem problem = survey.problem(total - pairs, Sample.places(pinned), progress);
    // For the whole field the points are the planner's own, so thinning them is not the user's
    // concern.
    Consumer<String> thinning =
        project.site().wholeField() && problem.candidates().isEmpty() && method == Method.AUTO
            ? warning -> {}
            : warnings::add;
    List<Plan> finalists =
        new Selector(problem, thinning, places -> drafts.accept(withPinned(places)))
                .select(
                    method,
                    project.request().gridSide(),
                    thoroughness,
                    progress.stage("Planning", 0, 0.97))
                .stream()
                .map(places -> scored(places, progress))
                .toList();
    Plan best = best(finalists);
    if (pairs > 0) {
      List<Point> places =
          new ArrayList<>(
              Sample.places(best.samples().subList(pinned.size(), best.samples().size())));
      places.addAll(ClosePairs.beside(problem, places, pairs, progress));
      best = scored(places, progress);
    }
    warnings.addAll(Advice.onSelection(best, method, total));
    return best.withWarnings(warnings).withWarnings(Advice.onScore(best));
  }

  /** The lowest loss. Where the worst case cannot be helped, the average decides. */
  private Plan best(List<Plan> finalists) {
    Goal goal = project.request().goal();
    double least =
        finalists.stream().mapToDouble(plan -> plan.score().loss(goal)).min().orElseThrow();
    double tie = Math.min(least * 1.001, Math.max(least, finalists.get(0).score().loss(goal)));
    return finalists.stream()
        .filter(plan -> plan.score().loss(goal) <= tie)
        .min(Comparator.comparingDouble(plan -> plan.score().meanVariance()))
        .orElseThrow();
  }

  private Plan scored(List<Point> places, Progress progress) {
    List<Sample> samples = withPinned(places);
    return survey.plan(samples, survey.score(Sample.places(samples), progress));
  }

  private List<Sample> withPinned(List<Point> places) {
    return Stream.concat(
            project.layout().pinned().stream(),
            places.stream().map(place -> Sample.of(place, project.output(), false)))
        .toList();
  }

  /** Scores samples from anywhere, and warns of any rule that they break. */
  public Plan evaluate(List<Sample> samples, Progress progress) {
    Limits.check(samples.size() + project.taken().size(), Limits.SAMPLES, "samples");
    Plan plan = survey.plan(samples, survey.score(Sample.places(samples), progress));
    return plan.withWarnings(Advice.onRules(plan, survey)).withWarnings(Advice.onScore(plan));
  }

  /** The nearest place where a sample may go. */
  public Point allowedNear(Point place) {
    List<Point> candidates = survey.candidates();
    return candidates.isEmpty()
        ? survey.searched().snap(place)
        : candidates.get(place.indexOfNearest(candidates));
  }

  /** What can be proven about a plan; nothing if it has no samples or is too large. */
  public Optional<Proof> prove(Plan plan, Progress progress) {
    int samples = plan.samples().size();
    if (samples == 0) {
      return Optional.empty();
    }
    Bound limit = bound(samples, progress);
    OptionalDouble most = limit.mostGain(samples);
    if (most.isEmpty()) {
      return Optional.empty();
    }
    double sill = project.model().sill();
    double gain = limit.before() - plan.score().knownMeanVariance() / sill;
    double floor = limit.before() - most.getAsDouble();
    double worst =
        Bound.worstFloor(
            survey.kernel(), survey.scoring().places(), project.taken(), samples, progress);
    return Optional.of(
        new Proof(
            Math.max(0, Math.min(1, (gain + 1e-15) / (most.getAsDouble() + 1e-15))),
            sill * floor,
            sill * Math.max(floor, worst)));
  }

  /** The bound is slow to prepare, so the last one is kept. */
  Bound bound(int samples, Progress progress) {
    SizedBound last = bound;
    if (last == null || last.samples != samples) {
      last =
          new SizedBound(
              samples,
              new Bound(survey.kernel(), survey.scoring(), project.taken(), samples, progress));
      bound = last;
    }
    return last.bound;
  }

  /**
   * With α times the samples, SATURATE would match the best worst case among its candidates, if
   * variance reduction were submodular here, which is not checked (Krause et al., Theorem 5).
   */
  public double saturateAlpha(Plan plan, Progress progress) {
    return new Selector(
            survey.problem(plan.samples().size(), List.of(), progress), warning -> {}, places -> {})
        .saturateAlpha(progress);
  }

  /**
   * How many samples on a regular grid do as well as a plan; empty if five times as many do not.
   */
  public OptionalInt gridSamplesToMatch(Plan plan, Progress progress) {
    Goal goal = project.request().goal();
    int most = Math.min(survey.mostSamples(), 5 * plan.samples().size());
    return CountSearch.least(
        count -> {
          List<Point> grid =
              new Selector(survey.problem(count, List.of(), progress), warning -> {}, places -> {})
                  .select(Method.GRID, 0, 1, progress.silent())
                  .get(0);
          return survey.score(grid, progress).loss(goal)
              / (plan.score().loss(goal) * (1 + 1e-9) + Double.MIN_NORMAL);
        },
        1,
        plan.samples().size(),
        most);
  }

  /** Quick plans for a range of budgets around a plan's, passed on one by one from the smallest. */
  public void errorCurve(Plan plan, Progress progress, Consumer<CurvePoint> points) {
    int size = plan.samples().size();
    int least = Math.max(1, project.layout().pinned().size());
    int[] counts =
        DoubleStream.of(0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5)
            .mapToInt(share -> (int) Math.round(share * Math.max(size, 8)))
            .map(count -> Math.max(least, Math.min(survey.mostSamples(), count)))
            .distinct()
            .toArray();
    Bound limit = bound(Math.max(1, size), progress.stage("Drawing the error curve", 0, 0.1));
    for (int i = 0; i < counts.length; i++) {
      progress.stage("Drawing the error curve", 0.1 + 0.9 * i / counts.length, 1);
      boolean own = counts[i] == size && project.layout().state() != Layout.State.EDITED;
      Plan quick =
          own
              ? plan
              : plan(project.request().method(), counts[i], QUICK, progress.silent(), drafts -> {});
      int samples = quick.samples().size();
      points.accept(
          new CurvePoint(
              samples,
              quick.cost(),
              quick.score(),
              project.model().sill() * limit.floor(samples).orElse(0)));
      if (samples < counts[i]) {
        return;
      }
    }
  }
}
