package org.fieldplan.core.composite;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.EqualCells;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.field.SquareCells;
import org.fieldplan.core.field.Tiling;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.layer.Zoning;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.problem.PreparedProject;

/** Cuts a project's field into the cells or zones that its bags come from. */
public final class Strata {
  private static final Cache.Kind<List<Region>> MADE = new Cache.Kind<>();

  private Strata() {}

  /**
   * Ground for some bags.
   *
   * @param number that of the zone or cell, from 1
   * @param share of all the strata's ground; zero unless its bags are random
   */
  record Stratum(int number, String name, Region ground, double share, int bags) {
    Stratum(int number, Region ground, double share, int bags) {
      this(number, "", ground, share, bags);
    }

    /** As one of the user's zones, which has an index among them. */
    Stratum as(Zone zone, int index) {
      return new Stratum(zone.numberAt(index), zone.name(), ground, share, bags);
    }

    /** A bag from here, as a sample with no output yet. */
    Sample sample(List<Point> cores, Composite bag) {
      return new Sample(
          Composite.middle(cores), "", 0, false, bag.in(ground.areas(), number, share).named(name));
    }
  }

  /** How many zones the layers suggest. */
  public static int suggested(Site site, Progress progress) {
    return new Zoning(Region.of(site.boundedField()), site.layers()).suggested(progress);
  }

  /** As many cells or zones as suit the bags, unless the user has fixed their number. */
  static List<Region> zones(PreparedProject prepared, int suited, Progress progress) {
    Sampling sampling = prepared.project().sampling();
    int count = sampling.fixedZones() > 0 ? sampling.fixedZones() : suited;
    Site site = prepared.project().site();
    return prepared
        .cache()
        .get(
            MADE,
            List.of(
                site, sampling.withCorePrice(0).withSeed(null).withLabShare(0).withCores(1), count),
            () -> cut(prepared, count, progress),
            progress);
  }

  private static List<Region> cut(PreparedProject prepared, int count, Progress progress) {
    Sampling sampling = prepared.project().sampling();
    Region field = sampling.usesOwn() ? prepared.region() : ground(prepared);
    return switch (sampling.kind()) {
      case FIELD -> List.of(field);
      case POINTS, CELLS -> EqualCells.of(field, count, progress);
      case SQUARES -> squares(prepared, field, count, progress);
      case ZONES ->
          sampling.usesOwn()
              ? Tiling.on(field, sampling.own())
              : new Zoning(field, prepared.project().site().layers()).zones(count, progress);
    };
  }

  private static List<Region> squares(
      PreparedProject prepared, Region field, int count, Progress progress) {
    Sampling sampling = prepared.project().sampling();
    List<SquareCells.Cell> sized =
        sampling.squareMetres() > 0 ? sizedSquares(prepared, progress) : List.of();
    return sized.size() == count
        ? sized.stream().map(SquareCells.Cell::ground).toList()
        : SquareCells.of(field, count, turn(sampling, field), progress);
  }

  /** The squares of a project that gives an area for each sample. */
  public static List<SquareCells.Cell> sizedSquares(PreparedProject prepared, Progress progress) {
    Sampling sampling = prepared.project().sampling();
    Region field = ground(prepared);
    return SquareCells.sized(field, sampling.squareMetres(), turn(sampling, field), progress);
  }

  private static double turn(Sampling sampling, Region field) {
    return Objects.requireNonNullElseGet(sampling.turn(), () -> SquareCells.along(field));
  }

  /**
   * With no boundary the field is a rectangle, whose corners may be empty. Then only the ground
   * round the candidates is divided.
   */
  private static Region ground(PreparedProject prepared) {
    Site site = prepared.project().site();
    if (!site.field().boundary().isEmpty() || prepared.candidates().size() < 3) {
      return prepared.region();
    }
    List<Point> places =
        Stream.concat(prepared.candidates().stream(), site.points().stream()).toList();
    return Region.of(List.of(Region.outline(Partition.thinned(places, 2_000))))
        .within(prepared.region(), 0)
        .orElse(prepared.region());
  }

  /** Each further bag goes to the zone with most ground for each that it has. */
  static int[] allotted(List<Region> zones, int bags, int least) {
    int[] counts = IntStream.generate(() -> least).limit(zones.size()).toArray();
    for (int given = least * counts.length; given < bags; given++) {
      counts[
          IntStream.range(0, counts.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> zones.get(i).squareMetres() / (counts[i] + 0.5)))
              .orElseThrow()]++;
    }
    return counts;
  }

  /**
   * The indices of the zones that get bags. One of the user's own does not if it is a small one
   * that the edge margin leaves next to nothing of.
   */
  static List<Integer> sampled(PreparedProject prepared, List<Region> zones) {
    Sampling sampling = prepared.project().sampling();
    List<Integer> all = IntStream.range(0, zones.size()).boxed().toList();
    if (!sampling.usesOwn() || !prepared.candidates().isEmpty()) {
      return all;
    }
    double small = Collections.max(zones.stream().map(Region::squareMetres).toList()) / 4;
    return all.stream()
        .filter(
            i ->
                zones.get(i).squareMetres() > small
                    || zones
                            .get(i)
                            .within(prepared.searched(), 0)
                            .map(Region::squareMetres)
                            .orElse(0.0)
                        > Math.min(2.0 * sampling.cores(), zones.get(i).squareMetres() / 2))
        .toList();
  }
}
