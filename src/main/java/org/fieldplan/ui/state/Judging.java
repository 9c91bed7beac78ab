package org.fieldplan.ui.state;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.fieldplan.app.plan.Plans;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Verdict;

/**
 * Proves the plan on show in the background: by the first bound, and when nothing else is to do by
 * the second.
 */
final class Judging {
  private static final String LABEL = "Checking against the best possible";

  /** How long the hand must rest before a proof is begun, so that none competes with an edit. */
  private static final int REST_MILLIS = 120;

  private final Plans plans;
  private final Job job;
  private final Job planning;
  private final ObjectProperty<Optional<Planning.Judgement>> verdict =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Rated>> rated =
      new SimpleObjectProperty<>(Optional.empty());

  /** In milliseconds. The proof takes every core, which the window's first picture needs more. */
  private int delay = 700;

  /** A plan, and the best proof of it so far. */
  record Rated(Plan plan, Proof proof) {}

  Judging(Plans plans, Job planning, Consumer<String> failures) {
    this.plans = plans;
    this.planning = planning;
    job = new Job("judging", failures);
  }

  /** Stops, and drops the verdict, which is of a plan that is past. */
  void forget() {
    verdict.set(Optional.empty());
    job.cancel();
  }

  void rate(Plan plan, Optional<Proof> proof) {
    rated.set(proof.map(found -> new Rated(plan, found)));
  }

  /** The first proof alone, for a plan in the middle of a drag. */
  void glance(Plan plan) {
    job.start(
        "",
        run -> {
          run.pause(REST_MILLIS);
          return plans.firstProof(plan, run.progress().silent());
        },
        proof -> rate(plan, proof));
  }

  void judge(Plan plan) {
    int wait = delay;
    delay = REST_MILLIS;
    verdict.set(Optional.empty());
    job.start(
        LABEL,
        run -> {
          run.pause(plans.known(plan).isPresent() ? 0 : wait);
          Verdict found =
              plans.judge(plan, Plans.Proving.FIRST_BOUND, run.progress().stage(LABEL, 0, 0.7));
          run.deliver(() -> rate(plan, found.proof()));
          return new Planning.Judgement(
              found,
              plan.samples().isEmpty()
                  ? OptionalInt.empty()
                  : plans.gridSamples(plan, run.progress().stage("Comparing with a grid", 0.7, 1)));
        },
        judged -> {
          verdict.set(Optional.of(judged));
          judged.verdict().proof().ifPresent(proof -> tighten(plan, judged, proof));
        });
  }

  /**
   * The first proof is on show meanwhile. It waits for the search for a better plan, which may make
   * it needless.
   */
  private void tighten(Plan plan, Planning.Judgement judged, Proof first) {
    job.start(
        LABEL,
        run -> {
          run.waitFor(planning);
          Proof best = plans.tighten(plan, first, run.progress());
          plans.keepGridSamples(plan, judged.gridSamples());
          return best;
        },
        proof -> {
          rate(plan, Optional.of(proof));
          verdict.set(
              Optional.of(
                  new Planning.Judgement(
                      judged.verdict().withProof(Optional.of(proof)), judged.gridSamples())));
        });
  }

  ReadOnlyObjectProperty<Optional<Planning.Judgement>> verdict() {
    return verdict;
  }

  ReadOnlyObjectProperty<Optional<Rated>> rated() {
    return rated;
  }

  Job job() {
    return job;
  }
}
