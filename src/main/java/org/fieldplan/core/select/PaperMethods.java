package org.fieldplan.core.select;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Tiles;

/** Runs the papers' selectors on a problem, thinning it first if it is too large to hold. */
final class PaperMethods {
  private static final double MOST_ENTRIES = 3e7;
  private static final double GREEDY_WORK = 4e9;
  private static final double COVER_WORK = 4e8;

  private final Problem problem;
  private final Consumer<String> warnings;

  PaperMethods(Problem problem, Consumer<String> warnings) {
    this.problem = problem;
    this.warnings = warnings;
  }

  List<Point> greedy(List<Point> candidates, Progress progress) {
    double density =
        problem.points().size() * (double) candidates.size() < 4e6
            ? 1
            : new Tiles(problem.kernel(), candidates).density(problem.points().places());
    Thinned thin =
        thinned(candidates, Math.min(MOST_ENTRIES, GREEDY_WORK / problem.total()) / density);
    return thin.places(
        Greedy.select(
            new VarianceReduction(thin.problem, thin.candidates, progress),
            thin.budget(),
            progress));
  }

  /** SATURATE's cover, and then greedy for the average with whatever budget that leaves. */
  List<Point> saturate(List<Point> candidates, Progress progress) {
    Thinned thin = thinned(candidates, Math.min(MOST_ENTRIES / 4, COVER_WORK / problem.total()));
    List<Point> cover =
        thin.places(
            Saturate.select(
                new PointVariances(thin.problem, thin.candidates, progress),
                thin::budget,
                progress));
    int left = problem.count() - cover.size();
    if (left == 0) {
      return cover;
    }
    Problem rest =
        new Problem(
            problem.kernel(),
            problem.points(),
            problem.ground(),
            problem.candidates(),
            problem.withFixed(cover),
            left,
            problem.spacing(),
            Goal.AVERAGE);
    return Stream.concat(
            cover.stream(),
            new PaperMethods(rest, warning -> {}).greedy(candidates, progress.silent()).stream())
        .toList();
  }

  /** Keeps points × candidates near the given number, and at least two of each for every sample. */
  private Thinned thinned(List<Point> candidates, double entries) {
    int points = problem.points().size();
    int least = 2 * problem.total();
    int keptPoints =
        (int)
            Math.min(
                points, Math.max(least, Math.max(Math.sqrt(entries), entries / candidates.size())));
    double most = Math.min(40_000, MOST_ENTRIES / problem.total());
    int keptCandidates =
        (int) Math.min(candidates.size(), Math.max(least, Math.min(most, entries / keptPoints)));
    if (keptCandidates < candidates.size() || keptPoints < points) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "To save time and memory, the selection was thinned to %,d of %,d candidates and %,d of %,d prediction points. The errors shown are for all points.",
              keptCandidates,
              candidates.size(),
              keptPoints,
              points));
    }
    return new Thinned(
        problem.withPoints(problem.points().thinned(keptPoints)),
        Partition.thinned(candidates, keptCandidates));
  }

  private record Thinned(Problem problem, List<Point> candidates) {
    Budget budget() {
      return Budget.of(problem, candidates);
    }

    List<Point> places(List<Integer> taken) {
      return taken.stream().map(candidates::get).toList();
    }
  }
}
