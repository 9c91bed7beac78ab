package org.fieldplan.io.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Json;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.ExportedGround;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.read.WorldImage;
import org.fieldplan.io.table.Sheet;
import org.fieldplan.io.table.Table;
import org.w3c.dom.Element;

/** Reads a file with the reader that its extension, or its first element, calls for. */
public final class Formats {
  private Formats() {}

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
          return ExportedGround.split(file, parts);
        });
  }

  static List<Part> parts(Path file) throws IOException {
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
      case "zip", "kmz" -> Archive.read(InputFile.unzip(file));
      default ->
          throw new InputException(
              "FieldPlan does not read this kind of file. It reads "
                  + String.join(", ", Source.EXTENSIONS)
                  + ".");
    };
  }

  private static Part json(JsonNode root) {
    if (ModusNode.isModus(root)) {
      return ModusReader.read(ModusNode.of(root));
    }
    return EsriJsonReader.knows(root) ? EsriJsonReader.read(root) : GeoJsonReader.read(root);
  }

  static Part xml(byte[] bytes, Function<String, Optional<byte[]>> neighbours) {
    Element root = Xml.parse(bytes);
    return switch (Xml.name(root).toLowerCase(Locale.ROOT)) {
      case "iso11783_taskdata", "xfc" -> IsoXmlReader.read(root, neighbours);
      case "modusresult", "modussubmit" -> ModusReader.read(ModusNode.of(root));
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
}
