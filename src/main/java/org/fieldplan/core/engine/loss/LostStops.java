package org.fieldplan.core.engine.loss;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.KrigingEquations;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.KrigingWeights;

/**
 * Finds the stops whose loss would hurt most. Losing fewer is dominated by losing more, so only
 * full sets are tried. A set is given by its rows in the {@link KrigingEquations}.
 */
public final class LostStops {
  private static final double EXHAUSTIVE_WORK = 3e8;
  private static final double MOST_WORK = 2e9;
  private static final int NEIGHBOURS = 4;
  private static final int LEADERS = 6;
  private static final int BLOCK = 256;

  private final KrigingEquations equations;
  private final KrigingWeights weights;
  private final Loss loss;
  private final double[] factors;

  /** The rows of each stop that can be lost. */
  private final List<int[]> stops;

  /** The first {@code safe} measurements cannot be lost. */
  public LostStops(
      GaussianProcess process,
      Loss loss,
      PredictionPoints points,
      List<Measurement> measurements,
      int safe,
      Progress progress) {
    this(process, loss, points, measurements, safe, process.outputs() > 1, progress);
  }

  private LostStops(
      GaussianProcess process,
      Loss loss,
      PredictionPoints points,
      List<Measurement> measurements,
      int safe,
      boolean shared,
      Progress progress) {
    this.loss = loss;
    equations = KrigingEquations.of(process.batch(measurements), progress);
    weights = equations.weights(loss.batch(process, points, 0), progress);
    factors = loss.factors(points);
    stops = stopRows(equations, measurements, safe, shared);
  }

  /**
   * The indices of the measurements whose loss would hurt most. Large cases are searched on thinned
   * points and likely pairs.
   *
   * @param shared whether the measurements at one place are lost together
   */
  public static List<Integer> worst(
      GaussianProcess process,
      Loss loss,
      List<Measurement> measurements,
      int safe,
      boolean shared,
      Progress progress) {
    int count = loss.lost();
    int size = measurements.size();
    PredictionPoints points =
        loss.scoring()
            .thinned(
                (int)
                    Math.max(
                        2_000, MOST_WORK / loss.targets().length / size / Math.max(size, 400)));
    if (count == 1 && safe < size) {
      return worstOne(process, loss, points, measurements, safe, shared, progress);
    }
    LostStops lost = new LostStops(process, loss, points, measurements, safe, shared, progress);
    int stops = lost.stops.size();
    List<int[]> sets =
        count == 2 && stops > 1 && Math.pow(size - safe, 2) * lost.factors.length < EXHAUSTIVE_WORK
            ? pairs(IntStream.range(0, stops).toArray()).map(lost::rows).toList()
            : lost.likely(count);
    return Arrays.stream(lost.worstFirst(sets, progress).get(0))
        .mapToObj(row -> row - lost.equations.terms())
        .toList();
  }

  /** Every stop is tried, so the weights need only be held for a block of points at a time. */
  private static List<Integer> worstOne(
      GaussianProcess process,
      Loss loss,
      PredictionPoints points,
      List<Measurement> measurements,
      int safe,
      boolean shared,
      Progress progress) {
    KrigingEquations equations = KrigingEquations.of(process.batch(measurements), progress);
    List<int[]> stops = stopRows(equations, measurements, safe, shared);
    double[] factors = loss.factors(points);
    int[] targets = loss.targets();
    int blocks = (points.size() + BLOCK - 1) / BLOCK;
    double[][] parts = new double[stops.size()][blocks * targets.length];
    Parallel.forEach(
        blocks * targets.length,
        Math.pow(measurements.size(), 2) * factors.length,
        part -> {
          int from = part % blocks * BLOCK;
          int to = Math.min(points.size(), from + BLOCK);
          int offset = part / blocks * points.size();
          KrigingWeights weights =
              equations.weights(
                  process.at(points.places().subList(from, to), targets[part / blocks], 0),
                  progress);
          double[] own = Arrays.copyOfRange(factors, offset + from, offset + to);
          for (int stop = 0; stop < parts.length; stop++) {
            parts[stop][part] = loss.of(weights.variancesWithout(stops.get(stop)), own);
          }
        });
    double[] ones = Vectors.filled(blocks * targets.length, 1);
    int worst =
        Vectors.indexOfMax(Arrays.stream(parts).mapToDouble(each -> loss.of(each, ones)).toArray());
    return Arrays.stream(stops.get(worst)).mapToObj(row -> row - equations.terms()).toList();
  }

  private static List<int[]> stopRows(
      KrigingEquations equations, List<Measurement> measurements, int safe, boolean shared) {
    return Stops.indices(measurements.subList(safe, measurements.size()), shared).stream()
        .map(own -> Arrays.stream(own).map(i -> equations.terms() + safe + i).toArray())
        .toList();
  }

  KrigingEquations equations() {
    return equations;
  }

  public KrigingWeights weights() {
    return weights;
  }

  public List<int[]> stops() {
    return stops;
  }

  public double without(int[] rows) {
    return loss.of(weights.variancesWithout(rows), factors);
  }

  List<int[]> worstFirst(List<int[]> sets, Progress progress) {
    return ranks(sets, progress).map(sets::get).toList();
  }

  private Stream<Integer> ranks(List<int[]> sets, Progress progress) {
    double[] losses =
        sets.stream()
            .mapToDouble(
                set -> {
                  progress.check();
                  return without(set);
                })
            .toArray();
    return IntStream.range(0, losses.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -losses[i]));
  }

  /**
   * Constraint generation: of all pairs, those that stand in for each other and those of the stops
   * that matter most alone.
   */
  public List<int[]> likely(int count) {
    int size = stops.size();
    if (count < 2 || size < 2) {
      return count == 0 || size == 0 ? List.of(new int[0]) : stops;
    }
    Stream<int[]> neighbours =
        IntStream.range(0, size)
            .boxed()
            .flatMap(
                stop ->
                    IntStream.range(0, size)
                        .filter(other -> other != stop)
                        .boxed()
                        .sorted(Comparator.comparingDouble(other -> independence(stop, other)))
                        .limit(NEIGHBOURS)
                        .map(other -> new int[] {Math.min(stop, other), Math.max(stop, other)}));
    int[] leaders =
        ranks(stops, Progress.NONE).limit(LEADERS).mapToInt(stop -> stop).sorted().toArray();
    Set<Integer> seen = new HashSet<>();
    return Stream.concat(neighbours, pairs(leaders))
        .filter(pair -> seen.add(pair[0] * size + pair[1]))
        .map(this::rows)
        .toList();
  }

  /** Lowest where a sample at the other stop has most weight in foretelling one at this. */
  private double independence(int stop, int other) {
    double[][] inverse = weights.inverse();
    double least = Double.POSITIVE_INFINITY;
    for (int row : stops.get(stop)) {
      for (int column : stops.get(other)) {
        least =
            Math.min(
                least, inverse[row][column] / Math.sqrt(Math.max(inverse[column][column], 1e-12)));
      }
    }
    return least;
  }

  private int[] rows(int[] pair) {
    return Arrays.stream(pair).flatMap(stop -> Arrays.stream(stops.get(stop))).toArray();
  }

  private static Stream<int[]> pairs(int[] stops) {
    return IntStream.range(0, stops.length)
        .boxed()
        .flatMap(
            i ->
                IntStream.range(i + 1, stops.length).mapToObj(j -> new int[] {stops[i], stops[j]}));
  }
}
