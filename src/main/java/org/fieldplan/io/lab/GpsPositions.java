package org.fieldplan.io.lab;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.OutlyingPlaces;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.read.TableFeatures;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Records;
import org.fieldplan.io.table.Table;

/**
 * Puts a sheet's rows on the ground by their own coordinates. A bad fix costs its own row.
 *
 * @param project the one given, tied to the Earth if the coordinates are
 * @param bags the cores that the file lists for its samples, by the samples' places
 */
record GpsPositions(Project project, Placement placement, Map<Point, Composite> bags) {
  /**
   * Cores within this distance of their sample's place are a ring round it, and others are spread
   * over some ground.
   */
  private static final double RING_METRES = 15;

  /** A GPS fix may be this far beyond the boundary without being worth a word. */
  private static final double OUTSIDE_METRES = 30;

  /** The change says which system the coordinates are in. */
  static GpsPositions of(
      Project start,
      ResultSheet sheet,
      Columns columns,
      UnaryOperator<Source> system,
      Consumer<String> warnings) {
    Consumer<String> notes = note -> warnings.accept(InputFile.name(sheet.file()) + ": " + note);
    Records records = InputFile.about(sheet.file(), () -> new Records(sheet.table(), columns));
    Map<Table.Row, Point> given = InputFile.about(sheet.file(), () -> given(records, notes));
    UnaryOperator<Point> order = order(start.site(), sheet, given.values(), notes);
    given.replaceAll((row, place) -> order.apply(place));
    Function<Collection<Point>, Source> source =
        places -> system.apply(source(sheet, records, List.copyOf(places)));
    Crs crs = source.apply(given.values()).features().get(0).crs();
    boolean degrees = crs != null && crs.isDegrees();
    Point witness = OutlyingPlaces.witness(given.values().stream());
    OutlyingPlaces strays = OutlyingPlaces.among(List.copyOf(given.values()), degrees);
    drop(
        given,
        place -> degrees && OutlyingPlaces.isNullFix(place, witness),
        "with a fix at 0, 0",
        sheet,
        notes);
    drop(given, strays.lone()::contains, "far from all the others", sheet, notes);
    List<Table.Row> foreign = rowsAt(given, strays.foreign()::contains);
    try {
      if (!foreign.isEmpty()) {
        throw new InputException(
            InputFile.name(sheet.file())
                + ": "
                + OutlyingPlaces.inAnotherSystem(sheet.headerRow(), foreign));
      }
      Importer.Located located = Importer.places(start, source.apply(given.values()), warnings);
      Placement placement =
          Placement.of(
              List.copyOf(given.keySet()),
              located.places(),
              Set.copyOf(List.of(columns.x(), columns.y())));
      outside(located.project(), placement, sheet).ifPresent(notes);
      return new GpsPositions(
          located.project(),
          placement,
          bags(
              located.project(),
              placement,
              sheet,
              cores -> source.apply(cores.stream().map(order).toList())));
    } catch (InputException e) {
      throw severalFields(sheet, given, strays.grouped())
          .filter(asked -> !foreign.isEmpty() || Question.behind(e).isPresent())
          .orElse(e);
    }
  }

  /** Each row's place in the table's own numbers. Most rows must have one. */
  private static Map<Table.Row, Point> given(Records records, Consumer<String> notes) {
    InputException.require(!records.holdsShapes(), "The file holds outlines but no points.");
    records.positions().notes().forEach(notes);
    Map<Table.Row, Point> places = new LinkedHashMap<>();
    Map<Table.Row, InputException> faults = new LinkedHashMap<>();
    for (Table.Row row : records.rows()) {
      try {
        places.put(row, records.positions().place(row));
      } catch (InputException e) {
        faults.put(row, e);
      }
    }
    if (faults.size() >= places.size()) {
      throw faults.values().iterator().next();
    }
    if (!faults.isEmpty()) {
      notes.accept(
          "Left out "
              + Names.count(faults.size(), "row")
              + " with half a position or a wrong one: "
              + Heading.naming(records.header(), List.copyOf(faults.keySet()))
              + ".");
    }
    TableFeatures.skipped(records.header(), records.skipped()).ifPresent(notes);
    return places;
  }

  private static Source source(ResultSheet sheet, Records records, List<Point> places) {
    Part part = sheet.part();
    if (!part.holdsShapes()) {
      return TableFeatures.source(
          sheet.file(),
          records.positions(),
          records.inDegrees(),
          List.of(Feature.ofPoints("", null, places)),
          List.of());
    }
    Feature points = Feature.ofPoints("", part.features().get(0).crs(), places);
    return new Source(sheet.file(), List.of(points), part.doubt(), false, List.of(), List.of());
  }

  private static List<Table.Row> rowsAt(Map<Table.Row, Point> places, Predicate<Point> where) {
    return places.entrySet().stream()
        .filter(row -> where.test(row.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static void drop(
      Map<Table.Row, Point> places,
      Predicate<Point> bad,
      String reason,
      ResultSheet sheet,
      Consumer<String> notes) {
    List<Table.Row> rows = rowsAt(places, bad);
    rows.forEach(places::remove);
    if (!rows.isEmpty()) {
      notes.accept(
          "Left out "
              + Names.count(rows.size(), "row")
              + " "
              + reason
              + ": "
              + Heading.naming(sheet.headerRow(), rows)
              + ".");
    }
  }

  /** The question to ask if a column tells the rows that lie apart from the others. */
  private static Optional<InputException> severalFields(
      ResultSheet sheet, Map<Table.Row, Point> given, Set<Point> apart) {
    List<Table.Row> far = rowsAt(given, apart::contains);
    List<Table.Row> near = rowsAt(given, place -> !apart.contains(place));
    return IntStream.range(0, far.isEmpty() ? 0 : sheet.headers().size())
        .filter(i -> 3 * RowFilter.values(given.keySet(), i).size() <= given.size())
        .filter(i -> Collections.disjoint(RowFilter.values(far, i), RowFilter.values(near, i)))
        .mapToObj(
            i ->
                RowFilter.ask(
                    InputFile.name(sheet.file())
                        + ": The places in "
                        + Heading.naming(sheet.headerRow(), far)
                        + " lie far from the others, and",
                    sheet.headers().get(i),
                    RowFilter.values(given.keySet(), i),
                    false))
        .findFirst();
  }

  private static Optional<String> outside(Project project, Placement placement, ResultSheet sheet) {
    List<Area> boundary = project.site().field().boundary();
    if (boundary.isEmpty()) {
      return Optional.empty();
    }
    Region field = Region.of(Field.EMPTY.withBoundary(boundary));
    return Optional.of(
            rowsAt(
                placement.places(), place -> field.nearest(place).distance(place) > OUTSIDE_METRES))
        .filter(rows -> !rows.isEmpty())
        .map(
            rows ->
                "Outside the field, but kept: " + Heading.naming(sheet.headerRow(), rows) + ".");
  }

  /** Where a format allows the latitude first or second, the field says which it is. */
  private static UnaryOperator<Point> order(
      Site site, ResultSheet sheet, Collection<Point> places, Consumer<String> notes) {
    if (!sheet.part().samples().eitherOrder()) {
      return place -> place;
    }
    Point typical = OutlyingPlaces.witness(places.stream());
    Optional<Point> field =
        Frame.of(site)
            .filter(any -> site.extent().isPresent())
            .map(frame -> frame.toLongitudeLatitude(new Point(0, 0)));
    if (field.isEmpty()) {
      notes.accept(
          "Such files give latitude and longitude in either order. These places were read as latitude "
              + Figures.fixed(typical.y(), 2)
              + " and longitude "
              + Figures.fixed(typical.x(), 2)
              + ". If the field is not there, bring in its boundary first, which settles the order.");
    } else if (Frame.metresBetween(typical.swapped(), field.get())
        < Math.min(Frame.REACH, Frame.metresBetween(typical, field.get()))) {
      notes.accept("Its points have the latitude first, and were read so.");
      return Point::swapped;
    }
    return place -> place;
  }

  private static Map<Point, Composite> bags(
      Project project,
      Placement placement,
      ResultSheet sheet,
      Function<List<Point>, Source> source) {
    Map<Point, List<Point>> given = new LinkedHashMap<>();
    placement
        .places()
        .forEach(
            (row, place) ->
                Optional.ofNullable(sheet.part().samples().cores().get(row.number()))
                    .ifPresent(cores -> given.put(place, cores)));
    if (given.isEmpty()) {
      return Map.of();
    }
    Iterator<Point> located =
        Importer.places(
                project,
                source.apply(given.values().stream().flatMap(List::stream).toList()),
                said -> {})
            .places()
            .iterator();
    Map<Point, Composite> bags = new HashMap<>();
    given.forEach(
        (place, listed) -> {
          List<Point> cores = listed.stream().map(any -> located.next()).toList();
          bags.put(
              place,
              new Composite(
                  cores,
                  project.sampling().labShare(),
                  cores.stream().anyMatch(core -> core.distance(place) > RING_METRES),
                  List.of(),
                  0,
                  0,
                  ""));
        });
    return bags;
  }
}
