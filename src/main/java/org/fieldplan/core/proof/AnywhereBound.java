package org.fieldplan.core.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.anywhere.GainCeiling;
import org.fieldplan.core.assess.Bound;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;

/**
 * Tries a {@link GainCeiling} on a plan of one output whose rivals may be anywhere in the field.
 */
public final class AnywhereBound {
  private static final int MOST_SAMPLES = 60;
  private static final int MOST_POINTS = 15_000;
  private static final int MOST_EXISTING_CORES = 600;

  /**
   * It is tried below these ratios. With no existing samples the first bound is seldom beaten by
   * much.
   */
  private static final double LOOSE = 0.88;

  private static final double LOOSE_AFRESH = 0.75;

  /**
   * It takes seconds, so a small copy of the problem must promise this share off the first bound.
   */
  private static final double WORTHWHILE = 0.08;

  /** The ceiling does not depend on where a plan's samples are, so moving one finds it again. */
  private static final Cache.Kind<Optional<GainCeiling>> CEILINGS = new Cache.Kind<>();

  private AnywhereBound() {}

  /** The proof, with whatever this bound adds to it. */
  public static Proof tighten(PreparedProject prepared, Plan plan, Proof first, Progress progress) {
    Project project = prepared.project();
    int samples = plan.samples().size();
    double gain = plan.before().knownMeanVariance() - plan.score().knownMeanVariance();
    double ratio = first.reach().ratioAnywhere();
    if (!applies(prepared, plan)
        || gain <= 0
        || ratio <= 0
        || ratio > (project.taken().isEmpty() ? LOOSE_AFRESH : LOOSE)) {
      return first;
    }
    double sill = project.model().sill();
    double quietest = Prover.quietest(plan);
    GainCeiling.Problem problem =
        new GainCeiling.Problem(
            prepared.process(),
            Measurement.of(project.taken()),
            prepared.scoring(),
            prepared.region(),
            prepared.process().prior().noise(0) * quietest,
            project.sampling().cores() > 1
                || plan.samples().stream().anyMatch(each -> each.bag().count() > 1),
            samples);
    return prepared
        .cache()
        .get(
            CEILINGS,
            List.of(
                project.site(),
                project.suite(),
                project.request().tactics(),
                samples,
                quietest,
                problem.bags()),
            () ->
                promises(problem, progress)
                    ? GainCeiling.of(problem, gain / ratio / sill, progress)
                    : Optional.empty(),
            progress)
        .map(
            ceiling ->
                with(
                    first,
                    plan,
                    gain,
                    sill * ceiling.mostGain(samples),
                    sill * ceiling.mostGain(Prover.rivalSamples(plan))))
        .orElse(first);
  }

  /** A plan that has a core outside the field has rivals there too. */
  private static boolean applies(PreparedProject prepared, Plan plan) {
    Project project = prepared.project();
    return project.suite().size() == 1
        && prepared.candidates().isEmpty()
        && project.request().goal() != Goal.WORST
        && plan.samples().size() <= MOST_SAMPLES
        && prepared.scoring().size() <= MOST_POINTS
        && prepared.process().prior().noise(0) > 1e-5
        && project.taken().stream().mapToInt(each -> each.bag().count()).sum()
            <= MOST_EXISTING_CORES
        && plan.samples().stream()
            .flatMap(each -> each.bag().coresAt(each.place()).stream())
            .allMatch(prepared.region()::contains);
  }

  private static boolean promises(GainCeiling.Problem problem, Progress progress) {
    GainCeiling.Problem pilot = problem.pilot();
    Covariates layers = problem.process().prior().covariates();
    if (IntStream.range(0, layers.size())
        .anyMatch(
            k -> Arrays.stream(layers.at(k, pilot.points().places())).anyMatch(Double::isNaN))) {
      return false;
    }
    Bound spectral =
        new Bound(
            new Posterior(pilot.process(), pilot.taken(), progress),
            0,
            pilot.noise(),
            pilot.points(),
            pilot.samples(),
            progress.silent());
    return GainCeiling.estimate(pilot, progress.silent())
        < (1 - WORTHWHILE) * (spectral.before() - spectral.floor(pilot.samples()).orElse(0));
  }

  /** The last two are the most that as many samples gain, and the most that the same money does. */
  private static Proof with(
      Proof first, Plan plan, double gain, double most, double mostForTheMoney) {
    double before = plan.before().knownMeanVariance();
    double ratio = Math.min(1, gain / most);
    double floor = Math.max(first.meanVarianceFloor(), before - most);
    Proof.Reach reach =
        ratio >= first.ratio()
            ? new Proof.Reach(Proof.Places.ANYWHERE, 0, ratio)
            : new Proof.Reach(
                first.reach().places(),
                first.reach().gridMetres(),
                Math.max(ratio, first.reach().ratioAnywhere()));
    Proof.Unbeaten old = first.unbeaten();
    return new Proof(
        Math.max(ratio, first.ratio()),
        floor,
        Math.max(floor, first.maxVarianceFloor()),
        reach,
        new Proof.Unbeaten(
            Math.max(old.gainShare(), Math.min(1, gain / mostForTheMoney)),
            Math.max(old.meanFloor(), before - mostForTheMoney),
            old.worstFloor(),
            false));
  }
}
