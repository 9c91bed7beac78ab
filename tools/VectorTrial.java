import java.lang.management.ManagementFactory;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.model.Covariance;

/**
 * Times the engine's two hot loops against the same sums in the JDK's vector API, cold and warm.
 * The argument is "plain" or "vector"; docs/benchmarks.md has the commands.
 */
final class VectorTrial {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
  private static final int SIZE = 256;

  public static void main(String[] args) {
    boolean vector = args[0].equals("vector");
    double[][] left = new double[SIZE][SIZE];
    double[][] right = new double[SIZE][SIZE];
    double[][] into = new double[SIZE][SIZE];
    for (int i = 0; i < SIZE; i++) {
      Arrays.setAll(left[i], j -> 0.01 + j / 10.0);
      Arrays.setAll(right[i], j -> 1.0 / (1 + j));
    }
    time(
        "Row combinations, 1e9 multiply-adds",
        60,
        () -> {
          if (vector) {
            product(into, left, right);
          } else {
            Matrices.addProduct(into, 1, left, right, Progress.NONE);
          }
        });
    time(
        "Exponential covariances, 2e7 values",
        305,
        () -> {
          for (int i = 0; i < SIZE; i++) {
            System.arraycopy(left[i], 0, into[i], 0, SIZE);
            if (vector) {
              exponential(into[i], right[i]);
            } else {
              Covariance.EXPONENTIAL.evaluate(into[i], right[i]);
            }
          }
        });
  }

  private static void time(String name, int repeats, Runnable work) {
    long[] millis = new long[4];
    for (int round = 0; round < millis.length; round++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      for (int i = 0; i < repeats; i++) {
        work.run();
      }
      millis[round] =
          (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1_000_000;
    }
    System.out.println(name + ": " + millis[0] + " ms cold, " + millis[3] + " ms warm");
  }

  private static void product(double[][] into, double[][] left, double[][] right) {
    for (int i = 0; i < SIZE; i += 2) {
      for (int j = 0; j < SIZE; j += 2 * LANES.length()) {
        block(into[i], into[i + 1], left[i], left[i + 1], right, j);
      }
    }
  }

  /** Two vectors of each of two rows stay in registers. */
  private static void block(
      double[] y, double[] z, double[] ofY, double[] ofZ, double[][] rows, int j) {
    int next = j + LANES.length();
    DoubleVector a = DoubleVector.fromArray(LANES, y, j);
    DoubleVector b = DoubleVector.fromArray(LANES, y, next);
    DoubleVector c = DoubleVector.fromArray(LANES, z, j);
    DoubleVector d = DoubleVector.fromArray(LANES, z, next);
    for (int k = 0; k < rows.length; k++) {
      DoubleVector p = DoubleVector.fromArray(LANES, rows[k], j);
      DoubleVector q = DoubleVector.fromArray(LANES, rows[k], next);
      a = a.add(p.mul(ofY[k]));
      b = b.add(q.mul(ofY[k]));
      c = c.add(p.mul(ofZ[k]));
      d = d.add(q.mul(ofZ[k]));
    }
    a.intoArray(y, j);
    b.intoArray(y, next);
    c.intoArray(z, j);
    d.intoArray(z, next);
  }

  private static void exponential(double[] value, double[] slope) {
    for (int j = 0; j < value.length; j += LANES.length()) {
      DoubleVector h = DoubleVector.fromArray(LANES, value, j).min(1600).sqrt();
      DoubleVector decay = h.neg().lanewise(VectorOperators.EXP);
      decay.intoArray(value, j);
      decay.neg().div(h.add(1e-9)).intoArray(slope, j);
    }
  }
}
