package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Spot;

/**
 * Which outputs a layout measures, and which it is judged on.
 *
 * @param fixed the samples that stay where they are
 * @param analyses for each free place, the outputs measured there; if empty, the first output at
 *     every place
 * @param weights for each output, what its variance counts for; zero for a helper
 */
record Mix(List<Spot> fixed, List<List<Integer>> analyses, double[] weights) {
  /** For a problem with one output. */
  static Mix of(Problem problem) {
    return new Mix(Spot.of(problem.fixed(), 0), List.of(), new double[] {1});
  }

  int[] targets() {
    return IntStream.range(0, weights.length).filter(output -> weights[output] > 0).toArray();
  }

  List<Integer> at(int place) {
    return analyses.isEmpty() ? List.of(0) : analyses.get(place);
  }

  /** The fixed samples, followed by those at the free places. */
  List<Spot> spots(List<Point> free) {
    List<Spot> spots = new ArrayList<>(fixed);
    for (int i = 0; i < free.size(); i++) {
      for (int output : at(i)) {
        spots.add(new Spot(free.get(i), output));
      }
    }
    return spots;
  }
}
