package org.fieldplan.io.read;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Json;
import org.fieldplan.io.Text;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Sheet;
import org.fieldplan.io.table.Table;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** Everything that one of the user's files holds, in the format that its extension names. */
@Internal
public record Dataset(Path file, List<Part> parts) {
  public static Dataset read(Path file) {
    return InputFile.about(
        file,
        () -> {
          List<Part> parts =
              parts(file).stream()
                  .filter(
                      part ->
                          part.holdsShapes()
                              || part.table().rows().size() > (Table.isTable(file) ? 0 : 1))
                  .toList();
          InputException.require(!parts.isEmpty(), "The file holds no outlines and no points.");
          return new Dataset(file, parts);
        });
  }

  private static List<Part> parts(Path file) throws IOException {
    if (Table.isTable(file)) {
      return Sheet.read(file).stream().map(Part::of).toList();
    }
    return switch (InputFile.extension(InputFile.name(file))) {
      case "geojson", "json" -> List.of(json(Json.parse(InputFile.bytes(file))));
      case "kml" -> List.of(KmlReader.read("", Xml.parse(InputFile.bytes(file), "kml")));
      case "gpx" -> List.of(GpxReader.read(Xml.parse(InputFile.bytes(file), "gpx")));
      case "xml" -> List.of(xml(InputFile.bytes(file), stem -> beside(file, stem + ".xml")));
      case "gpkg" -> GeoPackageReader.read(file);
      case "shp", "shx", "dbf", "prj" -> List.of(ShapefileReader.loose(file));
      case "png", "jpg", "jpeg", "tif", "tiff", "bmp", "gif" -> List.of(WorldImage.corners(file));
      case "zip", "kmz" -> archived(InputFile.unzip(file));
      default ->
          throw new InputException(
              "FieldPlan does not read this kind of file. It reads "
                  + String.join(", ", Source.EXTENSIONS)
                  + ".");
    };
  }

  private static Part json(JsonNode root) {
    return EsriJsonReader.knows(root) ? EsriJsonReader.read(root) : GeoJsonReader.read(root);
  }

  private static Part xml(byte[] bytes, Function<String, Optional<byte[]>> neighbours) {
    Element root = Xml.parse(bytes);
    return switch (Xml.name(root).toLowerCase(Locale.ROOT)) {
      case "iso11783_taskdata", "xfc" -> IsoXmlReader.read(root, neighbours);
      case "modusresult" -> ModusReader.read(root);
      case "kml" -> KmlReader.read("", root);
      case "gpx" -> GpxReader.read(root);
      default ->
          throw new InputException(
              "This XML starts with <"
                  + Figures.shortened(Xml.name(root))
                  + ">. FieldPlan reads ISOXML task data, Modus results, KML and GPX.");
    };
  }

  private static Optional<byte[]> beside(Path file, String name) {
    try {
      Optional<Path> found = InputFile.sibling(file.resolveSibling(name), "xml");
      return found.isPresent() ? Optional.of(InputFile.bytes(found.get())) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static List<Part> archived(Map<String, byte[]> entries) {
    List<Part> parts = new ArrayList<>(ShapefileReader.archived(entries));
    Map<String, byte[]> byUpperCase = new HashMap<>();
    entries.forEach((name, bytes) -> byUpperCase.put(name.toUpperCase(Locale.ROOT), bytes));
    entries.forEach(
        (name, bytes) -> {
          String upper = name.toUpperCase(Locale.ROOT);
          if (upper.endsWith(".KML")) {
            parts.add(KmlReader.read(InputFile.stem(name), Xml.parse(bytes, "kml")));
          } else if (upper.matches("(.*[/\\\\])?TASKDATA\\.XML")) {
            String folder = upper.substring(0, upper.length() - "TASKDATA.XML".length());
            parts.add(
                xml(bytes, stem -> Optional.ofNullable(byUpperCase.get(folder + stem + ".XML"))));
          }
        });
    InputException.require(
        !parts.isEmpty(),
        "The archive holds no shapes: it needs a Shapefile's .shp, a .kml or a TASKDATA.XML.");
    return parts;
  }

  /** Whether a part has this name, in any letter case. */
  public boolean has(String name) {
    return parts.stream().anyMatch(part -> Text.sameName(part.name(), name));
  }

  /** The parts with these names or, if there is none, all that are not hidden. */
  public List<Part> among(List<String> names) {
    boolean named = names.stream().anyMatch(this::has);
    List<Part> found =
        parts.stream()
            .filter(
                part ->
                    named
                        ? names.stream().anyMatch(name -> Text.sameName(part.name(), name))
                        : !part.hidden())
            .toList();
    if (found.isEmpty()) {
      throw whichSheet(parts, "Only hidden sheets have anything in them");
    }
    return found;
  }

  InputException whichSheet(List<Part> open, String cause) {
    List<String> names = open.stream().map(Part::name).toList();
    return new Question.WhichSheet(names)
        .asked(
            InputFile.name(file)
                + ": "
                + cause
                + ": "
                + Question.listed(names)
                + ". Choose the one to read",
            "--sheet NAME");
  }

  /** The outlines and places of the named parts or, with none named, of those that have any. */
  public Source source(List<String> names, boolean preferDegrees, @Nullable Decimal decimal) {
    if (among(names).stream().anyMatch(Part::holdsShapes)) {
      return Source.ofShapes(file, among(names));
    }
    Part part = withPlaces(names, preferDegrees, decimal);
    Source source = read(part, preferDegrees, decimal).withWarnings(part.warnings());
    return parts.size() == 1 || names.stream().anyMatch(this::has)
        ? source
        : source.withWarnings(List.of("Read the sheet \"" + part.name() + "\"."));
  }

  /** The table that has places. Several are a question, unless their places are the same. */
  public Part withPlaces(List<String> names, boolean preferDegrees, @Nullable Decimal decimal) {
    List<Part> placed = among(names).stream().filter(Dataset::hasPlaces).toList();
    List<Part> hidden = parts.stream().filter(Part::hidden).filter(Dataset::hasPlaces).toList();
    if (placed.isEmpty() && !hidden.isEmpty() && names.stream().noneMatch(this::has)) {
      throw whichSheet(hidden, "Only hidden sheets have coordinates");
    }
    if (placed.size() > 1 && !agree(placed, preferDegrees, decimal)) {
      throw whichSheet(placed, "Several sheets have coordinates");
    }
    return placed.isEmpty() ? among(names).get(0) : placed.get(0);
  }

  static boolean hasPlaces(Part part) {
    return part.holdsShapes()
        ? part.table().rows().size() > 1
        : Columns.hasCoordinates(part.table());
  }

  /** Whether the parts list the same places under the same ids. */
  private boolean agree(List<Part> placed, boolean preferDegrees, @Nullable Decimal decimal) {
    try {
      return placed.stream()
              .map(
                  part -> List.of(read(part, preferDegrees, decimal).features(), ids(part.table())))
              .distinct()
              .count()
          == 1;
    } catch (InputException e) {
      return false;
    }
  }

  private static List<String> ids(Table table) {
    int header = Math.max(0, Columns.headerOf(table));
    int column = Heading.idColumn(table.rows().get(header));
    return table.rows().stream().skip(header + 1L).map(row -> row.cell(column)).toList();
  }

  private Source read(Part part, boolean preferDegrees, @Nullable Decimal decimal) {
    return Source.of(
        file,
        part.table(),
        InputFile.about(
            file, () -> Columns.find(part.table(), preferDegrees).withDecimal(decimal)));
  }
}
