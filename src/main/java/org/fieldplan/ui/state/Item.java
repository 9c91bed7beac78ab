package org.fieldplan.ui.state;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;

/**
 * Something on the map that can be picked, moved or removed.
 *
 * @param area which of the kind's areas; 0 for a kind that has none
 * @param index which place or corner, or −1 for a whole area
 */
public record Item(Kind kind, int area, int ring, int index) {
  /** In the order in which overlapping items are picked. */
  public enum Kind {
    SAMPLE,
    GATE,
    POINT,
    EXISTING,
    NO_GO,
    ZONE,
    BOUNDARY;

    @Internal
    public boolean isArea() {
      return this == NO_GO || this == ZONE || this == BOUNDARY;
    }
  }

  public static Item of(Kind kind, int index) {
    return new Item(kind, 0, 0, index);
  }

  /** The places of a kind, by area and ring. The samples are those on show. */
  public static List<List<List<Point>>> places(Kind kind, Project project, List<Sample> samples) {
    Site site = project.site();
    return switch (kind) {
      case SAMPLE -> List.of(List.of(Sample.places(samples)));
      case GATE -> List.of(List.of(Stream.ofNullable(project.outing().gate()).toList()));
      case POINT -> List.of(List.of(site.wholeField() ? List.of() : site.points()));
      case EXISTING -> List.of(List.of(site.existing()));
      case NO_GO, ZONE, BOUNDARY -> areas(kind, site).stream().map(Area::rings).toList();
    };
  }

  /** Where this is: one place, or an area's outline. Empty if it is gone. */
  public List<Point> locate(Project project, List<Sample> samples) {
    List<List<List<Point>>> all = places(kind, project, samples);
    List<Point> line =
        area < all.size() && ring < all.get(area).size() ? all.get(area).get(ring) : List.of();
    return index < 0 ? line : index < line.size() ? List.of(line.get(index)) : List.of();
  }

  /** A moved sample is pinned, so that the next plan does not undo the move. */
  public Project moved(Project project, List<Sample> samples, Point to) {
    if (kind == Kind.SAMPLE) {
      checkPlain(samples);
      return withSamples(
          project,
          inBag(
              samples, sample -> Stream.of(new Sample(to, sample.output(), sample.cost(), true))));
    }
    return replaced(project, List.of(to));
  }

  private void checkPlain(List<Sample> samples) {
    InputException.require(
        samples.get(index).bag().isPlain(),
        samples.get(index).bag().isRandom()
            ? "A random place cannot be moved or pinned, or the sample would no longer be random. Another seed draws other places."
            : "A bag stands for its whole cell or zone, so it cannot be moved or pinned. Right-click its ground to merge or redraw that.");
  }

  Project removed(Project project, List<Sample> samples) {
    return kind == Kind.SAMPLE
        ? withSamples(project, inBag(samples, sample -> Stream.empty()))
        : replaced(project, List.of());
  }

  /** With this sample pinned if it was not, and the other way round. */
  Project pinToggled(Project project, List<Sample> samples) {
    checkPlain(samples);
    Layout.State state =
        project.layout().state() == Layout.State.PLANNED
            ? Layout.State.PLANNED
            : Layout.State.EDITED;
    return project.withLayout(
        new Layout(
            inBag(samples, sample -> Stream.of(sample.withPinned(!samples.get(index).pinned()))),
            state));
  }

  /** The names of the outputs that are measured with this sample. */
  public List<String> outputs(List<Sample> samples) {
    int[] bags = Sample.numbers(samples);
    return IntStream.range(0, bags.length)
        .filter(i -> bags[i] == bags[index])
        .mapToObj(i -> samples.get(i).output())
        .toList();
  }

  /** With an output measured here if it was not, and the other way round. */
  public Project outputToggled(Project project, List<Sample> samples, Output output) {
    List<Sample> pinned =
        inBag(
            samples,
            sample -> Stream.of(sample.withPinned(sample.pinned() || sample.bag().isPlain())));
    return withSamples(
        project,
        outputs(samples).contains(output.name())
            ? inBag(
                pinned,
                sample -> Stream.of(sample).filter(each -> !each.output().equals(output.name())))
            : changed(
                pinned,
                index,
                List.of(
                    pinned.get(index),
                    Sample.of(pinned.get(index).place(), output, pinned.get(index).pinned())
                        .withBag(pinned.get(index).bag()))));
  }

  /** Changes all the analyses that share this sample's bag of soil. */
  private List<Sample> inBag(List<Sample> samples, Function<Sample, Stream<Sample>> change) {
    int[] bags = Sample.numbers(samples);
    return IntStream.range(0, bags.length)
        .boxed()
        .flatMap(
            i -> bags[i] == bags[index] ? change.apply(samples.get(i)) : Stream.of(samples.get(i)))
        .toList();
  }

  /** With other terms for this zone. */
  public Project zoneChanged(Project project, UnaryOperator<PriorityZone> change) {
    List<PriorityZone> zones = project.site().zones();
    return project.withSite(
        project.site().withZones(changed(zones, area, List.of(change.apply(zones.get(area))))));
  }

  /** With these samples as the plan, made by hand. */
  public static Project withSamples(Project project, List<Sample> samples) {
    return project.withLayout(new Layout(samples, Layout.State.EDITED));
  }

  private Project replaced(Project project, List<Point> with) {
    Site site = project.site();
    Field field = site.field();

    return switch (kind) {
      case SAMPLE -> project;
      case GATE ->
          project.withOuting(project.outing().withGate(with.isEmpty() ? null : with.get(0)));
      case POINT -> project.withSite(site.withPoints(changed(site.points(), index, with)));
      case EXISTING -> with.isEmpty() ? project.withoutExisting(index) : project;
      case BOUNDARY ->
          project.withSite(
              site.withField(
                  field.withBoundary(changed(field.boundary(), area, reshaped(site, with)))));
      case NO_GO ->
          project.withSite(
              site.withField(field.withNoGo(changed(field.noGo(), area, reshaped(site, with)))));
      case ZONE ->
          project.withSite(
              site.withZones(
                  changed(
                      site.zones(),
                      area,
                      reshaped(site, with).stream()
                          .map(shape -> site.zones().get(area).withArea(shape))
                          .toList())));
    };
  }

  /** The area with this corner replaced. A ring that is left with two corners goes. */
  private List<Area> reshaped(Site site, List<Point> with) {
    List<List<Point>> rings = areas(kind, site).get(area).rings();
    List<Point> corners = index < 0 ? List.of() : changed(rings.get(ring), index, with);
    if (corners.size() < 3 && ring == 0) {
      return List.of();
    }
    return List.of(
        new Area(changed(rings, ring, corners.size() < 3 ? List.of() : List.of(corners))));
  }

  private static List<Area> areas(Kind kind, Site site) {
    return kind == Kind.ZONE
        ? site.zones().stream().map(PriorityZone::area).toList()
        : kind == Kind.NO_GO ? site.field().noGo() : site.field().boundary();
  }

  private static <T> List<T> changed(List<T> list, int index, List<T> with) {
    return Stream.of(list.subList(0, index), with, list.subList(index + 1, list.size()))
        .flatMap(List::stream)
        .toList();
  }
}
