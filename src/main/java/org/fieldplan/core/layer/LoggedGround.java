package org.fieldplan.core.layer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;

/**
 * The ground that a log covers.
 *
 * @param outline follows the outermost readings of the largest patch
 * @param share of the readings that belong to that patch
 */
public record LoggedGround(Area outline, double share) {
  private static final int SQUARES = 1_200;

  /** Squares that are this many apart are still of one patch. */
  private static final int BRIDGED = 2;

  private record Square(int column, int row) {}

  /** There must be at least one place. */
  public static LoggedGround of(List<Point> places) {
    Box box = Box.around(places);
    Spacing spacing =
        new Spacing(
            places.stream().mapToDouble(Point::x).toArray(),
            places.stream().mapToDouble(Point::y).toArray());
    // Squares as wide as the gap between passes join those into one patch.
    double least = spacing.reach(Region.of(List.of(box.grown(1, 1).outline())));
    List<List<Point>> patch = largestPatch(places, Math.max(least, Scatter.side(box, SQUARES)));
    List<Point> kept = patch.stream().flatMap(List::stream).toList();
    if (kept.size() < places.size()) {
      LoggedGround closer = of(kept);
      return new LoggedGround(closer.outline, closer.share * kept.size() / places.size());
    }
    return new LoggedGround(
        Region.outline(
            places.size() <= SQUARES / 4
                ? places
                : patch.stream().map(square -> Box.around(square).centre()).toList()),
        1);
  }

  /** The places in each of its squares. */
  private static List<List<Point>> largestPatch(List<Point> places, double side) {
    Map<Square, List<Point>> open =
        places.stream()
            .collect(
                Collectors.groupingBy(
                    place ->
                        new Square(
                            (int) Math.floor(place.x() / side), (int) Math.floor(place.y() / side)),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<List<List<Point>>> patches = new ArrayList<>();
    while (!open.isEmpty()) {
      List<List<Point>> patch = new ArrayList<>();
      Deque<Square> next = new ArrayDeque<>(List.of(open.keySet().iterator().next()));
      while (!next.isEmpty()) {
        Square square = next.pop();
        List<Point> own = open.remove(square);
        if (own != null) {
          patch.add(own);
          for (int east = -BRIDGED; east <= BRIDGED; east++) {
            for (int north = -BRIDGED; north <= BRIDGED; north++) {
              next.push(new Square(square.column + east, square.row + north));
            }
          }
        }
      }
      patches.add(patch);
    }
    return Collections.max(
        patches, Comparator.comparingInt(patch -> patch.stream().mapToInt(List::size).sum()));
  }
}
