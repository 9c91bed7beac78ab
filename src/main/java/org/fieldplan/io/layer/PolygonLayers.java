package org.fieldplan.io.layer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Geometries;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.read.TableFeatures;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Degrees;
import org.fieldplan.io.table.LayerColumn;
import org.fieldplan.io.table.Records;
import org.fieldplan.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of polygons, such as a soil map's, as layers. Where polygons overlap, the smallest
 * counts.
 */
final class PolygonLayers implements LayerFile {
  private static final int NODES = 20_000;

  private final Source source;
  private final Table table;
  private final List<Table.Row> rows;
  private final Map<String, Integer> titles;
  private final @Nullable Decimal decimal;
  private List<RowCondition> conditions = List.of();

  /** A polygon in the site's metres, and the index of its row. */
  private record Patch(int row, Box box, Area area) {}

  /** The source has a feature for each row. */
  private PolygonLayers(
      Source source,
      Table table,
      List<Table.Row> rows,
      Map<String, Integer> titles,
      @Nullable Decimal decimal) {
    this.source = source;
    this.table = table;
    this.rows = rows;
    this.titles = titles;
    this.decimal = decimal;
  }

  static PolygonLayers of(Path file, Part part, @Nullable Decimal decimal) {
    List<Table.Row> rows = part.shapes().rows().subList(1, part.shapes().rows().size());
    List<Feature> features =
        rows.stream().map(row -> part.features().get((int) row.number() - 1)).toList();
    return new PolygonLayers(
        new Source(file, features, part.doubt(), false, List.of(), List.of()),
        part.shapes(),
        rows,
        PointTable.titles(part.shapes().rows().get(0), Set.of()),
        decimal);
  }

  /** From a table with a column of well-known text. */
  static PolygonLayers of(Path file, Table table, Records records, Columns columns) {
    List<Table.Row> rows =
        records.rows().stream().filter(row -> !feature(row, columns).areas().isEmpty()).toList();
    InputException.require(
        !rows.isEmpty(), "Its shapes are lines. A layer is made of points or polygons.");
    List<Feature> features = rows.stream().map(row -> feature(row, columns)).toList();
    boolean degrees =
        columns.degrees() || Degrees.seem(features.stream().flatMap(Feature::places).toList());
    return new PolygonLayers(
        TableFeatures.source(file, records.positions(), degrees, features, List.of()),
        table,
        rows,
        PointTable.titles(records.header(), Set.of(columns.x())),
        columns.decimal());
  }

  private static Feature feature(Table.Row row, Columns columns) {
    return Geometries.ofText(row.cell(columns.x())).build("", null);
  }

  @Override
  public Path file() {
    return source.file();
  }

  @Override
  public List<String> names() {
    return List.copyOf(titles.keySet());
  }

  @Override
  public boolean canChooseBy(String column) {
    return RowCondition.find(column, titles).isPresent();
  }

  @Override
  public LayerFile where(Map<String, List<String>> wanted) {
    PolygonLayers some = new PolygonLayers(source, table, rows, titles, decimal);
    some.conditions = RowCondition.among(wanted, titles);
    return some;
  }

  @Override
  public List<String> usual(Site site, Reading reading) {
    return titles.size() == 1 ? names() : List.of();
  }

  @Override
  public List<Layer> read(Site site, List<String> wanted, Reading reading) {
    FieldExtent window = new FieldExtent(site, reading.system().apply(source), reading.notes());
    List<Patch> patches = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      reading.progress().check();
      for (Area given : source.features().get(row).areas()) {
        if (Box.around(given.outline()).overlap(window.box()).isPresent()) {
          Area area =
              new Area(
                  given.rings().stream()
                      .map(ring -> ring.stream().map(window::metres).toList())
                      .toList());
          patches.add(new Patch(row, Box.around(area.outline()), area));
        }
      }
    }
    if (patches.isEmpty()) {
      throw window.missed(source.features().get(0).places().findFirst().orElseThrow());
    }
    for (RowCondition condition : conditions) {
      Function<Patch, String> cell = patch -> rows.get(patch.row).cell(condition.column());
      Set<String> kept = condition.kept(patches.stream().map(cell).distinct().toList(), false);
      patches.removeIf(patch -> !kept.contains(cell.apply(patch)));
    }
    patches.sort(Comparator.comparingDouble(patch -> patch.area.squareMetresInOutline()));
    // Only the polygons on the field compete for the classes.
    List<Integer> near = patches.stream().map(Patch::row).distinct().toList();
    List<Predicate<Point>> tests = patches.stream().map(patch -> Region.test(patch.area)).toList();
    Box box = Box.around(window.box().outline().outline().stream().map(window::metres).toList());
    List<Layer> layers = new ArrayList<>();
    for (String name : wanted) {
      LayerColumn column =
          LayerColumn.of(
              table,
              name,
              near.stream().map(rows::get).toList(),
              Objects.requireNonNull(titles.get(name)),
              decimal);
      double[] values =
          patches.stream().mapToDouble(patch -> column.values()[near.indexOf(patch.row)]).toArray();
      Scatter.sampled(
              box,
              NODES,
              place ->
                  IntStream.range(0, values.length)
                      .filter(
                          i ->
                              patches.get(i).box.squaredDistance(place.x(), place.y()) == 0
                                  && tests.get(i).test(place))
                      .mapToDouble(i -> values[i])
                      .findFirst()
                      .orElse(Double.NaN),
              reading.progress())
          .ifPresent(scatter -> layers.add(new Layer(name, column.classes(), scatter, true)));
    }
    return layers;
  }
}
