package org.fieldplan.core.planning;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Spending;
import org.fieldplan.core.select.Method;

/**
 * Says whether a project is near enough to an earlier one for its plan to start from that one's,
 * and where they differ.
 */
public record SmallEdit(Project before, Project after) {
  /** The most samples, existing ones included. Beyond that, even a start from a plan takes long. */
  private static final int MOST_SAMPLES = 300;

  /** The most by which the length scale or the area may be multiplied or divided. */
  private static final double MOST_FACTOR = 1.5;

  /** So many places or samples may always come or go, and a quarter of them where that is more. */
  private static final int FEW = 4;

  /** How many places stand for each side of an outline. */
  private static final int PARTS = 4;

  /** Whether the plan is due, and is to start from the samples that the project still holds. */
  public boolean canBeFollowed() {
    Layout layout = after.layout();
    int held = layout.samples().size();
    return layout.state() == Layout.State.OPEN
        && layout.pinned().size() < Math.min(held, after.stopsBought())
        && isFree(after)
        && isFew(Math.abs(after.stopsBought() - held), held)
        && asksAlike()
        && liesAlike();
  }

  /**
   * Whether the places are {@code auto}'s to choose, for one output and with nothing else to
   * decide.
   */
  private static boolean isFree(Project project) {
    Request request = project.request();
    return request.method() == Method.AUTO
        && request.spending() instanceof Spending.Money
        && request.tactics().pairShare() == 0
        && !project.sampling().dividesField()
        && project.sampling().squareMetres() == 0
        && !project.isGuarded()
        && !project.pricesVary()
        && project.stopsBought() + project.taken().size() <= MOST_SAMPLES;
  }

  private boolean asksAlike() {
    return isFree(before)
        && before.request().aim() == after.request().aim()
        && before.request().tactics().equals(after.request().tactics())
        && before.model().covariance() == after.model().covariance()
        && isNear(before.model().lengthScale(), after.model().lengthScale());
  }

  private boolean liesAlike() {
    Site was = before.site();
    Site now = after.site();
    return was.wholeField() == now.wholeField()
        && Objects.equals(was.georeference(), now.georeference())
        && was.layers().equals(now.layers())
        && (now.wholeField()
            ? now.extent().isPresent() && isNear(was.squareMetres(), now.squareMetres())
            : !now.points().isEmpty())
        && Stream.<Function<Site, List<Point>>>of(Site::points, Site::candidates, Site::existing)
            .allMatch(
                places -> isFew((double) differing(places).count(), places.apply(was).size()));
  }

  private static boolean isFew(double count, int among) {
    return count <= Math.max(FEW, among / 4.0);
  }

  private static boolean isNear(double one, double other) {
    return one <= MOST_FACTOR * other && other <= MOST_FACTOR * one;
  }

  /** Where samples may now be better off elsewhere. A change of the model concerns them all. */
  List<Point> changes() {
    boolean everywhere =
        !before.model().equals(after.model())
            || before.request().spacing() > after.request().spacing()
            || before.request().setBack() > after.request().setBack()
            || !terms(before).equals(terms(after));
    return Stream.concat(
            Stream.<Function<Site, List<Point>>>of(
                    Site::points, Site::candidates, Site::existing, SmallEdit::edges)
                .flatMap(this::differing),
            everywhere ? Sample.places(after.layout().samples()).stream() : Stream.empty())
        .toList();
  }

  private static List<Double> terms(Project project) {
    return project.site().zones().stream().map(PriorityZone::weight).toList();
  }

  /** The places that only one of the two sites has. */
  private Stream<Point> differing(Function<Site, List<Point>> places) {
    List<Point> was = places.apply(before.site());
    List<Point> now = places.apply(after.site());
    return was.equals(now) ? Stream.empty() : Stream.concat(without(now, was), without(was, now));
  }

  private static Stream<Point> without(List<Point> places, List<Point> others) {
    Set<Point> known = new HashSet<>(others);
    return places.stream().filter(place -> !known.contains(place));
  }

  private static List<Point> edges(Site site) {
    List<Point> places = new ArrayList<>();
    Stream.of(
            site.field().boundary().stream(),
            site.field().noGo().stream(),
            site.zones().stream().map(PriorityZone::area))
        .flatMap(areas -> areas)
        .flatMap(area -> area.rings().stream())
        .forEach(
            ring -> {
              for (int i = 0; i < ring.size(); i++) {
                Point from = ring.get(i);
                Point to = ring.get((i + 1) % ring.size());
                for (int part = 0; part < PARTS; part++) {
                  places.add(
                      from.plus(
                          (to.x() - from.x()) * part / PARTS, (to.y() - from.y()) * part / PARTS));
                }
              }
            });
    return places;
  }
}
