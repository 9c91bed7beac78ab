package org.fieldplan.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Records;
import org.fieldplan.io.table.Table;
import org.jspecify.annotations.Nullable;

/** A file that layers can be taken from: a GeoTIFF, or points or polygons with attributes. */
public interface LayerFile {
  List<String> EXTENSIONS =
      Stream.concat(Stream.of("tif", "tiff"), Source.EXTENSIONS.stream()).toList();

  /**
   * How a file is read.
   *
   * @param system says which coordinate system it is in, where it does not or is wrong
   * @param dropped is told, for the values made from a log, where some of its dropped readings lie
   */
  record Reading(
      UnaryOperator<Source> system,
      Consumer<String> notes,
      Progress progress,
      BiConsumer<Scatter, List<Point>> dropped) {
    public Reading(UnaryOperator<Source> system, Consumer<String> notes, Progress progress) {
      this(system, notes, progress, (values, places) -> {});
    }

    public Reading withNotes(Consumer<String> value) {
      return new Reading(system, value, progress, dropped);
    }
  }

  /** Whether a table is a yield monitor's own text, which has no header. */
  static boolean isMakersLog(Part part) {
    return !part.holdsShapes() && AgLeaderText.of(part.table()).isPresent();
  }

  /** Whether a table's header names what a combine or a conductivity sensor logs. */
  static boolean namesLoggedValues(Part part) {
    int header = part.holdsShapes() ? 0 : Columns.headerOf(part.table());
    return header >= 0
        && part.table().rows().get(header).cells().stream().anyMatch(Bookkeeping::isLogged);
  }

  static boolean isRaster(Path file) {
    return InputFile.extension(InputFile.name(file)).matches("tiff?");
  }

  static LayerFile ofRaster(Path file) {
    return InputFile.about(file, () -> new RasterLayers(file));
  }

  /** Of the named sheets or tables or, with none named, the one that has places. */
  static LayerFile of(
      Dataset data, List<String> sheets, boolean preferDegrees, @Nullable Decimal decimal) {
    List<Part> outlined =
        data.among(sheets).stream().filter(part -> part.shapes().rows().size() > 1).toList();
    if (outlined.size() > 1) {
      throw data.whichSheet(outlined, "Several tables have polygons");
    }
    List<Part> placed =
        data.among(sheets).stream()
            .filter(
                part ->
                    outlined.contains(part)
                        || part.stream().isPresent()
                        || (part.holdsShapes() && part.table().rows().size() > 1))
            .toList();
    if (placed.size() > 1
        && (!outlined.isEmpty() || placed.stream().anyMatch(part -> part.stream().isPresent()))) {
      throw data.whichSheet(placed, "Several tables could be the layer");
    }
    if (!outlined.isEmpty()) {
      return PolygonLayers.of(data.file(), outlined.get(0), decimal);
    }
    Part part = data.withPlaces(sheets, preferDegrees, decimal);
    return InputFile.about(
        data.file(),
        () -> {
          InputException.require(
              !part.holdsShapes() || part.table().rows().size() > 1,
              "Its shapes have no attributes to make a layer of.");
          Optional<AgLeaderText> layout =
              part.holdsShapes() ? Optional.empty() : AgLeaderText.of(part.table());
          Table table = layout.map(known -> known.titled(part.table())).orElse(part.table());
          Columns columns =
              (part.holdsShapes()
                      ? new Columns(0, table.width() - 2, table.width() - 1, false, null)
                      : Columns.find(table, preferDegrees))
                  .withDecimal(decimal);
          Records records = new Records(table, columns);
          if (records.holdsShapes()) {
            InputException.require(
                part.stream().isEmpty(),
                "Its lines or polygons start too far down the table. Take out the rows above them.");
            return PolygonLayers.of(data.file(), table, records, columns);
          }
          return new PointLayers(
              new PointTable(data.file(), part, records, columns, layout), Map.of());
        });
  }

  Path file();

  /** Its bands or columns. */
  List<String> names();

  /** Whether it has rows to choose among, and this column. */
  default boolean canChooseBy(String column) {
    return false;
  }

  /** With only the rows that have one of the given values in each of those columns that it has. */
  default LayerFile where(Map<String, List<String>> conditions) {
    return this;
  }

  /**
   * A project that has no ground, with a boundary round this file's places; empty if it is not of
   * points.
   */
  default Optional<Project> outlined(Project project, Reading reading) {
    return Optional.empty();
  }

  /** Those that are taken unless the user says otherwise; none if that would be a guess. */
  List<String> usual(Site site, Reading reading);

  /**
   * The layers of some of its names, in the site's metres. One with no value on the field is left
   * out.
   */
  List<Layer> read(Site site, List<String> wanted, Reading reading) throws IOException;
}
