package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.route.Route;
import org.fieldplan.core.route.WalkLimit;

/**
 * Chooses samples under guards: SATURATE over their family and, for {@code auto}, descent from that
 * and from other starts.
 */
public final class GuardedSelector {
  private static final double COVER_WORK = 8e7;
  private static final int TRIAL_ROUNDS = 3;
  private static final int ROUNDS = 10;

  private final Problem problem;
  private final Problem thin;
  private final Guards guards;
  private final List<Point> candidates;
  private final Progress progress;
  private final double coverWork;

  public GuardedSelector(Problem given, Guards guards, Progress progress) {
    this.guards = guards;
    this.progress = progress;
    problem = given.withPoints(given.points().thinned(Math.max(2_000, 8 * given.total())));
    double parts = guards.models().size() * (1 + 3 * guards.lost()) + 1;
    double entries = COVER_WORK / parts / Math.max(1, problem.count());
    int least = Math.max(150, 2 * problem.count());
    thin = problem.withPoints(problem.points().thinned((int) Math.max(least, Math.sqrt(entries))));
    Stream<Point> nearGate =
        guards.walk().map(WalkLimit::gate).stream().map(gate -> Placement.allowed(problem, gate));
    candidates =
        Stream.concat(
                Partition.thinned(
                    Candidates.centroids(problem, progress),
                    (int) Math.max(least, entries / thin.points().size()))
                    .stream(),
                nearGate)
            .distinct()
            .toList();
    coverWork =
        parts
            * problem.count()
            * (thin.points().size() + candidates.size())
            * (candidates.size() + guards.lost() * Math.pow(problem.total(), 2) / 8);
  }

  /**
   * SATURATE's cover and, where errors have limits, a cover of those alone. Greedy for the average
   * spends whatever each leaves.
   */
  public List<List<Point>> saturate(Progress stage) {
    GuardedFamily family = new GuardedFamily(thin, guards, candidates, progress);
    List<Point> cover = cover(family, 0, stage);
    // Covers reckon in straight lines, so one whose real walk is too long is made again with less.
    double reserve = 0;
    for (int attempt = 0; attempt < 3 && excess(cover) > 0; attempt++) {
      reserve += 1.5 * excess(cover);
      cover = cover(family, reserve, stage.silent());
    }
    List<Point> limits =
        Greedy.select(family.limits(), budget(List.of(), 1, reserve), stage.silent()).stream()
            .map(candidates::get)
            .toList();
    return Stream.concat(Stream.of(cover), Stream.of(limits).filter(places -> !places.isEmpty()))
        .map(places -> withinWalk(toppedUp(places, 1)))
        .toList();
  }

  private GuardedBudget budget(List<Point> taken, double aversion, double reserve) {
    return new GuardedBudget(problem, guards, candidates, taken, aversion, reserve, progress);
  }

  private List<Point> cover(GuardedFamily family, double reserve, Progress stage) {
    return Saturate.select(family, () -> budget(List.of(), 1, reserve), stage).stream()
        .map(candidates::get)
        .toList();
  }

  /** By how many metres the walk is too long. */
  private double excess(List<Point> places) {
    return guards
        .walk()
        .map(walk -> walk.through(places, progress).metres() - walk.metres())
        .orElse(0.0);
  }

  /**
   * Layouts for the caller to score, from the given starts and this selector's own. A {@code
   * thoroughness} of 1 is the full effort.
   */
  public List<List<Point>> refine(
      List<List<Point>> given, double thoroughness, Consumer<List<Point>> drafts) {
    List<List<Point>> found = new ArrayList<>(given);
    if (thoroughness >= 1 && coverWork < 20 * COVER_WORK) {
      found.addAll(saturate(progress.stage("Selecting", 0, 0.25)));
    }
    if (!guards.costs().zones().isEmpty() || guards.walk().isPresent()) {
      DoubleStream.of(1, 0.5, 2)
          .limit(thoroughness >= 1 ? 3 : 1)
          .forEach(aversion -> found.add(toppedUp(List.of(), aversion)));
    }
    List<GuardedDescent> runs =
        found.stream()
            .filter(start -> !start.isEmpty())
            .distinct()
            .map(start -> new GuardedDescent(problem, guards, start, progress.silent()))
            .toList();
    if (runs.isEmpty()) {
      return found;
    }
    double allowance =
        thoroughness
            * 2.5e8
            * Math.pow(
                Math.max(1, problem.points().size() * Math.pow(problem.total(), 2) / 5e5), 0.55)
            * Math.sqrt(guards.models().size());
    Progress refining = progress.stage("Refining", 0.25, 1);
    Parallel.forEach(
        runs.size(),
        Double.MAX_VALUE,
        r -> {
          for (int round = 0; round < TRIAL_ROUNDS; round++) {
            advance(runs.get(r), 0.6 * allowance);
          }
        });
    double[] merits = runs.stream().mapToDouble(run -> -run.merit()).toArray();
    GuardedDescent best = runs.get(Vectors.indexOfMax(merits));
    for (int round = TRIAL_ROUNDS;
        round < ROUNDS || (round < 2 * ROUNDS && !best.meetsRequirements());
        round++) {
      refining.report((double) round / ROUNDS);
      advance(best, allowance);
      drafts.accept(best.places());
      found.add(allowed(best.places()));
    }
    found.add(withinWalk(allowed(best.places())));
    return found.stream().distinct().toList();
  }

  /** A sample that has left a dear zone frees money. */
  private void advance(GuardedDescent run, double allowance) {
    run.advance(
        guards.costs().zones().isEmpty() ? run.places() : toppedUp(run.places(), 1), allowance);
  }

  private List<Point> allowed(List<Point> places) {
    return problem.candidates().isEmpty()
        ? places
        : Placement.conform(
            problem.withSamples(problem.fixed(), places.size()),
            places,
            problem.candidates(),
            progress);
  }

  private List<Point> toppedUp(List<Point> taken, double aversion) {
    GuardedBudget budget = budget(taken, aversion, 0);
    if (IntStream.range(0, candidates.size()).noneMatch(budget::allows)) {
      return taken;
    }
    Objective average =
        new VarianceReduction(
            thin.withSamples(problem.withFixed(taken), problem.count() - taken.size()),
            candidates,
            progress);
    List<Point> all =
        Stream.concat(
                taken.stream(),
                Greedy.select(average, budget, progress.silent()).stream().map(candidates::get))
            .toList();
    while (all.size() > taken.size() && excess(all) > 0) {
      all = all.subList(0, all.size() - 1);
    }
    return all;
  }

  /**
   * Draws a layout in a little towards its first stop or, failing that, drops the places that are
   * most out of the way. The nearest one stays.
   */
  private List<Point> withinWalk(List<Point> places) {
    if (guards.walk().isEmpty()) {
      return places;
    }
    WalkLimit walk = guards.walk().get();
    List<Point> kept = new ArrayList<>(places);
    Route route = walk.through(kept, progress);
    boolean free =
        problem.candidates().isEmpty()
            && problem.spacing() == 0
            && guards.costs().zones().isEmpty();
    for (int attempt = 0;
        free && attempt < 6 && route.metres() > walk.metres() && !kept.isEmpty();
        attempt++) {
      Point anchor = route.path().get(0);
      double share = 0.999 * Math.max(0.9, walk.metres() / route.metres());
      kept.replaceAll(
          place ->
              problem
                  .ground()
                  .snap(
                      anchor.plus(
                          share * (place.x() - anchor.x()), share * (place.y() - anchor.y()))));
      route = walk.through(kept, progress);
    }
    for (;
        route.metres() > walk.metres() && !kept.isEmpty();
        route = walk.through(kept, progress)) {
      List<Point> ring = walk.ring(route);
      kept.remove(Collections.max(kept, Comparator.comparingDouble(place -> saving(ring, place))));
    }
    return kept.isEmpty() && walk.pinned().isEmpty()
        ? List.of(candidates.get(candidates.size() - 1))
        : kept;
  }

  private static double saving(List<Point> ring, Point place) {
    int at = ring.lastIndexOf(place);
    return WalkLimit.detour(
        List.of(ring.get((at + ring.size() - 1) % ring.size()), ring.get((at + 1) % ring.size())),
        0,
        place);
  }
}
