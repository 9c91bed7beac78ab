package org.fieldplan.core.anywhere;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Vectors;

/**
 * Places all over the field at which fractions of samples are tried. All covariances are after the
 * existing samples.
 */
final class Probes {
  final List<Point> places;
  final double spacing;
  final double[] variances;

  /** A row for each place, with its covariances with the groups' scaled means. */
  final double[][] withGroups;

  private final Batch batch;
  private final double[][] whitened;
  private final double[][] byExisting;
  private final Map<Integer, double[]> rows = new HashMap<>();

  Probes(
      Existing existing,
      PointGroups groups,
      List<Point> places,
      double spacing,
      Progress progress) {
    this.places = places;
    this.spacing = spacing;
    batch = existing.process.at(places, 0, 0);
    whitened = existing.whitened(batch, progress);
    byExisting = Matrices.transposed(whitened);
    variances = batch.variances();
    Arrays.setAll(
        variances, j -> Math.max(0, variances[j] - Vectors.dot(whitened[j], whitened[j])));
    withGroups = groups.with(batch, progress);
    Existing.condition(withGroups, whitened, groups.whitened);
  }

  /** One place's covariances with all of them. They must not be changed. */
  double[] row(int one) {
    return rows.computeIfAbsent(
        one,
        any -> {
          double[] row = batch.covariances(one, batch);
          Vectors.addCombination(row, -1, whitened[one], byExisting, byExisting.length);
          return row;
        });
  }
}
