package org.fieldplan.app.ground;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.OutlineNames;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.read.Source;

/**
 * A file's outlines as they are offered for ticking.
 *
 * @param namings the attributes that could name them
 * @param naming the one that does
 * @param ticks the indices of those that are taken
 * @param shapes the rings of each, in metres on a common plane; none where it is not drawn
 */
public record Outlines(
    List<Feature> features,
    List<String> namings,
    Optional<String> naming,
    Set<Integer> ticks,
    List<List<List<Point>>> shapes) {
  public static final Outlines NONE =
      new Outlines(List.of(), List.of(), Optional.empty(), Set.of(), List.of());

  /**
   * What was ticked.
   *
   * @param count how many outlines there were to tick
   */
  public record Picks(Optional<String> naming, int count, Set<Integer> ticks) {
    /** Before anything was offered. */
    public static final Picks NONE = new Picks(Optional.empty(), 0, Set.of());
  }

  /** Of more than a farm can hold, none starts ticked, and only the ticked ones are drawn. */
  static Outlines of(GroundFile file, Picks answer) {
    Dataset data = file.data();
    Source source = file.source(Site.EMPTY);
    List<Feature> own = source.outlines();
    Optional<String> naming = answer.naming().or(() -> OutlineNames.likely(data));
    if (own.size() < 2) {
      return new Outlines(own, List.of(), naming, Set.of(0), List.of());
    }
    List<Feature> all = OutlineNames.named(file.parts(), source, naming);
    boolean few = all.size() <= Farm.MOST;
    Set<Integer> ticks =
        answer.count() == all.size()
            ? answer.ticks()
            : IntStream.range(0, few ? all.size() : 0).boxed().collect(Collectors.toSet());
    List<Optional<Site>> sites =
        IntStream.range(0, all.size())
            .mapToObj(
                i ->
                    few || (ticks.contains(i) && ticks.size() <= Farm.MOST)
                        ? site(source.only(List.of(all.get(i))))
                        : Optional.<Site>empty())
            .toList();
    CommonPlane plane = new CommonPlane(sites.stream().flatMap(Optional::stream));
    return new Outlines(
        all,
        OutlineNames.namings(data),
        naming,
        ticks,
        sites.stream()
            .map(
                each ->
                    each.map(plane::boundary).orElse(List.of()).stream()
                        .flatMap(area -> area.rings().stream())
                        .toList())
            .toList());
  }

  /** The import itself says what is wrong with an outline that cannot be drawn. */
  private static Optional<Site> site(Source one) {
    try {
      return Optional.of(Importer.into(Project.blank(), one, Role.BOUNDARY, note -> {}).site());
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  List<Feature> ticked() {
    return IntStream.range(0, features.size())
        .filter(ticks::contains)
        .mapToObj(features::get)
        .toList();
  }

  public List<String> names() {
    return features.stream().map(Feature::name).toList();
  }
}
