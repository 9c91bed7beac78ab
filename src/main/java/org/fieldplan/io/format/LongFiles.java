package org.fieldplan.io.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.io.InputBytes;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.table.LongText;
import org.fieldplan.io.table.RowStream;
import org.fieldplan.io.table.Sheet;

/**
 * Opens the text tables and Shapefiles, zipped or not, that are too long to hold in memory. What it
 * gives is a sample of their rows and a way to stream them all, so it serves only for layers.
 */
public final class LongFiles {
  /** A smaller file cannot have too many rows to hold. */
  private static final int LEAST_BYTES = 6 * RowStream.MOST_HELD;

  private static final int MOST_HELD_BYTES = 20 << 20;
  private static final List<String> SHAPEFILE = List.of("shp", "shx", "dbf", "prj", "cpg");
  private static final List<String> TEXT = List.of("csv", "tsv", "txt", "tab", "dat");

  private LongFiles() {}

  /** Empty if the file is one for {@link Formats}. */
  public static Optional<Dataset> open(Path file, Progress progress) {
    List<Part> parts =
        Files.isRegularFile(file) ? InputFile.about(file, () -> parts(file, progress)) : List.of();
    return parts.isEmpty() ? Optional.empty() : Optional.of(new Dataset(file, parts));
  }

  private static List<Part> parts(Path file, Progress progress) throws IOException {
    String extension = InputFile.extension(InputFile.name(file));
    if (TEXT.contains(extension) && Files.size(file) > LEAST_BYTES) {
      InputBytes bytes = InputBytes.of(file);
      return LongText.open(bytes, progress)
          .filter(text -> text.count() > RowStream.MOST_HELD || bytes.size() > MOST_HELD_BYTES)
          .map(text -> part("", text))
          .stream()
          .toList();
    }
    if (SHAPEFILE.contains(extension)) {
      Map<String, InputBytes> files = new HashMap<>();
      for (String each : SHAPEFILE) {
        Optional<Path> found = InputFile.sibling(file, each);
        if (found.isPresent()) {
          files.put(each, InputBytes.of(found.get()));
        }
      }
      return shapefiles(Map.of("", files), progress);
    }
    return extension.equals("zip") ? archived(InputBytes.within(file), progress) : List.of();
  }

  private static Part part(String name, LongText text) {
    return Part.of(new Sheet(name, false, text.sample(), List.of())).sampling(text);
  }

  /** Text tables count only in an archive that holds no shapes, beside which they are notes. */
  private static List<Part> archived(List<InputBytes> entries, Progress progress)
      throws IOException {
    Map<String, Map<String, InputBytes>> sets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    entries.forEach(
        each ->
            sets.computeIfAbsent(InputFile.stem(each.name()), stem -> new HashMap<>())
                .put(InputFile.extension(each.name()), each));
    if (entries.stream()
        .anyMatch(each -> each.name().matches("(?i).*(\\.(sh[px]|kml|gpkg)|taskdata\\.xml)"))) {
      return shapefiles(sets, progress);
    }
    List<Part> parts = new ArrayList<>();
    for (InputBytes entry : entries) {
      if (TEXT.contains(InputFile.extension(entry.name()))) {
        LongText.open(entry, progress)
            .map(text -> part(InputFile.stem(entry.name()), text))
            .filter(part -> part.table().rows().size() > 1)
            .ifPresent(parts::add);
      }
    }
    return parts;
  }

  /** None, unless one of them is long. */
  private static List<Part> shapefiles(Map<String, Map<String, InputBytes>> sets, Progress progress)
      throws IOException {
    List<Part> parts = new ArrayList<>();
    List<InputBytes> others = new ArrayList<>();
    for (Map.Entry<String, Map<String, InputBytes>> set : sets.entrySet()) {
      Optional<Part> part =
          LongShapefile.count(set.getValue()) > RowStream.MOST_HELD
              ? LongShapefile.read(set.getKey(), set.getValue(), progress)
              : Optional.empty();
      part.ifPresentOrElse(
          parts::add,
          () ->
              SHAPEFILE.stream()
                  .map(set.getValue()::get)
                  .filter(Objects::nonNull)
                  .forEach(others::add));
    }
    if (!parts.isEmpty()) {
      Map<String, byte[]> held = new HashMap<>();
      int room = InputFile.MOST_UNPACKED;
      for (InputBytes other : others) {
        byte[] bytes = other.start(room + 1);
        room -= bytes.length;
        InputException.require(
            room >= 0,
            other.name()
                + " is too large to be read beside a long log. Unpack the archive, and give the log's own .shp.");
        held.put(other.name(), bytes);
      }
      parts.addAll(ShapefileReader.archived(held));
    }
    return parts;
  }
}
