package org.fieldplan.core.select;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Spot;

/**
 * What a selector is asked when it chooses what to measure as well as where.
 *
 * @param base the ground, the points and the rules, with the joint kernel; its fixed places are
 *     those of the samples here
 * @param weights for each output, what its standardised variance counts for; zero for a helper
 * @param pinned samples of this plan that stay; their stops are paid for, and the tariff is what
 *     they leave
 * @param barred analyses that cannot be had
 */
public record MixedProblem(
    Problem base,
    double[] weights,
    List<Spot> existing,
    List<Spot> pinned,
    Tariff tariff,
    Set<Spot> barred) {
  List<Spot> fixed() {
    return Stream.concat(existing.stream(), pinned.stream()).toList();
  }

  /** The most samples that may be added. */
  int room() {
    return Math.min(tariff.most(), Limits.SAMPLES - existing.size() - pinned.size());
  }

  /** With more samples pinned, and paid for. */
  MixedProblem withPinned(List<Spot> more) {
    return new MixedProblem(
        base,
        weights,
        existing,
        Stream.concat(pinned.stream(), more.stream()).toList(),
        tariff.after(more, Spot.places(pinned)),
        barred);
  }

  /** Every analysis that can be had at the given places. */
  List<Spot> spotsAt(Stream<Point> places) {
    return places
        .distinct()
        .flatMap(
            place ->
                IntStream.range(0, weights.length)
                    .filter(output -> tariff.caps()[output] > 0)
                    .mapToObj(output -> new Spot(place, output)))
        .filter(spot -> !barred.contains(spot))
        .toList();
  }
}
