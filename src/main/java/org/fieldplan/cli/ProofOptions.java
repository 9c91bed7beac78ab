package org.fieldplan.cli;

import org.fieldplan.core.Progress;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Verdict;
import picocli.CommandLine.Option;

/** Whether a command proves its plan. Unlike the window, it cannot do that in the background. */
final class ProofOptions {
  @Option(
      names = "--no-proof",
      description = "Skip the proof, which can take seconds. The plan is the same.")
  private boolean skipped;

  boolean isWanted() {
    return !skipped;
  }

  Verdict judge(Planner planner, Plan plan, Progress progress) {
    return skipped ? planner.judgeWithoutProof(plan, progress) : planner.judge(plan, progress);
  }
}
