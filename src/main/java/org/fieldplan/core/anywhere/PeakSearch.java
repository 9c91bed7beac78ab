package org.fieldplan.core.anywhere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.math.Parallel;

/**
 * Branch and bound for the most that a sample is worth anywhere in a field. Its answer holds
 * whenever it stops.
 */
final class PeakSearch {
  /** Boxes are split this many at a time, whatever the number of threads. */
  private static final int AT_ONCE = 48;

  private record Square(Box box, double most) {}

  private PeakSearch() {}

  /** It stops within the tolerance of a worth that some place has, or after so many boxes. */
  static double ceiling(
      Region field,
      BoxWorth worth,
      double reached,
      double tolerance,
      int mostBoxes,
      Progress progress) {
    Predicate<Box> inField = field.touched();
    Box all = field.box();
    double side = Math.max(all.width(), all.height());
    double coarsest = Math.sqrt(field.squareMetres() / 200);
    Queue<Square> open =
        new PriorityQueue<>(
            Comparator.<Square>comparingDouble(each -> -each.most)
                .thenComparingDouble(each -> -each.box.width()));
    open.add(
        new Square(
            new Box(all.west(), all.south(), all.west() + side, all.south() + side),
            Double.POSITIVE_INFINITY));
    double best = reached;
    for (double done = 0; done < mostBoxes && open.element().most > best + tolerance; ) {
      progress.report(done / mostBoxes);
      List<Square> parts = new ArrayList<>();
      for (int i = 0;
          i < AT_ONCE && !open.isEmpty() && open.element().most > best + tolerance;
          i++) {
        Square top = open.remove();
        quarters(top.box).filter(inField).forEach(box -> parts.add(new Square(box, top.most)));
      }
      BoxWorth.Range[] ranges = new BoxWorth.Range[parts.size()];
      Parallel.forEach(
          ranges.length,
          Double.MAX_VALUE,
          i -> {
            progress.check();
            ranges[i] =
                parts.get(i).box.width() > coarsest
                    ? new BoxWorth.Range(0, Double.POSITIVE_INFINITY)
                    : worth.within(parts.get(i).box);
          });
      for (int i = 0; i < ranges.length; i++) {
        Square part = parts.get(i);
        best = field.contains(part.box.centre()) ? Math.max(best, ranges[i].middle()) : best;
        open.add(new Square(part.box, ranges[i].most() < part.most ? ranges[i].most() : part.most));
      }
      // A box that could not be expanded took next to no time.
      done +=
          Arrays.stream(ranges).mapToDouble(range -> Double.isFinite(range.most()) ? 1 : 0.1).sum();
    }

    return open.element().most;
  }

  private static Stream<Box> quarters(Box box) {
    Point mid = box.centre();
    return Stream.of(
        new Box(box.west(), box.south(), mid.x(), mid.y()),
        new Box(mid.x(), box.south(), box.east(), mid.y()),
        new Box(box.west(), mid.y(), mid.x(), box.north()),
        new Box(mid.x(), mid.y(), box.east(), box.north()));
  }
}
