package org.fieldplan.core.engine.method;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.CandidateFactor;
import org.fieldplan.core.engine.loss.Objective;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.select.Guarantee;

/**
 * m-Greedy (Zhang et al., equation 9): a target counts for its entropy, and a helper only for what
 * it tells of the targets that are still unmeasured.
 */
public final class MultiGreedy extends EntropyStrategy {
  public MultiGreedy() {
    super("m-Greedy", true);
  }

  @Override
  Objective rule(Entropies entropies, Progress progress) {
    CandidateFactor chosen = entropies.joint();
    CandidateFactor told = entropies.afterAllTargets();
    return entropies.rule(
        c ->
            entropies.entropy(chosen, c) - (entropies.isTarget(c) ? 0 : entropies.entropy(told, c)),
        c -> {
          chosen.add(c);
          if (!entropies.isTarget(c)) {
            told.add(c);
          }
        });
  }

  /**
   * What Theorem 2 says of this method's design for a problem; nothing if it is not among the
   * candidates.
   */
  public Optional<Guarantee> guarantee(
      DesignProblem problem, List<Measurement> design, SearchContext context) {
    Entropies entropies = new Entropies(problem, context);
    List<Measurement> candidates = entropies.candidates();
    if (design.isEmpty() || !new HashSet<>(candidates).containsAll(design)) {
      return Optional.empty();
    }
    Objective criterion = rule(entropies, context.progress());
    double information = 0;
    for (Measurement measurement : design) {
      context.progress().check();
      information += criterion.gains()[candidates.indexOf(measurement)];
      criterion.add(candidates.indexOf(measurement));
    }
    Kernel kernel = entropies.kernel();
    CandidateFactor told = entropies.afterAllTargets();
    double left =
        IntStream.range(0, candidates.size())
            .filter(c -> !entropies.isTarget(c))
            .mapToDouble(
                c -> {
                  int output = candidates.get(c).output();
                  return entropies.standardised(
                      told.measurementVariance(c) - kernel.noise(output), output);
                })
            .max()
            .orElse(0);
    double noise =
        IntStream.range(0, kernel.outputs())
            .mapToDouble(output -> entropies.standardised(kernel.noise(output), output))
            .min()
            .orElseThrow();
    boolean lemma = kernel.covariance() == Covariance.GAUSSIAN && information > 0 && left > 0;
    double wanted = noise * Math.expm1(0.2 * information / design.size());
    return Optional.of(
        new Guarantee(
            information,
            design.size(),
            Math.log1p(left / noise) / 2,
            noise,
            lemma ? spacing(kernel, design.size(), wanted, noise) : 0));
  }

  /** Lemma 2: the distance between candidates that keeps ε₁ at the given value. */
  private static double spacing(Kernel kernel, int samples, double wanted, double noise) {
    double longest =
        IntStream.range(0, kernel.outputs())
            .mapToDouble(output -> kernel.facing(output).length())
            .max()
            .orElseThrow();
    double share = noise / samples;
    double tolerated =
        Math.min(share, (Math.sqrt(wanted * wanted + 4 * wanted * share) - wanted) / 2);
    return kernel.metric().longestLengthScale()
        * longest
        * Math.sqrt(Math.max(0, -2 * Math.log(tolerated / (2 * (1 - noise)))));
  }
}
