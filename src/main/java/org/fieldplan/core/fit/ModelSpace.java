package org.fieldplan.core.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.engine.gp.CoregionalPrior;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.LayeredPrior;
import org.fieldplan.core.engine.gp.Prior;
import org.fieldplan.core.engine.gp.ScaleMixture;
import org.fieldplan.core.engine.gp.Trend;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;

/**
 * The models that are averaged, and how likely each is beforehand. A model is a vector of numbers
 * that are each standard normal under the prior. docs/methods.md gives the figures and their
 * source.
 */
final class ModelSpace {
  /** L is lognormal, in spans. */
  private static final Normal LOG_LENGTH = new Normal(Math.log(0.18), 0.9);

  /** The logit of the noise's share of the variance. */
  private static final Normal NOISE = new Normal(-1.3, 1.4);

  /** The logit of the layers' share of the sill. */
  private static final Normal LAYER_SHARE = new Normal(0, 1.3);

  /** The logit of the straight term's share of that. */
  private static final Normal STRAIGHT_SHARE = new Normal(0, 2);

  /** The logit of how far the correlations between outputs hold. */
  private static final Normal TRUST = new Normal(1, 2);

  /** The lower quartile: one model in four ignores the layers, so useless ones do little harm. */
  private static final double LAYERS_OFF = -0.67;

  private record Normal(double mean, double deviation) {
    double at(double score) {
      return mean + deviation * score;
    }

    double share(double score) {
      return 1 / (1 + Math.exp(-at(score)));
    }
  }

  // The positions in a vector. A weight for each layer, and two figures for each output, end it.
  private static final int FAMILY_AT = 0;
  private static final int LENGTH_AT = 1;
  private static final int TRUST_AT = 2;
  private static final int LAYERS_ON_AT = 3;
  private static final int LAYER_SHARE_AT = 4;
  private static final int STRAIGHT_SHARE_AT = 5;
  private static final int WEIGHTS_AT = 6;

  private final Covariates covariates;
  private final double span;
  private final double[][] correlations;

  /**
   * One model. Sills and noises are relative to the variance of each output's results.
   *
   * @param trust what the correlations between outputs are multiplied by
   */
  record Candidate(
      ScaleMixture.Part space,
      LayeredPrior.Terms terms,
      double[][] scales,
      double[] noises,
      double trust) {}

  /** The span is the square root of the field's area. */
  ModelSpace(Covariates covariates, double span, double[][] correlations) {
    this.covariates = covariates;
    this.span = span;
    this.correlations = correlations;
  }

  ModelSpace with(Covariates layers) {
    return new ModelSpace(layers, span, correlations);
  }

  /** A candidate in which one layer has the given share of the sill. */
  Candidate withLayer(Candidate plain, int layer, double share) {
    double[] weights = new double[covariates.size()];
    weights[layer] = 1;
    return new Candidate(
        plain.space,
        new LayeredPrior.Terms(1 - share, share / 2, share / 2, weights, weights),
        plain.scales,
        plain.noises,
        plain.trust);
  }

  int size() {
    return WEIGHTS_AT + covariates.size() + 2 * correlations.length;
  }

  /** The positions that make any difference. */
  int[] active() {
    int first = WEIGHTS_AT + covariates.size();
    return IntStream.range(0, size())
        .filter(i -> covariates.size() > 0 || i < LAYERS_ON_AT || i >= WEIGHTS_AT)
        .filter(i -> correlations.length > 1 || i != TRUST_AT)
        .filter(i -> i != first + 1)
        .toArray();
  }

  Candidate candidate(double[] vector) {

    double[] weights =
        IntStream.range(0, covariates.size())
            .mapToDouble(k -> Math.exp(vector[WEIGHTS_AT + k]))
            .toArray();
    Vectors.scale(weights, 1 / Vectors.sum(weights));
    double share =
        covariates.size() > 0 && vector[LAYERS_ON_AT] > LAYERS_OFF
            ? LAYER_SHARE.share(vector[LAYER_SHARE_AT])
            : 0;
    double straight = STRAIGHT_SHARE.share(vector[STRAIGHT_SHARE_AT]);
    int outputs = correlations.length;
    int own = WEIGHTS_AT + covariates.size();
    double[] noises = new double[outputs];
    double[] roots = new double[outputs];
    for (int i = 0; i < outputs; i++) {
      double variance = i == 0 ? 1 : Math.exp(0.5 * vector[own + 2 * i + 1]);
      double noise = 0.002 + 0.99 * NOISE.share(vector[own + 2 * i]);
      noises[i] = variance * noise;
      roots[i] = Math.sqrt(variance * (1 - noise));
    }
    double trust = TRUST.share(vector[TRUST_AT]);
    double[][] scales = new double[outputs][outputs];
    for (int i = 0; i < outputs; i++) {
      for (int j = 0; j < outputs; j++) {
        scales[i][j] = roots[i] * roots[j] * (i == j ? 1 : trust * correlations[i][j]);
      }
    }
    return new Candidate(
        new ScaleMixture.Part(
            vector[FAMILY_AT] < 0 ? Covariance.EXPONENTIAL : Covariance.MATERN32,
            span * Math.exp(LOG_LENGTH.at(vector[LENGTH_AT])),
            1),
        new LayeredPrior.Terms(
            1 - share, share * straight, share * (1 - straight), weights, weights),
        scales,
        noises,
        trust);
  }

  /** Every candidate's process has the same axes and basis functions. */
  GaussianProcess process(Candidate candidate) {
    Prior pattern =
        new LayeredPrior(
            new ScaleMixture(List.of(candidate.space), span, 0), covariates, candidate.terms);
    return new GaussianProcess(
        new CoregionalPrior(pattern, candidate.scales, candidate.noises),
        new Trend.Means(correlations.length, false));
  }
}
