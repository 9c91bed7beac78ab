package org.fieldplan.core.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Suite;

/**
 * Walks through all of some {@link Rivals}. Each is a list of offers, by their indices, which never
 * fall.
 */
final class PlanTree {
  /** Does nothing, so that a walk only counts its work. */
  static final Visitor IDLE =
      new Visitor() {
        @Override
        public void take(int depth, int offer, boolean last) {}

        @Override
        public boolean judge(int[] chosen, int size) {
          return true;
        }
      };

  /** Follows a walk. */
  interface Visitor {
    /** The plan keeps its first {@code depth} samples and gains one. None follows the last. */
    void take(int depth, int offer, boolean last);

    /** A whole plan. False ends the walk. */
    boolean judge(int[] chosen, int size);
  }

  private final Rivals rivals;
  private final int[] outputs;
  private final int[] places;
  private final double[] prices;
  private final double cheapest;
  private final double stopPrice;
  private final double bagPrice;
  private final boolean[] once;

  /** For each offer, the later ones that are too near to it. */
  private final int[][] tooNear;

  /** For each offer, how often it is pinned, and how many pinned bags its place has. */
  private final int[] pinnedRepeats;

  private final int[] pinnedBags;

  /** Whether plans are compared by count, and every smaller plan is part of one that has it. */
  private final boolean full;

  /**
   * @param useless for each offer, whether a repeat of it tells nothing
   */
  PlanTree(Rivals rivals, List<Sample> offers, boolean[] useless, Suite suite) {
    this.rivals = rivals;
    List<Point> at = Sample.places(offers);
    outputs = offers.stream().mapToInt(each -> suite.indexOf(each.output())).toArray();
    places = at.stream().mapToInt(at::indexOf).toArray();
    prices = offers.stream().mapToDouble(Sample::cost).toArray();
    cheapest = Arrays.stream(prices).min().orElse(0);
    stopPrice = suite.stopPrice();
    bagPrice = suite.sampling().corePrice() * suite.sampling().cores();
    once = new boolean[prices.length];
    IntStream.range(0, once.length).forEach(j -> once[j] = rivals.once() || useless[j]);
    tooNear =
        IntStream.range(0, once.length)
            .mapToObj(
                j ->
                    IntStream.range(j, once.length)
                        .filter(
                            i ->
                                places[i] != places[j]
                                    && at.get(i).distance(at.get(j)) < rivals.spacing())
                        .toArray())
            .toArray(int[][]::new);
    pinnedRepeats =
        offers.stream()
            .mapToInt(
                offer ->
                    (int)
                        rivals.pinned().stream()
                            .filter(
                                pin ->
                                    pin.place().equals(offer.place())
                                        && pin.output().equals(offer.output()))
                            .count())
            .toArray();
    pinnedBags =
        at.stream()
            .mapToInt(
                place ->
                    (int)
                        Sample.bags(rivals.pinned()).stream()
                            .filter(pin -> pin.place().equals(place))
                            .count())
            .toArray();
    full =
        Double.isInfinite(rivals.money())
            && Arrays.stream(tooNear).allMatch(near -> near.length == 0)
            && room(0) >= rivals.count();
  }

  /** The most samples that the offers from one on can give. */
  private int room(int from) {
    return IntStream.range(from, once.length)
        .map(j -> !once[j] ? rivals.count() : pinnedRepeats[j] > 0 ? 0 : 1)
        .sum();
  }

  /**
   * Whether the walk came to its end within so much work, which is counted in short loops' steps.
   */
  boolean walk(Visitor visitor, long work) {
    return new Walk(visitor, work).from(0, 0, rivals.money() * (1 + 1e-12));
  }

  /** What changes during a walk. */
  private final class Walk {
    private final Visitor visitor;
    private final int[] chosen = new int[rivals.count()];

    /** At each depth, how often its offer is taken so far, and how many bags its place has. */
    private final int[] repeats = new int[chosen.length];

    private final int[] bags = new int[chosen.length];
    private final int[] blocked = new int[once.length];
    private final int[] caps = rivals.caps().stream().mapToInt(cap -> cap).toArray();
    private final int[] rooms = IntStream.range(0, once.length).map(PlanTree.this::room).toArray();
    private long work;

    Walk(Visitor visitor, long work) {
      this.visitor = visitor;
      this.work = work;
    }

    boolean from(int depth, int first, double money) {
      work -= (once.length - first) * (1L + depth / 4);
      for (int j = first; j < once.length && !(full && rooms[j] < chosen.length - depth); j++) {
        double left = blocked[j] > 0 || caps[outputs[j]] == 0 ? -1 : money - choose(depth, j);
        if (left >= 0 && (repeats[depth] == 1 || !once[j]) && !visit(depth, j, left)) {
          return false;
        }
      }
      return true;
    }

    /** Puts an offer at a depth, and gives what it adds to the cost. */
    private double choose(int depth, int j) {
      int previous = depth > 0 ? chosen[depth - 1] : -1;
      int before = depth > 0 && places[previous] == places[j] ? bags[depth - 1] : pinnedBags[j];
      chosen[depth] = j;
      repeats[depth] = 1 + (previous == j ? repeats[depth - 1] : pinnedRepeats[j]);
      bags[depth] = Math.max(before, repeats[depth]);
      return prices[j] + (before == 0 ? stopPrice : 0) + (bags[depth] - before) * bagPrice;
    }

    private boolean visit(int depth, int j, double money) {
      boolean last = depth + 1 == chosen.length || money < cheapest;
      work -= 4 + depth;
      visitor.take(depth, j, last);
      if (work < 0 || ((last || !full) && !visitor.judge(chosen, depth + 1))) {
        return false;
      }
      if (last) {
        return true;
      }
      hold(j, 1);
      boolean ended = from(depth + 1, once[j] ? j + 1 : j, money);
      hold(j, -1);
      return ended;
    }

    private void hold(int j, int change) {
      caps[outputs[j]] -= change;
      for (int near : tooNear[j]) {
        blocked[near] += change;
      }
    }
  }
}
