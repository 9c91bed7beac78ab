package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.Constraints;
import org.fieldplan.core.engine.design.Costs;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.route.Route;
import org.fieldplan.core.route.WalkLimit;

/**
 * What a selection may still take: the money, the count, the caps, the spacing and the walk. Gains
 * are divided by a candidate's share of the money (Krause et al., section 7.3) and of the walk
 * (section 7.4), which it joins where it adds least.
 */
public final class Budget implements Greedy.Purse {
  private final DesignProblem problem;
  private final List<Measurement> candidates;
  private final Outlook outlook;
  private final double[] prices;
  private final double[] weights;
  private final int[] caps;
  private final BitSet paid = new BitSet();
  private final BitSet closed = new BitSet();
  private final List<Point> ring = new ArrayList<>();
  private final double[] detours;
  private final int[] afters;
  private final double metresEach;
  private final double unit;
  private int room;
  private double money;
  private double metres;

  /**
   * How a selection looks at prices, while it pays the real ones.
   *
   * @param helpers what the helpers' prices are multiplied by
   * @param stop what the stop's is
   * @param aversion the power that the whole is raised to
   * @param once whether a measurement may not be repeated
   */
  public record Outlook(double helpers, double stop, double aversion, boolean once) {
    public static final Outlook PLAIN = new Outlook(1, 1, 1, false);

    /** Knows no prices, and takes each candidate once. */
    public static final Outlook BLIND = new Outlook(1, 1, 0, true);
  }

  public Budget(
      DesignProblem problem, List<Measurement> candidates, Outlook outlook, Progress progress) {
    this(problem, candidates, outlook, List.of(), 0, progress);
  }

  /**
   * After some are taken. The reserve is metres of the walk kept back for going round no-go areas.
   */
  Budget(
      DesignProblem problem,
      List<Measurement> candidates,
      Outlook outlook,
      List<Measurement> taken,
      double reserve,
      Progress progress) {
    this.problem = problem;
    this.candidates = candidates;
    this.outlook = outlook;
    Costs costs = problem.costs();
    Constraints constraints = problem.constraints();
    prices = candidates.stream().mapToDouble(costs::price).toArray();
    unit =
        Arrays.stream(problem.loss().targets()).mapToDouble(i -> costs.prices()[i]).sum()
            + costs.stop();
    caps = constraints.caps().clone();
    taken.forEach(measurement -> caps[measurement.output()]--);
    room = problem.count() - taken.size();
    // Binary rounding must not lose the last sample that decimal prices would buy.
    money = constraints.money() * (1 + 1e-13) - problem.cost(taken);
    Stream.concat(problem.pinned().stream(), taken.stream()).forEach(each -> visit(each, true));
    problem.existing().forEach(each -> visit(each, false));
    problem.ground().avoided().forEach(place -> visit(Measurement.at(place, -1), false));
    detours = new double[prices.length];
    afters = new int[prices.length];
    metres = constraints.walk().map(WalkLimit::metres).orElse(Double.POSITIVE_INFINITY);
    metresEach = metres / Math.max(1, constraints.stops());
    constraints
        .walk()
        .ifPresent(
            walk -> {
              Route route = walk.through(Measurement.places(taken), progress);
              ring.addAll(walk.ring(route));
              metres -= route.metres() + reserve;
              findDetours();
            });
    weights = IntStream.range(0, prices.length).mapToDouble(this::weigh).toArray();
  }

  @Override
  public double weight(int candidate) {
    return weights[candidate];
  }

  private double weigh(int candidate) {
    boolean helper = problem.loss().weights()[candidates.get(candidate).output()] == 0;
    double share =
        (prices[candidate] * (helper ? outlook.helpers : 1) + stop(candidate) * outlook.stop) / unit
            + Math.max(0, detours[candidate]) / metresEach;
    return outlook.aversion == 1 ? share : Math.pow(share, outlook.aversion);
  }

  private double stop(int candidate) {
    return paid.get(candidate) ? 0 : problem.costs().stop();
  }

  @Override
  public boolean allows(int candidate) {
    return room > 0
        && !closed.get(candidate)
        && caps[candidates.get(candidate).output()] > 0
        && prices[candidate] + stop(candidate) <= money
        && detours[candidate] <= metres;
  }

  @Override
  public boolean allowsAny() {
    return room > 0 && IntStream.range(0, prices.length).anyMatch(this::allows);
  }

  @Override
  public double used() {
    return 1 - Math.min((double) room / problem.count(), money / problem.constraints().money());
  }

  @Override
  public void spend(int candidate) {
    Measurement taken = candidates.get(candidate);
    money -= prices[candidate] + stop(candidate);
    room--;
    caps[taken.output()]--;
    visit(taken, true);
    if (problem.constraints().walk().isPresent()) {
      metres -= detours[candidate];
      ring.add(ring.isEmpty() ? 0 : afters[candidate] + 1, taken.place());
      findDetours();
    }
    if (problem.sharesStops() || problem.constraints().walk().isPresent()) {
      Arrays.setAll(weights, this::weigh);
    }
  }

  /** The least spacing is between stops, so it leaves the other analyses at one stop open. */
  private void visit(Measurement sample, boolean inPlan) {
    double spacing = problem.ground().spacing();
    boolean once = outlook.once || spacing > 0;
    boolean shares = inPlan && problem.sharesStops();
    for (int c = 0; (once || shares) && c < prices.length; c++) {
      Measurement other = candidates.get(c);
      double apart = other.place().distance(sample.place());
      if (apart == 0 && shares) {
        paid.set(c);
      }
      if ((once && apart == 0 && other.output() == sample.output())
          || (apart < spacing && !paid.get(c))) {
        closed.set(c);
      }
    }
  }

  private void findDetours() {
    for (int c = 0; c < detours.length && !ring.isEmpty(); c++) {
      detours[c] = Double.POSITIVE_INFINITY;
      for (int after = 0; after < ring.size(); after++) {
        double detour = WalkLimit.detour(ring, after, candidates.get(c).place());
        afters[c] = detour < detours[c] ? after : afters[c];
        detours[c] = Math.min(detours[c], detour);
      }
    }
  }
}
