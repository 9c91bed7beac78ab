package org.fieldplan.io.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.RowStream;
import org.fieldplan.io.table.Sheet;
import org.fieldplan.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * One thing in a file that can be read on its own: a sheet, a GeoPackage's table, or a Shapefile.
 *
 * @param name empty where the format has only one
 * @param table of shapes: a row of attributes for each point, with its x and y in the last columns
 * @param features empty for a plain table
 * @param doubt why the shapes' own coordinate system could not be used; or empty
 * @param shapes a header, and a row of attributes for each feature that has areas, numbered by its
 *     index from 1
 * @param stream all the rows, if the table and the features are only a sample. Only a file that is
 *     opened for layers has one.
 */
@Internal
public record Part(
    String name,
    boolean hidden,
    Table table,
    List<Feature> features,
    String doubt,
    List<String> warnings,
    Table shapes,
    Optional<RowStream> stream,
    SampleNotes samples) {
  private static final int MOST_ATTRIBUTES = 500;

  public Part(
      String name,
      boolean hidden,
      Table table,
      List<Feature> features,
      String doubt,
      List<String> warnings,
      Table shapes) {
    this(
        name, hidden, table, features, doubt, warnings, shapes, Optional.empty(), SampleNotes.NONE);
  }

  /** This as a sample of some rows. */
  public Part sampling(RowStream all) {
    return new Part(
        name, hidden, table, features, doubt, warnings, shapes, Optional.of(all), samples);
  }

  public static Part of(Sheet sheet) {
    List<String> warnings =
        sheet.hiddenRows().isEmpty()
            ? List.of()
            : List.of(
                "Hidden rows are read like the others: "
                    + Heading.naming(new Table.Row(0, List.of()), sheet.hiddenRows())
                    + ". Delete any that are not meant.");
    return new Part(
        sheet.name(),
        sheet.hidden(),
        sheet.table(),
        List.of(),
        "",
        warnings,
        new Table(List.of(), Table.SHEET));
  }

  public Part with(SampleNotes notes) {
    return new Part(name, hidden, table, features, doubt, warnings, shapes, stream, notes);
  }

  public boolean holdsShapes() {
    return !features.isEmpty();
  }

  /**
   * Collects shapes and their attributes as a reader meets them. An attribute is text or a number.
   */
  public static final class Builder {
    private final List<Feature> features = new ArrayList<>();
    private final List<Map<String, ?>> rows = new ArrayList<>();
    private final List<Optional<Point>> places = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<Integer, Map<String, ?>> outlined = new LinkedHashMap<>();
    private String doubt = "";

    /**
     * Adds a shape, and a row for each of its points. One with no geometry is a row with no place.
     */
    public void add(Feature.Builder shape, Map<String, ?> attributes) {
      Feature feature = shape.build(Feature.nameAmong(attributes), null);
      feature.points().forEach(point -> row(Optional.of(point), attributes));
      if (feature.places().findAny().isEmpty()) {
        row(Optional.empty(), attributes);
      }
      if (!feature.areas().isEmpty()) {
        outlined.put(features.size(), attributes);
      }
      feature(feature);
    }

    public void feature(Feature feature) {
      if (feature.places().findAny().isPresent()) {
        features.add(feature);
      }
    }

    public void row(Optional<Point> place, Map<String, ?> attributes) {
      InputException.require(
          rows.size() < 200_000,
          "The file has more than the limit of 200,000 points. A longer layer can be read from CSV or a Shapefile.");
      rows.add(attributes);
      places.add(place);
    }

    public void warn(String warning) {
      warnings.add(warning);
    }

    /** The system that the file names or, with the reason noted, null if it cannot be used. */
    public @Nullable Crs attempt(Supplier<Crs> system) {
      try {
        return system.get();
      } catch (InputException e) {
        doubt = String.valueOf(e.getMessage());
        return null;
      }
    }

    public Stream<Point> places() {
      return features.stream().flatMap(Feature::places);
    }

    public Part build(String name, @Nullable Crs crs) {
      List<String> titles =
          rows.stream()
              .flatMap(row -> row.keySet().stream())
              .distinct()
              .limit(MOST_ATTRIBUTES)
              .toList();
      List<String> geometry =
          features.isEmpty() ? List.of() : List.of("x of the point", "y of the point");
      List<Table.Row> table = new ArrayList<>();
      table.add(new Table.Row(0, Stream.concat(titles.stream(), geometry.stream()).toList()));
      for (int i = 0; i < rows.size(); i++) {
        List<Object> values = new ArrayList<>();
        for (String title : titles) {
          values.add(Objects.requireNonNullElse(rows.get(i).get(title), ""));
        }
        places.get(i).ifPresent(place -> values.addAll(List.of(place.x(), place.y())));
        table.add(row(i + 1, values));
      }
      return new Part(
          name,
          false,
          new Table(table, Table.SHEET),
          features.stream().map(feature -> feature.withCrs(crs)).toList(),
          doubt,
          warnings,
          shapes());
    }

    private Table shapes() {
      List<String> titles =
          outlined.values().stream()
              .flatMap(row -> row.keySet().stream())
              .distinct()
              .limit(MOST_ATTRIBUTES)
              .toList();
      List<Table.Row> table = new ArrayList<>(List.of(new Table.Row(0, titles)));
      outlined.forEach(
          (index, attributes) ->
              table.add(
                  row(
                      index + 1,
                      titles.stream()
                          .<Object>map(
                              title -> Objects.requireNonNullElse(attributes.get(title), ""))
                          .toList())));
      return new Table(table, Table.SHEET);
    }

    private static Table.Row row(int number, List<Object> values) {
      Set<Integer> numeric = new HashSet<>();
      List<String> cells = new ArrayList<>();
      for (Object value : values) {
        if (value instanceof Double figure && Double.isFinite(figure)) {
          numeric.add(cells.size());
          cells.add(Figures.plain(figure));
        } else {
          cells.add(value.toString().strip());
        }
      }
      return new Table.Row(number, cells, numeric);
    }
  }
}
