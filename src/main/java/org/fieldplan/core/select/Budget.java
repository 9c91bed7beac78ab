package org.fieldplan.core.select;

import java.util.BitSet;
import java.util.List;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;

/** What a selection may still take: the money left, and the candidates not yet crowded out. */
final class Budget implements Allowance {
  private final double[] costs;
  private final List<Point> places;
  private final double spacing;
  private final BitSet crowded = new BitSet();
  private double left;

  /** Money alone limits the selection. */
  Budget(double total, double[] costs) {
    this(total, costs, List.of(), 0);
  }

  private Budget(double total, double[] costs, List<Point> places, double spacing) {
    this.left = total;
    this.costs = costs;
    this.places = places;
    this.spacing = spacing;
  }

  static Budget of(Problem problem, List<Point> candidates) {
    Budget budget =
        new Budget(
            problem.count(), Vectors.filled(candidates.size(), 1), candidates, problem.spacing());
    problem.fixed().forEach(budget::crowdAround);
    return budget;
  }

  @Override
  public double cost(int candidate) {
    return costs[candidate];
  }

  @Override
  public boolean allows(int candidate) {
    return costs[candidate] <= left && !crowded.get(candidate);
  }

  @Override
  public void spend(int candidate) {
    left -= costs[candidate];
    if (spacing > 0) {
      crowdAround(places.get(candidate));
    }
  }

  private void crowdAround(Point sample) {
    for (int i = 0; spacing > 0 && i < places.size(); i++) {
      if (places.get(i).distance(sample) < spacing) {
        crowded.set(i);
      }
    }
  }

  @Override
  public double left() {
    return left;
  }
}
