package org.fieldplan.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Suite;

/**
 * How an output is marked on a map: by shape as well as by colour, from Okabe and Ito's set for
 * colour-blind readers.
 *
 * @param xs with {@code ys}, the corners of a shape about two wide, around the origin
 */
public record Marker(int rgb, double[] xs, double[] ys) {
  private static final List<Marker> ALL =
      List.of(
          regular(0xFFFFFF, 16, 0, 1, 1),
          regular(0xE69F00, 3, 0, 1.25, 1.25),
          regular(0x56B4E9, 4, 0.5, 1.2, 1.2),
          regular(0xCC79A7, 4, 0, 1.25, 1.25),
          regular(0xF0E442, 3, 0.5, 1.25, 1.25),
          regular(0xD55E00, 10, 0, 1.35, 0.6),
          regular(0x009E73, 5, 0, 1.1, 1.1),
          regular(0x999999, 8, 0.5, 1.35, 0.55));

  /** For the output with this index. */
  public static Marker of(int output) {
    return ALL.get(output);
  }

  private static Marker regular(int rgb, int corners, double turn, double even, double odd) {
    IntToDoubleFunction radius = i -> i % 2 == 0 ? even : odd;
    IntToDoubleFunction angle = i -> 2 * Math.PI * (i + turn) / corners;
    return new Marker(
        rgb,
        IntStream.range(0, corners)
            .mapToDouble(i -> radius.applyAsDouble(i) * Math.sin(angle.applyAsDouble(i)))
            .toArray(),
        IntStream.range(0, corners)
            .mapToDouble(i -> -radius.applyAsDouble(i) * Math.cos(angle.applyAsDouble(i)))
            .toArray());
  }

  /** At a size and a place. */
  public Marker at(double x, double y, double radius) {
    return new Marker(
        rgb,
        Arrays.stream(xs).map(each -> x + radius * each).toArray(),
        Arrays.stream(ys).map(each -> y + radius * each).toArray());
  }

  /** The markers of several outputs side by side, centred on a place. */
  public static List<Marker> row(List<Integer> outputs, double x, double y, double radius) {
    return IntStream.range(0, outputs.size())
        .mapToObj(
            i ->
                of(outputs.get(i))
                    .at(x + 2.1 * radius * (i - (outputs.size() - 1) / 2.0), y, radius))
        .toList();
  }

  /** The outputs of some samples that get a marker, each once. */
  @Internal
  public static List<Integer> outputs(Suite suite, List<Sample> samples) {
    return suite.spots(samples).stream()
        .map(Spot::output)
        .filter(output -> output < suite.jointNames().size())
        .distinct()
        .toList();
  }
}
