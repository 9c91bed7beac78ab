package org.fieldplan.io.layer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Names;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.read.TableFeatures;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.LayerColumn;
import org.fieldplan.io.table.Records;
import org.fieldplan.io.table.RowStream;
import org.fieldplan.io.table.Table;

/** A table of places or the attributes of points, opened for layers. Its rows may be a stream. */
final class PointTable {
  private final Path file;
  private final Part part;
  private final Records records;
  private final Columns columns;
  private final Optional<AgLeaderText> layout;
  private final Map<String, Integer> titles;
  private final PlacedRows rows;

  PointTable(
      Path file, Part part, Records records, Columns columns, Optional<AgLeaderText> layout) {
    this.file = file;
    this.part = part;
    this.records = records;
    this.columns = columns;
    this.layout = layout;
    titles = titles(records.header(), Set.copyOf(List.of(columns.x(), columns.y())));
    rows =
        new PlacedRows(
            part.stream().orElseGet(() -> RowStream.of(part.table())),
            records,
            layout.map(known -> known.idle(part.table())).orElse(row -> false));
  }

  /** The columns by title, but for some. A title that is there twice gets its column's number. */
  static Map<String, Integer> titles(Table.Row header, Set<Integer> others) {
    Map<String, Integer> titles = new LinkedHashMap<>();
    IntStream.range(0, header.width())
        .filter(i -> !others.contains(i) && !header.cell(i).isEmpty())
        .forEach(
            i ->
                titles.put(
                    header.cell(i)
                        + (Collections.frequency(header.cells(), header.cell(i)) > 1
                            ? " " + (i + 1)
                            : ""),
                    i));
    return titles;
  }

  /** All but the coordinates. */
  Map<String, Integer> titles() {
    return titles;
  }

  Path file() {
    return file;
  }

  /** The maker's layout of a file that has no header. */
  Optional<AgLeaderText> layout() {
    return layout;
  }

  /** The rows of data or, of a long file, some thousands of them. */
  List<Table.Row> sample() {
    return records.rows();
  }

  PlacedRows rows() {
    return rows;
  }

  int column(String title) {
    return Objects.requireNonNull(titles.get(title));
  }

  /** A column as a layer needs it: as numbers, or else as text. */
  PlacedRows.Wanted wanted(String title) {
    int column = column(title);
    return LayerColumn.markOf(part.table(), title, sample(), column, columns.decimal())
        .<PlacedRows.Wanted>map(mark -> new PlacedRows.AsNumbers(column, mark))
        .orElseGet(() -> new PlacedRows.AsText(column));
  }

  /** Some of its places, in the system that it names. */
  Source source(List<Point> places) {
    Feature feature = Feature.ofPoints("", null, places);
    return part.holdsShapes()
        ? new Source(
            file,
            List.of(feature.withCrs(part.features().get(0).crs())),
            part.doubt(),
            false,
            List.of(),
            List.of())
        : TableFeatures.source(
            file, records.positions(), records.inDegrees(), List.of(feature), List.of());
  }

  /** What was assumed and left out, once the rows are loaded. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(part.warnings());
    layout.ifPresent(known -> notes.add(known.note()));
    notes.addAll(records.positions().notes());
    if (rows.unplaced() > 0) {
      notes.add(
          "Left out " + Names.count(rows.unplaced(), "row") + " with no position, or a wrong one.");
    }
    if (rows.idle() > 0) {
      notes.add(
          "Left out " + Names.count(rows.idle(), "row") + " logged with the combine's header up.");
    }
    return notes;
  }
}
