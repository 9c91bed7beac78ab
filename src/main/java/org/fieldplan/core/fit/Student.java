package org.fieldplan.core.fit;

import org.hipparchus.special.Erf;

/** Student's t distribution, quickly enough for every cell of a map. */
final class Student {
  private static final double Z = 1.959963984540054;

  private Student() {}

  /** The 97.5% point, by the Cornish–Fisher series: within 0.1% from four degrees of freedom. */
  static double upper(double freedom) {
    double z2 = Z * Z;
    double r = 1 / freedom;
    return Z
        * (1
            + r
                * ((z2 + 1) / 4
                    + r
                        * (((5 * z2 + 16) * z2 + 3) / 96
                            + r
                                * ((((3 * z2 + 19) * z2 + 17) * z2 - 15) / 384
                                    + r
                                        * ((((79 * z2 + 776) * z2 + 1482) * z2 - 1920) * z2 - 945)
                                        / 92160))));
  }

  /**
   * The probability of less than a score, by Wallace's (1959) normalising transform: within 0.001.
   */
  static double below(double score, double freedom) {
    double normal =
        Double.isInfinite(freedom)
            ? score
            : Math.copySign(
                (8 * freedom + 1)
                    / (8 * freedom + 3)
                    * Math.sqrt(freedom * Math.log1p(score * score / freedom)),
                score);
    return Erf.erfc(-normal / Math.sqrt(2)) / 2;
  }
}
