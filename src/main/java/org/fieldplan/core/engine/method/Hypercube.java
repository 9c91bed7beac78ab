package org.fieldplan.core.engine.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.math.Vectors;

/**
 * How far a sample is from a Latin hypercube of the layers: the sum of the paper's three
 * objectives.
 */
final class Hypercube {
  private final int size;

  /** By layer and place: the stratum or the class. */
  private final List<int[]> strata = new ArrayList<>();

  /** By layer and stratum: how many samples are wanted there, less how many there are. */
  private final List<double[]> lacks = new ArrayList<>();

  /** By layer: what a sample out of place counts for. */
  private final List<Double> weights = new ArrayList<>();

  /** By layer of numbers and place, standardised. */
  private final List<double[]> numbers = new ArrayList<>();

  private final double[][] wanted;
  private final double[] sums;
  private final double[][] products;

  /**
   * The places are numbered through the offered ones and then the fixed. The sample starts empty.
   */
  Hypercube(Covariates layers, List<Point> offered, List<Point> fixed, int size) {
    this.size = size;
    List<Point> all = Stream.concat(offered.stream(), fixed.stream()).toList();
    if (layers.size() == 0) {
      addNumbers(all.stream().mapToDouble(Point::x).toArray());
      addNumbers(all.stream().mapToDouble(Point::y).toArray());
    }
    for (int k = 0; k < layers.size(); k++) {
      if (layers.get(k).hasClasses()) {
        add(
            Arrays.stream(layers.at(k, all)).mapToInt(value -> (int) value).toArray(),
            layers.get(k).classes().size(),
            1.0 / size);
      } else {
        addNumbers(layers.at(k, all));
      }
    }
    wanted =
        numbers.stream()
            .map(a -> numbers.stream().mapToDouble(b -> Vectors.dot(a, b) / all.size()).toArray())
            .toArray(double[][]::new);
    sums = new double[numbers.size()];
    products = new double[numbers.size()][numbers.size()];
  }

  private void addNumbers(double[] values) {
    double mean = Vectors.sum(values) / values.length;
    Arrays.setAll(values, j -> values[j] - mean);
    Vectors.scale(values, 1 / Math.sqrt(Vectors.dot(values, values) / values.length + 1e-300));
    numbers.add(values);
    int[] order = Vectors.order(values);
    int[] own = new int[values.length];
    IntStream.range(0, order.length)
        .forEach(rank -> own[order[rank]] = (int) ((long) rank * size / order.length));
    add(own, size, 1);
    Arrays.fill(lacks.get(lacks.size() - 1), 1);
  }

  private void add(int[] own, int count, double weight) {
    double[] lack = new double[count];
    Arrays.stream(own).forEach(stratum -> lack[stratum] += (double) size / own.length);
    strata.add(own);
    lacks.add(lack);
    weights.add(weight);
  }

  /** Takes a place into the sample (1), or out of it (−1). */
  void change(int place, int sign) {
    for (int k = 0; k < strata.size(); k++) {
      lacks.get(k)[strata.get(k)[place]] -= sign;
    }
    double[] values = numbers.stream().mapToDouble(layer -> layer[place]).toArray();
    Vectors.add(sums, sign, values);
    IntStream.range(0, values.length)
        .forEach(k -> Vectors.add(products[k], sign * values[k], values));
  }

  void swap(int out, int in) {
    change(out, -1);
    change(in, 1);
  }

  /** How many samples too many a place's strata have. */
  int crowding(int place) {
    return (int)
        -IntStream.range(0, strata.size())
            .mapToDouble(k -> lacks.get(k)[strata.get(k)[place]])
            .sum();
  }

  double misfit() {
    double misfit = 0;
    for (int k = 0; k < lacks.size(); k++) {
      for (double lack : lacks.get(k)) {
        misfit += weights.get(k) * Math.abs(lack);
      }
    }
    for (int a = 0; a < sums.length; a++) {
      for (int b = 0; b < a; b++) {
        misfit +=
            2
                * Math.abs(
                    wanted[a][b]
                        - covariance(a, b)
                            / Math.sqrt(Math.abs(covariance(a, a) * covariance(b, b)) + 1e-12));
      }
    }
    return misfit;
  }

  private double covariance(int a, int b) {
    return products[a][b] - sums[a] * sums[b] / size;
  }
}
