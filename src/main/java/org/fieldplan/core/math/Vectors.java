package org.fieldplan.core.math;

import java.util.Arrays;
import org.fieldplan.core.Progress;

/**
 * Operations on plain arrays. The JIT vectorises a loop only if it is short, has no running sum and
 * uses one index for every array, which explains the shapes here. An empty row stands for zeros.
 */
public final class Vectors {
  /** A row of zeros of any length, which costs neither memory nor time. */
  @SuppressWarnings("MutablePublicArray") // It has no elements to change.
  public static final double[] ZERO = new double[0];

  /** The engine works with a sill of 1, beside which this is rounding error. */
  static final double NEGLIGIBLE = 1e-15;

  private Vectors() {}

  /** y += sign × Σ weights[i] × rows[i] over i below count, skipping terms that are zero. */
  public static void addCombination(
      double[] y, double sign, double[] weights, double[][] rows, int count) {
    addCombination(y, 0, y.length, sign, weights, rows, count);
  }

  /** The same for the elements of y in a range. */
  static void addCombination(
      double[] y, int from, int to, double sign, double[] weights, double[][] rows, int count) {
    int first = -1;
    int second = -1;
    int third = -1;
    for (int i = 0; i < count; i++) {
      if (Math.abs(weights[i]) < NEGLIGIBLE || rows[i].length == 0) {
        continue;
      }
      if (first < 0) {
        first = i;
      } else if (second < 0) {
        second = i;
      } else if (third < 0) {
        third = i;
      } else {
        addFour(
            y,
            from,
            to,
            sign * weights[first],
            rows[first],
            sign * weights[second],
            rows[second],
            sign * weights[third],
            rows[third],
            sign * weights[i],
            rows[i]);
        first = -1;
        second = -1;
        third = -1;
      }
    }
    if (first >= 0) {
      add(y, from, to, sign * weights[first], rows[first]);
    }
    if (second >= 0) {
      add(y, from, to, sign * weights[second], rows[second]);
    }
    if (third >= 0) {
      add(y, from, to, sign * weights[third], rows[third]);
    }
  }

  private static void addFour(
      double[] y,
      int from,
      int to,
      double a,
      double[] p,
      double b,
      double[] q,
      double c,
      double[] r,
      double d,
      double[] s) {
    for (int j = from; j < to; j++) {
      y[j] += a * p[j] + b * q[j] + c * r[j] + d * s[j];
    }
  }

  /** y += a × x, over the shorter of the two. */
  public static void add(double[] y, double a, double[] x) {
    add(y, 0, y.length, a, x);
  }

  static void add(double[] y, int from, int to, double a, double[] x) {
    int end = Math.min(x.length, to);
    for (int j = from; j < end; j++) {
      y[j] += a * x[j];
    }
  }

  /** y += a × p × q, element by element over the length of p. */
  public static void addProduct(double[] y, double a, double[] p, double[] q) {
    for (int j = 0; j < p.length; j++) {
      y[j] += a * p[j] * q[j];
    }
  }

  /** y = p × q, element by element. */
  public static void multiply(double[] y, double[] p, double[] q) {
    for (int j = 0; j < y.length; j++) {
      y[j] = p[j] * q[j];
    }
  }

  public static void scale(double[] y, double a) {
    for (int j = 0; j < y.length; j++) {
      y[j] *= a;
    }
  }

  /** The dot product over the length of p. */
  public static double dot(double[] p, double[] q) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int j = 0;
    for (; j < p.length - 3; j += 4) {
      a += p[j] * q[j];
      b += p[j + 1] * q[j + 1];
      c += p[j + 2] * q[j + 2];
      d += p[j + 3] * q[j + 3];
    }
    for (; j < p.length; j++) {
      a += p[j] * q[j];
    }
    return a + b + c + d;
  }

  /**
   * Adds left[i] · right[j] to into[index[i]][index[j]] for j ≤ i below count. Entries just above
   * the diagonal may change too.
   */
  public static void addLowerProducts(
      double[][] into,
      int[] index,
      double[][] left,
      double[][] right,
      int count,
      Progress progress) {
    double[] sums = new double[9];
    for (int i = 0; i < count; i += 3) {
      progress.check();
      for (int j = 0; j <= i; j += 3) {
        nineDots(left, i, right, j, count - 1, sums);
        spread(sums, into, index, i, j, count);
      }
    }
  }

  private static void spread(double[] sums, double[][] into, int[] index, int i, int j, int count) {
    for (int k = 0; k < 9; k++) {
      if (i + k / 3 < count && j + k % 3 < count) {
        into[index[i + k / 3]][index[j + k % 3]] += sums[k];
      }
    }
  }

  /** Nine sums at once keep the processor busy where one running sum would wait on itself. */
  private static void nineDots(
      double[][] left, int i, double[][] right, int j, int last, double[] sums) {
    double[] a = left[i];
    double[] b = left[Math.min(i + 1, last)];
    double[] c = left[Math.min(i + 2, last)];
    double[] p = right[j];
    double[] q = right[Math.min(j + 1, last)];
    double[] r = right[Math.min(j + 2, last)];
    double ap = 0;
    double aq = 0;
    double ar = 0;
    double bp = 0;
    double bq = 0;
    double br = 0;
    double cp = 0;
    double cq = 0;
    double cr = 0;
    for (int n = 0; n < a.length; n++) {
      ap += a[n] * p[n];
      aq += a[n] * q[n];
      ar += a[n] * r[n];
      bp += b[n] * p[n];
      bq += b[n] * q[n];
      br += b[n] * r[n];
      cp += c[n] * p[n];
      cq += c[n] * q[n];
      cr += c[n] * r[n];
    }
    sums[0] = ap;
    sums[1] = aq;
    sums[2] = ar;
    sums[3] = bp;
    sums[4] = bq;
    sums[5] = br;
    sums[6] = cp;
    sums[7] = cq;
    sums[8] = cr;
  }

  /**
   * Replaces each x in [0, 40] by exp(−x), to within 1e-13, several times faster than {@code
   * Math.exp}: a Taylor series at x / 256, squared eight times.
   */
  public static void expMinus(double[] x) {
    for (int j = 0; j < x.length; j++) {
      double t = x[j] * (-1.0 / 256);
      x[j] =
          t
              * (1
                  + t
                      * (1.0 / 2
                          + t
                              * (1.0 / 6
                                  + t
                                      * (1.0 / 24
                                          + t
                                              * (1.0 / 120
                                                  + t * (1.0 / 720 + t * (1.0 / 5040)))))));
    }
    for (int j = 0; j < x.length; j++) {
      double t = x[j] + 1;
      t *= t;
      t *= t;
      t *= t;
      t *= t;
      t *= t;
      t *= t;
      t *= t;
      x[j] = t * t;
    }
  }

  /** Whether any element is further from zero than the limit. */
  public static boolean exceeds(double[] row, double limit) {
    for (double value : row) {
      if (Math.abs(value) > limit) {
        return true;
      }
    }
    return false;
  }

  public static double[] filled(int length, double value) {
    double[] row = new double[length];
    Arrays.fill(row, value);
    return row;
  }

  public static double sum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  /** The index of the largest element; the lowest one on a tie. */
  public static int indexOfMax(double[] x) {
    int best = 0;
    for (int j = 1; j < x.length; j++) {
      if (x[j] > x[best]) {
        best = j;
      }
    }
    return best;
  }

  public static double max(double[] x) {
    return x[indexOfMax(x)];
  }

  /** The indices of x in rising order of its elements, told apart to about seven digits. */
  public static int[] order(double[] x) {
    double least = Arrays.stream(x).min().orElse(0);
    long[] keys = new long[x.length];
    for (int j = 0; j < x.length; j++) {
      // The bits of a float that is not negative sort as the float does.
      keys[j] = ((long) Float.floatToIntBits((float) (x[j] - least)) << 32) | j;
    }
    Arrays.sort(keys);
    int[] order = new int[x.length];
    Arrays.setAll(order, j -> (int) keys[j]);
    return order;
  }
}
