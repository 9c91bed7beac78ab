package org.fieldplan.core.engine.gp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.math.Vectors;

/**
 * For each output, a constant and a slope for each layer of numbers. In a gap, a layer is at its
 * mean.
 */
public record ExternalDrift(int outputs, Covariates covariates) implements Trend {
  private int[] numeric() {
    return IntStream.range(0, covariates.size())
        .filter(k -> !covariates.get(k).hasClasses())
        .toArray();
  }

  @Override
  public int size() {
    return outputs * (1 + numeric().length);
  }

  @Override
  public boolean known() {
    return false;
  }

  @Override
  public Trend marginal(int output) {
    return new ExternalDrift(1, covariates);
  }

  @Override
  public double[][] basis(List<Point> places, int[] measured) {
    double[][] rows = Arrays.copyOf(new Means(outputs, false).basis(places, measured), size());
    int next = outputs;
    for (int layer : numeric()) {
      double[] values = covariates.at(layer, places);
      Arrays.setAll(values, j -> Double.isNaN(values[j]) ? 0 : values[j]);
      for (int output = 0; output < outputs; output++, next++) {
        rows[next] = rows[output].clone();
        Vectors.multiply(rows[next], rows[next], values);
      }
    }
    return rows;
  }
}
