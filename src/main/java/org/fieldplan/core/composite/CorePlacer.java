package org.fieldplan.core.composite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.method.Zigzag;
import org.fieldplan.core.engine.search.Coverage;
import org.fieldplan.core.engine.search.Herding;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Method;

/** Places the cores of one plan's bags, stratum by stratum. */
final class CorePlacer {
  /** Cores keep this many metres from the edges of their ground, where it is large enough. */
  private static final double MARGIN = 5;

  /** Two cores that are nearer than this many metres are one hole. */
  private static final double APART = 1;

  private static final int SPIRAL = 200;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final PreparedProject prepared;
  private final Project project;
  private final Sampling sampling;
  private final List<GaussianProcess> models;
  private final Progress progress;
  private final SplittableRandom random;
  private final double spacing;
  private final List<Point> taken = new ArrayList<>();

  CorePlacer(PreparedProject prepared, List<GaussianProcess> models, Progress progress) {
    this.prepared = prepared;
    this.models = models;
    this.progress = progress;
    project = prepared.project();
    sampling = project.sampling();
    random = new SplittableRandom(Objects.requireNonNullElse(sampling.seed(), 1L));
    spacing = Math.max(project.request().spacing(), prepared.candidates().isEmpty() ? APART : 1e-4);
  }

  /** Independent draws from all the stratum's ground, which a design-based mean needs. */
  List<Point> drawn(Strata.Stratum stratum, int count) {
    if (!prepared.candidates().isEmpty()) {
      List<Point> left = new ArrayList<>(free(candidates(stratum.ground())));
      checkRoom(stratum, left.size(), count);
      return taking(
          IntStream.range(0, count)
              .mapToObj(i -> left.remove(random.nextInt(left.size())))
              .toList());
    }
    Region ground =
        stratum
            .ground()
            .within(prepared.searched(), 0)
            .orElseThrow(() -> noRoom(stratum, 0, count));
    Box box = ground.box();
    return Stream.generate(
            () -> {
              progress.check();
              return new Point(
                      box.west() + box.width() * random.nextDouble(),
                      box.south() + box.height() * random.nextDouble())
                  .rounded();
            })
        .filter(ground::contains)
        .limit(count)
        .toList();
  }

  /**
   * One bag's cores, by a method.
   *
   * @param reach the share of the ground that may be used, from its middle outwards
   */
  List<Point> chosen(Strata.Stratum stratum, Method method, double reach) {
    int count = sampling.cores();
    int size = size(count);
    PredictionPoints ground = grid(stratum.ground(), size);
    Optional<Region> inner = inner(stratum.ground());
    List<Point> offered =
        free(
            inner
                .map(own -> nodes(own, (int) Math.min(8_000, size / reach)))
                .orElseGet(() -> candidates(stratum.ground())));
    // Where the program drew the borders, it is not the user's fault that candidates fall unevenly.
    boolean uneven = !sampling.usesOwn() && prepared.candidates().size() >= count;
    checkRoom(stratum, offered.size(), uneven && !offered.isEmpty() ? 1 : count);
    if (offered.size() < count) {
      return taking(nearest(offered, offered, Optional.empty()));
    }
    Point middle = Composite.middle(offered);
    List<Point> pool =
        Partition.thinned(
            offered.stream()
                .sorted(Comparator.comparingDouble(middle::distance))
                .limit(Math.max(count, (long) (reach * offered.size())))
                .toList(),
            3 * size);
    List<Point> cores =
        switch (method) {
          case ZIGZAG -> nearest(Zigzag.across(stratum.ground(), count), pool, inner);
          case COVERAGE ->
              nearest(
                  ground.size() > count ? Coverage.centres(ground.places(), count, progress) : pool,
                  pool,
                  inner);
          case RANDOM ->
              nearest(random.ints(count, 0, pool.size()).mapToObj(pool::get).toList(), pool, inner);
          default -> Herding.of(models, pool, ground, count, spacing, progress);
        };
    // Packed in rows, more fit than when each goes where it is best.
    List<Point> packed =
        cores.size() < count
            ? nearest(
                Collections.nCopies(
                    count,
                    Collections.min(
                        offered, Comparator.comparingDouble(each -> each.x() + each.y()))),
                offered,
                Optional.empty())
            : cores;
    checkRoom(stratum, packed.size(), count);
    return taking(packed);
  }

  /**
   * Where a bag's cores may move to. Under a longest walk, that is no farther out than they are.
   */
  CoreRoom room(Region ground, List<Point> cores) {
    int size = size(cores.size());
    Point middle = Composite.middle(cores);
    double reach =
        project.request().safeguards().walkLimit() == 0
            ? Double.POSITIVE_INFINITY
            : cores.stream().mapToDouble(middle::distance).max().orElseThrow();
    List<Point> offered =
        inner(ground).map(own -> nodes(own, size)).orElseGet(() -> candidates(ground));
    return new CoreRoom(
        offered.stream()
            .filter(place -> cores.size() == 1 || middle.distance(place) <= reach)
            .toList(),
        Optional.of(grid(ground, size)),
        spacing);
  }

  /**
   * Where one of so many rings may move to: the nearest candidates, or a spiral that is densest at
   * its centre.
   */
  CoreRoom room(Point centre, int rings) {
    double reach = 0.5 * Math.sqrt(prepared.region().squareMetres() / rings);
    List<Point> offered =
        prepared.candidates().isEmpty()
            ? IntStream.rangeClosed(1, SPIRAL)
                .mapToObj(
                    i ->
                        centre.plus(
                            reach * i / SPIRAL * Math.cos(GOLDEN_ANGLE * i),
                            reach * i / SPIRAL * Math.sin(GOLDEN_ANGLE * i)))
                .map(prepared.searched()::snap)
                .distinct()
                .toList()
            : prepared.candidates().stream()
                .sorted(Comparator.comparingDouble(centre::distance))
                .limit(CoreRoom.OFFERED)
                .toList();
    return new CoreRoom(
        clear(offered, project.revisits() ? List.of() : project.site().existing(), spacing),
        Optional.empty(),
        spacing);
  }

  /** How many nodes stand for the ground of so many cores. */
  private static int size(int cores) {
    return Math.max(120, Math.min(1_000, 12 * cores));
  }

  private PredictionPoints grid(Region ground, int size) {
    return FieldGrid.of(ground, size, 0.37, false, project.site().zones(), progress);
  }

  /** The ground off the edges, on which cores may go anywhere; empty with candidates. */
  private Optional<Region> inner(Region ground) {
    return !prepared.candidates().isEmpty()
        ? Optional.empty()
        : ground
            .within(prepared.searched(), Math.min(MARGIN, 0.06 * Math.sqrt(ground.squareMetres())))
            .or(() -> ground.within(prepared.searched(), 0));
  }

  private List<Point> nodes(Region ground, int count) {
    return FieldGrid.of(ground, count, 0, false, List.of(), progress).places().stream()
        .map(ground::snap)
        .distinct()
        .toList();
  }

  private List<Point> candidates(Region ground) {
    return prepared.candidates().stream().filter(ground::contains).toList();
  }

  private List<Point> free(List<Point> places) {
    return clear(places, taken, spacing);
  }

  /** Those of some places that are at least so many metres from every core. */
  static List<Point> clear(List<Point> places, List<Point> cores, double spacing) {
    if (places.isEmpty()) {
      return places;
    }
    Box near = Box.around(places);
    List<Point> others =
        cores.stream()
            .filter(each -> near.squaredDistance(each.x(), each.y()) <= spacing * spacing)
            .toList();
    return places.stream().filter(place -> hasRoom(place, others, spacing)).toList();
  }

  private static boolean hasRoom(Point place, List<Point> others, double spacing) {
    return others.stream().allMatch(other -> other.distance(place) >= spacing);
  }

  private List<Point> taking(List<Point> cores) {
    taken.addAll(cores);
    return cores;
  }

  /**
   * Each wanted place itself, where it is free and on the given ground, or else the nearest free
   * one of the pool.
   */
  private List<Point> nearest(List<Point> wanted, List<Point> pool, Optional<Region> ground) {
    List<Point> cores = new ArrayList<>();
    for (Point place : wanted.subList(0, Math.min(wanted.size(), sampling.cores()))) {
      Stream.concat(
              free(
                  ground
                      .filter(own -> own.contains(place.rounded()))
                      .map(own -> List.of(place.rounded()))
                      .orElse(List.of()))
                  .stream(),
              pool.stream())
          .filter(each -> hasRoom(each, cores, spacing))
          .min(Comparator.comparingDouble(place::distance))
          .ifPresent(cores::add);
    }
    return cores;
  }

  private void checkRoom(Strata.Stratum stratum, int room, int count) {
    if (room < count) {
      throw noRoom(stratum, room, count);
    }
  }

  private InputException noRoom(Strata.Stratum stratum, int room, int count) {
    String ground =
        switch (sampling.kind()) {
          case FIELD -> "The field";
          case ZONES -> "Zone " + (stratum.name().isEmpty() ? stratum.number() : stratum.name());
          default -> "Cell " + stratum.number();
        };
    return new InputException(
        ground
            + (room == 0
                ? " has no room for any of its "
                : " has room for only " + room + " of its ")
            + count
            + " cores"
            + (prepared.candidates().isEmpty()
                ? ", at " + Figures.plain(spacing) + " m apart and off the edges."
                : ", among the candidates.")
            + " Take fewer cores, or fewer bags.");
  }
}
