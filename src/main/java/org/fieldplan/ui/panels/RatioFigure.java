package org.fieldplan.ui.panels;

import org.fieldplan.core.Figures;

/**
 * What the panel shows for the ratio. While an edited plan is being proven, the figure of the plan
 * before stays in its place, marked as such, so that it neither vanishes nor dips and comes back.
 *
 * @param share the figure to show; zero for none
 * @param earlier whether that is of an earlier plan
 * @param soFar what is proven of the present plan
 */
record RatioFigure(double share, boolean earlier, double soFar) {
  static final RatioFigure NONE = new RatioFigure(0, false, 0);

  private static final double LEAST = 0.01;

  /** A fall of more than this is likely to be made up by the second bound. */
  private static final double DIP = 0.03;

  /**
   * @param coming whether a proof, or a better one, is on its way
   */
  RatioFigure next(double proven, boolean coming) {
    double now = proven >= LEAST ? proven : 0;
    boolean held = coming && share > 0 && (now == 0 || now < share - DIP);
    return new RatioFigure(held ? share : now, held, now);
  }

  String figure(boolean coming) {
    return share > 0 ? Figures.percentAtLeast(share) : coming ? "…" : "–";
  }

  String title() {
    return earlier ? "Before the change" : "Proven to reach";
  }

  String caption(boolean coming) {
    if (earlier) {
      return soFar > 0
          ? "So far, " + Figures.percentAtLeast(soFar) + " for this plan…"
          : "This plan is being checked…";
    }
    return share > 0 || coming
        ? "of the best possible, or more"
        : "Nothing is proven for this plan.";
  }
}
