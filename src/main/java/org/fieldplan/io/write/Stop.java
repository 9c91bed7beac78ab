package org.fieldplan.io.write;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.jspecify.annotations.Nullable;

/**
 * One sample as every format lists it.
 *
 * @param given its place in the user's coordinates
 * @param degrees its WGS 84 longitude and latitude, or null if the field is in local metres
 * @param repeat 1 for the first sample at a place, 2 for the second
 */
public record Stop(
    String id,
    Sample sample,
    Point given,
    String x,
    String y,
    @Nullable Point degrees,
    int repeat) {
  /** The samples of a plan, in its order. */
  public static List<Stop> of(Plan plan) {
    Optional<Frame> frame = Frame.of(plan.project().site());
    DoubleFunction<String> format =
        value ->
            frame.map(found -> found.user().format(value)).orElseGet(() -> Figures.fixed(value, 3));
    int[] repeats = plan.repeats();
    return IntStream.range(0, repeats.length)
        .mapToObj(
            i -> {
              Sample sample = plan.samples().get(i);
              Point given = frame.map(found -> found.toUser(sample.place())).orElse(sample.place());
              return new Stop(
                  plan.id(i),
                  sample,
                  given,
                  format.apply(given.x()),
                  format.apply(given.y()),
                  frame.map(found -> found.toLongitudeLatitude(sample.place())).orElse(null),
                  repeats[i]);
            })
        .toList();
  }

  public String latitude() {
    return degrees == null ? "" : Crs.WGS84.format(degrees.y());
  }

  public String longitude() {
    return degrees == null ? "" : Crs.WGS84.format(degrees.x());
  }

  /** What to measure, and whether this is a repeat. */
  public String description() {
    return sample.output() + (repeat > 1 ? " (repeat " + repeat + ")" : "");
  }
}
