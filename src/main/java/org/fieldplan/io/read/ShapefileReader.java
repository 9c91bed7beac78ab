package org.fieldplan.io.read;

import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.crs.Crs;
import org.jspecify.annotations.Nullable;

/** Esri Shapefiles: points, lines and polygons, with or without Z and M. */
final class ShapefileReader {
  private static final int HEADER = 100;

  private ShapefileReader() {}

  static List<Feature> loose(Path file, Consumer<String> doubts) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    Map<String, byte[]> parts = new HashMap<>();
    for (String extension : List.of("shp", "shx", "dbf", "prj", "cpg")) {
      Optional<Path> part = InputFile.sibling(file, extension);
      if (part.isPresent() && Files.size(part.get()) > 0) {
        parts.put(extension, InputFile.bytes(part.get()));
      }
    }
    return read(parts, doubts);
  }

  static List<Feature> archived(Map<String, byte[]> entries, Consumer<String> doubts) {
    Map<String, Map<String, byte[]>> sets = new LinkedHashMap<>();
    entries.forEach(
        (name, bytes) ->
            sets.computeIfAbsent(
                    InputFile.stem(name).toLowerCase(Locale.ROOT), stem -> new HashMap<>())
                .put(InputFile.extension(name), bytes));
    return sets.values().stream()
        .filter(parts -> parts.containsKey("shp") || parts.containsKey("shx"))
        .flatMap(parts -> read(parts, doubts).stream())
        .toList();
  }

  private static List<Feature> read(Map<String, byte[]> parts, Consumer<String> doubts) {
    byte[] shapes = part(parts, "shp");
    InputException.require(
        shapes.length >= HEADER && ByteBuffer.wrap(shapes).getInt() == 9994,
        "This is not a Shapefile's .shp, or it is cut short.");
    ByteBuffer index = ByteBuffer.wrap(part(parts, "shx"));
    InputException.require(
        index.limit() >= HEADER && 2L * index.getInt(24) <= index.limit(),
        "The Shapefile's .shx is damaged or cut short.");
    int count = (2 * index.getInt(24) - HEADER) / 8;
    List<Optional<String>> names = names(part(parts, "dbf"), parts.get("cpg"));
    InputException.require(
        names.size() == count,
        "The Shapefile's .dbf is cut short or belongs to another: it has "
            + names.size()
            + " rows for "
            + count
            + " shapes.");
    Crs crs = system(parts.get("prj"), doubts);
    List<Feature> features = new ArrayList<>();
    long bytesRead = 0;
    for (int i = 0; i < count; i++) {
      try {
        int length = 2 * index.getInt(HEADER + 8 * i + 4);
        bytesRead += length;
        InputException.require(
            bytesRead <= shapes.length,
            "The Shapefile's .shp is damaged or cut short at shape " + (i + 1) + ".");
        Feature.Builder shape =
            shape(
                ByteBuffer.wrap(shapes, 2 * index.getInt(HEADER + 8 * i) + 8, length)
                    .slice()
                    .order(ByteOrder.LITTLE_ENDIAN));
        names.get(i).ifPresent(name -> features.add(shape.build(name, crs)));
      } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
        throw new InputException(
            "The Shapefile's .shp is damaged or cut short at shape " + (i + 1) + ".", e);
      }
    }
    return features;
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

  static @Nullable Crs system(byte @Nullable [] wkt, Consumer<String> doubts) {
    try {
      return wkt == null ? null : Crs.ofWkt(Text.decode(wkt));
    } catch (InputException e) {
      doubts.accept(String.valueOf(e.getMessage()));
      return null;
    }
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
      shape.points(points(record, 1));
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

  /** A name for each record, or nothing for one that is marked as deleted. */
  private static List<Optional<String>> names(byte[] table, byte @Nullable [] codePage) {
    String page =
        codePage == null
            ? ""
            : Text.decode(codePage).strip().replaceFirst("^(ANSI )?(?=12\\d\\d$)", "windows-");
    // Latin-1 keeps the bytes as they are, for decoding below.
    try (DBFReader reader =
        new DBFReader(new ByteArrayInputStream(table), StandardCharsets.ISO_8859_1, true)) {
      List<Optional<String>> names = new ArrayList<>();
      for (Object[] row = reader.nextRecord(); row != null; row = reader.nextRecord()) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 1; i < row.length; i++) {
          attributes.put(reader.getField(i).getName(), Objects.toString(row[i], ""));
        }
        byte[] name = Feature.nameAmong(attributes).getBytes(StandardCharsets.ISO_8859_1);
        names.add(
            Boolean.TRUE.equals(row[0])
                ? Optional.empty()
                : Optional.of(
                    page.matches("\\w[\\w-]*") && Charset.isSupported(page)
                        ? new String(name, Charset.forName(page))
                        : Text.decode(name)));
      }
      return names;
    } catch (RuntimeException e) {
      throw new InputException("The Shapefile's .dbf is damaged or cut short.", e);
    }
  }
}
