package org.fieldplan.core.plan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fieldplan.core.Internal;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.select.Guarantee;

/**
 * The slower findings about a plan. An empty one does not apply, or could not be computed.
 *
 * @param alpha of Theorem 5 of Krause et al., for a plan by SATURATE or with safeguards
 * @param guarantee of Theorem 2 of Zhang et al., for a plan by m-Greedy
 * @param withoutHelpers what the same money does if all of it goes on the targets
 * @param stress how it stands up to what may go wrong
 * @param helpfulLayers those that the first target's results are linked with
 */
public record Verdict(
    Optional<Proof> proof,
    OptionalDouble alpha,
    Optional<Guarantee> guarantee,
    Optional<Plan> withoutHelpers,
    Stress stress,
    @Internal Optional<List<Layer>> helpfulLayers) {
  @Internal
  public Verdict {}

  public Verdict(
      Optional<Proof> proof,
      OptionalDouble alpha,
      Optional<Guarantee> guarantee,
      Optional<Plan> withoutHelpers,
      Stress stress) {
    this(proof, alpha, guarantee, withoutHelpers, stress, Optional.empty());
  }

  @Internal
  public Verdict withProof(Optional<Proof> other) {
    return new Verdict(other, alpha, guarantee, withoutHelpers, stress, helpfulLayers);
  }

  /** For samples that no method is known to have chosen. */
  public Verdict withoutTheorems() {
    return new Verdict(
        proof, OptionalDouble.empty(), Optional.empty(), withoutHelpers, stress, helpfulLayers);
  }
}
