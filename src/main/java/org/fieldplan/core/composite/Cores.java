package org.fieldplan.core.composite;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Sampling;

/**
 * The cores of a plan's bags, as a search moves them.
 *
 * @param owners for each sample, the index of its bag; −1 if it stays as it is
 * @param bags each bag's cores, or the centre of its ring
 */
record Cores(List<Sample> planned, List<Integer> owners, List<List<Point>> bags) {
  /**
   * Chosen cores on ground of their own move one by one. A ring moves as a whole, by its centre.
   */
  static Cores of(List<Sample> samples) {
    List<List<Point>> bags =
        samples.stream().filter(Cores::moves).map(Cores::stops).distinct().toList();
    return new Cores(
        samples,
        samples.stream().map(each -> moves(each) ? bags.indexOf(stops(each)) : -1).toList(),
        bags);
  }

  private static List<Point> stops(Sample sample) {
    return sample.bag().stopsAt(sample.place());
  }

  private static boolean moves(Sample sample) {
    Composite bag = sample.bag();
    return !sample.pinned()
        && !bag.isRandom()
        && (bag.spread() ? !bag.areas().isEmpty() : bag.count() > 1);
  }

  /** The indices of the samples that are taken from a bag. */
  int[] samplesOf(int bag) {
    return IntStream.range(0, owners.size()).filter(i -> owners.get(i) == bag).toArray();
  }

  /** The bag as it was planned. */
  Composite first(int bag) {
    return planned.get(owners.indexOf(bag)).bag();
  }

  /** The cores or centres of all other samples. */
  List<Point> besides(int bag) {
    List<Point> others = new ArrayList<>();
    IntStream.range(0, bags.size()).filter(i -> i != bag).forEach(i -> others.addAll(bags.get(i)));
    IntStream.of(samplesOf(-1)).forEach(i -> others.addAll(stops(planned.get(i))));
    return others;
  }

  /** A move is left out if an earlier one has taken its room, of so many metres. */
  Cores after(List<CoreRoom.Move> moves, double spacing) {
    List<List<Point>> next = bags.stream().<List<Point>>map(ArrayList::new).toList();
    List<Point> taken = new ArrayList<>();
    for (CoreRoom.Move move : moves) {
      if (taken.stream().allMatch(other -> other.distance(move.place()) >= spacing)) {
        taken.add(move.place());
        next.get(move.bag()).set(move.core(), move.place());
      }
    }
    return new Cores(planned, owners, next);
  }

  List<Sample> samples(Sampling sampling) {
    return IntStream.range(0, planned.size())
        .mapToObj(
            i ->
                owners.get(i) < 0
                    ? planned.get(i)
                    : with(planned.get(i), bags.get(owners.get(i)), sampling))
        .toList();
  }

  private static Sample with(Sample sample, List<Point> cores, Sampling sampling) {
    return new Sample(
        Composite.middle(cores),
        sample.output(),
        sample.cost(),
        false,
        sample.bag().spread() ? sample.bag().withCores(cores) : sampling.ring(cores.get(0)));
  }
}
