package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.route.Route;
import org.fieldplan.core.route.WalkLimit;

/**
 * What a selection may still take where places differ in price (Krause et al., section 7.3) or the
 * walk is limited (section 7.4). A place joins the walk where it adds least.
 */
final class GuardedBudget implements Allowance {
  private final Budget count;
  private final Guards guards;
  private final List<Point> candidates;
  private final double aversion;
  private final double[] prices;
  private final double[] detours;
  private final int[] afters;
  private final List<Point> ring = new ArrayList<>();
  private final double metresEach;
  private double money;
  private double metres;

  /**
   * With an {@code aversion} of 1, gains are divided by the share of the money and of the walk that
   * a place takes. The reserve is metres of the walk kept back for going round no-go areas.
   */
  GuardedBudget(
      Problem problem,
      Guards guards,
      List<Point> candidates,
      List<Point> taken,
      double aversion,
      double reserve,
      Progress progress) {
    this.guards = guards;
    this.candidates = candidates;
    this.aversion = aversion;
    count =
        Budget.of(
            problem.withSamples(problem.withFixed(taken), problem.count() - taken.size()),
            candidates);
    prices = candidates.stream().mapToDouble(guards::priceAt).toArray();
    money = guards.money() * (1 + 1e-13) - taken.stream().mapToDouble(guards::priceAt).sum();
    detours = new double[prices.length];
    afters = new int[prices.length];
    metres = guards.walk().map(WalkLimit::metres).orElse(Double.POSITIVE_INFINITY);
    metresEach = metres / Math.max(1, problem.count());
    guards
        .walk()
        .ifPresent(
            walk -> {
              Route route = walk.through(taken, progress);
              ring.addAll(walk.ring(route));
              metres -= route.metres() + reserve;
              findDetours();
            });
  }

  private void findDetours() {
    for (int c = 0; c < detours.length && !ring.isEmpty(); c++) {
      detours[c] = Double.POSITIVE_INFINITY;
      for (int after = 0; after < ring.size(); after++) {
        double detour = WalkLimit.detour(ring, after, candidates.get(c));
        afters[c] = detour < detours[c] ? after : afters[c];
        detours[c] = Math.min(detours[c], detour);
      }
    }
  }

  @Override
  public double cost(int candidate) {
    return Math.pow(
        prices[candidate] / (guards.price() + guards.stop())
            + Math.max(0, detours[candidate]) / metresEach,
        aversion);
  }

  @Override
  public boolean allows(int candidate) {
    return count.allows(candidate) && prices[candidate] <= money && detours[candidate] <= metres;
  }

  @Override
  public void spend(int candidate) {
    count.spend(candidate);
    money -= prices[candidate];
    if (guards.walk().isPresent()) {
      metres -= detours[candidate];
      ring.add(ring.isEmpty() ? 0 : afters[candidate] + 1, candidates.get(candidate));
      findDetours();
    }
  }

  @Override
  public double left() {
    return count.left();
  }
}
