package org.fieldplan.core.fit;

import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.model.Covariance;

/**
 * Fits the joint model of several outputs by maximum likelihood. They need not have been measured
 * at the same places.
 */
public final class JointFitter {
  private JointFitter() {}

  /**
   * The likeliest fit among the covariances. Each lab must pass {@link Fitter#check}.
   *
   * @param oneLatent whether every r is 1 or −1, as in Zhang et al.
   */
  public static JointFit fit(
      List<Lab> labs, List<Covariance> covariances, boolean oneLatent, Progress progress) {
    return new MaximumLikelihood(labs, covariances, oneLatent, progress).joint();
  }
}
