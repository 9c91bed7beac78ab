package org.fieldplan.core.proof;

import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.assess.WeightedFloor;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Prior;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.problem.PreparedProject;

/**
 * Raises the floor under the worst case with a {@link WeightedFloor}: for all targets together, and
 * for the part of each that only its own samples see. Among candidates the second bound is then
 * tried under the same weights. Only the plan's size and cost bear on it.
 */
final class WorstBound {
  private WorstBound() {}

  /**
   * @param known a floor under the plan's loss that holds anywhere, and does not depend on where
   *     its samples are
   */
  static Proof tighten(
      PreparedProject prepared, Plan plan, Proof first, double known, Progress progress) {
    Project project = prepared.project();
    Suite suite = project.suite();
    double own =
        suite.size() == 1
            ? 0
            : suite.targets().stream()
                .mapToDouble(target -> ownFloor(prepared, plan, target, known, progress.silent()))
                .max()
                .orElse(0);
    Proof proof = raised(prepared, first, own, false);
    int samples = Prover.rivalSamples(plan);
    if (samples > WeightedFloor.MOST_SAMPLES) {
      return proof;
    }
    Posterior posterior =
        new Posterior(prepared.process(), Measurement.of(project.taken()), progress);
    WeightedFloor.Mix mix =
        new WeightedFloor(
                posterior,
                prepared.scoring(),
                suite.weights(),
                samples,
                noise(posterior, plan),
                progress.part(0, 0.5))
            .raise(known, project.taken().size());
    proof = raised(prepared, proof, mix.floor(), false);
    double among =
        new RelaxationBound(prepared, plan, progress.part(0.5, 1)).floorUnder(mix, posterior);
    return among > mix.floor() * (1 + 1e-6) ? raised(prepared, proof, among, true) : proof;
  }

  private static double ownFloor(
      PreparedProject prepared, Plan plan, int target, double known, Progress progress) {
    Suite suite = prepared.project().suite();
    double weight = suite.weights()[target] * suite.correlations().unexplained(target);
    int samples = Math.max(1, Prover.mostOf(target, plan));
    if (!(weight > 0) || samples > WeightedFloor.MOST_SAMPLES) {
      return 0;
    }
    Posterior alone = Prover.alone(prepared, target, progress);
    return new WeightedFloor(
            alone, prepared.scoring(), new double[] {weight}, samples, noise(alone, plan), progress)
        .raise(known, suite.get(target).existing().size())
        .floor();
  }

  /** The least noise of any sample, over the largest variance. */
  private static double noise(Posterior posterior, Plan plan) {
    Prior prior = posterior.process().prior();
    return Prover.quietest(plan)
        * IntStream.range(0, prior.outputs())
            .mapToDouble(i -> prior.noise(i) / prior.largestVariance(i))
            .min()
            .orElseThrow();
  }

  /** What a loss is multiplied by to be in the first target's unit squared. */
  static double unit(Project project) {
    return project.model().sill() / project.suite().weights()[project.suite().primary()];
  }

  /** With a floor under the loss, if that is higher. */
  private static Proof raised(
      PreparedProject prepared, Proof proof, double loss, boolean amongCandidates) {
    Proof.Unbeaten old = proof.unbeaten();
    double floor = loss * unit(prepared.project());
    return floor > old.worstFloor()
        ? with(
            prepared,
            proof,
            new Proof.Unbeaten(
                old.gainShare(), old.meanFloor(), floor, amongCandidates || old.amongCandidates()),
            !amongCandidates || !Prover.countsDifferFromMoney(prepared.project()))
        : proof;
  }

  /**
   * @param released whether the floor holds against the rivals of the released figures too
   */
  static Proof with(
      PreparedProject prepared, Proof proof, Proof.Unbeaten unbeaten, boolean released) {
    double plain = unbeaten.worstFloor() / Vectors.max(prepared.scoring().priorities());
    return released
            && prepared.project().suite().targets().size() == 1
            && plain > proof.maxVarianceFloor()
        ? new Proof(
            proof.ratio(),
            proof.meanVarianceFloor(),
            plain,
            unbeaten.amongCandidates()
                ? new Proof.Reach(Proof.Places.CANDIDATES, 0, proof.reach().ratioAnywhere())
                : proof.reach(),
            unbeaten)
        : new Proof(
            proof.ratio(),
            proof.meanVarianceFloor(),
            proof.maxVarianceFloor(),
            proof.reach(),
            unbeaten);
  }
}
