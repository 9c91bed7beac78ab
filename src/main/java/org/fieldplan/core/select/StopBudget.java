package org.fieldplan.core.select;

import java.util.BitSet;
import java.util.List;
import org.fieldplan.core.model.Spot;

/** The money for analyses, of which the first at a place also pays for the stop. */
final class StopBudget implements Allowance {
  private final MixedProblem problem;
  private final Tariff ranking;
  private final List<Spot> candidates;
  private final boolean once;
  private final BitSet paid = new BitSet();
  private final BitSet closed = new BitSet();
  private final int[] caps;
  private int room;
  private double left;

  /**
   * Gains are divided by the prices of {@code ranking}, while the problem's own are paid.
   *
   * @param once whether an analysis may not be repeated at one place
   */
  StopBudget(MixedProblem problem, List<Spot> candidates, Tariff ranking, boolean once) {
    this.problem = problem;
    this.candidates = candidates;
    this.ranking = ranking;
    this.once = once || problem.base().spacing() > 0;
    caps = problem.tariff().caps().clone();
    room = problem.room();
    left = problem.tariff().budget() * (1 + 1e-13);
    problem.pinned().forEach(spot -> visit(spot, true));
    problem.existing().forEach(spot -> visit(spot, false));
  }

  @Override
  public double cost(int candidate) {
    return cost(ranking, candidate);
  }

  private double cost(Tariff tariff, int candidate) {
    return tariff.prices()[candidates.get(candidate).output()]
        + (paid.get(candidate) ? 0 : tariff.stop());
  }

  @Override
  public boolean allows(int candidate) {
    return room > 0
        && !closed.get(candidate)
        && caps[candidates.get(candidate).output()] > 0
        && cost(problem.tariff(), candidate) <= left;
  }

  @Override
  public void spend(int candidate) {
    left -= cost(problem.tariff(), candidate);
    room--;
    caps[candidates.get(candidate).output()]--;
    visit(candidates.get(candidate), true);
  }

  @Override
  public double left() {
    return left;
  }

  /** The least spacing is between stops, so it leaves the other analyses at one stop open. */
  private void visit(Spot sample, boolean inPlan) {
    for (int c = 0; c < candidates.size(); c++) {
      Spot other = candidates.get(c);
      double metres = other.place().distance(sample.place());
      if (metres == 0 && inPlan) {
        paid.set(c);
      }
      if ((once && other.equals(sample)) || (!paid.get(c) && metres < problem.base().spacing())) {
        closed.set(c);
      }
    }
  }
}
