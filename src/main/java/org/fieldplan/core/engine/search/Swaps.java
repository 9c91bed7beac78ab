package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;

/** Moves that take a sample out in one place and put one in at another. */
final class Swaps {
  /** A swap is tried with this many of the nearest samples, and as many of the least useful. */
  private static final int RIVALS = 3;

  private final DesignProblem problem;
  private final List<Point> candidates;
  private final Effort effort;
  private final Random random = new Random(1);

  Swaps(DesignProblem problem, List<Point> candidates, Effort effort) {
    this.problem = problem;
    this.candidates = new ArrayList<>(candidates);
    this.effort = effort;
  }

  /** Tries each candidate in a shuffled order, keeping every swap that gains. True if any did. */
  boolean sweep(Exchange layout, double untilShare) {
    Collections.shuffle(candidates, random);
    boolean gained = false;
    double value = layout.value();
    List<Point> places = layout.places();
    int[] weakest = leastUsefulFirst(layout);
    for (int c = 0; c < candidates.size() && effort.share() < untilShare; c++) {
      Exchange.Probe probe = layout.probe(candidates.get(c));
      int best = -1;
      double least = value - 1e-7;
      for (int sample : rivals(probe.place(), places, weakest)) {
        double swapped = layout.valueSwapped(probe, sample);
        if (swapped < least && hasRoom(probe.place(), places, sample)) {
          best = sample;
          least = swapped;
        }
      }
      if (best >= 0) {
        layout.add(probe);
        layout.remove(best);
        gained = true;
        value = layout.value();
        places = layout.places();
        weakest = leastUsefulFirst(layout);
      }
    }
    return gained;
  }

  /**
   * Adds up to {@code count} samples, each the best of a few places drawn where the error is high.
   */
  void addSome(Exchange layout, int count) {
    for (int added = 0; added < count; added++) {
      List<Point> places = layout.places();
      double[] losses = layout.losses();
      Stream.generate(() -> nearHighLoss(losses))
          .limit(6)
          .filter(place -> problem.hasRoom(place, places))
          .map(layout::probe)
          .min(Comparator.comparingDouble(layout::valueWith))
          .ifPresent(layout::add);
    }
  }

  /** Drops the least useful samples, one at a time, until {@code count} are left. */
  void dropTo(Exchange layout, int count, int sparedAtEnd) {
    for (int size = layout.places().size(); size > count; size--) {
      int open = size - sparedAtEnd;
      layout.remove(
          Arrays.stream(leastUsefulFirst(layout))
              .filter(sample -> sample < open)
              .findFirst()
              .orElse(0));
    }
  }

  boolean hasRoom(Point place, List<Point> places, int leaving) {
    return problem.ground().spacing() == 0
        || problem.hasRoom(
            place,
            IntStream.range(0, places.size())
                .filter(i -> i != leaving)
                .mapToObj(places::get)
                .toList());
  }

  private Point nearHighLoss(double[] losses) {
    int point =
        random
            .ints(8, 0, losses.length)
            .reduce((a, b) -> losses[a] >= losses[b] ? a : b)
            .orElseThrow();
    Point place = problem.points().places().get(point);
    return problem.ground().isContinuous()
        ? problem.ground().region().nearest(place)
        : candidates.get(place.indexOfNearest(candidates));
  }

  static int[] leastUsefulFirst(Exchange layout) {
    int size = layout.places().size();
    return size == 1
        ? new int[1]
        : Vectors.order(IntStream.range(0, size).mapToDouble(layout::valueWithout).toArray());
  }

  private static int[] rivals(Point place, List<Point> places, int[] weakest) {
    int[] nearest = Vectors.order(places.stream().mapToDouble(place::distance).toArray());
    return IntStream.concat(
            Arrays.stream(nearest).limit(RIVALS), Arrays.stream(weakest).limit(RIVALS))
        .distinct()
        .toArray();
  }
}
