package org.fieldplan.core.engine.gp;

import java.util.List;
import org.fieldplan.core.field.Point;

/** The mean, as a sum of basis functions with a coefficient each. */
public interface Trend {
  int size();

  /** Whether the coefficients are known, as in simple kriging, or are estimated with the map. */
  boolean known();

  /** For one output, as if it were the only one. */
  Trend marginal(int output);

  /** A row for each basis function, with its value at each core; empty if those are all zero. */
  double[][] basis(List<Point> places, int[] outputs);

  /** A constant mean for each of {@code size} outputs. */
  record Means(@Override int size, @Override boolean known) implements Trend {
    @Override
    public Trend marginal(int output) {
      return new Means(1, known);
    }

    @Override
    public double[][] basis(List<Point> places, int[] outputs) {
      double[][] rows = new double[size][0];
      for (int j = 0; j < outputs.length; j++) {
        if (rows[outputs[j]].length == 0) {
          rows[outputs[j]] = new double[outputs.length];
        }
        rows[outputs[j]][j] = 1;
      }
      return rows;
    }
  }
}
