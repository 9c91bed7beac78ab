package org.fieldplan.io.format;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Rings;
import org.jspecify.annotations.Nullable;

/** Esri Shapefiles: points, lines and polygons, with or without Z and M. */
final class ShapefileReader {
  static final int HEADER = 100;
  private static final int MOST_SHAPES = 200_000;

  private ShapefileReader() {}

  static Part loose(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    Map<String, byte[]> parts = new HashMap<>();
    for (String extension : List.of("shp", "shx", "dbf", "prj", "cpg")) {
      Optional<Path> part = InputFile.sibling(file, extension);
      if (part.isPresent() && Files.size(part.get()) > 0) {
        Path found = part.get();
        parts.put(
            extension,
            found.equals(file)
                ? InputFile.bytes(found)
                : InputFile.about(found, () -> InputFile.bytes(found)));
      }
    }
    return read("", parts);
  }

  static List<Part> archived(Map<String, byte[]> entries) {
    Map<String, Map<String, byte[]>> sets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    entries.forEach(
        (name, bytes) ->
            sets.computeIfAbsent(InputFile.stem(name), stem -> new HashMap<>())
                .put(InputFile.extension(name), bytes));
    return sets.entrySet().stream()
        .filter(set -> set.getValue().containsKey("shp") || set.getValue().containsKey("shx"))
        .map(set -> read(set.getKey(), set.getValue()))
        .toList();
  }

  private static Part read(String name, Map<String, byte[]> parts) {
    byte[] shapes = part(parts, "shp");
    InputException.require(
        shapes.length >= HEADER && ByteBuffer.wrap(shapes).getInt() == 9994,
        "This is not a Shapefile's .shp, or it is cut short.");
    ByteBuffer index = ByteBuffer.wrap(part(parts, "shx"));
    InputException.require(
        index.limit() >= HEADER && 2L * index.getInt(24) <= index.limit(),
        "The Shapefile's .shx is damaged or cut short.");
    int count = (2 * index.getInt(24) - HEADER) / 8;
    InputException.require(
        count <= MOST_SHAPES,
        "Its "
            + Figures.grouped(count)
            + " shapes are more than the limit of "
            + Figures.grouped(MOST_SHAPES)
            + ". Only a layer of points may have more.");
    List<Optional<Map<String, Object>>> records =
        DbfReader.read(part(parts, "dbf"), parts.get("cpg"));
    checkRows(records.size(), count);
    Part.Builder part = new Part.Builder();
    long bytesRead = 0;
    for (int i = 0; i < count; i++) {
      try {
        int length = 2 * index.getInt(HEADER + 8 * i + 4);
        bytesRead += length;
        if (bytesRead > shapes.length) {
          throw new InputException(damagedAt(i));
        }
        Feature.Builder shape =
            shape(
                ByteBuffer.wrap(shapes, 2 * index.getInt(HEADER + 8 * i) + 8, length)
                    .slice()
                    .order(ByteOrder.LITTLE_ENDIAN));
        records.get(i).ifPresent(attributes -> part.add(shape, attributes));
      } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
        throw new InputException(damagedAt(i), e);
      }
    }
    return part.build(name, system(part, parts.get("prj")));
  }

  static @Nullable Crs system(Part.Builder part, byte @Nullable [] wkt) {
    return wkt == null || wkt.length == 0 ? null : part.attempt(() -> Crs.ofWkt(Text.decode(wkt)));
  }

  static String damagedAt(int index) {
    return "The Shapefile's .shp is damaged or cut short at shape " + (index + 1) + ".";
  }

  static void checkRows(long rows, int shapes) {
    InputException.require(
        rows == shapes,
        "The Shapefile's .dbf is cut short or belongs to another: it has "
            + rows
            + " rows for "
            + shapes
            + " shapes.");
  }

  private static byte[] part(Map<String, byte[]> parts, String extension) {
    return Optional.ofNullable(parts.get(extension))
        .orElseThrow(
            () ->
                new InputException(
                    "The Shapefile's ."
                        + extension
                        + " part is missing. Keep the .shp, .shx, .dbf and .prj files together."));
  }

  private static Feature.Builder shape(ByteBuffer record) {
    Feature.Builder shape = new Feature.Builder();
    int type = record.getInt();
    InputException.require(
        type >= 0 && type < 30 && Set.of(0, 1, 3, 5, 8).contains(type % 10),
        "The Shapefile holds shapes of type "
            + type
            + ", which are not points, lines or polygons.");
    if (type % 10 == 1) {
      // An empty point is written as NaN, or as the lowest number there is.
      shape.points(Math.abs(record.getDouble(4)) < 1e38 ? points(record, 1) : List.of());
    } else if (type % 10 == 8) {
      shape.points(points(record, record.position(36).getInt()));
    } else if (type % 10 != 0) {
      int parts = record.position(36).getInt();
      List<Point> corners = points(record.position(44 + 4 * parts), record.getInt(40));
      List<List<Point>> lines =
          IntStream.range(0, parts)
              .mapToObj(
                  i ->
                      corners.subList(
                          record.getInt(44 + 4 * i),
                          i + 1 < parts ? record.getInt(48 + 4 * i) : corners.size()))
              .toList();
      if (type % 10 == 3) {
        lines.forEach(shape::line);
      } else {
        Rings.nested(lines).forEach(area -> shape.polygon(area.rings()));
      }
    }
    return shape;
  }

  private static List<Point> points(ByteBuffer record, int count) {
    List<Point> points = new ArrayList<>();
    while (points.size() < count) {
      points.add(new Point(record.getDouble(), record.getDouble()));
    }
    return points;
  }
}
