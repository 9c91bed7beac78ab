package org.fieldplan.core.proof;

import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;

/** The slow bounds, in their order. Each keeps what the earlier ones proved. */
public final class Tightening {
  private Tightening() {}

  public static Proof of(PreparedProject prepared, Plan plan, Proof first, Progress progress) {
    boolean worst = prepared.project().request().goal() == Goal.WORST;
    Proof relaxed = new RelaxationBound(prepared, plan, progress.part(0, 0.5)).tighten(first);
    double known = first.unbeaten().worstFloor() / WorstBound.unit(prepared.project());
    return ExactBound.tighten(prepared, plan, relaxed, progress)
        .orElseGet(
            () ->
                worst
                    ? WorstBound.tighten(prepared, plan, relaxed, known, progress.part(0.5, 1))
                    : AnywhereBound.tighten(prepared, plan, relaxed, progress.part(0.5, 1)));
  }
}
