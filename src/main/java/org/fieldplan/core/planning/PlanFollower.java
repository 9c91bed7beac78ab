package org.fieldplan.core.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.search.WarmStart;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Aim;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.route.Route;
import org.fieldplan.core.select.Goal;

/**
 * Makes a plan from the samples that a project still holds, and says when such a plan should give
 * way to one made from nothing.
 */
public final class PlanFollower {
  /** A plan gives way if it leaves more than this many times the other's variance. */
  private static final double TOLERATED = 1.002;

  /**
   * The same for the worst variance of a balanced plan, which differs far more between good plans.
   */
  private static final double TOLERATED_WORST = 1.1;

  /** What the worst variance counts for in a balanced plan, beside the mean. */
  private static final double EVENNESS = 0.25;

  private static final int MOST_POINTS = 2_000;

  private final PreparedProject prepared;
  private final Project project;

  public PlanFollower(PreparedProject prepared) {
    this.prepared = prepared;
    project = prepared.project();
  }

  /**
   * The plan after an edit that {@link SmallEdit#canBeFollowed can be followed}; empty if the
   * samples do not fit.
   */
  public Optional<Plan> after(Project before, Progress progress) {
    BudgetCheck.check(project);
    prepared
        .processes(progress)
        .checkTrend(project.stopsBought() + project.site().existing().size(), "samples");
    return fitted(
        project.layout().samples(),
        new SmallEdit(before, project).changes(),
        WarmStart.Zeal.QUICK,
        progress);
  }

  /**
   * The plan that should take the place of one on show; empty unless the fresh one is clearly
   * better. Shifting the samples on show comes first, if that is enough.
   */
  public Optional<Plan> settled(Plan shown, Plan fresh, Progress progress) {
    if (!isClearlyBetter(fresh, shown)) {
      return Optional.empty();
    }
    Optional<Plan> shifted =
        project.request().aim() == Aim.AVERAGE
            ? fitted(
                shown.samples(), Sample.places(shown.samples()), WarmStart.Zeal.THOROUGH, progress)
            : Optional.of(evened(shown, fresh, progress));
    return Optional.of(
        inOrderOf(
            shown.samples(), shifted.filter(plan -> !isClearlyBetter(fresh, plan)).orElse(fresh)));
  }

  private boolean isClearlyBetter(Plan one, Plan other) {
    Goal goal = project.request().goal();
    return other.loss(goal) > TOLERATED * one.loss(goal)
        || (project.request().aim() == Aim.BALANCED
            && other.loss(Goal.WORST) > TOLERATED_WORST * one.loss(Goal.WORST));
  }

  /** All samples descend together, since no one of them can lower the worst error alone. */
  private Plan evened(Plan shown, Plan fresh, Progress progress) {
    double limit =
        project.request().aim() == Aim.BALANCED
            ? Math.pow(TOLERATED, 0.45) * fresh.score().typicalError()
            : 0;
    Plan found = Balance.within(limit, prepared, shown, 0.6, progress);
    return found.withWarnings(fresh.warnings());
  }

  private Optional<Plan> fitted(
      List<Sample> start, List<Point> changes, WarmStart.Zeal zeal, Progress progress) {
    // It refuses pins where no sample may be.
    PlanMaker maker = new PlanMaker(prepared, 1, progress, draft -> {});
    DesignProblem whole =
        new ProblemMaker(prepared, progress).whole(project.request().budget(), false);
    boolean balanced =
        project.request().aim() == Aim.BALANCED && Balance.suits(project, start.size());
    PredictionPoints points =
        balanced ? prepared.grids(Goal.WORST, progress).apply(whole.total()) : whole.points();
    DesignProblem problem =
        whole
            .withPoints(
                points.thinned(
                    Math.max(points.cell() > 0 ? points.size() : MOST_POINTS, 8 * whole.total())))
            .placesOnly();
    List<Point> places =
        WarmStart.from(
            problem,
            Sample.places(start.stream().filter(sample -> !sample.pinned()).toList()),
            changes,
            balanced ? EVENNESS : project.request().goal() == Goal.WORST ? 1 : 0,
            zeal,
            progress);
    return Optional.of(whole.targetsAt(places))
        .filter(design -> !design.isEmpty())
        .map(design -> inOrderOf(start, maker.scored(design)))
        .map(
            plan ->
                plan.withWarnings(SamplingDesign.of(prepared).warnings(plan, true))
                    .withWarnings(Advice.onScore(plan)));
  }

  /**
   * Each sample takes the turn of the earlier one that it lies nearest to, the nearest pairs first.
   * Any other goes where it adds least to the walk.
   */
  private static Plan inOrderOf(List<Sample> earlier, Plan plan) {
    List<Sample> samples = plan.samples();
    int count = earlier.size();
    double[] metres = new double[samples.size() * count];
    Arrays.setAll(
        metres,
        pair -> samples.get(pair / count).place().distance(earlier.get(pair % count).place()));
    double[] turns = Vectors.filled(samples.size(), count);
    BitSet taken = new BitSet();
    for (int pair : Vectors.order(metres)) {
      if (turns[pair / count] == count && !taken.get(pair % count)) {
        turns[pair / count] = pair % count;
        taken.set(pair % count);
      }
    }
    List<Sample> ordered = new ArrayList<>();
    for (int i : Vectors.order(turns)) {
      ordered.add(
          turns[i] < count ? ordered.size() : cheapestTurn(ordered, samples.get(i).place()),
          samples.get(i));
    }
    return new Plan(
        plan.project(),
        ordered,
        plan.scores(),
        plan.befores(),
        plan.squareMetres(),
        plan.predictionPoints(),
        Route.NONE,
        plan.warnings());
  }

  private static int cheapestTurn(List<Sample> walk, Point place) {
    return 1
        + Vectors.indexOfMax(
            IntStream.range(0, walk.size())
                .mapToDouble(
                    i -> {
                      Point from = walk.get(i).place();
                      Point to = walk.get((i + 1) % walk.size()).place();
                      return from.distance(to) - from.distance(place) - place.distance(to);
                    })
                .toArray());
  }
}
