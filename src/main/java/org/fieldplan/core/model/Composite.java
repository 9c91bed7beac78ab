package org.fieldplan.core.model;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;

/**
 * The cores that are mixed in one bag, and the ground that it stands for.
 *
 * @param cores in walking order; empty for one core at the sample's own place
 * @param labShare the share of the noise that is the lab's, which more cores do not lower
 * @param spread whether the cores lie all over some ground, and not on a ring round one place
 * @param areas that ground; empty if it is not known
 * @param stratum the number of its zone or cell, from 1; zero for none
 * @param share that stratum's share of the field if the cores were drawn at random in it, and
 *     otherwise zero
 * @param zoneName the name that the user gave its zone; or empty
 */
@Internal
public record Composite(
    List<Point> cores,
    double labShare,
    boolean spread,
    List<Area> areas,
    int stratum,
    double share,
    String zoneName) {
  /** One core. */
  public static final Composite NONE = new Composite(List.of(), 1, false, List.of(), 0, 0, "");

  /** The most cores in one bag. */
  public static final int MOST_CORES = 200;

  public Composite {
    cores = List.copyOf(cores);
    areas = List.copyOf(areas);
    Limits.check(cores.size(), MOST_CORES, "cores in one bag");
    InputException.require(
        labShare >= 0 && labShare <= 1, "The lab's noise must be from none to all of the noise.");
    InputException.require(share >= 0 && share <= 1, "A stratum's share must be from 0 to 1.");
    InputException.require(!spread || !cores.isEmpty(), "A bag needs at least one core.");
  }

  /** Cores evenly round a place, clockwise from the north. */
  public static Composite ring(Point centre, int count, double radius, double labShare) {
    return count == 1
        ? NONE
        : new Composite(
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        centre
                            .plus(
                                radius * Math.sin(2 * Math.PI * i / count),
                                radius * Math.cos(2 * Math.PI * i / count))
                            .rounded())
                .toList(),
            labShare,
            false,
            List.of(),
            0,
            0,
            "");
  }

  /** Cores all over some ground. */
  public static Composite over(List<Point> cores, double labShare) {
    return new Composite(cores, labShare, true, List.of(), 0, 0, "");
  }

  /**
   * The place that stands for some cores in lists and on maps: the one nearest to their middle,
   * whatever their order.
   */
  public static Point middle(List<Point> cores) {
    List<Point> sorted =
        cores.stream()
            .sorted(Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y))
            .toList();
    return sorted.get(Partition.central(sorted, IntStream.range(0, sorted.size()).toArray()));
  }

  public int count() {
    return Math.max(1, cores.size());
  }

  /** The cores of a bag at a place. */
  public List<Point> coresAt(Point place) {
    return cores.isEmpty() ? List.of(place) : cores;
  }

  /** The places to walk to: each core or, for a ring, its centre. */
  public List<Point> stopsAt(Point place) {
    return spread ? cores : List.of(place);
  }

  /** A bag's noise is lab + (noise − lab) / cores. This is that as a share of one core's. */
  public double noiseFactor() {
    return count() == 1 ? 1 : labShare + (1 - labShare) / count();
  }

  public boolean isRandom() {
    return share > 0;
  }

  /** Whether it is no more than a place, with or without a ring, and so can be moved by hand. */
  public boolean isPlain() {
    return !spread && !isRandom();
  }

  public Composite withCores(List<Point> value) {
    return new Composite(value, labShare, spread, areas, stratum, share, zoneName);
  }

  public Composite withLabShare(double value) {
    return cores.isEmpty()
        ? this
        : new Composite(cores, value, spread, areas, stratum, share, zoneName);
  }

  public Composite in(List<Area> ground, int number, double randomShare) {
    return new Composite(cores, labShare, spread, ground, number, randomShare, zoneName);
  }

  /** With each core somewhere else. */
  public Composite moved(UnaryOperator<Point> change) {
    return withCores(cores.stream().map(change).toList());
  }

  public Composite named(String value) {
    return new Composite(cores, labShare, spread, areas, stratum, share, value);
  }

  /**
   * What to call its zone beside the number that the map shows for the bag. Empty if there is no
   * zone, or if that number says it all.
   */
  public String zoneBeside(int bagNumber) {
    return !zoneName.isEmpty()
        ? zoneName
        : areas.isEmpty() || stratum == bagNumber ? "" : "Zone " + stratum;
  }
}
