package org.fieldplan.core.anywhere;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.math.Spectra;
import org.fieldplan.core.math.Vectors;

/**
 * No plan of one output, with its cores anywhere in the field, lowers the mean variance by more
 * than the height plus so much for each sample. Means count as known, and variances are shares of
 * the sill.
 */
public record GainCeiling(double height, double perSample) {
  private static final int GROUPS = 1_250;
  private static final int PROBES = 2_400;
  private static final int PILOT = 300;

  /** The search for the peak may work out about this many covariances. */
  private static final double MOST_WORK = 1.6e8;

  private static final int MOST_BOXES = 30_000;

  /** It stops when at most this share of the ceiling is left to win. */
  private static final double TOLERANCE = 0.005;

  /**
   * What is to be bounded.
   *
   * @param noise the least that a new sample has
   * @param samples the number that the ceiling is made lowest for. It holds for any.
   */
  public record Problem(
      GaussianProcess process,
      List<Measurement> taken,
      PredictionPoints points,
      Region field,
      double noise,
      boolean bags,
      int samples) {
    /** The same with few points. */
    public Problem pilot() {
      return new Problem(process, taken, points.thinned(PILOT), field, noise, bags, samples);
    }
  }

  private record Tried(Modes modes, Worth worth, FractionalPlan plan) {}

  public double mostGain(int samples) {
    return height + samples * perSample;
  }

  /**
   * Empty where the ceiling cannot get below a gain that is known already, the arithmetic would not
   * be sound, or a layer has a gap in the field.
   */
  public static Optional<GainCeiling> of(Problem problem, double known, Progress progress) {
    return of(problem, known, new Effort(GROUPS, PROBES, MOST_BOXES), progress);
  }

  /**
   * The most groups of points, probes and boxes. The ceiling holds with any, and is lower with
   * more.
   */
  record Effort(int groups, int probes, int boxes) {}

  static Optional<GainCeiling> of(Problem problem, double known, Effort effort, Progress progress) {
    Existing existing = new Existing(problem.process, problem.taken, progress);
    PointGroups groups =
        new PointGroups(
            existing, problem.points, problem.field.squareMetres(), effort.groups, progress);
    return best(problem, existing, groups, effort.probes, progress)
        .filter(tried -> tried.plan.mostGain(problem.samples) < known)
        .map(
            tried -> {
              Modes modes = tried.modes.confirmed(groups, progress);
              BoxWorth worth =
                  new BoxWorth(
                      existing,
                      groups,
                      modes,
                      tried.plan,
                      new Worth(problem.noise, modes.level(), tried.worth.usualVariance()),
                      progress);
              double peak =
                  PeakSearch.ceiling(
                      problem.field,
                      worth,
                      tried.plan.peak(),
                      TOLERANCE * tried.plan.mostGain(problem.samples) / problem.samples,
                      (int) Math.min(effort.boxes, MOST_WORK / groups.places.size()),
                      progress);
              // A margin for rounding, which is many times smaller.
              return new GainCeiling(1.000001 * tried.plan.height() + 1e-10, 1.000001 * peak);
            })
        .filter(ceiling -> ceiling.mostGain(problem.samples) < known);
  }

  /** About what the ceiling will be, from a few probes alone. It proves nothing. */
  public static double estimate(Problem problem, Progress progress) {
    Existing existing = new Existing(problem.process, problem.taken, progress);
    return best(
            problem,
            existing,
            new PointGroups(
                existing, problem.points, problem.field.squareMetres(), GROUPS, progress),
            PILOT,
            progress)
        .map(tried -> tried.plan.mostGain(problem.samples))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A rough covariance is bounded best by few modes, and a smooth one by many. */
  private static Optional<Tried> best(
      Problem problem, Existing existing, PointGroups groups, int count, Progress progress) {
    List<Integer> counts = List.of(3 * problem.samples / 2 + 1, 3 * problem.samples + 4);
    Spectra.Leading spectrum = Spectra.leading(groups.matrix, counts.get(1) + 1, progress);
    if (!existing.isSound() || spectrum.vectors().length == 0) {
      return Optional.empty();
    }
    PredictionPoints grid = FieldGrid.of(problem.field, count, 0, true, List.of(), progress);
    // Under a rough covariance the worth peaks at the prediction points themselves.
    Stream<Point> own =
        groups.places.stream()
            .filter(place -> groups.places.size() <= count / 2 && problem.field.contains(place));
    Probes probes =
        new Probes(
            existing,
            groups,
            Stream.concat(grid.places().stream(), own).distinct().toList(),
            grid.cell(),
            progress);
    double usual =
        problem.bags
            ? (Vectors.max(probes.variances)
                    + Vectors.sum(probes.variances) / probes.variances.length)
                / 2
            : 0;
    return counts.stream()
        .map(
            modeCount -> {
              Modes modes = Modes.of(groups, spectrum, modeCount);
              Worth worth = new Worth(problem.noise, modes.level(), usual);
              return new Tried(
                  modes,
                  worth,
                  FractionalPlan.best(probes, modes, worth, problem.samples, progress));
            })
        .min(Comparator.comparingDouble(tried -> tried.plan.mostGain(problem.samples)));
  }
}
