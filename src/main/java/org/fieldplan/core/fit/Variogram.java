package org.fieldplan.core.fit;

import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Model;

/** Half the mean squared difference between results, against the distance between them. */
public final class Variogram {
  private static final int LAGS = 15;

  private Variogram() {}

  /** The pairs in one band of distance. */
  public record Lag(double metres, double semivariance, int pairs) {}

  /**
   * Up to half the way across the results, in all directions together. Empty bands are left out.
   */
  public static List<Lag> of(Lab lab) {
    List<Point> places = Reading.places(lab.readings());
    double[] values = lab.values();
    Box box = Box.around(places);
    double band = Math.max(1e-9, Math.hypot(box.width(), box.height()) / 2 / LAGS);
    double[][] sums = new double[LAGS][3];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < i; j++) {
        double metres = places.get(i).distance(places.get(j));
        if (metres / band < LAGS) {
          Vectors.add(
              sums[(int) (metres / band)],
              1,
              new double[] {metres, Math.pow(values[i] - values[j], 2) / 2, 1});
        }
      }
    }
    return Arrays.stream(sums)
        .filter(sum -> sum[2] > 0)
        .map(sum -> new Lag(sum[0] / sum[2], sum[1] / sum[2], (int) sum[2]))
        .toList();
  }

  /** What the model says at a distance along its azimuth. */
  public static double of(Model model, double metres) {
    return model.noise()
        + model.sill()
            * (1
                - Kernel.of(model)
                    .correlations(0, 0, new double[] {metres / model.lengthScale()}, new double[1])[
                    0]);
  }
}
