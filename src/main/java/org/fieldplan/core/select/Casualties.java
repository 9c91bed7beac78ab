package org.fieldplan.core.select;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.KrigingSystem;
import org.fieldplan.core.model.KrigingWeights;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.model.Spots;

/**
 * Finds the samples whose loss would hurt most. Losing fewer is dominated by losing more, so only
 * full sets are tried.
 */
public final class Casualties {
  private static final double EXHAUSTIVE_WORK = 3e8;
  private static final double MOST_WORK = 2e9;
  private static final int NEIGHBOURS = 4;
  private static final int LEADERS = 6;

  private final KrigingWeights weights;

  private final Goal goal;
  private final double[] factors;

  Casualties(KrigingWeights weights, PredictionPoints points, Goal goal) {
    this.weights = weights;

    this.goal = goal;
    factors = goal == Goal.AVERAGE ? points.weights() : points.priorities();
  }

  /**
   * The indices of the {@code count} samples after the first {@code safe}. Large cases are searched
   * on thinned points and likely pairs.
   */
  public static List<Integer> worst(
      Kernel kernel,
      List<Spot> samples,
      int safe,
      int count,
      PredictionPoints all,
      Goal goal,
      Progress progress) {
    PredictionPoints points =
        all.thinned(
            (int) Math.max(2_000, MOST_WORK / samples.size() / Math.max(samples.size(), 400)));
    Spots spots = Spots.of(kernel, samples);
    Casualties casualties =
        new Casualties(
            KrigingWeights.of(
                kernel,
                spots,
                KrigingSystem.inverse(kernel, spots, progress),
                Spots.at(kernel, points.places()),
                0,
                progress),
            points,
            goal);
    int first = kernel.outputs() + safe;
    int end = kernel.outputs() + samples.size();
    List<int[]> sets =
        count == 2 && Math.pow(end - first, 2) * points.size() < EXHAUSTIVE_WORK
            ? pairs(IntStream.range(first, end).toArray()).toList()
            : casualties.likely(first, count);
    return Arrays.stream(casualties.worstFirst(sets, progress).get(0))
        .mapToObj(row -> row - kernel.outputs())
        .toList();
  }

  double loss(int[] lost) {
    double[] variances = weights.variancesWithout(lost);
    Vectors.multiply(variances, variances, factors);
    return goal == Goal.AVERAGE ? Vectors.sum(variances) : Vectors.max(variances);
  }

  List<int[]> worstFirst(List<int[]> sets, Progress progress) {
    double[] losses =
        sets.stream()
            .mapToDouble(
                set -> {
                  progress.check();
                  return loss(set);
                })
            .toArray();
    return IntStream.range(0, losses.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -losses[i]))
        .map(sets::get)
        .toList();
  }

  /**
   * Constraint generation: of all pairs, those that stand in for each other and those of the
   * samples that matter most alone.
   */
  List<int[]> likely(int firstRow, int count) {
    double[][] inverse = weights.inverse();
    List<int[]> singles =
        IntStream.range(firstRow, inverse.length).mapToObj(row -> new int[] {row}).toList();
    if (count < 2 || singles.size() < 2) {
      return count == 0 || singles.isEmpty() ? List.of(new int[0]) : singles;
    }
    Stream<int[]> neighbours =
        IntStream.range(firstRow, inverse.length)
            .boxed()
            .flatMap(
                row ->
                    IntStream.range(firstRow, inverse.length)
                        .filter(other -> other != row)
                        .boxed()
                        .sorted(
                            Comparator.comparingDouble(
                                other -> inverse[row][other] / Math.sqrt(inverse[other][other])))
                        .limit(NEIGHBOURS)
                        .map(other -> new int[] {Math.min(row, other), Math.max(row, other)}));
    int[] leaders =
        worstFirst(singles, Progress.NONE).stream()
            .limit(LEADERS)
            .mapToInt(single -> single[0])
            .sorted()
            .toArray();
    Set<Integer> seen = new HashSet<>();
    return Stream.concat(neighbours, pairs(leaders))
        .filter(pair -> seen.add(pair[0] * inverse.length + pair[1]))
        .toList();
  }

  private static Stream<int[]> pairs(int[] rows) {
    return IntStream.range(0, rows.length)
        .boxed()
        .flatMap(
            i -> IntStream.range(i + 1, rows.length).mapToObj(j -> new int[] {rows[i], rows[j]}));
  }
}
