package org.fieldplan.io.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.io.GroundKind;
import org.fieldplan.io.table.Table;

/**
 * Takes the outline, the no-go areas and the zones out of one of FieldPlan's own exports, so that
 * the samples read as if they were alone, and each kind of ground can be read on its own.
 */
@Internal
public final class ExportedGround {
  private ExportedGround() {}

  /** A file's parts as a dataset. One that holds no marked polygons keeps them as they are. */
  public static Dataset split(Path file, List<Part> all) {
    List<Part> parts = new ArrayList<>();
    List<Part> ground = new ArrayList<>();
    for (Part part : all) {
      List<Table.Row> rows = part.shapes().rows();
      int column = markColumn(part);
      if (column < 0) {
        parts.add(part);
        continue;
      }
      Map<Optional<GroundKind>, List<Table.Row>> kinds =
          rows.stream()
              .skip(1)
              .collect(
                  Collectors.groupingBy(
                      row -> GroundKind.marked(row.cell(column)),
                      LinkedHashMap::new,
                      Collectors.toList()));
      kinds.forEach((kind, own) -> kind.ifPresent(found -> ground.add(polygons(part, found, own))));
      Part rest = rest(part, kinds.getOrDefault(Optional.empty(), List.of()));
      if (rest.holdsShapes()) {
        parts.add(rest);
      }
    }
    return parts.isEmpty() ? new Dataset(file, all) : new Dataset(file, parts, ground);
  }

  /** Whether a part has any of an export's polygons. */
  public static boolean isIn(Part part) {
    return markColumn(part) >= 0;
  }

  private static int markColumn(Part part) {
    List<Table.Row> rows = part.shapes().rows();
    int column = rows.isEmpty() ? -1 : rows.get(0).cells().indexOf(GroundKind.ATTRIBUTE);
    return column >= 0
            && rows.stream().anyMatch(row -> GroundKind.marked(row.cell(column)).isPresent())
        ? column
        : -1;
  }

  private static Part polygons(Part part, GroundKind kind, List<Table.Row> rows) {
    List<String> titles = part.shapes().rows().get(0).cells();
    Part.Builder made = new Part.Builder();
    for (Table.Row row : rows) {
      Feature.Builder shape = new Feature.Builder();
      part.features()
          .get((int) row.number() - 1)
          .areas()
          .forEach(area -> shape.polygon(area.rings()));
      Map<String, String> cells = new LinkedHashMap<>();
      IntStream.range(0, titles.size())
          .filter(i -> !row.cell(i).isEmpty())
          .forEach(i -> cells.put(titles.get(i), row.cell(i)));
      cells.keySet().removeAll(List.of(GroundKind.ATTRIBUTE, "fid"));
      made.add(shape, cells);
    }
    return made.build(kind.table(), part.features().get(0).crs());
  }

  /** The part with only those of its polygons that someone has added to the export. */
  private static Part rest(Part part, List<Table.Row> added) {
    List<Feature> features =
        new ArrayList<>(part.features().stream().filter(each -> each.areas().isEmpty()).toList());
    List<Table.Row> shapes = new ArrayList<>(part.shapes().rows().subList(0, 1));
    for (Table.Row row : added) {
      features.add(part.features().get((int) row.number() - 1));
      shapes.add(new Table.Row(features.size(), row.cells()));
    }
    return new Part(
        part.name(),
        part.hidden(),
        part.table(),
        features,
        part.doubt(),
        part.warnings(),
        new Table(shapes, Table.SHEET));
  }
}
