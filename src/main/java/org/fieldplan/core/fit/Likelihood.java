package org.fieldplan.core.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Spots;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimplePointChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * The Gaussian log-likelihood of readings under one covariance family, as a function of L and the
 * noise's share of the sill. The constant mean and the sill have closed forms and are profiled out.
 */
final class Likelihood {
  private static final double LEAST_SHARE = Math.log(1e-6);
  private static final double MOST_SHARE = Math.log(100);

  private final Covariance covariance;
  private final List<Point> places;
  private final double[] centred;
  private final double average;
  private final double shortest;
  private final double longest;
  private final Progress progress;

  /** The best mean and sill for a logarithm of L and of the noise's share. */
  record Peak(double logLength, double logShare, double mean, double sill, double value) {}

  /** L is kept between the given lengths. */
  Likelihood(Covariance covariance, Lab lab, double shortest, double longest, Progress progress) {
    this.covariance = covariance;
    this.progress = progress;
    this.shortest = Math.log(shortest);
    this.longest = Math.log(longest);
    places = Reading.places(lab.readings());
    average = Arrays.stream(lab.values()).average().orElseThrow();
    centred = Arrays.stream(lab.values()).map(value -> value - average).toArray();
  }

  Peak at(double logLength, double logShare) {
    double length = Math.max(shortest, Math.min(longest, logLength));
    double share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, logShare));
    Kernel kernel =
        new Kernel(covariance, new Metric(Math.exp(length), 0, 1), Math.exp(share), true);
    Cholesky factor =
        new Cholesky(kernel.measurementCovariance(Spots.at(kernel, places)), progress);
    double[] ones = factor.solveLower(Vectors.filled(centred.length, 1));
    double[] residuals = factor.solveLower(centred);
    double mean = Vectors.dot(ones, residuals) / Vectors.dot(ones, ones);
    Vectors.add(residuals, -mean, ones);
    double sill = Vectors.dot(residuals, residuals) / centred.length;
    return new Peak(
        length,
        share,
        average + mean,
        sill,
        -(centred.length * (Math.log(2 * Math.PI * sill) + 1) + factor.logDeterminant()) / 2);
  }

  /** The log-likelihood with no spatial pattern at all. */
  double ofPureNoise() {
    return -centred.length
        * (Math.log(2 * Math.PI * Vectors.dot(centred, centred) / centred.length) + 1)
        / 2;
  }

  /** The local maxima along a scan of L, highest first. The spherical family has many. */
  List<Peak> scan() {
    int steps = covariance == Covariance.SPHERICAL ? 50 : 12;
    List<Peak> ridge =
        IntStream.rangeClosed(0, steps)
            .mapToObj(
                i ->
                    DoubleStream.of(0.02, 0.15, 1)
                        .mapToObj(
                            share ->
                                at(shortest + (longest - shortest) * i / steps, Math.log(share)))
                        .max(Comparator.comparingDouble(Peak::value))
                        .orElseThrow())
            .toList();
    return IntStream.rangeClosed(0, steps)
        .filter(
            i ->
                ridge.get(i).value
                    >= Math.max(
                        ridge.get(Math.max(0, i - 1)).value,
                        ridge.get(Math.min(steps, i + 1)).value))
        .mapToObj(ridge::get)
        .sorted(Comparator.comparingDouble(peak -> -peak.value))
        .toList();
  }

  /** Climbs by Nelder and Mead's simplex, which needs no smoothness, for at most so many steps. */
  Peak climb(Peak start, int steps) {
    double[] best =
        new SimplexOptimizer(new SimplePointChecker<>(0, 2e-3, steps))
            .optimize(
                MaxEval.unlimited(),
                GoalType.MAXIMIZE,
                new InitialGuess(new double[] {start.logLength, start.logShare}),
                new NelderMeadSimplex(
                    new double[] {covariance == Covariance.SPHERICAL ? -0.06 : -0.25, 0.6}),
                new ObjectiveFunction(
                    point -> {
                      Peak peak = at(point[0], point[1]);
                      // Beyond the bounds the likelihood is flat; a slope leads the simplex back.
                      return peak.value
                          - Math.abs(point[0] - peak.logLength)
                          - Math.abs(point[1] - peak.logShare);
                    }))
            .getPoint();
    return at(best[0], best[1]);
  }

  /**
   * An end of the 95% profile-likelihood interval for L, going down (−1) or up (1) from the peak.
   * It is the bound on L itself if the data do not rule that out.
   */
  double plausibleLength(Peak peak, int direction) {
    double cut = peak.value - 1.92;
    Peak inside = peak;
    for (double step = 0.1;
        direction * inside.logLength < direction * (direction > 0 ? longest : shortest);
        step *= 1.3) {
      double length = inside.logLength + direction * step;
      Peak next =
          at(
              length,
              new BrentOptimizer(1e-9, 0.2)
                  .optimize(
                      MaxEval.unlimited(),
                      GoalType.MAXIMIZE,
                      new SearchInterval(inside.logShare - 3, inside.logShare + 3, inside.logShare),
                      new UnivariateObjectiveFunction(share -> at(length, share).value))
                  .getPoint());
      if (next.value < cut) {
        return Math.exp(
            inside.logLength
                + (next.logLength - inside.logLength)
                    * (inside.value - cut)
                    / (inside.value - next.value));
      }
      inside = next;
    }
    return Math.exp(inside.logLength);
  }
}
