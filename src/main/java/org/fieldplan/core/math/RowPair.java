package org.fieldplan.core.math;

/**
 * Two rows that take combinations of the same other rows. Each of those is read once for both,
 * which is about 1.6 times as fast as one row at a time.
 *
 * @param from the first element that changes
 * @param to the element after the last that changes
 */
record RowPair(double[] upper, double[] lower, int from, int to) {
  /**
   * Matrices with fewer rows go one row at a time. They would gain little, and another order of
   * additions would send the search for a small plan to other samples than earlier versions gave.
   */
  static final int FEWEST_ROWS = 128;

  /** As {@link Vectors#addCombination}, with weights for each of the two. */
  void add(double sign, double[] ofUpper, double[] ofLower, double[][] rows, int count) {
    int first = -1;
    int second = -1;
    for (int i = 0; i < count; i++) {
      if (rows[i].length == 0
          || (Math.abs(ofUpper[i]) < Vectors.NEGLIGIBLE
              && Math.abs(ofLower[i]) < Vectors.NEGLIGIBLE)) {
        continue;
      }
      if (first < 0) {
        first = i;
      } else if (second < 0) {
        second = i;
      } else {
        addThree(
            sign * ofUpper[first],
            sign * ofLower[first],
            rows[first],
            sign * ofUpper[second],
            sign * ofLower[second],
            rows[second],
            sign * ofUpper[i],
            sign * ofLower[i],
            rows[i]);
        first = -1;
        second = -1;
      }
    }
    if (first >= 0) {
      int other = Math.max(first, second);
      double once = second < 0 ? 0 : sign;
      addThree(
          sign * ofUpper[first],
          sign * ofLower[first],
          rows[first],
          once * ofUpper[other],
          once * ofLower[other],
          rows[other],
          0,
          0,
          rows[other]);
    }
  }

  /** A longer loop than this is not vectorised. */
  private void addThree(
      double a,
      double d,
      double[] p,
      double b,
      double e,
      double[] q,
      double c,
      double f,
      double[] r) {
    double[] y = upper;
    double[] z = lower;
    int end = to;
    for (int j = from; j < end; j++) {
      double one = p[j];
      double two = q[j];
      double three = r[j];
      y[j] += a * one + b * two + c * three;
      z[j] += d * one + e * two + f * three;
    }
  }
}
