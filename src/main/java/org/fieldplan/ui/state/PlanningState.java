package org.fieldplan.ui.state;

import java.util.List;
import org.fieldplan.core.model.Sample;

/** Where the plan stands. */
sealed interface PlanningState {

  /** Results are on show, so nothing is planned or scored. */
  record Resting() implements PlanningState {}

  /** Nothing is under way, or the samples are being scored. */
  record Idle() implements PlanningState {}

  /** A plan is being made, and has come as far as these samples. */
  record Drafting(List<Sample> samples) implements PlanningState {}

  /** A finished plan is going into the project, which is no change to plan for. */
  record Arriving() implements PlanningState {}

  /**
   * The plan on show is being fitted to a small edit. In a drag, it has come as far as these
   * samples.
   */
  record Following(List<Sample> samples) implements PlanningState {}

  /** The scoring of the project's own samples was cancelled, so the last figures are of others. */
  record Unscored() implements PlanningState {}

  record Failed(String problem) implements PlanningState {}
}
