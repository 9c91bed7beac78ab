package org.fieldplan.core.engine.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;

/**
 * Measurements laid out as arrays for one process. Whatever is asked about a bag is the mean of the
 * answers for its cores.
 */
public final class Batch {
  private final GaussianProcess process;
  private final Prior.Cores cores;
  private final double[][] basis;

  /** Empty if every measurement is a point sample with its output's own noise. */
  private final List<Measurement> bags;

  /** Where each bag's cores start, and where the last one's end. */
  private final int[] starts;

  Batch(
      GaussianProcess process,
      List<Point> places,
      int[] outputs,
      double lift,
      List<Measurement> bags) {
    this.process = process;
    this.bags = bags;
    boolean uniform = outputs.length > 0;
    for (int output : outputs) {
      uniform &= output == outputs[0];
    }
    cores = new Prior.Cores(process.prior().axes(places), outputs, uniform, lift);
    starts = new int[bags.size() + 1];
    for (int i = 0; i < bags.size(); i++) {
      starts[i + 1] = starts[i] + bags.get(i).cores().size();
    }
    basis = process.trend().basis(places, outputs);
    Arrays.setAll(basis, k -> basis[k].length == 0 ? basis[k] : byBag(basis[k]));
  }

  public static Batch of(GaussianProcess process, List<Measurement> measurements, double lift) {
    List<Point> places = new ArrayList<>();
    IntStream.Builder outputs = IntStream.builder();
    boolean plain = true;
    for (Measurement measurement : measurements) {
      plain &= measurement.cores().size() == 1 && measurement.noiseFactor() == 1;
      for (Point core : measurement.cores()) {
        places.add(core);
        outputs.add(measurement.output());
      }
    }
    return new Batch(
        process, places, outputs.build().toArray(), lift, plain ? List.of() : measurements);
  }

  private Batch(Batch other, GaussianProcess process) {
    this.process = process;
    cores = other.cores;
    basis = other.basis;
    bags = other.bags;
    starts = other.starts;
  }

  /** The same measurements under a process that has the same axes and the same basis functions. */
  public Batch under(GaussianProcess other) {
    return new Batch(this, other);
  }

  public GaussianProcess process() {
    return process;
  }

  public int size() {
    return bags.isEmpty() ? cores.outputs().length : bags.size();
  }

  public int output(int one) {
    return cores.outputs()[firstCore(one)];
  }

  /** Of every core. */
  public double[] us() {
    return cores.axes()[0];
  }

  public double[] vs() {
    return cores.axes()[1];
  }

  int firstCore(int one) {
    return bags.isEmpty() ? one : starts[one];
  }

  /** As {@link Trend#basis} gives them. They must not be changed. */
  public double[][] basis() {
    return basis;
  }

  /** The basis functions' values for one measurement. */
  public double[] basis(int one) {
    double[] column = new double[basis.length];
    Arrays.setAll(column, k -> basis[k].length == 0 ? 0 : basis[k][one]);
    return column;
  }

  public double noise(int one) {
    return process.prior().noise(output(one)) * (bags.isEmpty() ? 1 : bags.get(one).noiseFactor());
  }

  /** The prior variances, without noise. */
  public double[] variances() {
    double[] variances = new double[size()];
    for (int j = 0; j < variances.length; j++) {
      if (bags.isEmpty()) {
        variances[j] = process.prior().variance(cores, j);
      } else {
        Batch bag = process.batch(bags.subList(j, j + 1));
        variances[j] = bag.covariances(0, bag)[0];
      }
    }
    return variances;
  }

  /** The covariances of one of these with all the others, without noise. */
  public double[] covariances(int one, Batch others) {
    return covariances(one, others, new double[others.size()]);
  }

  /** The same, overwriting a spare row as long as the others, which a loop can use again. */
  double[] covariances(int one, Batch others, double[] spare) {
    double[] value = new double[others.size()];
    covariances(one, others, value, spare);
    return value;
  }

  /** Fills in those and, where no bag is involved, the slopes of {@link Prior#covariances}. */
  public void covariances(int one, Batch others, double[] value, double[] slope) {
    if (bags.isEmpty() && others.bags.isEmpty()) {
      process.prior().covariances(cores, one, others.cores, value, slope);
      return;
    }
    double[][] rows = new double[3][others.us().length];
    for (int core = firstCore(one); core < firstCore(one + 1); core++) {
      process.prior().covariances(cores, core, others.cores, rows[1], rows[2]);
      Vectors.add(rows[0], 1.0 / (firstCore(one + 1) - firstCore(one)), rows[1]);
    }
    System.arraycopy(others.byBag(rows[0]), 0, value, 0, value.length);
    Arrays.fill(slope, Double.NaN);
  }

  /** The covariance matrix of these measurements, noise included. */
  public double[][] measured() {
    double[][] matrix = new double[size()][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = covariances(i, this);
      matrix[i][i] += noise(i);
    }
    return matrix;
  }

  private double[] byBag(double[] byCore) {
    return bags.isEmpty()
        ? byCore
        : IntStream.range(0, bags.size())
            .mapToDouble(
                i -> Arrays.stream(byCore, starts[i], starts[i + 1]).average().orElseThrow())
            .toArray();
  }
}
