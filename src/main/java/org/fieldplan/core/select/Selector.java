package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;

/** Runs any method on a problem. */
public final class Selector {
  /** Up to this many samples, annealing takes a second or two. */
  private static final int MOST_ANNEALED = 80;

  private final Problem problem;
  private final Consumer<String> warnings;
  private final Consumer<List<Point>> drafts;

  /**
   * The drafts are layouts on the way to the result, for showing; they may come in quick bursts.
   */
  public Selector(Problem problem, Consumer<String> warnings, Consumer<List<Point>> drafts) {
    // Several arrays hold a number for each sample and point.
    int most = (int) Math.min(20_000, 2e7 / Math.max(1, problem.total()));
    if (problem.points().size() > most) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "To save time and memory, the search was thinned to %,d of the %,d prediction points. The errors shown are for all points.",
              most,
              problem.points().size()));
    }
    this.problem = problem.withPoints(problem.points().thinned(most));
    this.warnings = warnings;
    this.drafts = drafts;
  }

  /**
   * The places for the new samples. There are fewer than asked if the spacing leaves no room or no
   * error is left. {@code auto} gives several layouts, the first being the paper's method's; the
   * caller scores them and takes the best.
   *
   * @param gridSide for grid-greedy, or 0 for about two nodes to each prediction point
   * @param thoroughness the share of its usual effort that {@code auto} makes
   */
  public List<List<Point>> select(
      Method method, int gridSide, double thoroughness, Progress progress) {
    if (problem.count() == 0) {
      return List.of(List.of());
    }
    PaperMethods papers = new PaperMethods(problem, warnings);
    int side = gridSide > 0 ? gridSide : (int) Math.ceil(Math.sqrt(2.0 * problem.points().size()));
    return switch (method) {
      case AUTO -> auto(papers, thoroughness, progress);
      case CENTROID_GREEDY ->
          List.of(papers.greedy(Candidates.centroids(problem, progress), progress));
      case GRID_GREEDY ->
          List.of(papers.greedy(Candidates.grid(problem, side, progress), progress));
      case SATURATE -> List.of(papers.saturate(Candidates.centroids(problem, progress), progress));
      case GRID -> List.of(RegularGrid.of(problem, progress));
      case RANDOM -> List.of(Placement.random(problem, progress));
      case COVERAGE -> List.of(Coverage.of(problem, 10, progress));
      case ANNEALING -> List.of(Annealing.of(problem, progress, drafts));
      case M_GREEDY, M_VAR, S_VAR, S_MI ->
          throw new IllegalArgumentException(method + " chooses outputs as well as places");
    };
  }

  private List<List<Point>> auto(PaperMethods papers, double thoroughness, Progress progress) {
    Progress selecting = progress.stage("Selecting", 0, 0.2);
    List<Point> candidates = Candidates.centroids(problem, selecting);
    // A quick run is for curves, where SATURATE would take most of the time and seldom matter.
    boolean worst = problem.goal() == Goal.WORST && thoroughness >= 1;
    List<Point> greedy = papers.greedy(candidates, worst ? selecting.silent() : selecting);
    drafts.accept(greedy);
    List<Point> published = worst ? papers.saturate(candidates, selecting) : greedy;
    List<List<Point>> starts = new ArrayList<>(List.of(greedy));
    if (greedy.size() == problem.count() || problem.spacing() > 0) {
      starts.add(Coverage.of(problem, 1, selecting.silent()));
      if (problem.points().cell() > 0) {
        starts.add(RegularGrid.of(problem, selecting.silent()));
      }
    }
    if (worst) {
      starts.add(problem.candidates().isEmpty() ? starts.size() : 0, published);
    }
    int most = starts.stream().mapToInt(List::size).max().orElseThrow();
    if (most == 0) {
      return List.of(published);
    }
    List<List<Point>> full =
        starts.stream().filter(start -> start.size() == most).distinct().toList();
    List<Point> refined =
        new Refinement(
                problem, candidates, thoroughness, progress.stage("Refining", 0.2, 1), drafts)
            .improve(full);
    List<List<Point>> finalists = new ArrayList<>(List.of(published, tidied(refined)));
    finalists.addAll(starts);
    if (worst && problem.points().cell() > 0 && problem.total() <= MOST_ANNEALED) {
      // A field's worst case has deep local minima, such as how many samples each part gets.
      List<Point> annealed = Annealing.of(problem, progress.silent(), draft -> {});
      finalists.add(annealed);
      if (problem.candidates().isEmpty() && !annealed.isEmpty()) {
        finalists.add(
            tidied(
                new Refinement(problem, candidates, 0.25, progress.silent(), draft -> {})
                    .polish(annealed)));
      }
    }
    return finalists.stream().distinct().toList();
  }

  private List<Point> tidied(List<Point> places) {
    return problem.candidates().isEmpty()
        ? Placement.tidied(
            problem,
            places,
            sample -> problem.ground(),
            Math.min(0.5, 0.005 * problem.kernel().metric().meanLengthScale()))
        : places;
  }

  /**
   * How much a sample at each of some places would lower the mean variance after the given ones, on
   * thinned points. The first sample under an unknown mean gains without bound, so its figures only
   * rank the places.
   */
  public double[] gains(List<Point> chosen, List<Point> places, Progress progress) {
    Problem after =
        problem
            .withPoints(problem.points().thinned(1_500))
            .withSamples(problem.withFixed(chosen), 1);
    return new VarianceReduction(after, places, progress).gains();
  }

  /**
   * The α of Krause et al.'s Theorem 5: 1 + ln max Σᵢ Fᵢ(s) over single samples s, with each
   * point's variance reduction Fᵢ counted in whole steps of the bisection's tolerance.
   */
  public double saturateAlpha(Progress progress) {
    Kernel kernel = problem.kernel();
    double[] us = kernel.metric().u(problem.points().places());
    double[] vs = kernel.metric().v(problem.points().places());
    double most = 1;
    for (Point place : Candidates.centroids(problem, progress)) {
      progress.check();
      double[] row =
          kernel.correlations(kernel.metric().u(place), kernel.metric().v(place), us, vs);
      most = Math.max(most, Vectors.dot(row, row) / (1 + kernel.noise()) / Saturate.TOLERANCE);
    }
    return 1 + Math.log(most);
  }
}
