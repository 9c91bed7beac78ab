package org.fieldplan.core.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.jspecify.annotations.Nullable;

/**
 * A round trip from the gate.
 *
 * @param stops the places to sample, in walking order
 * @param path the line walked: the gate, the stops, the turns around no-go areas, and the gate
 */
public record Route(List<Point> stops, List<Point> path) {
  public static final Route NONE = new Route(List.of(), List.of());

  private enum Order {
    GIVEN,
    MENDED,
    SHORTEST
  }

  /** The same places in any order give the same route. With no gate it starts in the south-west. */
  public static Route through(
      List<Point> places, @Nullable Point gate, Field field, Progress progress) {
    Comparator<Point> southWestFirst =
        Comparator.<Point>comparingDouble(place -> place.x() + place.y())
            .thenComparingDouble(Point::x);
    return walk(
        places.stream().distinct().sorted(southWestFirst).toList(),
        Order.SHORTEST,
        gate,
        field,
        progress);
  }

  /** Keeps the order of the places. */
  @Internal
  public static Route along(
      List<Point> places, @Nullable Point gate, Field field, Progress progress) {
    return walk(places.stream().distinct().toList(), Order.GIVEN, gate, field, progress);
  }

  /**
   * Keeps the order of the places, so that their numbers stay. Detours are mended if that saves 1%
   * of the walk, and the shortest route is taken if it saves 5% more.
   */
  @Internal
  public static Route near(
      List<Point> places, @Nullable Point gate, Field field, Progress progress) {
    Route shortest = through(places, gate, field, progress);
    List<Point> given = places.stream().distinct().toList();
    if (given.equals(shortest.stops)) {
      return shortest;
    }
    Route kept = along(given, gate, field, progress);
    Route mended = walk(given, Order.MENDED, gate, field, progress);
    Route near = mended.metres() < 0.99 * kept.metres() ? mended : kept;
    return shortest.metres() < 0.95 * near.metres() ? shortest : near;
  }

  private static Route walk(
      List<Point> places, Order wanted, @Nullable Point gate, Field field, Progress progress) {
    if (places.isEmpty()) {
      return NONE;
    }
    List<Point> stops = Stream.concat(Stream.ofNullable(gate), places.stream()).toList();
    Detours detours = new Detours(Region.obstacles(field), stops, progress);
    int[] order =
        wanted != Order.GIVEN
            ? shortest(detours, stops.size(), wanted, progress)
            : IntStream.rangeClosed(0, stops.size()).map(i -> i % stops.size()).toArray();
    List<Point> path = new ArrayList<>(List.of(stops.get(0)));
    for (int i = 1; i < order.length; i++) {
      path.addAll(detours.turns(order[i - 1], order[i]));
      path.add(stops.get(order[i]));
    }
    return new Route(
        Arrays.stream(order, gate == null ? 0 : 1, order.length - 1).mapToObj(stops::get).toList(),
        List.copyOf(path));
  }

  private static int[] shortest(Detours detours, int size, Order wanted, Progress progress) {
    double[][] metres = new double[size][size];
    for (int i = 0; i < metres.length; i++) {
      progress.check();
      for (int j = 0; j < i; j++) {
        metres[i][j] = detours.metres(i, j);
        metres[j][i] = metres[i][j];
      }
    }
    int[] tour =
        wanted == Order.MENDED ? Tour.mended(metres, progress) : Tour.shortest(metres, progress);
    // The end that is nearer to the gate comes first, unless most of the walk has a direction
    // already.
    boolean forwards =
        wanted == Order.MENDED
            ? 2 * IntStream.range(1, size).filter(i -> tour[i] > tour[i - 1]).count() >= size
            : metres[0][tour[1]] <= metres[0][tour[tour.length - 2]];
    return IntStream.range(0, tour.length)
        .map(i -> tour[forwards ? i : tour.length - 1 - i])
        .toArray();
  }

  public double metres() {
    return IntStream.range(1, path.size())
        .mapToDouble(i -> path.get(i - 1).distance(path.get(i)))
        .sum();
  }
}
