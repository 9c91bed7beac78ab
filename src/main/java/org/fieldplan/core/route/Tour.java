package org.fieldplan.core.route;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;

/** A short round trip: nearest neighbour first, then 2-opt and Or-opt until neither helps. */
final class Tour {
  private static final double WORTHWHILE = 1e-6;

  private final double[][] metres;

  /** The stops in order, with stop 0 at both ends. */
  private final int[] order;

  private Tour(double[][] metres, int second) {
    this.metres = metres;
    order = new int[metres.length + 1];
    BitSet open = new BitSet();
    open.set(1, metres.length);
    for (int i = 1; i < metres.length; i++) {
      double[] from = metres[order[i - 1]];
      order[i] =
          i == 1 && second > 0
              ? second
              : open.stream().reduce((a, b) -> from[b] < from[a] ? b : a).orElseThrow();
      open.clear(order[i]);
    }
  }

  /** The stops in order, starting and ending with stop 0. Short tours get several starts. */
  static int[] shortest(double[][] metres, Progress progress) {
    int starts = Math.max(1, Math.min(metres.length, 1_000 / metres.length));
    return IntStream.range(0, starts)
        .mapToObj(start -> new Tour(metres, start * metres.length / starts).improved(progress))
        .min(Comparator.comparingDouble(Tour::length))
        .orElseThrow()
        .order;
  }

  /** The stops in the order of their numbers, with any detour mended. */
  static int[] mended(double[][] metres, Progress progress) {
    Tour tour = new Tour(metres, 0);
    Arrays.setAll(tour.order, i -> i % metres.length);
    return tour.improved(progress).order;
  }

  private Tour improved(Progress progress) {
    boolean shorter = true;
    while (shorter) {
      shorter = false;
      for (int first = 1; first < metres.length; first++) {
        progress.check();
        shorter |= reverseFrom(first);
        for (int last = first; last < Math.min(first + 3, metres.length); last++) {
          shorter |= relocate(first, last);
        }
      }
    }
    return this;
  }

  private double length() {
    return IntStream.range(0, metres.length).mapToDouble(i -> leg(i, i + 1)).sum();
  }

  /** 2-opt: walks a stretch the other way round. */
  private boolean reverseFrom(int first) {
    boolean shorter = false;
    for (int last = first + 1; last < metres.length; last++) {
      if (leg(first - 1, last) + leg(first, last + 1)
          < leg(first - 1, first) + leg(last, last + 1) - WORTHWHILE) {
        reverse(first, last);
        shorter = true;
      }
    }
    return shorter;
  }

  /** Or-opt: moves a short stretch, either way round, to between two other stops. */
  private boolean relocate(int first, int last) {
    double saved = leg(first - 1, first) + leg(last, last + 1) - leg(first - 1, last + 1);
    for (int after = 0; after < metres.length; after++) {
      double forwards = leg(first, after) + leg(last, after + 1);
      double backwards = leg(last, after) + leg(first, after + 1);
      if ((after < first - 1 || after > last)
          && Math.min(forwards, backwards) - leg(after, after + 1) < saved - WORTHWHILE) {
        if (forwards < backwards) {
          reverse(first, last);
        }
        // Two reversals carry the stretch over its neighbours, and turn it round.
        if (after > last) {
          reverse(last + 1, after);
          reverse(first, after);
        } else {
          reverse(after + 1, first - 1);
          reverse(after + 1, last);
        }
        return true;
      }
    }
    return false;
  }

  private double leg(int from, int to) {
    return metres[order[from]][order[to]];
  }

  private void reverse(int first, int last) {
    for (int i = 0; i < (last - first + 1) / 2; i++) {
      int stop = order[first + i];
      order[first + i] = order[last - i];
      order[last - i] = stop;
    }
  }
}
